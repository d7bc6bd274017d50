using HdlSeizure.Hdl;
using HdlSeizure.Library;

namespace HdlSeizure.Systems.CwtSpike;

/// <summary>
/// Delays all channels in a ring buffer, and sends what leaves it for a while after each spike. Each stretch opens with
/// its first frame's number.
/// </summary>
internal sealed class StretchRecorder : Component
{
    private const int NumberBits = 2 * StretchWords.PayloadBits;

    /// <summary>The input waits while a word is on offer, so back-pressure loses nothing.</summary>
    public StreamInput<FrameSample> In { get; } = StreamInput.Of<FrameSample>();

    /// <summary>The verdict on the last frame, read with a frame's first sample.</summary>
    public Input<bool> Spike { get; } = Input.Bit();
    public StreamOutput<long> Out { get; } = StreamOutput.Unsigned(StretchWords.Bits);

    private readonly int stretchFrames;
    private readonly Ram<long> ring;
    private readonly Counter position;
    private readonly Register<long> leaving = Register.Signed(16, reset: false);
    private readonly Register<long> leavingFrame = Register.Unsigned(NumberBits, initial: (1L << NumberBits) - 1);
    private readonly Register<long> framesOwed;
    private readonly Register<bool> isFull = Register.Bit();
    private readonly Register<bool> isSending = Register.Bit();
    private readonly Register<Word> onOffer = Register.Of<Word>();

    public StretchRecorder(int channels, int bufferFrames, int stretchFrames)
    {
        this.stretchFrames = stretchFrames;
        ring = Ram.Signed(16, depth: channels * bufferFrames);
        position = new Counter(channels * bufferFrames);
        framesOwed = Register.Range(0, stretchFrames - 1);

        position.Advance.Drive(() => In.Fires);
        In.Ready.Drive(() => onOffer == Word.None);
        Out.Valid.Drive(() => onOffer != Word.None);
        Out.Data.Drive(() =>
            onOffer.Value switch
            {
                Word.NumberHigh => StretchWords.Mark | (leavingFrame >> StretchWords.PayloadBits),
                Word.NumberLow => StretchWords.Mark | Bits.WrapUnsigned(leavingFrame, StretchWords.PayloadBits),
                Word.Sample => Bits.WrapUnsigned(leaving, StretchWords.PayloadBits),
                _ => 0,
            }
        );
    }

    private enum Word
    {
        None,
        NumberHigh,
        NumberLow,
        Sample,
    }

    protected override void Step()
    {
        if (Out.Fires)
            onOffer.Next = onOffer == Word.Sample ? Word.None : onOffer.Value + 1;
        if (!In.Fires)
            return;

        (long sample, bool isFirstChannel) = In.Data.Value;
        leaving.Next = ring[position.Count];
        ring.Write(position.Count, sample);
        if (position.IsLast)
            isFull.Next = true;

        bool sends = isFirstChannel ? isFull && (Spike || framesOwed != 0) : isSending;
        onOffer.Next =
            !sends ? Word.None
            : isSending ? Word.Sample
            : Word.NumberHigh;
        isSending.Next = sends;
        if (isFirstChannel)
        {
            framesOwed.Next = Spike ? stretchFrames - 1 : Math.Max(framesOwed - 1, 0);
            if (isFull)
                leavingFrame.Next = Bits.WrapUnsigned(leavingFrame + 1, NumberBits);
        }
    }
}

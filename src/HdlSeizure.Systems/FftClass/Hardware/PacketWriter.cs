using System.Numerics;
using HdlSeizure.Hdl;
using HdlSeizure.Library;

namespace HdlSeizure.Systems.FftClass;

/// <summary>
/// Notes which bins are kept in one pass, sends those flags, and sends the kept bins from another pass. See
/// <see cref="PacketFormat"/>.
/// </summary>
internal sealed class PacketWriter : Component
{
    /// <summary>The class and the peak must hold until Done.</summary>
    public Input<bool> Start { get; } = Input.Bit();
    public Input<bool> IsAbnormal { get; } = Input.Bit();
    public Input<long> Peak { get; }

    /// <summary>Whether each bin is kept.</summary>
    public ValidInput<bool> Flags { get; } = new(Shape.Bit());
    public StreamInput<FftBin> Bins { get; }
    public StreamOutput<long> Out { get; } = StreamOutput.Unsigned(PacketFormat.WordBits);

    public Output<bool> IsBusy { get; } = Output.Bit();

    /// <summary>High for one cycle, after the last word was taken.</summary>
    public Output<bool> Done { get; } = Output.Bit();

    private readonly Ram<bool> flags;
    private readonly Register<Phase> phase = Register.Of<Phase>();
    private readonly Register<long> bin;

    // The current bin's flag is read a cycle ahead, as block RAM needs.
    private readonly Register<bool> isKept = Register.Bit(reset: false);
    private readonly Register<long> shift;
    private readonly Register<long> word = Register.Unsigned(PacketFormat.WordBits, reset: false);
    private readonly Register<bool> hasWord = Register.Bit();

    public PacketWriter(PacketFormat format, Shape<FftBin> bins, int binBits)
    {
        Peak = Input.Unsigned(binBits - 1);
        Bins = StreamInput.Of(bins);
        flags = Ram.Bit(depth: format.Bins);
        bin = Register.Range(0, format.Bins - 1);
        shift = Register.Range(0, binBits - 1 - PacketFormat.PeakBits);

        Bins.Ready.Drive(() => HasRoom && (phase == Phase.ImaginaryPart || (phase == Phase.RealPart && !isKept)));
        Out.Valid.Drive(hasWord);
        Out.Data.Drive(word);
        IsBusy.Drive(() => phase != Phase.Idle);
        Done.Drive(() => phase == Phase.Ending && !hasWord);
    }

    private enum Phase
    {
        Idle,
        Noting,
        Mask,
        RealPart,
        ImaginaryPart,
        Ending,
    }

    private bool HasRoom => !hasWord || Out.Ready;

    private bool IsLastBin => bin >= flags.Depth - 1;

    protected override void Step()
    {
        if (Out.Fires)
            hasWord.Next = false;
        if (Flags.Valid || (phase == Phase.Mask && HasRoom) || Bins.Fires)
        {
            long next = IsLastBin ? 0 : bin + 1;
            bin.Next = next;
            isKept.Next = flags[next];
        }

        if (Flags.Valid)
            flags.Write(bin, Flags.Data);
        switch (phase.Value)
        {
            case Phase.Idle when Start:
                shift.Next = BitOperations.Log2((ulong)(Peak >> (PacketFormat.PeakBits - 1)));
                phase.Next = Phase.Noting;
                break;
            case Phase.Noting when Flags.Valid && IsLastBin:
                // The flag of bin 0 pushes the class and the shift into their places.
                word.Next = (IsAbnormal ? 1L << PacketFormat.ShiftBits : 0) | shift;
                phase.Next = Phase.Mask;
                break;
            case Phase.Mask when HasRoom:
                word.Next = Bits.WrapUnsigned(word << 1, PacketFormat.WordBits) | (isKept ? 1L : 0L);
                hasWord.Next = bin % PacketFormat.WordBits == 0;
                if (IsLastBin)
                    phase.Next = Phase.RealPart;
                break;
            case Phase.RealPart or Phase.ImaginaryPart when Bins.Valid && HasRoom:
                word.Next = Bits.WrapUnsigned(
                    (phase == Phase.RealPart ? Bins.Data.Value.Real : Bins.Data.Value.Imaginary) >> (int)shift.Value,
                    PacketFormat.WordBits
                );
                hasWord.Next = isKept;
                phase.Next =
                    !Bins.Ready ? Phase.ImaginaryPart
                    : IsLastBin ? Phase.Ending
                    : Phase.RealPart;
                break;
            case Phase.Ending when Done:
                phase.Next = Phase.Idle;
                break;
        }
    }
}

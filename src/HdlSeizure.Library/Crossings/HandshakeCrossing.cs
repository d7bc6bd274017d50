using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>
/// Carries a stream to another clock, one word at a time: a word takes about three cycles of each clock. Reset both
/// sides together.
/// </summary>
public sealed class HandshakeCrossing<T> : Component
    where T : struct
{
    public StreamInput<T> In { get; }
    public StreamOutput<T> Out { get; }

    private readonly HandshakeSender<T> sender;
    private readonly HandshakeReceiver<T> receiver;

    public HandshakeCrossing(Shape<T> shape, ClockDomain sendClock, ClockDomain receiveClock)
    {
        In = StreamInput.Of(shape);
        Out = StreamOutput.Of(shape);
        sender = new(shape);
        receiver = new(shape);
        sender.ClockedBy(sendClock);
        receiver.ClockedBy(receiveClock);

        sender.In.Drive(In);
        receiver.Request.Drive(sender.Request);
        receiver.Word.Drive(sender.Word);
        sender.Acknowledge.Drive(receiver.Acknowledge);
        Out.Drive(receiver.Out);
    }
}

/// <summary>Toggles its request for each word, and holds the word until the acknowledgement has toggled too.</summary>
internal sealed class HandshakeSender<T>(Shape<T> shape) : Component
    where T : struct
{
    public StreamInput<T> In { get; } = StreamInput.Of(shape);
    public Output<bool> Request { get; } = Output.Bit();
    public Output<T> Word { get; } = Output.Of(shape);
    public Input<bool> Acknowledge { get; } = Input.Bit();

    private readonly Synchronizer answer = new();
    private readonly Register<bool> asked = Register.Bit();
    private readonly Register<T> held = Register.Of(shape);

    protected override void Connect()
    {
        answer.In.Drive(Acknowledge);
        In.Ready.Drive(() => answer.Out == asked);
        Request.Drive(asked);
        Word.Drive(held);
    }

    protected override void Step()
    {
        if (In.Fires)
        {
            asked.Next = !asked;
            held.Next = In.Data;
        }
    }
}

/// <summary>Takes the word once the request has toggled, and toggles the acknowledgement.</summary>
internal sealed class HandshakeReceiver<T>(Shape<T> shape) : Component
    where T : struct
{
    public Input<bool> Request { get; } = Input.Bit();
    public Input<T> Word { get; } = Input.Of(shape);
    public Output<bool> Acknowledge { get; } = Output.Bit();
    public StreamOutput<T> Out { get; } = StreamOutput.Of(shape);

    private readonly Synchronizer asked = new();
    private readonly Register<bool> answer = Register.Bit();
    private readonly Register<bool> hasWord = Register.Bit();
    private readonly Register<T> taken = Register.Of(shape).AcrossClocks(ClockCrossing.StableData);

    protected override void Connect()
    {
        asked.In.Drive(Request);
        Acknowledge.Drive(answer);
        Out.Valid.Drive(hasWord);
        Out.Data.Drive(taken);
    }

    protected override void Step()
    {
        bool takes = asked.Out != answer && (!hasWord || Out.Ready);
        hasWord.Next = takes || (hasWord && !Out.Ready);
        if (takes)
        {
            answer.Next = asked.Out;
            taken.Next = Word;
        }
    }
}

using HdlSeizure.Hdl;

namespace HdlSeizure.Benchmarks.Circuits;

/// <summary>A queue of 24 bytes that shows how full it is.</summary>
internal sealed class Fifo : Component
{
    private const int Depth = 24;

    public StreamInput<long> In { get; } = StreamInput.Unsigned(8);
    public StreamOutput<long> Out { get; } = StreamOutput.Unsigned(8);
    public Output<long> Level { get; } = Output.Range(0, Depth);

    private readonly Ram<long> bytes = Ram.Unsigned(8, Depth);
    private readonly Register<long> head = Register.Range(0, Depth - 1);
    private readonly Register<long> tail = Register.Range(0, Depth - 1);
    private readonly Register<long> count = Register.Range(0, Depth);

    public Fifo()
    {
        In.Ready.Drive(() => count < Depth);
        Out.Valid.Drive(() => count > 0);
        Out.Data.Drive(() => bytes[head]);
        Level.Drive(count);
    }

    protected override void Step()
    {
        long stored = count;
        if (In.Fires)
        {
            bytes.Write(tail, In.Data);
            tail.Next = (tail + 1) % Depth;
            stored++;
        }

        if (Out.Fires)
        {
            head.Next = (head + 1) % Depth;
            stored--;
        }

        count.Next = stored;
    }
}

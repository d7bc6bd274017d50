using HdlSeizure.Hdl;

namespace HdlSeizure.Benchmarks.Circuits;

/// <summary>Cuts every path through a stream of 128-bit beats, and loses no cycle.</summary>
internal sealed class SkidBuffer : Component
{
    public StreamInput<Beat> In { get; } = StreamInput.Of<Beat>();
    public StreamOutput<Beat> Out { get; } = StreamOutput.Of<Beat>();

    private readonly Register<Beat> current = Register.Of<Beat>();
    private readonly Register<Beat> spare = Register.Of<Beat>();
    private readonly Register<bool> hasCurrent = Register.Bit();
    private readonly Register<bool> hasSpare = Register.Bit();

    public SkidBuffer()
    {
        In.Ready.Drive(() => !hasSpare);
        Out.Valid.Drive(hasCurrent);
        Out.Data.Drive(current);
    }

    protected override void Step()
    {
        if (!hasCurrent || Out.Ready)
        {
            current.Next = hasSpare ? spare.Value : In.Data.Value;
            hasCurrent.Next = hasSpare || In.Valid;
            hasSpare.Next = false;
        }
        else if (In.Fires)
        {
            spare.Next = In.Data.Value;
            hasSpare.Next = true;
        }
    }

    public readonly record struct Beat(UInt128 Bytes, ushort Keep, bool Last);
}

using HdlSeizure.Hdl;

namespace HdlSeizure.Benchmarks.Circuits;

/// <summary>Looks for a 32-bit marker in a stream of bits, and allows some of them to be wrong.</summary>
internal sealed class SyncDetector : Component
{
    private const long Marker = 0x1ACFFC1D;

    public Input<bool> Valid { get; } = Input.Bit();
    public Input<bool> Data { get; } = Input.Bit();
    public Input<long> Tolerance { get; } = Input.Range(0, 15);
    public Output<bool> Found { get; } = Output.Bit();

    private readonly Register<long> window = Register.Unsigned(32);
    private readonly Register<bool> found = Register.Bit();

    public SyncDetector() => Found.Drive(found);

    protected override void Step()
    {
        if (Valid)
            window.Next = (window << 1 | (Data ? 1L : 0L)) & 0xFFFFFFFF;

        int errors = 0;
        for (int i = 0; i < 32; i++)
        {
            if (Bits.Bit(window, i) != Bits.Bit(Marker, i))
                errors++;
        }

        found.Next = errors <= Tolerance;
    }
}

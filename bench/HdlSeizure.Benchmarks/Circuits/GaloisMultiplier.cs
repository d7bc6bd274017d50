using HdlSeizure.Hdl;

namespace HdlSeizure.Benchmarks.Circuits;

/// <summary>Multiplies in GCM's field of 128 bits, a bit of the second factor a cycle, highest first.</summary>
internal sealed class GaloisMultiplier : Component
{
    private const int Polynomial = 0x87;

    public Input<bool> Start { get; } = Input.Bit();
    public Input<UInt128> Key { get; } = Input.Of<UInt128>();
    public Input<bool> Digit { get; } = Input.Bit();
    public Output<UInt128> Product { get; } = Output.Of<UInt128>();

    private readonly Register<UInt128> sum = Register.Of<UInt128>();

    public GaloisMultiplier() => Product.Drive(sum);

    protected override void Step()
    {
        if (Start)
        {
            sum.Next = 0;
            return;
        }

        UInt128 next = sum.Value << 1;
        if (sum.Value >> 127 == 1)
            next ^= Polynomial;
        if (Digit)
            next ^= Key.Value;
        sum.Next = next;
    }
}

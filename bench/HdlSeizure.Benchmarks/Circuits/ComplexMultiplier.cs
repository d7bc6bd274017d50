using HdlSeizure.Hdl;

namespace HdlSeizure.Benchmarks.Circuits;

/// <summary>Multiplies two complex numbers of 16-bit fractions, rounds halves to even, and saturates.</summary>
internal sealed class ComplexMultiplier : Component
{
    private static readonly Shape<Fixed> Fraction = Shape.Fixed(1, 15);

    public Input<Complex> A { get; } = Input.Of<Complex>();
    public Input<Complex> B { get; } = Input.Of<Complex>();
    public Output<Complex> Product { get; } = Output.Of<Complex>();

    private readonly Register<Complex> result = Register.Of<Complex>();

    public ComplexMultiplier() => Product.Drive(result);

    protected override void Step()
    {
        Complex a = A.Value;
        Complex b = B.Value;
        result.Next = new Complex(Fit(a.Re * b.Re - a.Im * b.Im), Fit(a.Re * b.Im + a.Im * b.Re));
    }

    private static Fixed Fit(Fixed exact) => exact.Round(15, Rounding.HalfToEven).Saturate(Fraction);

    public readonly record struct Complex([FixedBits(1, 15)] Fixed Re, [FixedBits(1, 15)] Fixed Im);
}

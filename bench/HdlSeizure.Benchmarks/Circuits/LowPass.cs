using HdlSeizure.Hdl;

namespace HdlSeizure.Benchmarks.Circuits;

/// <summary>A half-band FIR filter of seven taps on 16-bit fractions, which rounds and saturates.</summary>
internal sealed class LowPass : Component
{
    private static readonly Shape<Fixed> Fraction = Shape.Fixed(1, 15);
    private static readonly Fixed[] Weights =
    [
        .. new[] { -0.03125, 0, 0.28125, 0.5, 0.28125, 0, -0.03125 }.Select(weight => Fixed.From(weight, 15)),
    ];

    public Input<bool> Valid { get; } = Input.Bit();
    public Input<Fixed> Sample { get; } = Input.Of(Fraction);
    public Output<Fixed> Filtered { get; } = Output.Of(Fraction);

    private readonly Register<Fixed>[] taps = [.. Weights.Select(_ => Register.Of(Fraction))];
    private readonly Register<Fixed> result = Register.Of(Fraction);

    public LowPass() => Filtered.Drive(result);

    protected override void Step()
    {
        if (!Valid)
            return;
        taps[0].Next = Sample.Value;
        for (int i = 1; i < taps.Length; i++)
            taps[i].Next = taps[i - 1].Value;

        Fixed sum = 0;
        for (int i = 0; i < taps.Length; i++)
            sum += Weights[i] * taps[i].Value;
        result.Next = sum.Round(15, Rounding.HalfUp).Saturate(Fraction);
    }
}

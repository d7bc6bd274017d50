using HdlSeizure.Hdl;

namespace Examples;

/// <summary>
/// A low-pass FIR filter of 48 taps in transposed form. It takes a sample in each cycle, and answers in the next.
/// </summary>
public sealed class LowPassFir : Component
{
    private const int Taps = 48;
    private const int SampleFractionBits = 15;
    private const int WeightFractionBits = 22;

    private readonly Fixed[] weights;

    /// <summary>What the earlier samples add to each of the coming outputs. No bit of a product is dropped.</summary>
    private readonly Register<Fixed>[] sums =
    [
        .. Enumerable.Range(0, Taps).Select(_ => Register.Of(Shape.Fixed(3, SampleFractionBits + WeightFractionBits))),
    ];

    /// <param name="cutoff">As a fraction of the sample rate.</param>
    public LowPassFir(double cutoff = 0.1)
    {
        weights = [.. WindowedSinc(cutoff).Select(weight => Fixed.From(weight, WeightFractionBits))];
        Y.Drive(() => sums[0].Value.Round(SampleFractionBits, Rounding.HalfToEven).Saturate(Y.Shape));
    }

    public Input<Fixed> X { get; } = Input.Of(Shape.Fixed(1, SampleFractionBits));

    public Output<Fixed> Y { get; } = Output.Of(Shape.Fixed(1, SampleFractionBits));

    /// <summary>The ideal filter's impulse response under a Hamming window, with a gain of 1 at 0 Hz.</summary>
    public static double[] WindowedSinc(double cutoff)
    {
        double[] response = new double[Taps];
        for (int i = 0; i < Taps; i++)
        {
            double time = i - ((Taps - 1) / 2.0);
            double window = 0.54 - (0.46 * Math.Cos(Math.Tau * i / (Taps - 1)));
            response[i] = window * Math.Sin(Math.Tau * cutoff * time) / time;
        }

        double gain = response.Sum();
        return [.. response.Select(weight => weight / gain)];
    }

    protected override void Step()
    {
        for (int i = 0; i < Taps - 1; i++)
        {
            sums[i].Next = sums[i + 1] + (weights[i] * X);
        }

        sums[^1].Next = weights[^1] * X;
    }
}

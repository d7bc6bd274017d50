using Examples;
using HdlSeizure.Flow;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Tests;

public class LowPassFirTests
{
    private const double Cutoff = 0.1;
    private const double OutputStep = 1.0 / 32768;
    private const double Greatest = 1 - OutputStep;

    [Test]
    public void ItIsWithinOneStepOfTheSameFilterInDoubles()
    {
        double[] weights = LowPassFir.WindowedSinc(Cutoff);
        var random = new Random(48);

        // Samples with the signs of the weights give the greatest sum, which saturates.
        double[] samples =
        [
            .. Enumerable.Range(0, 300).Select(_ => random.Next(-32768, 32768) * OutputStep),
            .. weights.Select(weight => weight > 0 ? Greatest : -1),
            .. weights.Select(weight => weight > 0 ? -1 : Greatest),
        ];
        double[] exact =
        [
            .. samples.Select(
                (_, now) => weights.Take(now + 1).Select((weight, age) => weight * samples[now - age]).Sum()
            ),
        ];

        double[] outputs = Filter(samples, Engines.All);

        Assert.That(exact, Has.Some.GreaterThan(1).And.Some.LessThan(-1));
        Assert.That(outputs, Is.EqualTo(exact.Select(sum => Math.Clamp(sum, -1, Greatest))).Within(OutputStep));
    }

    [TestCase(0.02, 0.5)]
    [TestCase(Cutoff, 0.25)]
    [TestCase(0.2, 0.0)]
    public void ASineOfHalfScaleLeavesWithThisAmplitude(double cyclesPerSample, double amplitude)
    {
        double[] sine = [.. Enumerable.Range(0, 150).Select(i => 0.5 * Math.Sin(Math.Tau * cyclesPerSample * i))];

        double[] settled = Filter(sine, new() { Engines = [] })[50..];

        Assert.That(Math.Sqrt(2 * settled.Average(y => y * y)), Is.EqualTo(amplitude).Within(0.003));
    }

    private static double[] Filter(double[] samples, BenchOptions options)
    {
        var dut = new LowPassFir(Cutoff);
        List<double> outputs = [];
        TestBench.Run(
            dut,
            bench =>
            {
                foreach (double sample in samples)
                {
                    dut.X.Set(Fixed.From(sample, 15));
                    bench.Tick();
                    outputs.Add(dut.Y.Value.ToDouble());
                }
            },
            options
        );
        return [.. outputs];
    }
}

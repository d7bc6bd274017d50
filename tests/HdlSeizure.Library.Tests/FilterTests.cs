using HdlSeizure.Flow;
using HdlSeizure.Hdl;

namespace HdlSeizure.Library.Tests;

/// <summary>The FIR and CIC filters, against convolution in doubles.</summary>
internal sealed class FilterTests
{
    private static readonly Shape<Fixed> Sample = Shape.Fixed(2, 10);
    private static readonly double[] Taps = [-0.031, 0, 0.2712, 0.52, 0.2712, -0.1, 0.0007];

    [Test]
    public void AFirErrsByHalfAStepAndTheRoundingOfItsTaps()
    {
        var fir = new Fir(Sample, Shape.Fixed(3, 12), Taps, tapFractionBits: 15);
        double[] samples = Samples(400);
        var run = ValidStreams.Run(fir, fir.In, fir.Out, samples.Select(Exact));

        double bound = Math.Pow(2, -13) + Taps.Length * Math.Pow(2, -16) * 2;
        Assert.That(Doubles(run.Results), Is.EqualTo(Convolved(samples, Taps)).Within(bound));
        Assert.That(run.ReceivedAt, Is.EqualTo(run.SentAt.Select(cycle => cycle + fir.LatencyCycles)));
    }

    [Test]
    public void AFirSaturatesOnItsWorstInput()
    {
        double[] taps = [1.5, -2, 0.5];
        var fir = new Fir(Sample, Sample, taps, tapFractionBits: 1);
        double most = Sample.Max.ToDouble();
        double[] samples = [-2, most, -2, most, -2, 0, 0, 0.25, 0, 0];
        var run = ValidStreams.Run(fir, fir.In, fir.Out, samples.Select(Exact));

        IEnumerable<double> expected = Convolved(samples, taps).Select(sum => Math.Clamp(sum, -2, most));
        Assert.That(Doubles(run.Results), Is.EqualTo(expected).Within(Math.Pow(2, -11)));
    }

    [TestCase(2, 1)]
    [TestCase(8, 3)]
    [TestCase(5, 4)]
    public void ACicDecimatorIsExactlyItsMovingAverages(int ratio, int order)
    {
        var cic = new CicDecimator(Sample, ratio, order);
        double[] samples = Samples(80 * ratio);
        var run = ValidStreams.Run(cic, cic.In, cic.Out, samples.Select(Exact));

        IEnumerable<double> kept = Averaged(samples, ratio, order).Chunk(ratio).Select(group => group[^1] * cic.Gain);
        Assert.That(cic.Gain, int.IsPow2(ratio) ? Is.EqualTo(1) : Is.InRange(0.5, 1));
        Assert.That(Doubles(run.Results), Is.EqualTo(kept).Within(1e-12));
        Assert.That(run.ReceivedAt, Is.EqualTo(run.SentAt.Chunk(ratio).Select(group => group[^1] + cic.LatencyCycles)));
    }

    [TestCase(2, 1)]
    [TestCase(8, 3)]
    [TestCase(5, 4)]
    public void ACicInterpolatorIsExactlyItsMovingAverages(int ratio, int order)
    {
        var cic = new CicInterpolator(Sample, ratio, order);
        double[] samples = Samples(120);
        List<Fixed> results = [];
        TestBench.Run(cic, bench =>
        {
            var random = new Random(1);
            bench.Send(cic.In, samples.Select(Exact), stallChance: 0.7);
            for (int cycle = 0; cycle < 2 * samples.Length * (ratio + 4); cycle++, bench.Tick())
            {
                cic.Advance.Set(random.Next(4) != 0);
                if (cic.Out.Valid)
                    results.Add(cic.Out.Data);
            }
        });

        double[] stuffed = [.. samples.SelectMany(sample => new double[ratio - 1].Prepend(sample * ratio * cic.Gain))];
        Assert.That(cic.Gain, int.IsPow2(ratio) ? Is.EqualTo(1) : Is.InRange(0.5, 1));
        Assert.That(Doubles(results), Is.EqualTo(Averaged(stuffed, ratio, order)).Within(1e-12));
    }

    [Test]
    public void BadFiltersAreRefused()
    {
        Assert.That(() => new Fir(Sample, Sample, []), Throws.ArgumentException);
        Assert.That(() => new Fir(Sample, Sample, [0.01], 4), Throws.ArgumentException.With.Message.Contain("4 fr"));
        Assert.That(() => new Fir(Sample, Sample, [double.NaN]), Throws.InstanceOf<ArgumentException>());
        Assert.That(() => new CicDecimator(Sample, 1, 1), Throws.InstanceOf<ArgumentException>());
        Assert.That(() => new CicInterpolator(Sample, 2, 0), Throws.InstanceOf<ArgumentException>());
        Assert.That(() => new CicDecimator(Sample, 1024, 6), Throws.ArgumentException.With.Message.Contain("72 bits"));
    }

    /// <summary>Noise, between long runs at each end of the range, which fill the sums.</summary>
    private static double[] Samples(int count)
    {
        var random = new Random(1);
        return
        [
            .. Enumerable.Repeat(-2.0, count / 4),
            .. Enumerable.Range(0, count / 2).Select(_ => random.Next(-2048, 2048) / 1024.0),
            .. Enumerable.Repeat(2047 / 1024.0, count / 4),
        ];
    }

    private static Fixed Exact(double sample) => Fixed.From(sample, Sample.FractionBits);

    private static double[] Doubles(IEnumerable<Fixed> values) => [.. values.Select(value => value.ToDouble())];

    private static double[] Convolved(double[] samples, double[] taps) =>
        [.. samples.Select((_, n) => taps.Take(n + 1).Select((tap, k) => tap * samples[n - k]).Sum())];

    private static double[] Averaged(double[] samples, int length, int times) =>
        times == 0
            ? samples
            : Averaged(Convolved(samples, [.. Enumerable.Repeat(1.0 / length, length)]), length, times - 1);
}

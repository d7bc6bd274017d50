using HdlSeizure.Detection;
using HdlSeizure.Hdl;
using HdlSeizure.Systems.CwtSpike;

namespace HdlSeizure.Systems.Tests.CwtSpike;

internal sealed class ProcessorTests
{
    private static IEnumerable<CwtSettings> Shapes =>
        [
            new(Channels: 1, RateHz: 173.61, BetaSquared: 0.5, StretchSeconds: 1, Window: 1),
            new(Channels: 3, AnalysedChannels: 2, RateHz: 100, BetaSquared: 0.8, StretchSeconds: 0.5, Window: 7),
            // The first stretch would begin before the recording does.
            new(Channels: 2, RateHz: 100, BetaSquared: 0.8, StretchSeconds: 3.5),
        ];

    [TestCaseSource(nameof(Shapes))]
    public void AReceiverGetsTheInputAroundEachSpikeUnderStallsAndAfterAReset(CwtSettings settings)
    {
        short[] samples = Spikes.InNoise(settings, seconds: 11, (1.5, 0), (1.8, 0), (6.5, settings.AnalysedCount - 1));
        List<(long Start, List<short> Samples)> received = Receive(RunBesideGolden(settings, samples)[0]);
        IReadOnlyList<Stretch> expected = new SpikeTrace(settings, [samples]).Stretches(
            settings.BetaSquared!.Value,
            settings.StretchSeconds
        );

        Assert.That(received, Has.Count.EqualTo(2));
        Assert.That(
            received.Select(stretch => new Stretch(
                stretch.Start,
                stretch.Start + (stretch.Samples.Count / settings.Channels)
            )),
            Is.EqualTo(expected)
        );
        Assert.That(
            received.Select(stretch => stretch.Samples),
            Is.EqualTo(
                expected.Select(stretch =>
                    samples[((int)stretch.Start * settings.Channels)..((int)stretch.End * settings.Channels)]
                )
            )
        );
        Assert.That(
            new[] { expected[1].Start, expected[1].End }.Select(frame => (frame / settings.RateHz) - 6.5),
            Is.EqualTo(new[] { -settings.StretchSeconds / 2, settings.StretchSeconds / 2 }).Within(0.2)
        );
    }

    // The hardware would saturate where the golden model does not.
    [Test]
    public void TheWorstInputForEachFilterOverflowsNothing([Values(200, 256)] double rateHz)
    {
        var settings = new CwtSettings(Channels: 1, RateHz: rateHz, BetaSquared: CwtSettings.MaxBetaSquared, Window: 1);
        var filters = new GoldenFilters(settings);
        (long C5, long C20)[] response =
        [
            .. Enumerable
                .Range(0, (int)(3 * rateHz))
                .Select(i =>
                {
                    filters.Step([i == 1 ? short.MaxValue : (short)0]);
                    return ((long)filters.C5[0], (long)filters.C20[0]);
                })
                .Reverse(),
        ];
        IEnumerable<long> signs =
        [
            .. Enumerable.Repeat(-1L, 50),
            .. Enumerable.Repeat(1L, 50),
            .. response.Select(frame => frame.C5),
            .. response.Select(frame => frame.C20),
        ];

        List<long> levels = RunBesideGolden(
            settings,
            [.. signs.Select(sign => sign < 0 ? short.MinValue : short.MaxValue)]
        )[1];

        Assert.That(
            (double)levels.Where((_, i) => i % 3 == 0).Max(),
            Is.EqualTo(response.Sum(frame => Math.Abs(frame.C20))).Within(1).Percent
        );
        Assert.That(
            (double)levels.Where((_, i) => i % 3 == 2).Max(),
            Is.EqualTo(response.Sum(frame => Math.Abs(frame.C5))).Within(1).Percent
        );
    }

    [Test]
    public void AFramesNumberCarriesIntoItsHighWord()
    {
        var recorder = new StretchRecorder(channels: 1, bufferFrames: 5, stretchFrames: 2);
        var simulator = new Simulator(recorder);
        recorder.In.Valid.Set(true);
        recorder.In.Data.Set(new FrameSample(-2, IsFirstChannel: true));
        recorder.Out.Ready.Set(true);
        simulator.Tick(0x1_0007 + 5);
        List<long> words = [];
        for (int cycle = 0; cycle < 20; cycle++, simulator.Tick())
        {
            recorder.Spike.Set(cycle == 0);
            words.AddRange(recorder.Out.Fires ? [recorder.Out.Data.Value] : []);
        }

        Assert.That(words, Is.EqualTo(new long[] { 0x1_0001, 0x1_0007, 0xFFFE, 0xFFFE }));
    }

    private static List<(long Start, List<short> Samples)> Receive(List<long> words)
    {
        List<(long Start, List<short> Samples)> stretches = [];
        for (int i = 0; i < words.Count; i++)
        {
            if (words[i] >= 0x1_0000)
            {
                stretches.Add((((words[i] - 0x1_0000) << 16) + (words[++i] - 0x1_0000), []));
            }
            else
            {
                stretches[^1].Samples.Add((short)words[i]);
            }
        }

        return stretches;
    }

    /// <returns>The words, levels, verdicts and decisions, which equal the golden model's.</returns>
    private static List<long>[] RunBesideGolden(CwtSettings settings, short[] samples)
    {
        CwtModel model = Spikes.Model(settings);
        var top = new CwtProcessor(model);
        (var simulator, var random) = (new Simulator(top), new Random(1));
        List<long>[] Feed(short[] input, int drainCycles)
        {
            List<long>[] results =
            [
                [],
                [],
                [],
                [],
            ];
            for (int next = 0; next < input.Length || drainCycles-- > 0; simulator.Tick())
            {
                top.In.Valid.Set(next < input.Length && random.Next(3) > 0);
                top.In.Data.Set(top.In.Valid ? input[next] : random.Next(100));
                top.Out.Ready.Set(next == input.Length || random.Next(30) == 0);
                if (top.Out.Fires)
                    results[0].Add(top.Out.Data);
                if (top.LevelValid)
                    results[1].Add(top.Level);
                if (top.SpikeValid)
                    results[2].Add(top.Spike ? 1 : 0);
                if (top.DecisionValid)
                    results[3].Add(top.AnySpike ? 1 : 0);
                next += top.In.Fires ? 1 : 0;
            }

            return results;
        }

        Feed([.. Enumerable.Range(0, 401).Select(_ => (short)random.Next())], drainCycles: 13);
        simulator.Reset();
        List<long>[] actual = Feed(samples, CwtProcessor.DrainCycles);

        var golden = new CwtGolden(model, listsLevels: true);
        WindowResult[] windows =
        [
            .. samples.Chunk(settings.Channels * settings.Window).Select(window => golden.Run(window)),
        ];
        Assert.That(
            actual,
            Is.EqualTo(actual.Select((_, port) => windows.SelectMany(window => window.Ports[port]).ToList()).ToArray())
        );
        return actual;
    }
}

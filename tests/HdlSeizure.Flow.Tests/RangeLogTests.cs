using System.Numerics;
using HdlSeizure.Hdl;

namespace HdlSeizure.Flow.Tests;

public sealed class RangeLogTests
{
    [Test]
    public void UnusedBitsShowAtBothEnds()
    {
        var top = new EveryShape();
        var simulator = new Simulator(top);
        var log = new RangeLog();
        simulator.RecordRanges(log);
        top.Level.Set(Fixed.From(-2, 0));
        top.Term.Set(BigInteger.One << 100);
        simulator.Tick();
        top.Level.Set(Fixed.From(1.25, 2));
        simulator.Tick();

        Assert.That(Seen(log, "Level"), Is.EqualTo(("-2", "1.25", 2, 68)));
        Assert.That(Seen(log, "Half"), Is.EqualTo(("-1", "0.625", 2, 68)));

        // The register counts as the last edge left it, and the port as each edge found it.
        Assert.That(Seen(log, "sum"), Is.EqualTo(("0", $"{BigInteger.One << 101}", 97, 100)));
        Assert.That(Seen(log, "Sum"), Is.EqualTo(("0", $"{BigInteger.One << 100}", 98, 100)));
        Assert.That(Seen(log, "Word"), Is.EqualTo(("0", "0", 63, 0)));
        Assert.That(
            log.ToString(),
            Does.Contain("EveryShape.held.Header.Length: 1..1 of 1..9; of 4 bits, 3 high and 0 low are unused")
        );
    }

    [Test]
    public void ARamHasARangeForEachFieldOverAllRuns()
    {
        var log = new RangeLog();
        foreach (double gain in new[] { 0.25, -0.5 })
        {
            var top = new EveryShape();
            Parcel parcel = top.In.Data.Shape.Default with { Gain = Fixed.From(gain, 6) };
            TestBench.Run(top, bench => bench.Send(top.In, [parcel]), new() { Engines = [], Ranges = log });
        }

        Assert.That(Seen(log, "log.Gain"), Is.EqualTo(("-0.5", "0.25", 2, 4)));
    }

    [Test]
    public void InputThatBreaksAnAssumptionDoesNotCount()
    {
        var log = new RangeLog();
        TestBench.RunRandom(new TwoWrites(), options: new() { Engines = [EngineKind.Compiled], Ranges = log });

        Assert.That(Seen(log, "In"), Is.EqualTo(("0", "20", 3, 0)));
        Assert.That(Seen(log, "words"), Is.EqualTo(("-40", "20", 9, 0)));
    }

    [Test]
    public void APortIsNotSeenBeforeAnEdge()
    {
        var log = new RangeLog();
        new Simulator(new TwoWrites()).RecordRanges(log);

        Assert.That(log.ToString(), Does.Contain("TwoWrites.In: never seen"));
    }

    private static (string?, string?, int, int) Seen(RangeLog log, string member)
    {
        SignalRange range = log.Signals.Single(signal => signal.Name.Split('.', 2)[1] == member);
        return (range.SeenMin?.ToString(), range.SeenMax?.ToString(), range.UnusedHighBits, range.UnusedLowBits);
    }

    private sealed class TwoWrites : Component
    {
        private readonly Ram<long> words = Ram.Signed(16, depth: 100);

        public TwoWrites() =>
            Out.Drive(() =>
            {
                Assume(In <= 20, "small");
                return words[7];
            });

        public Input<long> In { get; } = Input.Unsigned(8);
        public Output<long> Out { get; } = Output.Signed(16);

        protected override void Step()
        {
            words.Write(3, -2 * In);
            words.Write(7, In);
        }
    }
}

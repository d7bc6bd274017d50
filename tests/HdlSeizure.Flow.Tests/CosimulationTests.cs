using HdlSeizure.Hdl;
using static HdlSeizure.Flow.Tests.HandWritten;

namespace HdlSeizure.Flow.Tests;

internal sealed class CosimulationTests
{
    private readonly GroupSum dut = new();

    [Test]
    public void TrueVerilogMatches([Values] EngineKind kind)
    {
        CosimResult result = Cosimulation.RunRandom(dut, dut.Verilog(), kind, cycles: 10_000);

        Assert.That((result.Cycles, result.Mismatches, result.First), Is.EqualTo((10_000L, 0L, (Mismatch?)null)));
    }

    [TestCase("sum + in_data", "sum + $unsigned(in_data)", EngineKind.Verilator)]
    [TestCase("reg signed [17:0] sum", "reg signed [16:0] sum", EngineKind.Icarus)]
    [TestCase("rst || done", "done", EngineKind.Icarus)]
    [TestCase("total = sum", "total = sum == -131072 ? 0 : sum", EngineKind.Icarus)]
    public void APlantedFaultIsFound(string right, string wrong, EngineKind kind) =>
        Assert.That(Cosimulation.RunRandom(dut, dut.Verilog(right, wrong), kind, cycles: 5000).Mismatches, Is.Positive);

    [Test]
    public void TheFirstMismatchIsNamed()
    {
        var stream = new StreamStimulus(dut.In, [0, 5, 0]) { DrainCycles = 1 };

        CosimResult result = RunStream(dut, dut.Verilog("sum + in_data", "sum - in_data"), EngineKind.Icarus, stream);

        Assert.That((result.Cycles, result.Mismatches), Is.EqualTo((4L, 2L)));
        Assert.That(result.First?.ToString(), Is.EqualTo("Cycle 2: total is 5 in C# but -5 in the Verilog."));
    }

    [Test]
    public void AnUnknownIsAMismatchEvenWhereZeroIsExpected() =>
        Assert.That(
            Cosimulation.RunRandom(dut, dut.Verilog("sum = 0;", "sum;"), EngineKind.Icarus, cycles: 10).First,
            Is.EqualTo(new Mismatch(0, "total", "0", null))
        );

    [Test]
    public void GivenInputThatBreaksAnAssumptionIsBadInput() =>
        Assert.That(
            () => RunStream(dut, dut.Verilog(), EngineKind.Icarus, new StreamStimulus(dut.In, [1, 13])),
            Throws.TypeOf<StimulusException>().With.Message.Contains("Cycle 1").And.Message.Contains("no word is 13")
        );

    [Test]
    public void RandomInputIsSeededAndReachesExtremesAndResets()
    {
        (long Word, bool Reset)[] Draw(int seed) =>
            [
                .. new ReferenceRun(dut, dut.Verilog())
                    .Random(20_000, seed)
                    .Select(vector => (vector.Values[1], vector.Reset)),
            ];
        (long Word, bool Reset)[] drawn = Draw(1);

        Assert.That(Draw(1).SequenceEqual(drawn) && !Draw(2).SequenceEqual(drawn));
        Assert.That(drawn.Select(cycle => cycle.Word).Distinct(), Is.SupersetOf(new long[] { -32768, -1, 0, 32767 }));
        Assert.That(drawn.Count(cycle => cycle.Reset), Is.InRange(2, 100));
    }

    [Test]
    public void RandomInputKeepsAssumptions()
    {
        var picky = new Picky(leastAccepted: 200);

        long[] drawn =
        [
            .. new ReferenceRun(picky, Design([Port("a", picky.A)], ""))
                .Random(300, seed: 1)
                .Where(vector => !vector.Reset)
                .Select(vector => vector.Values[0]),
        ];

        Assert.That(drawn, Has.Length.GreaterThan(250).And.All.InRange(200, 255));
    }

    [Test]
    public void AnAssumptionThatNothingKeepsIsReported()
    {
        var picky = new Picky(leastAccepted: 256);

        Assert.That(
            () => new ReferenceRun(picky, Design([Port("a", picky.A)], "")).Random(1, seed: 1).ToList(),
            Throws.TypeOf<StimulusException>().With.Message.Contains("too small")
        );
    }

    private sealed class Picky(long leastAccepted) : Component
    {
        public Input<long> A { get; } = Input.Unsigned(8);

        protected override void Step() => Assume(A >= leastAccepted, "too small");
    }
}

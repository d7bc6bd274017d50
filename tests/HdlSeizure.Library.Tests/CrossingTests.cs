using HdlSeizure.Compiler;
using HdlSeizure.Flow;
using HdlSeizure.Hdl;

namespace HdlSeizure.Library.Tests;

public class CrossingTests
{
    private static readonly ClockDomain Fast = new("aclk", "aresetn", ResetStyle.AsyncLow);
    private static readonly ClockDomain Other = new("bclk", "aresetn", ResetStyle.AsyncLow);
    private static readonly ClockDomain Serial = new("sclk", edge: ClockEdge.Falling);

    private static readonly BenchOptions EveryEngine = new()
    {
        Engines = Enum.GetValues<EngineKind>(),
        LateSynchronizers = true,
    };
    private static readonly BenchOptions Quick = new() { Engines = [EngineKind.Compiled, EngineKind.Icarus] };

    [Test]
    public void TheQueueLosesAndRepeatsNothingAtAnyRatioAndPhase()
    {
        var fifo = new AsyncFifo<(short, bool)>(Shape.Of<(short, bool)>(), depth: 8, Serial, Fast);
        TestBench.Run(fifo, bench => AtEveryRatio(bench, fifo.In, fifo.Out, Serial, Fast), EveryEngine);
    }

    [Test]
    public void TheHandshakeLosesAndRepeatsNothingAtAnyRatioAndPhase()
    {
        var crossing = new HandshakeCrossing<long>(Shape.Signed(12), ClockDomain.Default, Fast);
        TestBench.Run(
            crossing,
            bench => AtEveryRatio(bench, crossing.In, crossing.Out, ClockDomain.Default, Fast),
            Quick
        );
    }

    [TestCase(2)]
    [TestCase(16)]
    public void TheQueueIsProvedNeverToOverflow(int depth) =>
        Assert.That(
            Proof.Of(new AsyncFifo<long>(Shape.Unsigned(8), depth, Fast, Other)).Result,
            Is.EqualTo(ProofResult.Proved)
        );

    [Test]
    public void AFullQueueHoldsItsDepthAndOneMore()
    {
        var fifo = new AsyncFifo<long>(Shape.Unsigned(8), depth: 4, Fast, Other);
        var simulator = new Simulator(fifo);
        fifo.In.Valid.Set(true);
        int taken = 0;
        for (int i = 0; i < 30; i++)
        {
            taken += fifo.In.Fires ? 1 : 0;
            simulator.Tick();
        }

        Assert.That(taken, Is.EqualTo(5));
    }

    [Test]
    public void EachStageOfASynchronizerIsMarkedForTheVendorsTools() =>
        Assert.That(
            VerilogCompiler.Compile(new Synchronizer(stages: 3)).Files[0].Text.Split("ASYNC_REG"),
            Has.Length.EqualTo(4)
        );

    [TestCase(false, new[] { 2 })]
    [TestCase(true, new[] { 2, 3 })]
    public void ASynchronizerIsLateOnlyIfTheBenchAsks(bool isLate, int[] expected)
    {
        var bit = new Synchronizer();
        HashSet<long> delays = [];
        TestBench.Run(
            bit,
            bench =>
            {
                for (int i = 0; i < 40; i++)
                {
                    long start = bench.Cycle;
                    bit.In.Set(!bit.Out);
                    bench.TickUntil(() => bit.Out == bit.In);
                    delays.Add(bench.Cycle - start);
                }
            },
            Quick with
            {
                LateSynchronizers = isLate,
            }
        );
        Assert.That(delays, Is.EquivalentTo(expected));
    }

    [Test]
    public void EachPulseArrivesOnce()
    {
        var crossing = new PulseCrossing(Fast, Serial);
        var simulator = new Simulator(crossing);
        var random = new Random(1);
        (int sent, int arrived) = (0, 0);
        for (int i = 0; i < 3000; i++)
        {
            crossing.In.Set(i < 2900 && random.Next(3) == 0);
            bool sends = random.Next(2) == 0;
            sent += sends && crossing.In && crossing.Ready ? 1 : 0;
            arrived += !sends && crossing.Out ? 1 : 0;
            simulator.Tick(sends ? Fast : Serial);
        }

        Assert.That(arrived, Is.EqualTo(sent).And.GreaterThan(100));
    }

    [Test]
    public void AResetStartsAtOnceAndEndsAtAnEdge()
    {
        var reset = new ResetSynchronizer(Fast);
        TestBench.Run(
            reset,
            bench =>
            {
                bench.Tick(2);
                bench.Expect(reset.IsReset, false);
                bench.SetReset(Fast, asserted: true);
                bench.SetReset(Fast, asserted: false);
                bench.Expect(reset.IsReset, true);
                bench.Tick();
                bench.Expect(reset.IsReset, true);
                bench.Tick();
                bench.Expect(reset.IsReset, false);
            },
            Quick
        );
    }

    [TestCase(ClockGating.Off)]
    [TestCase(ClockGating.Components)]
    public void TheQueueAgreesUnderRandomClocksAndResets(ClockGating gating) =>
        TestBench.RunRandom(
            new AsyncFifo<long>(Shape.Unsigned(8), 4, ClockDomain.Default, Fast),
            3000,
            Quick with
            {
                LateSynchronizers = true,
                Compiler = new() { ClockGating = gating },
            }
        );

    private static void AtEveryRatio<T>(
        TestBench bench,
        StreamInput<T> input,
        StreamOutput<T> output,
        ClockDomain from,
        ClockDomain to
    )
        where T : struct
    {
        var random = new Random(7);
        for (int slower = 1; slower <= 7; slower++)
        {
            foreach ((int writing, int reading) in new[] { (slower, 1), (1, slower) })
            {
                bench.SetPeriod(from, 10 * writing, random.Next(2) * random.NextDouble() * 10);
                bench.SetPeriod(to, 10 * reading, random.Next(2) * random.NextDouble() * 10);
                T[] words = bench.RandomValues(input.Data, 60);
                bench.Send(input, words, stallChance: random.Next(2) * 0.4);
                bench.Expect(output, words, stallChance: random.Next(2) * 0.4);
                bench.Drain();
            }
        }
    }
}

using HdlSeizure.Compiler;
using HdlSeizure.Flow;
using HdlSeizure.Hdl;

namespace HdlSeizure.Library.Tests;

/// <summary>The generic stream parts on every engine, with stalls on all sides.</summary>
internal sealed class StreamPartTests
{
    private static readonly Shape<Beat> Beats = Shape.Of<Beat>();

    [Test]
    public void AFifoCarriesStructs([Values(3, 70)] int depth)
    {
        var fifo = new Fifo<Beat>(Beats, depth);
        PassesUnchanged(fifo, fifo.In, fifo.Out);
    }

    [Test]
    public void ASkidBufferCarriesStructs()
    {
        var buffer = new SkidBuffer<Beat>(Beats);
        PassesUnchanged(buffer, buffer.In, buffer.Out);
    }

    [Test]
    public void AStreamRegisterCarriesStructs()
    {
        var register = new StreamRegister<Beat>(Beats);
        PassesUnchanged(register, register.In, register.Out);
    }

    [Test]
    public void ADeepFifoKeepsAStructAsOneWordOfBlockRam()
    {
        Area area = Virtex5Netlist.Of(VerilogCompiler.Compile(new Fifo<Beat>(Beats, depth: 1024))).Area;

        Assert.That(area.BlockRams, Is.EqualTo(1));
        Assert.That(area.FlipFlops, Is.LessThan(64));
    }

    [Test]
    public void AMapChangesEachWord()
    {
        var map = new StreamMap<Beat, long>(Beats, Shape.Signed(13), beat => beat.Last ? -beat.Value : beat.Value);
        Beat[] words = Beat.Random(200);
        TestBench.Run(map, bench =>
        {
            bench.Send(map.In, words);
            bench.Expect(map.Out, words.Select(beat => beat.Value * (beat.Last ? -1 : 1)));
        });
    }

    [Test]
    public void AForkGivesEachReceiverEveryWordOnce()
    {
        var fork = new StreamFork<Beat>(Beats, outputs: 3);
        Beat[] words = Beat.Random(200);
        TestBench.Run(fork, bench =>
        {
            bench.Send(fork.In, words);
            bench.Expect(fork.Out[0], words, stallChance: 0);
            bench.Expect(fork.Out[1], words, stallChance: 0.3);
            bench.Expect(fork.Out[2], words, stallChance: 0.6);
        });
    }

    [Test]
    public void AJoinPairsWordsInOrder()
    {
        var join = new StreamJoin<Beat, long, Beat>(Beats, Shape.Range(0, 4), Beats, (beat, source) =>
            beat with
            {
                Source = source,
            }
        );
        Beat[] words = Beat.Random(200);
        TestBench.Run(join, bench =>
        {
            bench.Send(join.Left, words);
            bench.Send(join.Right, words.Select((_, i) => i % 5L), stallChance: 0.5);
            bench.Expect(join.Out, words.Select((beat, i) => new Beat(beat.Value, i % 5, beat.Last)));
        });
    }

    [Test]
    public void ADownsizerSendsThePartsInOrder()
    {
        var downsizer = new StreamDownsizer<long, long>(Shape.Unsigned(24), Shape.Unsigned(8), 3, (word, index) =>
            Bits.Slice(word, 8 * index, 8)
        );
        TestBench.Run(downsizer, bench =>
        {
            long[] words = bench.RandomValues(downsizer.In.Data, 100);
            bench.Send(downsizer.In, words);
            bench.Expect(downsizer.Out, words.SelectMany(word => new[] { word % 256, word / 256 % 256, word / 65536 }));
        });
    }

    [Test]
    public void AnUpsizerGathersThePartsInOrder()
    {
        Shape<(Beat, Beat, Beat)> triple = Shape.Of<(Beat, Beat, Beat)>();
        var upsizer = new StreamUpsizer<Beat, (Beat, Beat, Beat)>(Beats, triple, 3, all => (all[0], all[1], all[2]));
        Beat[] words = Beat.Random(300);
        TestBench.Run(upsizer, bench =>
        {
            bench.Send(upsizer.In, words);
            bench.Expect(upsizer.Out, words.Chunk(3).Select(chunk => (chunk[0], chunk[1], chunk[2])), 0.5);
        });
    }

    [Test]
    public void AnArbiterKeepsEachPacketWhole([Values] Arbitration arbitration)
    {
        var arbiter = new StreamArbiter<Beat>(Beats, inputs: 3, arbitration, beat => beat.Last);
        Beat[][] sent = [.. Enumerable.Range(0, 3).Select(source => Beat.Random(80, source))];
        List<Beat> merged = [];
        TestBench.Run(arbiter, bench =>
        {
            var random = new Random(1);
            foreach ((StreamInput<Beat> input, Beat[] words) in arbiter.In.Zip(sent))
                bench.Send(input, words, stallChance: 0.5);

            // A word is read in a cycle in which it waits, and taken in a later one.
            while (merged.Count < 240)
            {
                arbiter.Out.Ready.Set(false);
                bench.TickUntil(() => arbiter.Out.Valid);
                Beat offered = arbiter.Out.Data;
                bench.Tick(random.Next(3));
                Assert.That((arbiter.Out.Data.Value, arbiter.Grant.Value), Is.EqualTo((offered, offered.Source)));
                merged.Add(offered);
                arbiter.Out.Ready.Set(true);
                bench.Tick();
            }
        });

        Assert.That(merged.OrderBy(beat => beat.Source), Is.EqualTo(sent.SelectMany(words => words)));
        Assert.That(
            merged.Zip(merged.Skip(1)).Where(pair => !pair.First.Last && pair.First.Source != pair.Second.Source),
            Is.Empty
        );
    }

    [TestCase(Arbitration.RoundRobin, new long[] { 0, 2, 3, 0, 2, 3, 0, 0 })]
    [TestCase(Arbitration.Priority, new long[] { 0, 0, 0, 0, 2, 2, 3, 3 })]
    public void AnArbiterServesBusyInputsInItsOrder(Arbitration arbitration, long[] order)
    {
        var arbiter = new StreamArbiter<long>(Shape.Range(0, 3), inputs: 4, arbitration);
        TestBench.Run(arbiter, bench =>
        {
            bench.Send(arbiter.In[0], [0, 0, 0, 0], stallChance: 0);
            bench.Send(arbiter.In[2], [2, 2], stallChance: 0);
            bench.Send(arbiter.In[3], [3, 3], stallChance: 0);
            bench.Expect(arbiter.Out, order, stallChance: 0.5);
        });
    }

    [Test]
    public void BadArgumentsAreRefused()
    {
        Assert.That(() => new StreamFork<Beat>(Beats, 0), Throws.InstanceOf<ArgumentException>());
        Assert.That(() => new StreamArbiter<Beat>(Beats, 0), Throws.InstanceOf<ArgumentException>());
        Assert.That(() => new StreamArbiter<Beat>(Beats, 2, (Arbitration)2), Throws.InstanceOf<ArgumentException>());
        Assert.That(() => new StreamMap<Beat, Beat>(Beats, Beats, null!), Throws.ArgumentNullException);
        Assert.That(() => new Fifo<Beat>(null!, 4), Throws.ArgumentNullException);
    }

    private static void PassesUnchanged(Component part, StreamInput<Beat> input, StreamOutput<Beat> output)
    {
        Beat[] words = Beat.Random(300);
        TestBench.Run(part, bench =>
        {
            bench.Send(input, words);
            bench.Expect(output, words, stallChance: 0.6);
        });
    }
}

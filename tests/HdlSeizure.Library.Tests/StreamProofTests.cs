using HdlSeizure.Flow;
using HdlSeizure.Hdl;

namespace HdlSeizure.Library.Tests;

/// <summary>If its senders keep each word on offer until it is taken, so does every part, on any input.</summary>
internal sealed class StreamProofTests
{
    private static readonly Shape<long> Word = Shape.Unsigned(2);

    [Test]
    public void AForkKeepsItsOffers()
    {
        var fork = new StreamFork<long>(Word, outputs: 3);
        Assert.That(Prove(fork, [fork.In], fork.Out), Is.EqualTo(ProofResult.Proved));
    }

    [Test]
    public void AJoinKeepsItsOffer()
    {
        var join = new StreamJoin<long, long, long>(Word, Word, Word, (left, right) => left ^ right);
        Assert.That(Prove(join, [join.Left, join.Right], [join.Out]), Is.EqualTo(ProofResult.Proved));
    }

    [Test]
    public void AnArbiterKeepsItsOffer([Values] Arbitration arbitration, [Values] bool hasPackets)
    {
        var arbiter = new StreamArbiter<long>(Word, inputs: 3, arbitration, hasPackets ? word => word == 0 : null);
        Assert.That(Prove(arbiter, arbiter.In, [arbiter.Out]), Is.EqualTo(ProofResult.Proved));
    }

    [Test]
    public void TheWidthConvertersKeepTheirOffers()
    {
        var down = new StreamDownsizer<long, long>(Shape.Unsigned(6), Word, 3, (word, i) => Bits.Slice(word, 2 * i, 2));
        var up = new StreamUpsizer<long, long>(Word, Shape.Unsigned(6), 3, all => all[0] + 4 * all[1] + 16 * all[2]);
        Assert.That(Prove(down, [down.In], [down.Out]), Is.EqualTo(ProofResult.Proved));
        Assert.That(Prove(up, [up.In], [up.Out]), Is.EqualTo(ProofResult.Proved));
    }

    [Test]
    public void TheBuffersKeepTheirOffers()
    {
        var skid = new SkidBuffer<long>(Word);
        var register = new StreamRegister<long>(Word);
        Assert.That(Prove(skid, [skid.In], [skid.Out]), Is.EqualTo(ProofResult.Proved));
        Assert.That(Prove(register, [register.In], [register.Out]), Is.EqualTo(ProofResult.Proved));
    }

    [Test]
    public void APartThatChangesAWaitingWordIsCaught()
    {
        var fickle = new Fickle();
        Assert.That(Prove(fickle, [], [fickle.Out]), Is.EqualTo(ProofResult.Failed));
    }

    private static ProofResult Prove(
        Component part,
        IEnumerable<StreamInput<long>> inputs,
        IEnumerable<StreamOutput<long>> outputs
    ) => Proof.Of(new Harness(part, [.. inputs], [.. outputs])).Result;

    private sealed class Fickle : Component
    {
        public StreamOutput<long> Out { get; } = StreamOutput.Of(Word);
        private readonly Counter counter = new(4);

        public Fickle()
        {
            counter.Advance.Drive(true);
            Out.Valid.Drive(true);
            Out.Data.Drive(counter.Count);
        }
    }

    /// <summary>Remembers the word that a stream offered in vain at the last edge.</summary>
    private sealed class OfferMonitor(Signal<bool> valid, Signal<bool> ready, Signal<long> data)
    {
        private readonly Register<bool> waited = Register.Bit();
        private readonly Register<long> word = Register.Of(data.Shape);

        public bool IsKept => !waited || (valid && data == word);

        public void Step()
        {
            waited.Next = valid && !ready;
            word.Next = data;
        }
    }

    private sealed class Harness : Component
    {
        public StreamInput<long>[] In { get; }
        public StreamOutput<long>[] Out { get; }
        public Component Part { get; }

        private readonly OfferMonitor[] senders;
        private readonly OfferMonitor[] receivers;

        public Harness(Component part, StreamInput<long>[] inputs, StreamOutput<long>[] outputs)
        {
            Part = part;
            In = [.. inputs.Select(input => StreamInput.Of(input.Shape))];
            Out = [.. outputs.Select(output => StreamOutput.Of(output.Shape))];
            senders = [.. In.Select(input => new OfferMonitor(input.Valid, input.Ready, input.Data))];
            receivers = [.. Out.Select(output => new OfferMonitor(output.Valid, output.Ready, output.Data))];
            foreach ((StreamInput<long> inner, StreamInput<long> outer) in inputs.Zip(In))
                inner.Drive(outer);
            foreach ((StreamOutput<long> inner, StreamOutput<long> outer) in outputs.Zip(Out))
                outer.Drive(inner);
        }

        protected override void Step()
        {
            foreach (OfferMonitor sender in senders)
            {
                Assume(sender.IsKept, "A sender keeps its offer.");
                sender.Step();
            }

            foreach (OfferMonitor receiver in receivers)
            {
                Assert(receiver.IsKept, "The part keeps its offer.");
                receiver.Step();
            }
        }
    }
}

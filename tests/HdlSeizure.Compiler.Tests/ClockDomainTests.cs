using HdlSeizure.Flow;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Tests;

public class ClockDomainTests
{
    private static readonly ClockDomain A = new("aclk", "aresetn", ResetStyle.AsyncLow);
    private static readonly ClockDomain B = new("bclk", "breset");
    private static readonly ClockDomain Falling = new("aclk", edge: ClockEdge.Falling);

    private static readonly ClockDomain[] Styles =
    [
        ClockDomain.Default,
        new("clock"),
        Falling,
        .. Enum.GetValues<ResetStyle>().Select(style => new ClockDomain("clk", "reset", style)),
    ];

    [TestCaseSource(nameof(Styles))]
    public void EveryKindOfStateAgreesInEveryStyle(ClockDomain domain) => Snippet.Verify(new Kinds(domain));

    [Test]
    public void ThePortsAreExactlyTheDomains()
    {
        string text = VerilogCompiler.Compile(new Kinds(A)).Files[0].Text;
        Assert.That(text, Does.Contain("always @(posedge aclk or negedge aresetn)").And.Not.Match(@"\b(clk|rst)\b"));
        Assert.That(
            VerilogCompiler.Compile(new Kinds(Falling)).Files[0].Text,
            Does.Contain("negedge aclk").And.Not.Contain("reset")
        );
    }

    [Test]
    public void InAResetOneRegisterClearsOneHoldsAndOneRunsOn()
    {
        var kinds = new Kinds(A);
        var simulator = new Simulator(kinds);
        kinds.X.Set(3);
        simulator.Tick();
        kinds.X.Set(5);
        simulator.SetReset(A, asserted: true);
        Assert.That(kinds.Y.Value, Is.EqualTo((9, 3, 3)), "the reset acts before any edge");
        simulator.Tick(A);
        Assert.That(kinds.Y.Value, Is.EqualTo((9, 3, 5)));
    }

    [Test]
    public void ABenchEndsWithoutAnEdgeOfItsOwn()
    {
        var kinds = new Kinds(Falling);
        TestBench.Run(kinds, bench => kinds.X.Set(3), new() { Engines = [EngineKind.Compiled] });
        Assert.That(kinds.Y.Value, Is.EqualTo((9, 0, 0)));
    }

    [Test]
    public void AWaveformShowsEachClockAndReset()
    {
        var simulator = new Simulator(new Chain(A, B));
        var text = new StringWriter();
        using (simulator.WriteVcd(text))
        {
            simulator.Tick(B);
        }

        Assert.That(
            text.ToString(),
            Does.Contain("$ aclk_edge $end").And.Contain("& bclk_edge $end").And.Contain("\n0$\n1&\n")
        );
        Assert.That(text.ToString(), Does.Contain(" aresetn $end").And.Contain(" breset $end"));
    }

    [Test]
    public void BothEdgesOfOneClockTakeTurns()
    {
        var chain = new Chain(A, Falling);
        var simulator = new Simulator(chain);
        chain.X.Set(4);
        simulator.Tick(A);
        Assert.That(chain.Y.Value, Is.EqualTo(9));
        simulator.Tick(A);
        Assert.That(chain.Y.Value, Is.EqualTo(4), "the clock fell between its two rises");
        Assert.That(() => simulator.Tick(A, Falling), Throws.ArgumentException.With.Message.Contains("rise and fall"));
        TestBench.RunRandom(new Chain(A, Falling), 500, new() { Engines = Enum.GetValues<EngineKind>() });
    }

    [Test]
    public void ACrossingIsRefusedWithItsPathAndBothClocks() =>
        Assert.That(
            Snippet.Refusal(new Chain(A, B)),
            Does.Contain("HDL020: Chain.first.cleared, on the clock aclk, reaches Chain.second, on the clock bclk")
                .And.Contain("\n  Chain.first.Y.Item1 (ClockDomainTests.cs:")
                .And.Contain("\n  Chain.second.X (")
        );

    [Test]
    public void AnInputOnTwoClocksIsRefused() =>
        Assert.That(
            Snippet.Refusal(new Chain(A, B, isParallel: true)),
            Does.Contain("Chain.X is used on the clock aclk").And.Contain("bclk")
        );

    [Test]
    public void OneNameCannotBeTwoThings() =>
        Assert.That(Snippet.Refusal(new Chain(A, new("aclk", "aresetn"))), Does.Contain("resets of both polarities"));

    [Test]
    public void AProofFindsTheEdgesThatBreakARule()
    {
        Proof proof = Proof.Of(new Chain(A, Falling, forbidden: 6));
        Assert.That(proof.Result, Is.EqualTo(ProofResult.Failed));
        Assert.That(proof.Failure, Does.Contain("an assertion of Chain failed"));
        Assert.That(proof.Counterexample, Does.StartWith("x,aclk_edge,aresetn\n"));
        Assert.That(Proof.Of(new Chain(A, Falling, forbidden: 10)).Result, Is.EqualTo(ProofResult.Proved));
    }

    private sealed class Kinds : Component
    {
        private readonly Register<long> cleared = Register.Range(0, 9, initial: 9);
        private readonly Register<long> held = Register.Range(0, 9, reset: false);
        private readonly Register<long> free = Register.Range(0, 9).IgnoringReset();
        private readonly Ram<long> words = Ram.Range(0, 9, depth: 2);

        public Kinds(ClockDomain domain)
        {
            ClockedBy(domain);
            Y.Drive(() => ((byte)cleared.Value, (byte)held.Value, (byte)free.Value));
            Word.Drive(() => words[X & 1]);
        }

        public Input<long> X { get; } = Input.Range(0, 9);

        public Output<(byte, byte, byte)> Y { get; } = Output.Of<(byte, byte, byte)>();

        public Output<long> Word { get; } = Output.Range(0, 9);

        protected override void Step()
        {
            if (X != 1)
            {
                cleared.Next = X;
                held.Next = X;
                free.Next = X;
                words.Write(free & 1, X);
            }
        }
    }

    private sealed class Chain : Component
    {
        private readonly Kinds first;
        private readonly Kinds second;

        public Chain(ClockDomain from, ClockDomain to, bool isParallel = false, long forbidden = -1)
        {
            first = new(from);
            second = new(to);
            first.X.Drive(X);
            second.X.Drive(() => isParallel ? X.Value : first.Y.Value.Item1);
            second.ResetWhen(() => second.Y.Value.Item2 == 7);
            Y.Drive(() =>
            {
                Assert(second.Y.Value.Item1 != forbidden, "not that");
                return second.Y.Value.Item1;
            });
        }

        public Input<long> X { get; } = Input.Range(0, 9);

        public Output<long> Y { get; } = Output.Range(0, 9);
    }
}

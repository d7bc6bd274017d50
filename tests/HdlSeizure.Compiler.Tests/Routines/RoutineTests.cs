using System.Text.RegularExpressions;
using HdlSeizure.Flow;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Tests;

/// <summary>What the tools make of a routine.</summary>
public sealed class RoutineTests
{
    private const string Tick = "await Wait.Cycles(1);";

    [TestCase("for (int i = 0; i < 1000; i++) { R.Next = i; await Wait.Cycles(1); }", "i", 10)]
    [TestCase("for (int i = 7; i >= 0; i--) { R.Next = i; await Wait.Cycles(1); }", "i", 3)]
    [TestCase("for (int i = 0; i != 12; i++) { R.Next = i; await Wait.Cycles(1); }", "i", 4)]
    [TestCase("for (int i = 0; i < U; i++) { R.Next = i; await Wait.Cycles(1); }", "i", 3)]
    [TestCase("for (int i = 0; i < 20; i++) for (int j = 0; j < 3; j++) await Wait.Cycles(1);", "i", 5)]
    [TestCase("for (int i = 0; ; i = (i + 1) % 60) { R.Next = i; await Wait.Cycles(1); }", "i", 6)]
    [TestCase("long kept = A; await Wait.Until(() => F); R.Next = kept;", "kept", 8)]
    [TestCase("await Wait.Cycles(100); R.Next = 1; await Wait.Cycles(U + 1); R.Next = 2;", "routine_wait", 7)]
    [TestCase("await Wait.Cycles(1); R.Next = 1;", "routine_wait", 0)]
    [TestCase("long x = A; R.Next = x; await Wait.Cycles(1); x = B; R.Next = x;", "x", 0)]
    public void ARegisterIsAsNarrowAsItsRange(string body, string name, int bits)
    {
        string text = VerilogCompiler.Compile(Routine(body)).Files[0].Text;
        Match found = Regex.Match(text, $@"reg +(?:signed +)?\[ *(\d+):0\] +{name}\b");
        Assert.That(
            found.Success ? int.Parse(found.Groups[1].ValueSpan, provider: null) + 1 : 0,
            Is.EqualTo(bits),
            text
        );
    }

    [Test]
    public void TheVerilogIsACaseOverStatesThatAreNamedByLine([Values] ClockGating gating)
    {
        Component top = Routine(
            "while (true) {\nawait Wait.Until(() => F);\nawait Put(A); }",
            "async Routine Put(long x) {\nawait Wait.Cycles(3); R.Next = x; }"
        );
        string text = string.Concat(
            Snippet.Verify(top, new() { ClockGating = gating }).Files.Select(file => file.Text)
        );
        Assert.That(
            text,
            Does.Contain("case (routine_state)").And.Contain("ROUTINE_LINE_5:").And.Contain("ROUTINE_PUT_LINE_7:")
        );
    }

    [TestCase("await Wait.Cycles(3); Assert(A != 5, \"Not that.\");", 4, "Not that.")]
    [TestCase("await Wait.Until(() => F); await Wait.Cycles(U);", 1, "at least 1 cycle")]
    [TestCase("long d = U; await Wait.Cycles(2); R.Next = 9 / d;", 3, "DivideByZero")]
    public void AProofFindsWhereARoutineStops(string body, int cycles, string cause)
    {
        Proof proof = Proof.Of(Routine(body), new() { Depth = 8 });
        Assert.That((proof.Result, proof.Depth, proof.Source), Is.EqualTo((ProofResult.Failed, cycles, "Top.cs:4")));
        Assert.That(proof.Failure, Does.Contain(cause));
    }

    [Test]
    public void AProofKnowsWhatARoutineTestedBeforeItWaited()
    {
        Component top = Routine(
            $"while (true) {{ await Wait.Until(() => U != 0); long d = U; {Tick} R.Next = 9 / d; }}"
        );
        Assert.That(Proof.Of(top, new() { Depth = 8 }).Result, Is.EqualTo(ProofResult.Proved));
    }

    [Test]
    public void CoverageFollowsARoutineThroughAReset()
    {
        Component top = Routine(
            $"for (int i = 0; i < 9; i++) {{ {Tick} if (i == 2) R.Next = 1;\nif (i == 4) R.Next = 2; }}"
        );
        using BranchCoverage coverage = VerilogCompiler.Branches(top);
        var simulator = new Simulator(top);
        simulator.Tick(4);
        simulator.Reset();
        simulator.Tick(5);
        Assert.That(
            coverage.NeverTaken.Select(branch => branch.ToString()),
            Is.EqualTo(new[] { "Top.cs(5,5): this condition was never true" })
        );
    }

    [Test]
    public void AnEdgeThatIsTriedAgainLeavesTheLocalsAsTheyWere() =>
        Snippet.Verify(
            Routine(
                "byte n = 0; var a = new byte[1]; byte seen = 0; Action see = () => seen++; while (true) { "
                    + $"n++; a[0]++; see(); Assume(F, \"\"); R.Next = n + a[0] + seen; {Tick} }}"
            )
        );

    [Test]
    public void ARoutineFollowsItsDomainsClockAndReset([Values] ResetStyle style) =>
        Snippet.Verify(
            Routine(
                "while (true) { long x = A; for (int i = 0; i < 3; i++) { await Wait.Cycles(2); R.Next = x + i; } }",
                $"public Top() => ClockedBy(new ClockDomain(\"aclk\", reset: \"areset\", style: ResetStyle.{style}));"
            )
        );

    /// <summary>The body begins on line 4.</summary>
    private static Component Routine(string body, string members = "") =>
        Snippet.Step("", $"protected override async Routine RunRoutine() {{ unchecked {{ {body} }} }} {members}");
}

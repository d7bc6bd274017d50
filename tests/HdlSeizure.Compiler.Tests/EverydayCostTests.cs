using System.Text.RegularExpressions;
using HdlSeizure.Flow;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Tests;

/// <summary>Sums, chains of tests and shift registers take the form that a careful designer gives them.</summary>
internal sealed class EverydayCostTests
{
    [TestCase("int n = 0; for (int i = 0; i < 8; i++) if (Bits.Bit(A, i)) n++; R.Next = n;")]
    [TestCase("long n = B; for (int i = 0; i < 8; i++) { if (Bits.Bit(A, i)) continue; n -= 1; } R.Next = n;")]
    [TestCase("long n = 0; for (int i = 0; i < 8; i++) if (Bits.Bit(A, i)) n += 1 << i; R.Next = n;")]
    public void ConditionalIncrementsNeedNoChoice(string body) =>
        Assert.That(Verilog(body), Does.Not.Contain("?").And.Not.Contain("n_2"));

    [Test]
    public void AConditionalTermStaysUnderItsCondition() =>
        Assert.That(
            Verilog("long n = A; if (U != 0) n += A / U; if (B != 0) n -= A % B; if (F) n = B + n; R.Next = n;"),
            Does.Match(@"\(u != 3'd0\) \? \w+ : \d+'d0")
        );

    [Test]
    public void ACounterThatGoesBothWaysHasOneAdder()
    {
        string text = Verilog("long n = A; if (F) n++; if (U == 2) n--; R.Next = n;");

        Assert.That(Regex.Count(text, " [-+] "), Is.EqualTo(1), text);
    }

    [TestCase("long n = A; for (int i = 0; i < 4; i++) if (n < B) n++; R.Next = n;")]
    [TestCase("long n = A; if (F) n++; R.Next = n;")]
    public void ASumThatIsTestedOrHasOneConditionIsLeft(string body) =>
        Assert.That(Verilog(body), Does.Match(@"\? n(_\d)? : "));

    [TestCase("R.Next = 23170 * (A << 8 | U) + 5 + 23170 * (B << 10 | U);")]
    [TestCase("R.Next = 23170 * (A << 8 | U) - B - (B << 10 | U) * 23170;")]
    [TestCase("long n = 0; foreach (long x in new[] { A << 8 | U, B << 9 | U, ~A }) n -= -23170 * x; R.Next = n + U;")]
    public void TermsOfOneWeightShareAMultiplier(string body)
    {
        string text = Verilog(body);

        Assert.That(Regex.Count(text, @" \* "), Is.EqualTo(1), text);
    }

    [Test]
    public void ALongSumIsATreeAroundWhatTheDesignerNamed() =>
        Assert.That(
            Verilog("long pair = U + 1, n = pair; for (int i = 1; i < 8; i++) n += U ^ i; R.Next = n;"),
            Does.Contain("wire [3:0] pair =").And.Match(@"n =[^;]*n_sum[^;]* \+[^;]*n_sum_2")
        );

    [TestCase(
        "if (U == 1) R.Next = A; else if (U == 2 || U == 5) R.Next = B; else if (U == 7) R.Next = 1;",
        "3'd2, 3'd5:"
    )]
    [TestCase(
        "if (B == -16) R.Next = A; else if (B == 0) R.Next = 2; else if (B == 15) R.Next = 1; else R.Next = U;",
        "5'd15:"
    )]
    [TestCase(
        "if (M == Mode.Idle) R.Next = A; else if (M == Mode.Run) R.Next = B; else if (M == Mode.Halt) R.Next = 1;",
        "MODE_RUN:"
    )]
    [TestCase(
        "if (U == 1) R.Next = A; else if (U == 2) R.Next = B; else if (U == 3) R.Next = 1;"
            + " else if (U == 2 || U == 4) R.Next = 9;",
        "default: begin"
    )]
    [TestCase(
        "R.Next = U.Value switch { 0 => A, 1 or 6 => B, 2 => -5, 3 => A * B, _ => U };",
        "3'd1, 3'd6: select_r_next = when_1;"
    )]
    [TestCase("R.Next = B == -1 ? A : B == 0 ? U : B == 1 ? A / B : B == 2 ? A : 7;", "when_minus_1")]
    [TestCase(
        "long y = 0; switch (U.Value) { case 0: y = A; break; case 1: y = B; break;"
            + " case 2: y = ~A; break; case 3: y = 4; break; } R.Next = y;",
        "case (selector)"
    )]
    [TestCase(
        "long Y() { if (U == 0) return A; if (U == 1) return B; if (U == 2) return ~A;"
            + " if (U == 3) return 4; return 9; } R.Next = Y();",
        "case (selector)"
    )]
    public void TestsOfOneValueBecomeACase(string body, string expected) =>
        Assert.That(Verilog(body), Does.Contain("case (").And.Contain(expected));

    [TestCase("if (U == 1) R.Next = A; else if (B == 2) R.Next = B; else if (U == 3) R.Next = 1;")]
    [TestCase("bool isTwo = U == 2; if (U == 1) R.Next = A; else if (isTwo) R.Next = B; else if (U == 3) R.Next = 1;")]
    public void OtherChainsStay(string body) => Assert.That(Verilog(body), Does.Not.Contain("case"));

    [TestCase("if (U == 1) R.Next = A + B; else if (U == 2) R.Next = A - B; else if (U == 3) R.Next = 1;")]
    [TestCase(
        "if (U == 0 || U == 3) R.Next = B + A; else if (U == 1 || U == 2) R.Next = A - B; else if (U == 4) R.Next = 1;"
    )]
    [TestCase("R.Next = U.Value switch { 0 => A, 1 => B, 2 => (A + U) & 63, 3 => 0, _ => A - U };")]
    [TestCase("R.Next = U.Value switch { 0 => A, 1 => A - 3, 2 => B, 3 => 0, _ => A + 3 };")]
    public void ArmsThatAddAndSubtractShareAnAdder(string body)
    {
        string text = Verilog(body);

        Assert.That(Regex.Count(text, @" [-+]\s"), Is.EqualTo(1), text);
    }

    [TestCase("(x << 1 | (F ? 1L : 0L)) & 0xFF", "{x[6:0], f}")]
    [TestCase("x * 2 % 256 + (F ? 1 : 0)", "{x[6:0], f}")]
    [TestCase("x >> 1 | (F ? 0x80L : 0L)", "{f, x[7:1]}")]
    [TestCase("x / 2 + (F ? 0 : 128)", "{!f, x[7:1]}")]
    [TestCase("((x << 3) & 0xFF) + U", "{x[4:0], u}")]
    public void AShiftIsAConcatenation(string next, string expected) =>
        Assert.That(
            Verilog($"x.Next = {next}; R.Next = x;", "readonly Register<long> x = Register.Unsigned(8);"),
            Does.Contain($"x <= {expected};")
        );

    [TestCase(8, "row[0].Next = In; for (int i = 1; i < 8; i++) row[i].Next = row[i - 1];", "row[Tap]")]
    [TestCase(11, "for (int i = 10; i > 0; i--) row[i].Next = row[i - 1]; row[0].Next = In;", "row[Tap]")]
    [TestCase(13, "for (int i = 0; i < 12; i++) row[i].Next = row[i + 1]; row[12].Next = In;", "row[Tap]")]
    [TestCase(16, "row[0].Next = In; for (int i = 1; i < 16; i++) row[i].Next = row[i - 1];", "row[15]")]
    public void ARowOfRegistersTakesShiftRegisterLuts(int length, string shift, string read)
    {
        Component top = DelayLine(length, shift, read);
        VerilogDesign design = Snippet.Verify(top);
        Area area = Virtex5Netlist.Of(design).Area;

        Assert.That(area.FlipFlops, Is.Zero, design.Files[0].Text);
        Assert.That(Cosimulation.RunRandom(top, design, EngineKind.Netlist, cycles: 600).First, Is.Null);
    }

    [TestCase(
        "row[0].Next = In; for (int i = 1; i < 8; i++) if (i != 4 || In > 0) row[i].Next = row[i - 1];",
        "row[Tap]"
    )]
    [TestCase("row[0].Next = In; for (int i = 1; i < 8; i++) row[i].Next = row[i - 1];", "row[Tap] & row[5]")]
    [TestCase("row[0].Next = In; for (int i = 1; i < 8; i++) row[i].Next = row[i - 1];", "row[Tap] & row[7]")]
    public void ARowThatDoesMoreKeepsItsRegisters(string shift, string read) =>
        Assert.That(Snippet.Verify(DelayLine(8, shift, read)).Files[0].Text, Does.Contain("row_7 <="));

    private static Component DelayLine(int length, string shift, string read) =>
        Snippet.File(
            $$"""
            public class Top : Component
            {
                public Input<bool> Valid { get; } = Input.Bit();
                public Input<long> In { get; } = Input.Signed(3);
                public Input<long> Tap { get; } = Input.Range(0, {{length - 1}});
                public Output<long> Y { get; } = Output.Signed(5);
                readonly Register<long>[] row =
                    [.. new int[{{length}}].Select((_, i) => Register.Signed(3, initial: i % 7 - 4, reset: false))];
                public Top() => Y.Drive(() => {{read}});
                protected override void Step() { if (Valid) { {{shift}} } }
            }
            """
        );

    private static string Verilog(string body, string members = "") =>
        Snippet.Verify(Snippet.Step(body, members)).Files[0].Text;
}

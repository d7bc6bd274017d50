namespace HdlSeizure.Compiler.Tests;

public class RefusalTests
{
    private const string Members = """
        int count; readonly int[] table = [1, 2]; readonly List<int> list = []; readonly Random random = new();
        readonly Register<long>[] regs = [Register.Signed(4)];
        IEnumerable<int> lazy = new[] { 1 }.Select(x => x); long Depth(long x) => x == 0 ? 0 : 1 + Depth(x >> 1);
        Tally tally; struct Tally { public long N; public void Bump() => N++; }
        """;

    [TestCase(
        "try { R.Next = 1; } finally { }",
        "(2,1): error HDL001: 'try' cannot be hardware; test the condition with 'if'"
    )]
    [TestCase("goto end; end: ;", "(2,1): error HDL001: 'goto' cannot be hardware;")]
    [TestCase(
        "var l = new List<long>();",
        "(2,9): error HDL001: making an object of 'List' cannot be hardware; use a readonly struct"
    )]
    [TestCase(
        "R.Next = lazy.Sum();",
        "(2,10): error HDL001: 'lazy', a lazy sequence that may differ each time, cannot be hardware;"
    )]
    [TestCase("Y.Drive(1);", "(2,1): error HDL001: calling 'Drive' while the circuit runs cannot be hardware;")]
    [TestCase(
        "R.Next = (long)(A * 0.5);",
        "(2,17): error HDL002: a value that depends on a signal is used as 'double'; "
            + "use Fixed, or integers scaled by a power of two"
    )]
    [TestCase("R.Next = (long)(F ? 0.5f : 1.5f) + (long)((F ? 0.5 : 1.5) * 4);", "(2,43): error HDL002:")]
    [TestCase(
        "for (int i = 0; i < U; i++) R.Next = i;",
        "(2,17): error HDL003: a signal decides how often this loop runs"
    )]
    [TestCase("long x = U; while (true) { if (x == 0) break; x >>= 1; }", "(2,13): error HDL003:")]
    [TestCase("R.Next = Depth(U);", "error HDL004: no constant ends the recursion of 'Depth' within 500 calls")]
    [TestCase(
        "count++;",
        "(2,1): error HDL005: 'count' is changed, but it is no register, "
            + "RAM or local; keep state in a Register or a Ram"
    )]
    [TestCase("var alias = table; alias[U & 1] = 3;", "(2,20): error HDL005: 'table' is changed")]
    [TestCase("list.Add(1);", "(2,1): error HDL005: 'list' is changed")]
    [TestCase("Array.Reverse(table);", "(2,1): error HDL005: 'table' is changed")]
    [TestCase("R.Next = table.Sum(t => count++);", "(2,25): error HDL005: 'count' is changed")]
    [TestCase("tally.Bump();", "error HDL005: 'tally' is changed")]
    [TestCase(
        "R.Next = Math.DivRem(A, 3L).Quotient;",
        "(2,10): error HDL007: 'Math.DivRem' gets a value that depends on a signal"
    )]
    [TestCase(
        "R.Next = regs.Sum(r => r.Value);",
        "(2,10): error HDL007: 'Enumerable.Sum' gets a value that depends on a signal"
    )]
    [TestCase("R.Next = string.Concat(regs[0], 1).Length;", "(2,10): error HDL007: 'String.Concat'")]
    [TestCase(
        "R.Next = random.Next(3);",
        "(2,10): error HDL008: 'Random.Next' has no source and is not known to give the same answer in every cycle;"
    )]
    [TestCase("R.Next = Environment.TickCount;", "(2,10): error HDL008: 'Environment.TickCount'")]
    [TestCase("var a = new long[U];", "(2,9): error HDL009: the length of this array depends on a signal")]
    [TestCase("R.Next = Bits.WrapSigned(A, (int)U);", "(2,10): error HDL009: the number of bits depends on a signal")]
    [TestCase(
        "R.Next = table[2];",
        "(2,10): error HDL010: this fails in every cycle: the index 2 is outside an array of length 2;"
    )]
    [TestCase(
        "regs[0].Next = U + 8;",
        "(2,1): error HDL010: this fails in every cycle: Top.regs[0] cannot hold 8..15, its range is -8..7;"
    )]
    [TestCase(
        "for (long i = 0; i >= 0; i++) { }",
        "error HDL011: unrolling this takes more than 2,000,000 operations;"
    )]
    [TestCase(
        "long x = A; for (int i = 0; i < 1 << 30; i++) x = (x ^ i) * 3 & 1023;",
        "error HDL011: this component unrolls to more than 200,000 values;"
    )]
    [TestCase("var a = new long[1 << 30];", "(2,9): error HDL011: a local array has more than 65,536 items;")]
    public void InAStep(string body, string expected) =>
        Assert.That(Snippet.Refusal(Snippet.Step(body, Members)), Does.StartWith("Top.cs(").And.Contains(expected));

    [TestCase(
        "Y.Drive(() => r.Next = 1);",
        "(3,15): error HDL006: 'r' is changed in combinational logic, "
            + "which has no clock edge; move the change to Step()"
    )]
    [TestCase("int n = 0; Y.Drive(() => n++);", "(3,26): error HDL005: 'n' is changed")]
    [TestCase("", "(2,1): error HDL012: Top.Y is undriven;")]
    [TestCase("Y.Drive(1); Y.Drive(2);", "(3,1): error HDL012: Top.Y is driven twice")]
    [TestCase("var c = new Child(); Y.Drive(() => c.Secret);", "(3,36): error HDL013: Top reaches into Top.c.Secret;")]
    [TestCase("Y.Drive(() => r == 3 ? Y.Value : 0);", "(3,1): error HDL014: Top.Y depends on itself within one cycle;")]
    public void InAConstructor(string body, string expected)
    {
        const string Fields =
            "public Output<long> Y { get; } = Output.Unsigned(2); readonly Register<long> r = Register.Unsigned(2);";
        Assert.That(
            Snippet.Refusal(
                Snippet.File(
                    $$"""
                    public class Child : Component { public readonly Register<long> Secret = Register.Unsigned(2); }
                    public class Top : Component { {{Fields}} public Top() {
                    {{body}}
                    } }
                    """
                )
            ),
            Does.StartWith("Top.cs" + expected)
        );
    }

    [TestCase(
        "R.Next = R + 1;",
        "",
        "Top.cs(2,10): warning HDL101: this can reach 9223372036854775808, which wraps around in 'long';"
    )]
    [TestCase(
        "ram.Write(U, 1); ram.Write(U + 9, 2);",
        "readonly Ram<long> ram = Ram.Signed(16, 1024);",
        "warning HDL102: Top.ram fits no block RAM, because it can be written at 2 addresses in one cycle;"
    )]
    [TestCase(
        "R.Next = ram[U] + 1;",
        "readonly Ram<long> ram = Ram.Signed(16, 4096);",
        "warning HDL102: Top.ram fits no block RAM, because a word is used in the cycle in which it is read;"
    )]
    public void Warnings(string body, string members, string expected) =>
        Assert.That(
            VerilogCompiler.Compile(Snippet.Step(body, members)).Warnings.Single().ToString(),
            Does.Contain(expected)
        );

    [Test]
    public void StatedWrappingAndABlockRamGetNoWarning() =>
        Assert.That(
            VerilogCompiler
                .Compile(
                    Snippet.Step(
                        "if (F) R.Next = unchecked(R + 1); else R.Next = ram[U]; "
                            + "if (F) ram.Write(U, A); else ram.Write(0, B);",
                        "readonly Ram<long> ram = Ram.Signed(16, 4096);"
                    )
                )
                .Warnings,
            Is.Empty
        );
}

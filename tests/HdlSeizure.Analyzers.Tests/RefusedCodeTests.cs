using HdlSeizure.Compiler.Tests;
using HdlSeizure.Hdl;

namespace HdlSeizure.Analyzers.Tests;

/// <summary>The analyzer gives the compiler's code, place and words, and nothing more.</summary>
[Parallelizable(ParallelScope.All)]
public class RefusedCodeTests
{
    internal const string ShapedMembers = """
        readonly record struct Beat([FixedBits(2, 4)] Fixed Level, [Unsigned(3)] int Count);
        static readonly Fixed Gain = Fixed.From(0.75, 4); readonly Register<Fixed> X = Register.Of(Shape.Fixed(4, 6));
        readonly Register<UInt128> W = Register.Of<UInt128>(); readonly Register<Beat> beat = Register.Of<Beat>();
        readonly LinkedList<int> linked = [];
        """;

    private const string Members = """
        int count; static int shared; int Level { get; set; } int Checked { set => count = value; } (int N, int M) pair;
        readonly int[] table = [1, 2]; readonly List<int> list = [1]; readonly Random random = new();
        readonly Register<long>[] regs = [Register.Signed(4)];
        readonly Ram<long> ram = Ram.Signed(8, 8); long Sum => A + B; static long Half(long x) => (long)(x * 0.5);
        long Depth(long x) => x == 0 ? 0 : 1 + Depth(x >> 1);
        """;

    [TestCase("HDL001", "try { R.Next = 1; } finally { }")]
    [TestCase("HDL001", "if (F) lock (table) { }")]
    [TestCase("HDL001", "var o = new { X = 1 };")]
    [TestCase("HDL001", "var l = new List<long>();")]
    [TestCase("HDL001", "List<long> l = [1];")]
    [TestCase("HDL001", "Y.Drive(1);")]
    [TestCase("HDL001", "System.Diagnostics.Debug.Assert(F);")]
    [TestCase("HDL002", "R.Next = (long)(A * 0.5);")]
    [TestCase("HDL002", "R.Next = (long)Math.Sqrt(Sum);")]
    [TestCase("HDL002", "long x = ram[U]; x += 2; R.Next = (long)(x / 2m);")]
    [TestCase("HDL002", "long x = 0; if (F) x = Math.Abs(A); float y = x;")]
    [TestCase("HDL002", "R.Next = Half(4) + Half(table[U & 1]);")]
    [TestCase("HDL002", "var (x, y) = (A.Value, B.Value); R.Next = Local(); long Local() => (long)(1.5 * y);")]
    [TestCase("HDL003", "for (int i = 0; i < U; i++) R.Next = i;")]
    [TestCase("HDL003", "long x = U; while (x != 0) x >>= 1;")]
    [TestCase("HDL003", "long x = 1; do x = A + x; while (x > 0);")]
    [TestCase("HDL004", "R.Next = Depth(U);")]
    [TestCase("HDL005", "count++;")]
    [TestCase("HDL005", "if (!F || A == B) return; shared = 1;")]
    [TestCase("HDL005", "switch (M.Value) { case Mode.Run: Level += 2; break; }")]
    [TestCase("HDL005", "Checked = 1;")]
    [TestCase("HDL005", "pair.N = 1;")]
    [TestCase("HDL005", "for (int i = 0; i < table.Length; i++) { if (i > 5) continue; } table[0] = 3;")]
    [TestCase("HDL005", "foreach (int t in table) list.Add(t);")]
    [TestCase("HDL005", "list[0] = 1;")]
    [TestCase("HDL005", "Array.Reverse(table);")]
    [TestCase("HDL005", "R.Next = table.Sum(t => count++);")]
    [TestCase("HDL007", "R.Next = Math.BigMul((int)A, 3);")]
    [TestCase("HDL007", "R.Next = regs.Sum(r => r.Value);")]
    [TestCase("HDL007", "Console.WriteLine(A.Value);")]
    [TestCase("HDL008", "R.Next = random.Next(3);")]
    [TestCase("HDL008", "R.Next = Environment.TickCount;")]
    [TestCase("HDL009", "var a = new long[U];")]
    [TestCase("HDL009", "R.Next = Bits.WrapSigned(A, (int)U);")]
    public void InAStep(string code, string body) => AssertSame(code, Snippet.Step(body, Members));

    [TestCase("HDL002", "R.Next = (long)X.Value.ToDouble();")]
    [TestCase("HDL002", "R.Next = (long)(double)(Gain * X + 1);")]
    [TestCase("HDL002", "Fixed y = -X; y = Fixed.Abs(y >> 1).Round(2, Rounding.Floor); double d = y.ToDouble();")]
    [TestCase("HDL002", "Fixed y = A.Value; R.Next = (long)(y.ToRaw(3) * 0.5);")]
    [TestCase("HDL002", "R.Next = (long)beat.Value.Level.ToDouble();")]
    [TestCase("HDL002", "R.Next = (long)(double)(W ^ 1);")]
    [TestCase("HDL002", "var big = new BigInteger(A) << 70; R.Next = (long)(double)Bits.WrapSigned(big, 75);")]
    [TestCase("HDL003", "UInt128 w = W; while (w != 0) w >>= 1;")]
    [TestCase("HDL003", "for (int i = 0; i < beat.Value.Count; i++) R.Next = i;")]
    [TestCase("HDL005", "linked.AddLast(1);")]
    [TestCase("HDL009", "X.Next = X.Value.Round((int)U, Rounding.Floor);")]
    [TestCase("HDL009", "X.Next = X.Value.Round(2, (Rounding)(U & 1));")]
    [TestCase("HDL009", "X.Next = Fixed.FromRaw(fractionBits: (int)U, raw: 1);")]
    [TestCase("HDL009", "R.Next = Gain.ToRaw((int)U);")]
    [TestCase("HDL009", "X.Next = Fixed.From(0.5, (int)U);")]
    [TestCase("HDL009", "X.Next = Gain.Saturate(Shape.Fixed((int)U, 6));")]
    [TestCase("HDL009", "W.Next = (UInt128)Bits.Slice(W.Value, 3, (int)U);")]
    public void OnAShape(string code, string body) => AssertSame(code, Snippet.Step(body, ShapedMembers));

    [TestCase("HDL006", "Y.Drive(() => r.Next = 1);")]
    [TestCase("HDL006", "Y.Drive(Read); long Read() { ram.Write(0, 1); return 0; }")]
    [TestCase("HDL005", "int n = 0; Y.Drive(() => n++);")]
    [TestCase("HDL002", "Y.Drive(1); c.ResetWhen(() => r * 0.5 > 1);")]
    public void InADriver(string code, string body) =>
        AssertSame(
            code,
            Snippet.File(
                $$"""
                public class Child : Component { readonly Register<bool> b = Register.Bit();
                    protected override void Step() => b.Next = !b; }
                public class Top : Component { public Output<long> Y { get; } = Output.Unsigned(2);
                    readonly Register<long> r = Register.Unsigned(2); readonly Ram<long> ram = Ram.Signed(4, 2);
                readonly Child c = new(); public Top() { {{body}} } }
                """
            )
        );

    [Test]
    public void InAnOverrideThatAnInheritedStepCalls() =>
        AssertSame(
            "HDL002",
            Snippet.File(
                """
                public abstract class Stage<T> : Component
                {
                    readonly Register<long> r = Register.Signed(8);
                    protected abstract long Filter(long x);
                    protected override void Step() => r.Next = Filter(r);
                }
                public class Top : Stage<int> { protected override long Filter(long x) => (long)(x * 0.9); }
                """
            )
        );

    [Test]
    public void InAPrimaryConstructorsParameter() =>
        AssertSame(
            "HDL005",
            Snippet.File(
                "public class Base(int n) : Component { protected override void Step() => n--; "
                    + "} public class Top() : Base(3);"
            )
        );

    [Test]
    public void EveryMistakeIsShownAtOnce() =>
        Assert.That(
            Editor
                .Shows(Snippet.Step("count++; R.Next = Half(A) + Half(B); var a = new long[U];", Members))
                .Select(line => line.Split(' ')[2]),
            Is.EqualTo(new[] { "HDL005:", "HDL009:", "HDL002:" })
        );

    private static void AssertSame(string code, Component component)
    {
        string refusal = Snippet.Refusal(component);
        Assert.That(refusal, Does.Contain(code));
        Assert.That(Editor.Shows(component), Is.EqualTo(new[] { refusal }));
    }
}

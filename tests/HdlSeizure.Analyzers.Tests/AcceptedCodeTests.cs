using System.Reflection;
using HdlSeizure.Compiler;
using HdlSeizure.Compiler.Tests;
using HdlSeizure.Hdl;

namespace HdlSeizure.Analyzers.Tests;

[Parallelizable(ParallelScope.All)]
public class AcceptedCodeTests
{
    private static IEnumerable<TestCaseData> CompilersCases() =>
        typeof(Compiler.Tests.AcceptedCodeTests)
            .GetMethods()
            .Where(method => method.GetParameters() is [{ Name: "body" }] or [{ Name: "body" }, { Name: "members" }])
            .SelectMany(method => method.GetCustomAttributes<TestCaseAttribute>())
            .Select(snippet => new TestCaseData(snippet.Arguments[0], snippet.Arguments.ElementAtOrDefault(1) ?? ""));

    [TestCaseSource(nameof(CompilersCases))]
    public void WhatTheCompilerIsTestedOn(string body, string members) =>
        Assert.That(Editor.Shows(Snippet.Step(body, members)), Is.Empty);

    [TestCase("if (trace) Console.WriteLine(A.Value);")]
    [TestCase("if (F && trace) count++; if (trace & F) count++;")]
    [TestCase("if (!trace) return; count++;")]
    [TestCase("for (int i = 0; i < 2; i++) { if (!trace) continue; count++; }")]
    [TestCase("R.Next = count switch { 0 => A, _ => (long)(A * 0.5) };")]
    [TestCase("switch (M.Value) { case Mode.Run when trace: count++; break; }")]
    [TestCase("long x = A; x = 3; R.Next = (long)(x * 0.5);")]
    [TestCase("long x = A; if (!trace) x = 3; R.Next = (long)(x * 0.5);")]
    [TestCase("long x = 3; if (F) x = A; else R.Next = (long)(x * 0.5);")]
    [TestCase("long x = A; Clear(ref x); R.Next = (long)(x * 0.5); static void Clear(ref long v) => v = 0;")]
    [TestCase("var t = (Signal: A.Value, Gain: 3); R.Next = t.Signal * (long)(t.Gain * 0.5);")]
    [TestCase("R.Next = Same(A) + (long)(Same(4) * 0.5); static long Same(long x) => x;")]
    [TestCase("R.Next = Tree(2); long Tree(int n) { long s = A; for (int i = 0; i < n; i++) s += Tree(i); return s; }")]
    [TestCase("int n = 0; Action bump = () => n++; bump(); R.Next = n;")]
    [TestCase("if (A == 1) throw new InvalidOperationException(string.Concat(\"A is \", new object()));")]
    public void WhatConstantsDecide(string body)
    {
        Component component = Snippet.Step(body, "readonly bool trace = false; int count;");
        VerilogCompiler.Compile(component);
        Assert.That(Editor.Shows(component), Is.Empty);
    }

    [TestCase("R.Next = (long)(double)(Gain * Gain + 1) + (long)(-Gain).Round(1, Rounding.Floor).ToDouble();")]
    [TestCase("Fixed whole = 3; R.Next = (long)(whole.ToRaw(2) * 0.5);")]
    [TestCase("for (Fixed x = 0; x < Gain; x += Gain >> 2) R.Next = x.ToRaw(8);")]
    [TestCase("for (BigInteger n = 1; n < 9; n *= 2) R.Next = (long)(double)n;")]
    [TestCase("R.Next = (long)X.Shape.Max.ToDouble() + X.Value.ToRaw(X.Shape.FractionBits);")]
    [TestCase("R.Next = (long)(double)(beat.Value with { Level = Gain }).Level;")]
    [TestCase("R.Next = (long)((A.Value, 3).Item2 * 0.5) + (long)(new Beat(X, 3).Count * 0.5);")]
    [TestCase("R.Next = (long)((X == null ? 1 : 2) * 0.5);")]
    [TestCase("W.Next = (UInt128)Bits.Slice(W.Value << (int)U, U, 100); X.Next = Fixed.FromRaw(A.Value, 6) >> 0;")]
    public void WhatShapesAllow(string body)
    {
        Component component = Snippet.Step(body, RefusedCodeTests.ShapedMembers);
        VerilogCompiler.Compile(component);
        Assert.That(Editor.Shows(component), Is.Empty);
    }

    [Test]
    public void ConstructorsBlackBoxesAndOtherClassesAreFree() =>
        Assert.That(
            Editor.Shows(
                Snippet.File(
                    """
                    public class Model() : BlackBox("model", "model.v")
                    {
                        readonly Queue<long> seen = new();
                        public Input<long> X { get; } = Input.Signed(8);
                        public Output<long> Y { get; } = Output.Signed(8);
                        protected override void Connect() => Y.Drive(() => (long)(X * 0.5));
                        protected override void Step() => seen.Enqueue(X);
                    }
                    public class Walker { int steps; protected void Step() => steps++; }
                    public class Top : Component { int count; public Top() { try { count++; } finally { } } }
                    """
                )
            ),
            Is.Empty
        );

    [TestCase("Examples")]
    [TestCase("HdlSeizure.Library")]
    [TestCase("HdlSeizure.Detection")]
    [TestCase("HdlSeizure.Systems")]
    public void OurOwnHardware(string assembly) =>
        Assert.That(
            Editor.ShowsInAssemblyOf(
                Assembly.Load(assembly).GetTypes().First(type => !type.IsNested && type.IsSubclassOf(typeof(Component)))
            ),
            Is.Empty
        );

    [Test]
    public void HugeCodeNeitherHangsNorOverflowsTheStack()
    {
        string doubling = string.Concat(
            Enumerable.Range(0, 300).Select(i => $"long F{i}() => F{i + 1}() + F{i + 1}(); ")
        );
        Assert.That(
            Editor.Shows(
                Snippet.Step(
                    $"R.Next = {string.Join(" + ", Enumerable.Repeat("A.Value", 400))} + F0();",
                    $"{doubling} long F300() => A;"
                )
            ),
            Is.Empty
        );
    }
}

using HdlSeizure.Compiler.Tests;
using HdlSeizure.Hdl;

namespace HdlSeizure.Analyzers.Tests;

/// <summary>The analyzer warns of a factory's call if that throws, and in the same words.</summary>
[Parallelizable(ParallelScope.All)]
public class SignalTypeTests
{
    [TestCase("Input.Of<double>()", "")]
    [TestCase("Output.Of<Fixed>()", "")]
    [TestCase("Shape.Of<BigInteger>()", "")]
    [TestCase("Ram.Of<nint>(4)", "")]
    [TestCase("Register.Of<(int Count, Half Gain)>()", "")]
    [TestCase("StreamInput.Of<(int, BigInteger)>()", "")]
    [TestCase("Input.Of<S>()", "record struct S(int X);")]
    [TestCase("Input.Of<S>()", "struct S(int x) { public int X => x; }")]
    [TestCase("Input.Of<S>()", "readonly struct S { const int X = 1; }")]
    [TestCase("Input.Of<S>()", "readonly record struct S(int X, string Name);")]
    [TestCase("Input.Of<S>()", "readonly record struct S(int[] Items);")]
    [TestCase("Input.Of<S>()", "readonly record struct S(int? X);")]
    [TestCase("Input.Of<S>()", "readonly record struct S(Guid Id);")]
    [TestCase("Input.Of<S>()", "readonly record struct S([Signed(4)] int X, Fixed Gain);")]
    [TestCase("Shape.Of<S>()", "readonly record struct S(Box<float> Inner); readonly record struct Box<T>(T Item);")]
    [TestCase("Input.Of<S>()", "[System.Runtime.CompilerServices.InlineArray(2)] struct S { int item; }")]
    [TestCase(
        "Input.Of<S>()",
        "[System.Runtime.InteropServices.StructLayout(System.Runtime.InteropServices.LayoutKind.Explicit)] "
            + "struct S { [System.Runtime.InteropServices.FieldOffset(0)] readonly int x; }"
    )]
    public void ATypeThatNoSignalCanHold(string call, string types)
    {
        Component component = Caller(call, types);

        string thrown = Assert.Throws<ArgumentException>(() => component.ToString())!.Message;

        Assert.That(Editor.Shows(component), Is.EqualTo(new[] { $"Top.cs(2,1): error HDL018: {thrown.TrimEnd('.')}" }));
    }

    [TestCase("Input.Of<(DayOfWeek, char, UInt128, (bool, ulong))>()", "")]
    [TestCase("Input.Of(Shape.Fixed(1, 3))", "")]
    [TestCase("Input.Of(Shape.Of<S>().With(s => s.Gain, Shape.Fixed(1, 3)))", "readonly record struct S(Fixed Gain);")]
    [TestCase("Input.Of<S>()", "readonly record struct S([FixedBits(1, 3)] Fixed Gain, [Signed(70)] BigInteger N);")]
    [TestCase("Input.Of<S>()", "readonly record struct S([field: FixedBits(1, 3)] Fixed Gain);")]
    [TestCase("Input.Of<S>()", "readonly struct S([Signed(70)] BigInteger n) { public BigInteger N => n; }")]
    [TestCase("Input.Of<S>()", "struct S { readonly Fixed _x; [FixedBits(1, 3)] public Fixed X => _x; static int n; }")]
    [TestCase("S.Make<int>()", "static class S { public static object Make<T>() where T : struct => Input.Of<T>(); }")]
    public void ATypeThatWillDo(string call, string types)
    {
        Component component = Caller(call, types);

        Assert.That(component.ToString, Throws.Nothing);
        Assert.That(Editor.Shows(component), Is.Empty);
    }

    /// <summary>A component whose <c>ToString()</c> makes the call, at the start of line 2.</summary>
    private static Component Caller(string call, string types) =>
        Snippet.File(
            $$"""
            public class Top : Component { public override string ToString() { _ =
            {{call}}; return ""; } }
            {{types}}
            """
        );
}

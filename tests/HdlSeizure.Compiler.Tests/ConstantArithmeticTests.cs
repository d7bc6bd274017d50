using System.Numerics;
using HdlSeizure.Flow;
using HdlSeizure.Fuzz;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Tests;

/// <summary>Products, quotients and remainders with a constant are exact over the operand's range.</summary>
internal sealed class ConstantArithmeticTests
{
    private const int MostExhaustiveValues = 5000;

    private static readonly long[] Divisors = [2, 3, 5, 7, 10, 16, 31, 33, 60, 100, 125, 1000, 1023, -3, -8, -100];

    [TestCase(0, 4095)]
    [TestCase(-2048, 2047)]
    [TestCase(0, 60)]
    [TestCase(59, 118)]
    [TestCase(1000, 1300)]
    [TestCase(-1, 9)]
    [TestCase(-300, -7)]
    [TestCase(0, 65535)]
    [TestCase(0, uint.MaxValue)]
    [TestCase(int.MinValue, int.MaxValue)]
    [TestCase(long.MinValue, long.MaxValue)]
    public void DivisionNeedsNoDivider(long min, long max)
    {
        string text = Sweep(
            min,
            max,
            [.. Divisors.SelectMany(divisor => new[] { $"X / {divisor}", $"X % {divisor}" })]
        );

        Assert.That(text, Does.Not.Contain(" / ").And.Not.Contain(" % "));
    }

    // Alone, no division can build on another.
    [TestCase(0, 131071, 1000)]
    [TestCase(0, uint.MaxValue, 1000)]
    [TestCase(-99999, 99999, 641)]
    [TestCase(0, long.MaxValue, 1_000_000_007)]
    public void ALargeDivisorBecomesAProductWithItsReciprocal(long min, long max, long divisor) =>
        Assert.That(
            Sweep(min, max, [$"X / {divisor}", $"X % {divisor}"], divisor),
            Does.Contain(" * ").And.Not.Contain(" / ")
        );

    [TestCase("(X + 1) % Length", "(x == LENGTH_MINUS_1) ? 6'd0 : x + 6'd1")]
    [TestCase("(X + Length - 1) % Length", "(x == 6'd0) ? LENGTH_MINUS_1 : x - 6'd1")]
    [TestCase("(X + 7) % Length", "(x >= 6'd53) ? ")]
    [TestCase("((X - 1) % Length + Length) % Length", " ? ")]
    [TestCase("(X * 2 + 30) % Length", " ? ")]
    public void AFewQuotientsBecomeComparisons(string value, string expected) =>
        Assert.That(Sweep(0, 59, [value]), Does.Contain(expected).And.Not.Contain("function"));

    [TestCase(0, 4095)]
    [TestCase(-2048, 2047)]
    public void DecimalDigitsShareTheirDivisions(long min, long max)
    {
        string text = Sweep(min, max, ["X / 1000", "X % 1000 / 100", "X / 10 % 10", "X % 10"]);

        Assert.That(text, Does.Contain("divide_by_5(").And.Not.Contain("_by_25").And.Not.Contain("7'd125"));
    }

    [TestCase(0, 255)]
    [TestCase(-128, 127)]
    [TestCase(3, 9)]
    [TestCase(-9, -3)]
    [TestCase(0, 1)]
    public void SmallConstantsNeedNoMultiplier(long min, long max)
    {
        string text = Sweep(min, max, [.. Enumerable.Range(-45, 130).Select(constant => $"X * {constant} + 1")]);

        Assert.That(text, Does.Not.Match(@"wire (signed )?\[(8|9|\d\d):0\][^;]* \* "));
    }

    [Test]
    public void LowBitsOfProductsAreExact() =>
        Assert.That(
            Sweep(
                -2048,
                2047,
                ["(byte)(X * 31)", "(sbyte)(X * -7)", "(short)(X * 0x10101)", "X * 255 & 0x3FF", "X * 75 >> 4"]
            ),
            Does.Contain("x_times_31").And.Contain("x_times_75")
        );

    [Test]
    public void WideNumbersNeedNoDivider()
    {
        Component top = Snippet.File(
            """
            public class Top : Component
            {
                public Input<BigInteger> X { get; } = Input.Of(Shape.BigSigned(130));
                public Output<BigInteger>[] Y { get; } = [.. new int[5].Select(_ => Output.Of(Shape.BigSigned(300)))];
                static readonly BigInteger Large = BigInteger.Pow(7, 30), Sparse = (BigInteger.One << 140) - 3;
                public Top()
                {
                    Y[0].Drive(() => X.Value / 10);
                    Y[1].Drive(() => X.Value % 1001);
                    Y[2].Drive(() => X.Value / Large);
                    Y[3].Drive(() => X.Value % Large);
                    Y[4].Drive(() => X.Value * Sparse);
                }
            }
            """
        );

        Assert.That(Snippet.Verify(top).Files[0].Text, Does.Not.Contain(" / ").And.Contain("x_times_sparse"));
    }

    [Test]
    public void CopiesThatDoNotOverlapAreWires() =>
        Assert.That(Sweep(0, 255, ["X * 0x01010101"]), Does.Contain("x, x, x, x}"));

    [Test]
    public void AProductKeepsTheNameOfItsConstant() =>
        Assert.That(Sweep(0, 255, ["X * Length + 1"]), Does.Contain("x_times_length ="));

    [Test]
    public void AConstantWithManyDigitsKeepsItsMultiplier() =>
        Assert.That(Sweep(-32768, 32767, ["X * 23170"]), Does.Contain(" * "));

    /// <summary>Both ends and zero, each multiple of the divisor next to those, and values of every size.</summary>
    private static IEnumerable<long> Values(long min, long max, long divisor)
    {
        if ((BigInteger)max - min < MostExhaustiveValues)
        {
            return Enumerable.Range(0, (int)(max - min + 1)).Select(offset => min + offset);
        }

        var random = new Random(1);
        long[] anchors =
        [
            min,
            max,
            0,
            .. Enumerable.Range(0, 40).Select(_ => random.NextInt64(min, max) >> random.Next(20)),
        ];
        IEnumerable<BigInteger> near =
            from anchor in anchors
            from step in Divisors.Append(divisor).Append(1)
            from offset in new[] { -1, 0, 1 }
            select (BigInteger)anchor - (anchor % step) + offset;
        return near.Where(value => value >= min && value <= max).Select(value => (long)value).Distinct();
    }

    /// <summary>Gives each expression in X an output, and runs the C# beside Icarus.</summary>
    private static string Sweep(long min, long max, string[] expressions, long divisor = 1)
    {
        IEnumerable<string> drivers = expressions.Select((value, index) => $"Y[{index}].Drive(() => {value});\n");
        Component top = Snippet.File(
            $$"""
            public class Top : Component
            {
                const int Length = 60;
                public Input<long> X { get; } = Input.Range({{min}}, {{max}});
                public Output<long>[] Y { get; } = [.. new int[{{expressions.Length}}].Select(_ => Output.Signed(64))];
                public Top() { {{string.Concat(drivers)}} }
            }
            """
        );
        VerilogDesign design = VerilogCompiler.Compile(top);
        string text = design.Files[0].Text;
        IEnumerable<InputVector> vectors = Values(min, max, divisor).Select(value => new InputVector([value]));

        Assert.That(Lint.Verilator(design), Is.Empty, text);
        Assert.That(Cosimulation.Run(top, design, EngineKind.Icarus, vectors).First, Is.Null, text);
        return text;
    }
}

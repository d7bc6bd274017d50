using System.Globalization;
using System.Numerics;
using HdlSeizure.Compiler;
using HdlSeizure.Hdl;

namespace HdlSeizure.Flow.Tests;

/// <summary>Cells for wide and fixed-point ports.</summary>
public sealed class ShapedCsvTests
{
    [TestCase("0.375", 384)]
    [TestCase("-.5", -512)]
    [TestCase("-0,125", -128)]
    [TestCase("1", 1024)]
    [TestCase("-2", -2048)]
    [TestCase("1.500", 1536)]
    [TestCase("9.765625000000000000e-04", 1)]
    public void AFixedIsItsValue(string cell, int raw) =>
        Assert.That(Parse(cell, Shape.Fixed(2, 10)), Is.EqualTo((BigInteger)raw));

    [Test]
    public void ThePrintedFormOfADoubleNamesItExactly() =>
        Assert.That(Parse("9.094947017729282e-13", Shape.Fixed(1, 40)), Is.EqualTo(BigInteger.One));

    [TestCase("0.1", "which 10 fraction bits cannot hold; round it to 0.099609375 or 0.1005859375.")]
    [TestCase("-0.0001", "round it to -0.0009765625 or 0.")]
    [TestCase("1e-999", "round it to 0 or 0.0009765625.")]
    [TestCase("1.9999", "outside its range -2..1.9990234375")]
    [TestCase("512", "a Fixed is written as its value, not as its raw bits.")]
    [TestCase("0x1", "write its value in decimal")]
    [TestCase("1,250", "no thousands separator")]
    [TestCase(".", "write its value in decimal")]
    public void AFixedIsNeitherRoundedNorGuessed(string cell, string message) =>
        Assert.That(
            () => Parse(cell, Shape.Fixed(2, 10)),
            Throws.TypeOf<StimulusException>().With.Message.Contains(message)
        );

    [Test]
    public void AWholeNumberHasAnyWidth()
    {
        Shape<BigInteger> shape = Shape.BigUnsigned(200);
        string[] cells =
        [
            "0x" + new string('f', 50),
            "0b" + new string('1', 200),
            shape.Max.ToString(CultureInfo.InvariantCulture),
        ];

        Assert.That(cells.Select(cell => Parse(cell, shape)), Is.All.EqualTo(shape.Max));
        Assert.That(
            () => Parse("0x1" + new string('0', 50), shape),
            Throws.TypeOf<StimulusException>().With.Message.Contains("outside its range")
        );
    }

    [Test]
    public void WhatIsWrittenIsReadBack()
    {
        VerilogDesign design = VerilogCompiler.Compile(new EveryShape());
        var source = new RandomInputs(new PortTable(design), cycles: 300, seed: 1);
        static InputVector Copy(InputVector vector) => vector with { Values = [.. vector.Values] };
        static string Row(InputVector vector) => $"{vector.Reset} {string.Join(' ', vector.Values)}";
        InputVector[] cycles = [.. Enumerable.Range(0, 300).Select(_ => Copy(source.NextCycle()))];
        string path = Path.GetTempFileName();
        try
        {
            File.WriteAllText(path, Counterexample.Of(cycles, design).Counterexample);
            Assert.That(PortCsv.Read(path, design).Select(Row), Is.EqualTo(cycles.Select(Row)));
        }
        finally
        {
            File.Delete(path);
        }
    }

    private static BigInteger Parse<T>(string cell, Shape<T> shape)
        where T : struct => PortValue.Parse(cell, HandWritten.Port("x", Input.Of(shape).Fields[0]), new("in.csv", 2));
}

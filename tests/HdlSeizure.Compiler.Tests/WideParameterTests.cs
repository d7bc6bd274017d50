using System.Numerics;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Tests;

public class WideParameterTests
{
    [TestCase("340282366920938463463374607431768211454", ".KEY(128'hfffffffffffffffffffffffffffffffe)")]
    [TestCase("-18446744073709551617", ".KEY(66'sh2ffffffffffffffff)")]
    [TestCase("7", ".KEY(7)")]
    public void ABlackBoxTakesAParameterOfAnyWidth(string key, string expected)
    {
        var box = new Keyed(BigInteger.Parse(key, System.Globalization.CultureInfo.InvariantCulture));
        Assert.That(VerilogCompiler.Compile(box).Files[0].Text, Does.Contain(expected));
    }

    private sealed class Keyed : BlackBox
    {
        public Keyed(BigInteger key)
            : base("cipher") => SetParameter("KEY", key);
    }
}

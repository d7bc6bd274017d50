namespace HdlSeizure.Compiler.Passes;

/// <summary>What a product costs in DSP blocks, counted in LUTs so that a pass can weigh logic against it.</summary>
internal static class DspCost
{
    /// <summary>Synthesis builds a narrower product from LUTs.</summary>
    public const int FewestProductBits = 9;

    /// <summary>A block is worth three 16-bit adders. More would be slower than it is.</summary>
    private const int LutsPerBlock = 48;

    /// <summary>The magnitudes that a block of 25 by 18 signed bits takes.</summary>
    private const int LongFactorBits = 24,
        ShortFactorBits = 17;

    /// <summary>For factors of so many bits, without their signs.</summary>
    public static int InLuts(int first, int second) =>
        LutsPerBlock * Parts(Math.Max(first, second), LongFactorBits) * Parts(Math.Min(first, second), ShortFactorBits);

    private static int Parts(int bits, int each) => Math.Max((bits + each - 1) / each, 1);
}

using System.Numerics;
using HdlSeizure.Compiler.Ir;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Execution;

/// <summary>How a machine keeps a value in its words: in one if it fits a <c>long</c>, and else in lanes.</summary>
internal static class Storage
{
    private static readonly Interval LongRange = Interval.OfWidth(64, signed: true);

    public static bool FitsLong(Interval range) => LongRange.Contains(range);

    public static int WordsFor(Interval range) => (range.Width + 63) / 64;

    public static long[] Words(Interval range, IEnumerable<BigInteger> values)
    {
        List<long> all = [];
        long[] lanes = new long[WordsFor(range)];
        foreach (BigInteger value in values)
        {
            Lanes.Split(value, lanes);
            all.AddRange(lanes);
        }

        return [.. all];
    }

    /// <summary>The value at an address of a memory, or zero if there is none; a register is one word deep.</summary>
    public static BigInteger Read(long[] words, int start, int count, bool signed, int depth, long address) =>
        (ulong)address < (ulong)depth ? Lanes.Join(words.AsSpan(start + ((int)address * count), count), signed) : 0;

    public static void Store(long[] words, int slot, int count, BigInteger value) =>
        Lanes.Split(value, words.AsSpan(slot, count));
}

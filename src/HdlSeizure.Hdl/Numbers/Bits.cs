namespace HdlSeizure.Hdl;

/// <summary>The ways to cut a value on purpose. No store cuts one silently.</summary>
public static partial class Bits
{
    /// <summary>The low bits of <paramref name="x"/>, read as two's complement.</summary>
    public static long WrapSigned(long x, int bits)
    {
        int dropped = 64 - ValueRange.Signed(bits).Width;
        return (x << dropped) >> dropped;
    }

    /// <summary>The low bits of <paramref name="x"/>.</summary>
    public static long WrapUnsigned(long x, int bits) => x & ValueRange.Unsigned(bits).Max;

    /// <summary>The nearest value that fits in so many bits of two's complement.</summary>
    public static long SaturateSigned(long x, int bits) => Clamp(x, ValueRange.Signed(bits));

    /// <summary>The nearest value that fits in so many unsigned bits.</summary>
    public static long SaturateUnsigned(long x, int bits) => Clamp(x, ValueRange.Unsigned(bits));

    /// <summary>Bit <paramref name="index"/>, 0 to 63, of <paramref name="x"/>.</summary>
    public static bool Bit(long x, long index) => ((x >> Position(index, nameof(index))) & 1) != 0;

    /// <summary>
    /// <paramref name="count"/> bits of <paramref name="x"/> from bit <paramref name="low"/> up. Above bit 63 are
    /// zeros.
    /// </summary>
    public static long Slice(long x, long low, int count) =>
        count is >= 1 and <= 64
            ? (x >>> Position(low, nameof(low))) & (-1L >>> (64 - count))
            : throw new ArgumentOutOfRangeException(
                nameof(count),
                FormattableString.Invariant($"A slice has 1 to 64 bits, not {count}.")
            );

    /// <summary>
    /// <paramref name="high"/>, followed by <paramref name="low"/> in <paramref name="lowBits"/> unsigned bits. It cuts
    /// nothing: a part that does not fit stops the simulation.
    /// </summary>
    public static long Concat(long high, long low, int lowBits)
    {
        if (!ValueRange.Unsigned(lowBits).Contains(low))
        {
            throw LowDoesNotFit(low, lowBits);
        }

        return (high << lowBits) >> lowBits == high
            ? (high << lowBits) | low
            : throw new OverflowException("The parts do not fit a long; make one of them a BigInteger.");
    }

    private static long Clamp(long x, ValueRange range) => Math.Clamp(x, range.Min, range.Max);

    private static int Position(long index, string name) =>
        index is >= 0 and <= 63
            ? (int)index
            : throw new ArgumentOutOfRangeException(
                name,
                FormattableString.Invariant($"A value has bits 0 to 63, and no bit {index}.")
            );
}

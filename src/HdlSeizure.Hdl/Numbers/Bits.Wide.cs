using System.Numerics;

namespace HdlSeizure.Hdl;

// A BigInteger is two's complement without end: above its highest bit, a negative one has ones.
public static partial class Bits
{
    /// <inheritdoc cref="WrapSigned(long, int)"/>
    public static BigInteger WrapSigned(BigInteger x, int bits) => Wrap(x, WideCount(bits, nameof(bits)), signed: true);

    /// <inheritdoc cref="WrapUnsigned(long, int)"/>
    public static BigInteger WrapUnsigned(BigInteger x, int bits) =>
        Wrap(x, WideCount(bits, nameof(bits)), signed: false);

    /// <inheritdoc cref="SaturateSigned(long, int)"/>
    public static BigInteger SaturateSigned(BigInteger x, int bits)
    {
        BigInteger end = BigInteger.One << (WideCount(bits, nameof(bits)) - 1);
        return BigInteger.Clamp(x, -end, end - 1);
    }

    /// <inheritdoc cref="SaturateUnsigned(long, int)"/>
    public static BigInteger SaturateUnsigned(BigInteger x, int bits) =>
        BigInteger.Clamp(x, 0, (BigInteger.One << WideCount(bits, nameof(bits))) - 1);

    /// <summary>Bit <paramref name="index"/> of <paramref name="x"/>; above its highest is its sign.</summary>
    public static bool Bit(BigInteger x, long index) => !(x >> WidePosition(index, nameof(index))).IsEven;

    /// <summary><paramref name="count"/> bits of <paramref name="x"/> from bit <paramref name="low"/> up.</summary>
    public static BigInteger Slice(BigInteger x, long low, int count) =>
        Wrap(x >> WidePosition(low, nameof(low)), WideCount(count, nameof(count)), signed: false);

    /// <inheritdoc cref="Concat(long, long, int)"/>
    public static BigInteger Concat(BigInteger high, BigInteger low, int lowBits) =>
        low.Sign >= 0 && low.GetBitLength() <= WideCount(lowBits, nameof(lowBits))
            ? (high << lowBits) | low
            : throw LowDoesNotFit(low, lowBits);

    internal static BigInteger Wrap(BigInteger x, int bits, bool signed)
    {
        BigInteger modulus = BigInteger.One << bits;
        BigInteger low = x & (modulus - 1);
        return signed && low >= modulus >> 1 ? low - modulus : low;
    }

    private static ArgumentOutOfRangeException LowDoesNotFit(BigInteger low, int lowBits) =>
        new(
            nameof(low),
            FormattableString.Invariant($"{low} does not fit {lowBits} unsigned bits; cut it with WrapUnsigned first.")
        );

    private static int WideCount(int bits, string name) =>
        bits is >= 1 and <= FieldShape.MostBits
            ? bits
            : throw new ArgumentOutOfRangeException(
                name,
                FormattableString.Invariant($"A value has 1 to {FieldShape.MostBits:N0} bits, not {bits}.")
            );

    private static int WidePosition(long index, string name) =>
        index is >= 0 and < FieldShape.MostBits
            ? (int)index
            : throw new ArgumentOutOfRangeException(
                name,
                FormattableString.Invariant($"A value has bits 0 to {FieldShape.MostBits - 1:N0}, and no bit {index}.")
            );
}

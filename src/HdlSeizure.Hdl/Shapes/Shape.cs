using System.Collections.Concurrent;
using System.Numerics;
using static System.FormattableString;

namespace HdlSeizure.Hdl;

/// <summary>Makes shapes, which say what a port, a register, a RAM or a stream holds.</summary>
public static class Shape
{
    /// <summary>Kept, because <c>x.Saturate(Shape.Fixed(4, 12))</c> asks for one in every cycle.</summary>
    private static readonly ConcurrentDictionary<(int, int), Shape<Fixed>> FixedShapes = new();

    /// <summary>One bit.</summary>
    public static Shape<bool> Bit() => Of<bool>();

    /// <summary>Two's complement, of 1 to 64 bits.</summary>
    public static Shape<long> Signed(int bits) => OfRange(ValueRange.Signed(bits));

    /// <summary>Of 1 to 63 bits.</summary>
    public static Shape<long> Unsigned(int bits) => OfRange(ValueRange.Unsigned(bits));

    /// <summary>From <paramref name="min"/> to <paramref name="max"/>, both included.</summary>
    public static Shape<long> Range(long min, long max) => OfRange(ValueRange.Between(min, max));

    /// <summary>
    /// An enum, from its least member to its greatest; an integer type, with all its values; or a readonly struct or a
    /// tuple of such, in which <see cref="SignedAttribute"/> and its like narrow a field.
    /// </summary>
    /// <exception cref="ArgumentException">No signal can hold the type.</exception>
    public static Shape<T> Of<T>()
        where T : struct => TypeShapes.Of<T>();

    /// <summary>Two's complement of any width, as a <see cref="BigInteger"/>.</summary>
    public static Shape<BigInteger> BigSigned(int bits) =>
        new WideShape<BigInteger>(FieldShape.OfWidth(typeof(BigInteger), bits, signed: true));

    /// <summary>Unsigned, of any width, as a <see cref="BigInteger"/>.</summary>
    public static Shape<BigInteger> BigUnsigned(int bits) =>
        new WideShape<BigInteger>(FieldShape.OfWidth(typeof(BigInteger), bits, signed: false));

    /// <summary>A signed number with a binary point. A port carries its raw bits.</summary>
    /// <param name="integerBits">The bits above the point, with the sign: 1 gives -1 to just under 1.</param>
    /// <param name="fractionBits">The bits below the point.</param>
    public static Shape<Fixed> Fixed(int integerBits, int fractionBits)
    {
        if (fractionBits is < 0 or > FieldShape.MostBits || integerBits + (long)fractionBits < 1)
        {
            throw new ArgumentOutOfRangeException(
                nameof(fractionBits),
                Invariant($"Fixed({integerBits}, {fractionBits}) holds nothing; ")
                    + "give it 0 or more fraction bits, and at least one bit in all."
            );
        }

        return FixedShapes.GetOrAdd((integerBits + fractionBits, fractionBits), NewFixed);
    }

    internal static Shape<long> OfRange(ValueRange range) => new PlainShape<long>(FieldShape.Of(typeof(long), range));

    private static FixedShape NewFixed((int Bits, int FractionBits) format) =>
        new(FieldShape.OfWidth(typeof(Fixed), format.Bits, signed: true) with { FractionBits = format.FractionBits });
}

using System.Numerics;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Ir;

/// <summary>The whole numbers from <see cref="Min"/> to <see cref="Max"/>, of any size.</summary>
internal readonly record struct Interval(BigInteger Min, BigInteger Max)
{
    public static Interval Bit { get; } = new(0, 1);

    public bool IsSigned => Min.Sign < 0;

    public bool IsEmpty => Min > Max;

    public bool IsBit => Bit.Contains(this);

    /// <summary>The bits needed in two's complement.</summary>
    public int SignedWidth => (int)Math.Max(Min.GetBitLength(), Max.GetBitLength()) + 1;

    /// <summary>The bits needed, with a sign bit only when a value is negative.</summary>
    public int Width => IsSigned ? SignedWidth : Math.Max(SignedWidth - 1, 1);

    public BigInteger Magnitude => BigInteger.Max(-Min, Max);

    public static Interval Of(FieldShape field) => new(field.Min, field.Max);

    public static Interval OfWidth(int bits, bool signed) =>
        signed
            ? new(-(BigInteger.One << (bits - 1)), (BigInteger.One << (bits - 1)) - 1)
            : new(0, (BigInteger.One << bits) - 1);

    public static Interval Spanning(params IReadOnlyCollection<BigInteger> values) => new(values.Min(), values.Max());

    public static BigInteger Wrap(BigInteger value, int bits, bool signed) => Bits.Wrap(value, bits, signed);

    public bool Contains(Interval other) => Min <= other.Min && other.Max <= Max;

    public bool Overlaps(Interval other) => !Intersect(other).IsEmpty;

    public Interval Union(Interval other) => new(BigInteger.Min(Min, other.Min), BigInteger.Max(Max, other.Max));

    public Interval Intersect(Interval other) => new(BigInteger.Max(Min, other.Min), BigInteger.Min(Max, other.Max));

    public override string ToString() =>
        Min == Max ? FormattableString.Invariant($"{Min}") : FormattableString.Invariant($"{Min}..{Max}");
}

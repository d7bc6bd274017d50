using System.Numerics;

namespace HdlSeizure.Hdl;

public readonly partial struct Fixed
    : IEquatable<Fixed>,
        IComparable<Fixed>,
        IAdditionOperators<Fixed, Fixed, Fixed>,
        ISubtractionOperators<Fixed, Fixed, Fixed>,
        IMultiplyOperators<Fixed, Fixed, Fixed>,
        IUnaryNegationOperators<Fixed, Fixed>,
        IShiftOperators<Fixed, int, Fixed>,
        IComparisonOperators<Fixed, Fixed, bool>
{
    public static Fixed operator +(Fixed left, Fixed right)
    {
        int scale = Math.Max(left.scale, right.scale);
        Fixed a = left.WithScale(scale);
        Fixed b = right.WithScale(scale);
        return a.big is null && b.big is null
            ? OfSteps((Int128)a.small + b.small, scale)
            : new(a.Steps + b.Steps, scale);
    }

    public static Fixed operator -(Fixed left, Fixed right) => left + -right;

    public static Fixed operator -(Fixed value) =>
        value.big is null ? OfSteps(-(Int128)value.small, value.scale) : new(-value.Steps, value.scale);

    public static Fixed operator *(Fixed left, Fixed right)
    {
        int scale = checked(left.scale + right.scale);
        return left.big is null && right.big is null
            ? OfSteps(Math.BigMul(left.small, right.small), scale)
            : new(left.Steps * right.Steps, scale);
    }

    /// <summary>Multiplies by a power of two.</summary>
    public static Fixed operator <<(Fixed value, int shiftAmount)
    {
        Fixed finer = value.WithScale(Math.Max(value.scale, ShiftCount(shiftAmount)));
        return finer.AtScale(finer.scale - shiftAmount);
    }

    /// <summary>Divides by a power of two, and keeps every bit.</summary>
    public static Fixed operator >>(Fixed value, int shiftAmount) =>
        value.AtScale(checked(value.scale + ShiftCount(shiftAmount)));

    static Fixed IShiftOperators<Fixed, int, Fixed>.operator >>>(Fixed value, int shiftAmount) => value >> shiftAmount;

    public static bool operator ==(Fixed left, Fixed right) => left.CompareTo(right) == 0;

    public static bool operator !=(Fixed left, Fixed right) => left.CompareTo(right) != 0;

    public static bool operator <(Fixed left, Fixed right) => left.CompareTo(right) < 0;

    public static bool operator <=(Fixed left, Fixed right) => left.CompareTo(right) <= 0;

    public static bool operator >(Fixed left, Fixed right) => left.CompareTo(right) > 0;

    public static bool operator >=(Fixed left, Fixed right) => left.CompareTo(right) >= 0;

    public int CompareTo(Fixed other) => (this - other).Sign;

    public bool Equals(Fixed other) => this == other;

    public override bool Equals(object? obj) => obj is Fixed other && this == other;

    public override int GetHashCode() => HashCode.Combine(BigRaw(NeededFractionBits), NeededFractionBits);

    private static int ShiftCount(int shiftAmount) =>
        shiftAmount is >= 0 and <= FieldShape.MostBits
            ? shiftAmount
            : throw new ArgumentOutOfRangeException(
                nameof(shiftAmount),
                FormattableString.Invariant($"A Fixed shifts by 0 to {FieldShape.MostBits:N0} bits, not {shiftAmount}.")
            );

    /// <summary>The same number of steps, of another size.</summary>
    private Fixed AtScale(int other) => big is null ? new(small, other) : new(Steps, other);
}

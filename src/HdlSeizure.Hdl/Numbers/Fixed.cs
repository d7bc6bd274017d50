using System.Globalization;
using System.Numerics;
using static System.FormattableString;

namespace HdlSeizure.Hdl;

/// <summary>
/// A signed number with a binary point. It adds, subtracts, multiplies, shifts and compares exactly; only
/// <see cref="Round"/> and <see cref="Saturate"/> lose anything. Two with the same value cannot be told apart, so the
/// compiler is free to place the point.
/// </summary>
public readonly partial struct Fixed : IFormattable
{
    // The value is a whole number of steps of 2^-scale. The number is in big only if it does not fit a long.
    private readonly long small;
    private readonly object? big;
    private readonly int scale;

    private Fixed(long steps, int scale)
    {
        small = steps;
        this.scale = scale;
    }

    private Fixed(BigInteger steps, int scale)
    {
        if (steps >= long.MinValue && steps <= long.MaxValue)
        {
            small = (long)steps;
        }
        else
        {
            big = steps;
        }

        this.scale = scale;
    }

    public static Fixed Zero => default;

    public static Fixed One => new(1L, 0);

    /// <summary>The fewest fraction bits that hold the value.</summary>
    internal int NeededFractionBits
    {
        get
        {
            long zeros = big is null ? long.TrailingZeroCount(small) : (long)BigInteger.TrailingZeroCount(Steps);
            return Sign == 0 ? 0 : (int)Math.Max(scale - zeros, 0);
        }
    }

    private BigInteger Steps => big is BigInteger steps ? steps : small;

    private int Sign => big is null ? Math.Sign(small) : Steps.Sign;

    public static implicit operator Fixed(long whole) => new(whole, 0);

    /// <summary>The nearest <c>double</c>, for test benches and constants; hardware has none.</summary>
    public static explicit operator double(Fixed value) => value.ToDouble();

    /// <summary>The nearest value with so many fraction bits; of two equally near, the even one.</summary>
    public static Fixed From(double value, int fractionBits)
    {
        double steps = Math.Round(Math.ScaleB(value, Checked(fractionBits)), MidpointRounding.ToEven);
        return double.IsFinite(steps)
            ? new(new BigInteger(steps), fractionBits)
            : throw new ArgumentOutOfRangeException(
                nameof(value),
                Invariant($"{value} has no fixed-point form with {fractionBits} fraction bits.")
            );
    }

    /// <summary>The value whose bits are <paramref name="raw"/>, with the point so many bits from the right.</summary>
    public static Fixed FromRaw(long raw, int fractionBits) => new(raw, Checked(fractionBits));

    /// <inheritdoc cref="FromRaw(long, int)"/>
    public static Fixed FromRaw(BigInteger raw, int fractionBits) => new(raw, Checked(fractionBits));

    public static Fixed Abs(Fixed value) => value.Sign < 0 ? -value : value;

    public static Fixed Min(Fixed left, Fixed right) => left < right ? left : right;

    public static Fixed Max(Fixed left, Fixed right) => left < right ? right : left;

    /// <summary>The bits of the value, with the point so many bits from the right.</summary>
    /// <exception cref="OverflowException">That would lose a bit at either end.</exception>
    public long ToRaw(int fractionBits)
    {
        if (NeededFractionBits > Checked(fractionBits))
        {
            throw new OverflowException(
                Invariant($"{this} needs {NeededFractionBits} fraction bits; call Round({fractionBits}, ...) first.")
            );
        }

        Fixed whole = WithScale(fractionBits);
        return whole.big is null
            ? whole.small
            : throw new OverflowException($"The bits of {this} do not fit a long; call Saturate first.");
    }

    /// <summary>The nearest <c>double</c>, for test benches and constants; hardware has none.</summary>
    public double ToDouble() =>
        big is null ? Math.ScaleB(small, -scale) : double.Parse(ToString(), CultureInfo.InvariantCulture);

    /// <summary>The value with at most so many fraction bits.</summary>
    public Fixed Round(int fractionBits, Rounding rounding)
    {
        if (rounding is < Rounding.Floor or > Rounding.HalfToEven)
        {
            throw new ArgumentOutOfRangeException(nameof(rounding), $"{rounding} is no way of rounding.");
        }

        int dropped = scale - Checked(fractionBits);
        if (dropped <= 0)
        {
            return this;
        }

        Fixed below = WithScale(fractionBits);
        Fixed rest = this - below;
        int againstHalf = rest.CompareTo(new Fixed(1L, fractionBits + 1));
        bool isOdd = below.big is null ? (below.small & 1) != 0 : !below.Steps.IsEven;
        bool goesUp = rounding switch
        {
            Rounding.Floor => false,
            Rounding.Ceiling => rest.Sign > 0,
            Rounding.TowardZero => rest.Sign > 0 && Sign < 0,
            Rounding.HalfUp => againstHalf >= 0,
            Rounding.HalfAwayFromZero => againstHalf > 0 || (againstHalf == 0 && Sign > 0),
            _ => againstHalf > 0 || (againstHalf == 0 && isOdd),
        };
        return goesUp ? below + new Fixed(1L, fractionBits) : below;
    }

    /// <summary>
    /// The nearest value within the shape's range. It rounds nothing, so call <see cref="Round"/> first.
    /// </summary>
    public Fixed Saturate(Shape<Fixed> shape)
    {
        ArgumentNullException.ThrowIfNull(shape);
        var range = (FixedShape)shape;
        return Max(range.Least, Min(this, range.Greatest));
    }

    /// <summary>The exact value in decimal, such as <c>-0.375</c>.</summary>
    public override string ToString()
    {
        int places = NeededFractionBits;
        BigInteger decimalSteps = BigInteger.Abs(BigRaw(places)) * BigInteger.Pow(5, places);
        string digits = decimalSteps.ToString(CultureInfo.InvariantCulture).PadLeft(places + 1, '0');
        return (Sign < 0 ? "-" : "") + (places == 0 ? digits : digits.Insert(digits.Length - places, "."));
    }

    /// <summary>With a format, as the nearest <c>double</c> would be written; without one, exactly.</summary>
    public string ToString(string? format, IFormatProvider? formatProvider) =>
        string.IsNullOrEmpty(format) ? ToString() : ToDouble().ToString(format, formatProvider);

    /// <summary>As <see cref="ToRaw"/>, of any width. Finer bits are dropped.</summary>
    internal BigInteger BigRaw(int fractionBits) => WithScale(fractionBits).Steps;

    private static int Checked(int fractionBits) =>
        fractionBits is >= 0 and <= FieldShape.MostBits
            ? fractionBits
            : throw new ArgumentOutOfRangeException(
                nameof(fractionBits),
                Invariant($"A Fixed has 0 to {FieldShape.MostBits:N0} fraction bits, not {fractionBits}.")
            );

    private static Fixed OfSteps(Int128 steps, int scale) =>
        steps == (long)steps ? new((long)steps, scale) : new((BigInteger)steps, scale);

    /// <summary>The value in steps of another size, rounded down if they are larger.</summary>
    private Fixed WithScale(int wanted)
    {
        int shift = wanted - scale;
        if (big is not null || shift > 63)
        {
            return new(Steps << shift, wanted);
        }

        return shift <= 0 ? new(small >> Math.Min(-shift, 63), wanted) : OfSteps((Int128)small << shift, wanted);
    }
}

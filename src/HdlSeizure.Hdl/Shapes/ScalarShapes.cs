using System.Globalization;
using System.Numerics;

namespace HdlSeizure.Hdl;

/// <summary>A <c>bool</c>, an enum, or an integer type whose every value fits a <c>long</c>.</summary>
internal sealed class PlainShape<T>(FieldShape field) : Shape<T>([field])
    where T : struct
{
    private readonly ValueRange range = field.RangeOfLane(0);

    internal override Misfit? Pack(T value, Span<long> lanes)
    {
        long raw = lanes[0] = Raw.From(value);
        return range.Contains(raw) ? null : Misfit.OutOfRange(Fields[0], raw.ToString(CultureInfo.InvariantCulture));
    }

    internal override T Unpack(ReadOnlySpan<long> lanes) => Raw.To<T>(lanes[0]);
}

/// <summary>A <c>ulong</c>, an <c>Int128</c>, a <c>UInt128</c> or a <see cref="BigInteger"/>.</summary>
internal sealed class WideShape<T>(FieldShape field) : Shape<T>([field])
    where T : struct, IBinaryInteger<T>
{
    private readonly T min = T.CreateChecked(field.Min);
    private readonly T max = T.CreateChecked(field.Max);

    internal override Misfit? Pack(T value, Span<long> lanes)
    {
        if (value < min || value > max)
        {
            return Misfit.OutOfRange(Fields[0], Fields[0].Show(BigInteger.CreateChecked(value)));
        }

        if (typeof(T) == typeof(BigInteger))
        {
            Fields[0].Split((BigInteger)(object)value, lanes);
            return null;
        }

        for (int i = 0; i < LaneCount; i++)
        {
            lanes[i] = long.CreateTruncating(value >> (64 * i));
        }

        return null;
    }

    internal override T Unpack(ReadOnlySpan<long> lanes)
    {
        if (typeof(T) == typeof(BigInteger))
        {
            return (T)(object)Fields[0].Join(lanes);
        }

        long highest = lanes[LaneCount - 1];
        T high = Fields[0].IsSigned ? T.CreateTruncating(highest) : T.CreateTruncating((ulong)highest);
        return LaneCount == 1 ? high : (high << 64) | T.CreateTruncating((ulong)lanes[0]);
    }
}

internal sealed class FixedShape(FieldShape field) : Shape<Fixed>([field])
{
    public Fixed Least { get; } = Fixed.FromRaw(field.Min, field.FractionBits);

    public Fixed Greatest { get; } = Fixed.FromRaw(field.Max, field.FractionBits);

    internal override Misfit? Pack(Fixed value, Span<long> lanes)
    {
        FieldShape field = Fields[0];
        if (value.NeededFractionBits > field.FractionBits)
        {
            return Misfit.TooFine(field, value);
        }

        if (value < Least || value > Greatest)
        {
            return Misfit.OutOfRange(field, value.ToString());
        }

        if (field.IsWide)
        {
            field.Split(value.BigRaw(field.FractionBits), lanes);
        }
        else
        {
            lanes[0] = value.ToRaw(field.FractionBits);
        }

        return null;
    }

    internal override Fixed Unpack(ReadOnlySpan<long> lanes) =>
        Fields[0].IsWide
            ? Fixed.FromRaw(Fields[0].Join(lanes), Fields[0].FractionBits)
            : Fixed.FromRaw(lanes[0], Fields[0].FractionBits);
}

/// <summary>A <see cref="BigInteger"/> or a <see cref="Fixed"/> whose bits have yet to be given.</summary>
internal sealed class OpenShape<T>(string lack) : Shape<T>([])
    where T : struct
{
    internal override string Lack => lack;

    internal override Misfit? Pack(T value, Span<long> lanes) => throw new ArgumentException(lack);

    internal override T Unpack(ReadOnlySpan<long> lanes) => throw new ArgumentException(lack);
}

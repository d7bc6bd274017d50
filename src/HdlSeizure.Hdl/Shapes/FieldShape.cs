using System.Numerics;
using static System.FormattableString;

namespace HdlSeizure.Hdl;

/// <summary>
/// One number of a shape, which is one port or register in the hardware. The simulator and the engines keep it in
/// lanes: 64-bit words of its two's complement, the lowest first. A range that fits a <c>long</c> takes one lane.
/// </summary>
/// <param name="Type">The C# type of its values.</param>
/// <param name="Min">The least raw value; the range of a wide field is every pattern of its bits.</param>
internal sealed record FieldShape(Type Type, BigInteger Min, BigInteger Max)
{
    /// <summary>Verilator takes no wider value.</summary>
    public const int MostBits = 65_536;

    /// <summary>The way to it within a struct, such as <c>Header.Kind</c>; empty if it is the whole value.</summary>
    public string Path { get; init; } = "";

    /// <summary>The bits below the binary point of a <see cref="Fixed"/>.</summary>
    public int FractionBits { get; init; }

    public bool IsSigned { get; } = Min.Sign < 0;

    public int Width { get; } =
        Math.Max((int)Math.Max(Min.GetBitLength(), Max.GetBitLength()) + (Min.Sign < 0 ? 1 : 0), 1);

    /// <summary>Some of its values do not fit a <c>long</c>.</summary>
    public bool IsWide { get; } = Min < long.MinValue || Max > long.MaxValue;

    public int LaneCount => (Width + 63) / 64;

    public BigInteger Default => Contains(0) ? 0 : Min;

    public static FieldShape Of(Type type, ValueRange range) => new(type, range.Min, range.Max);

    public static FieldShape OfWidth(Type type, int bits, bool signed)
    {
        if (bits is < 1 or > MostBits)
        {
            throw new ArgumentOutOfRangeException(
                nameof(bits),
                Invariant($"A value has 1 to {MostBits:N0} bits, not {bits}.")
            );
        }

        BigInteger end = BigInteger.One << (signed ? bits - 1 : bits);
        return new(type, signed ? -end : 0, end - 1);
    }

    /// <summary>The low bits of a number, read as this field reads them.</summary>
    public BigInteger FromBits(BigInteger bits) => Bits.Wrap(bits, Width, IsSigned);

    public bool Contains(BigInteger raw) => raw >= Min && raw <= Max;

    /// <summary>A lane that is full may hold any <c>long</c>, as a pattern of bits.</summary>
    public ValueRange RangeOfLane(int lane)
    {
        if (!IsWide)
        {
            return new((long)Min, (long)Max);
        }

        int bits = Math.Min(Width - (64 * lane), 64);
        return bits == 64 || IsSigned ? ValueRange.Signed(bits) : ValueRange.Unsigned(bits);
    }

    public BigInteger Join(ReadOnlySpan<long> lanes) => Lanes.Join(lanes[..LaneCount], IsSigned);

    public void Split(BigInteger raw, Span<long> lanes) => Lanes.Split(raw, lanes[..LaneCount]);

    /// <summary>A raw value as the designer thinks of it: a member, a fraction, or hexadecimal if it is wide.</summary>
    public string Show(BigInteger raw)
    {
        if (Type == typeof(Fixed))
        {
            return Fixed.FromRaw(raw, FractionBits).ToString();
        }

        if (Type.IsEnum)
        {
            return Invariant($"{Enum.ToObject(Type, (long)raw)}");
        }

        return IsWide && !IsSigned && raw > 9 ? $"0x{Invariant($"{raw:x}").TrimStart('0')}" : Invariant($"{raw}");
    }

    public override string ToString() => Type.IsEnum ? Invariant($"{Min}..{Max}") : $"{Show(Min)}..{Show(Max)}";
}

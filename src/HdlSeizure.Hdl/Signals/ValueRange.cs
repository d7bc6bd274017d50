using System.Numerics;

namespace HdlSeizure.Hdl;

/// <summary>The values that a signal may hold, both ends included.</summary>
internal readonly record struct ValueRange(long Min, long Max)
{
    public static ValueRange Bit => new(0, 1);

    public bool IsSigned => Min < 0;

    public int Width =>
        IsSigned ? Math.Max(BitLength(~Min), BitLength(Math.Max(Max, 0))) + 1 : Math.Max(BitLength(Max), 1);

    public long Default => Contains(0) ? 0 : Min;

    public static ValueRange Signed(int bits) =>
        bits is >= 1 and <= 64
            ? new(-1L << (bits - 1), ~(-1L << (bits - 1)))
            : throw new ArgumentOutOfRangeException(
                nameof(bits),
                FormattableString.Invariant($"A signed value has 1 to 64 bits, not {bits}")
                    + (bits > 64 ? ". For more, use Of<Int128>() or Of(Shape.BigSigned(bits))." : ".")
            );

    public static ValueRange Unsigned(int bits) =>
        bits is >= 1 and <= 63
            ? new(0, ~(-1L << bits))
            : throw new ArgumentOutOfRangeException(
                nameof(bits),
                FormattableString.Invariant($"An unsigned value has 1 to 63 bits, not {bits}")
                    + (bits > 63 ? ". For more, use Of<ulong>(), Of<UInt128>() or Of(Shape.BigUnsigned(bits))." : ".")
            );

    public static ValueRange Between(long min, long max) =>
        min <= max
            ? new(min, max)
            : throw new ArgumentOutOfRangeException(
                nameof(max),
                FormattableString.Invariant($"The range {min}..{max} is empty; give the least value first.")
            );

    public static ValueRange OfEnum<TEnum>()
        where TEnum : struct
    {
        long[] members = [.. Enum.GetValues(typeof(TEnum)).Cast<TEnum>().Select(Raw.From)];
        if (members.Length == 0)
        {
            throw new ArgumentException(
                $"The enum {typeof(TEnum).Name} has no members, so a signal of it could hold nothing."
            );
        }

        if (Enum.GetUnderlyingType(typeof(TEnum)) == typeof(ulong) && members.Min() < 0)
        {
            throw new ArgumentException(
                $"A member of {typeof(TEnum).Name} needs 64 unsigned bits; "
                    + "a signal of an enum holds at most 63, so use a ulong."
            );
        }

        return new(
            members.Min(),
            typeof(TEnum).IsDefined(typeof(FlagsAttribute), inherit: false)
                ? GreatestCombination(members)
                : members.Max()
        );
    }

    public bool Contains(long value) => value >= Min && value <= Max;

    public override string ToString() => FormattableString.Invariant($"{Min}..{Max}");

    /// <summary>A negative member makes any combination negative, so it counts only if all of them are.</summary>
    private static long GreatestCombination(long[] flags) =>
        flags.Where(flag => flag >= 0 || flags.Max() < 0).Aggregate((all, flag) => all | flag);

    private static int BitLength(long value) => 64 - BitOperations.LeadingZeroCount((ulong)value);
}

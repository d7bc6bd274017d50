using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>
/// Ways to drop the low 0 to 63 bits of a number, for signals and constants alike; <c>&gt;&gt;</c> rounds down.
/// None overflows a long, but rounding up can need one more bit: follow it with
/// <see cref="Bits.SaturateSigned(long, int)"/> to keep a width.
/// </summary>
public static class FixedPoint
{
    /// <summary>Rounds to the nearest, with the least logic: 2.5 gives 3, and -2.5 gives -2.</summary>
    public static long RoundHalfUp(long value, int droppedBits) =>
        DropsNothing(droppedBits) ? value : Rounded(value, droppedBits, up: HasHalf(value, droppedBits));

    /// <summary>Rounds to the nearest: 2.5 gives 2, and 3.5 gives 4, so that ties add no bias to a sum.</summary>
    public static long RoundHalfToEven(long value, int droppedBits) =>
        DropsNothing(droppedBits)
            ? value
            : Rounded(
                value,
                droppedBits,
                up: HasHalf(value, droppedBits) && (HasLowBits(value, droppedBits - 1) || Bits.Bit(value, droppedBits))
            );

    /// <summary>Rounds to the nearest: 2.5 gives 3, and -2.5 gives -3.</summary>
    public static long RoundHalfAwayFromZero(long value, int droppedBits) =>
        DropsNothing(droppedBits)
            ? value
            : Rounded(
                value,
                droppedBits,
                up: HasHalf(value, droppedBits) && (HasLowBits(value, droppedBits - 1) || value >= 0)
            );

    /// <summary>Rounds as integer division does: 2.9 gives 2, and -2.9 gives -2.</summary>
    public static long RoundTowardZero(long value, int droppedBits) =>
        DropsNothing(droppedBits)
            ? value
            : Rounded(value, droppedBits, up: value < 0 && HasLowBits(value, droppedBits));

    private static long Rounded(long value, int droppedBits, bool up) => (value >> droppedBits) + (up ? 1 : 0);

    private static bool HasHalf(long value, int droppedBits) => Bits.Bit(value, droppedBits - 1);

    private static bool HasLowBits(long value, int count) => count > 0 && Bits.WrapUnsigned(value, count) != 0;

    private static bool DropsNothing(int droppedBits)
    {
        if (droppedBits is < 0 or > 63)
        {
            throw new ArgumentOutOfRangeException(nameof(droppedBits), "Rounding drops 0 to 63 bits.");
        }

        return droppedBits == 0;
    }
}

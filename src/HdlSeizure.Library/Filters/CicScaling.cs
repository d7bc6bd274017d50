using System.Numerics;
using HdlSeizure.Hdl;
using static System.FormattableString;

namespace HdlSeizure.Library;

/// <summary>Where a CIC filter puts the bits that its sums gain: below the point, so that its gain is near 1.</summary>
/// <param name="Output">The shape that holds every result exactly.</param>
/// <param name="Gain">The gain at 0 Hz that is left, above 0.5 and at most 1.</param>
internal sealed record CicScaling(Shape<Fixed> Output, double Gain)
{
    /// <summary>The sum of two such numbers still fits a <c>long</c>.</summary>
    private const int MostBits = 63;
    private const int MostStages = 32;

    /// <param name="sums">How many times the signal is multiplied by the ratio.</param>
    public static CicScaling Of(Shape<Fixed> input, int ratio, int order, int sums)
    {
        ArgumentNullException.ThrowIfNull(input);
        ArgumentOutOfRangeException.ThrowIfLessThan(ratio, 2);
        ArgumentOutOfRangeException.ThrowIfLessThan(order, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(order, MostStages);
        BigInteger growth = BigInteger.Pow(ratio, sums);
        int growthBits = (int)(growth - 1).GetBitLength();
        if (input.Width + growthBits > MostBits)
        {
            throw new ArgumentException(
                Invariant($"This CIC filter needs {input.Width + growthBits} bits, and can have {MostBits}; ")
                    + "lower its ratio or its order, or use two in a row."
            );
        }

        return new(
            Shape.Fixed(input.IntegerBits, input.FractionBits + growthBits),
            Math.ScaleB((double)growth, -growthBits)
        );
    }
}

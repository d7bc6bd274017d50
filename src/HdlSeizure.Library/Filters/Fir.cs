using HdlSeizure.Hdl;
using static System.FormattableString;

namespace HdlSeizure.Library;

/// <summary>
/// A finite impulse response filter in transposed form: a multiplier for each tap, and a sample in every cycle. Its
/// sums are exact, so only the taps and the result are rounded.
/// </summary>
public sealed class Fir : Component
{
    public ValidInput<Fixed> In { get; }

    /// <summary>The result, rounded to the nearest and saturated.</summary>
    public ValidOutput<Fixed> Out { get; }

    private readonly Fixed[] weights;

    /// <summary>What the samples so far add to the present result, to the next, and so on.</summary>
    private readonly Register<Fixed>[] sums;
    private readonly Register<bool> hasSum = Register.Bit();
    private readonly Register<bool> hasResult = Register.Bit();
    private readonly Register<Fixed> result;
    private readonly int resultFractionBits;

    /// <param name="input">What a sample holds.</param>
    /// <param name="output">What a result holds.</param>
    /// <param name="taps">The impulse response, from the weight of the newest sample on.</param>
    /// <param name="tapFractionBits">Each tap is rounded to so many fraction bits.</param>
    public Fir(Shape<Fixed> input, Shape<Fixed> output, IEnumerable<double> taps, int tapFractionBits = 16)
    {
        ArgumentNullException.ThrowIfNull(taps);
        In = new(input);
        Out = new(output);
        weights = [.. taps.Select(tap => Fixed.From(tap, tapFractionBits))];
        if (weights.All(weight => weight == 0))
        {
            throw new ArgumentException(
                Invariant(
                    $"No tap differs from zero in {tapFractionBits} fraction bits; give other taps or more bits."
                ),
                nameof(taps)
            );
        }

        sums = [.. weights.Select((_, i) => Register.Of(SumShape(input, weights[i..], tapFractionBits)))];
        result = Register.Of(output);
        resultFractionBits = output.FractionBits;

        Out.Valid.Drive(hasResult);
        Out.Data.Drive(result);
    }

    /// <summary>The cycles from a sample to its result.</summary>
    public int LatencyCycles { get; } = 2;

    protected override void Step()
    {
        hasSum.Next = In.Valid;
        if (In.Valid)
        {
            for (int i = 0; i < sums.Length; i++)
            {
                Fixed product = weights[i] * In.Data.Value;
                sums[i].Next = i == sums.Length - 1 ? product : product + sums[i + 1].Value;
            }
        }

        hasResult.Next = hasSum;
        if (hasSum)
        {
            result.Next = sums[0].Value.Round(resultFractionBits, Rounding.HalfUp).Saturate(result.Shape);
        }
    }

    /// <summary>The narrowest shape that holds the weighted sum of any samples.</summary>
    private static Shape<Fixed> SumShape(Shape<Fixed> input, Fixed[] weights, int tapFractionBits)
    {
        Fixed bound = weights.Aggregate(Fixed.Zero, (sum, weight) => sum + Fixed.Abs(weight * input.Min));
        int fractionBits = input.FractionBits + tapFractionBits;
        int integerBits = 1 - fractionBits;
        while (Shape.Fixed(integerBits, fractionBits).Max < bound)
        {
            integerBits++;
        }

        return Shape.Fixed(integerBits, fractionBits);
    }
}

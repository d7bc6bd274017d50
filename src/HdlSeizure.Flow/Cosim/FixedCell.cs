using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using HdlSeizure.Hdl;

namespace HdlSeizure.Flow;

/// <summary>
/// Reads a cell for a <see cref="Fixed"/> as its value in decimal, never as its raw bits. Nothing is rounded.
/// </summary>
internal static partial class FixedCell
{
    private const int DoubleBits = 53;

    /// <summary>The greatest raw value not above the cell's; null if the cell is no decimal number.</summary>
    public static (BigInteger Raw, bool IsExact)? Parse(string text, FieldShape field)
    {
        Match match = DecimalPattern().Match(text);
        if (!match.Success || ThousandsPattern().IsMatch(text))
        {
            return null;
        }

        string fraction = match.Groups["fraction"].Value;
        Group written = match.Groups["exponent"];
        int exponent = (written.Success ? int.Parse(written.Value, CultureInfo.InvariantCulture) : 0) - fraction.Length;
        var digits = BigInteger.Parse(match.Groups["whole"].Value + fraction, CultureInfo.InvariantCulture);
        BigInteger scaled = (digits * BigInteger.Pow(10, Math.Max(exponent, 0))) << field.FractionBits;
        (BigInteger raw, BigInteger rest) = BigInteger.DivRem(scaled, BigInteger.Pow(10, Math.Max(-exponent, 0)));
        if (rest.IsZero)
        {
            return (raw, true);
        }

        // A program prints only the digits that tell one double from the next, so those name the double exactly.
        double steps = Math.ScaleB(
            double.Parse(text.Replace(',', '.'), CultureInfo.InvariantCulture),
            field.FractionBits
        );
        if (field.Width <= DoubleBits && steps != 0 && double.IsInteger(steps))
        {
            return (new BigInteger(steps), true);
        }

        return (rest.Sign < 0 ? raw - 1 : raw, false);
    }

    [GeneratedRegex(
        "^(?<whole>[-+]?(?=[.,]?[0-9])[0-9]*)(?:[.,](?<fraction>[0-9]*))?(?:[eE](?<exponent>[-+]?[0-9]{1,4}))?$"
    )]
    private static partial Regex DecimalPattern();

    // 1,250 has a decimal comma in one country and a thousands separator in another.
    [GeneratedRegex("^[-+]?[1-9][0-9]{0,2},[0-9]{3}$")]
    private static partial Regex ThousandsPattern();
}

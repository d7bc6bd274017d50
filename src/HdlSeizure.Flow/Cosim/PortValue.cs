using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using HdlSeizure.Compiler;
using HdlSeizure.Hdl;

namespace HdlSeizure.Flow;

/// <summary>
/// Reads a cell as a whole number of any width (decimal, 0x or 0b), true or false, an enum member's name, or the value
/// of a <see cref="Fixed"/>.
/// </summary>
internal static partial class PortValue
{
    private static readonly FieldShape Bit = FieldShape.Of(typeof(bool), ValueRange.Bit);

    /// <summary>Gives the raw value.</summary>
    public static BigInteger Parse(string? cell, VerilogPort port, Place place) =>
        Parse(cell, port.Name, port.Signal.Field, place);

    public static bool ParseReset(string? cell, Place place) => Parse(cell, "rst", Bit, place) == 1;

    /// <summary>The cell that is read as this raw value.</summary>
    public static string Write(VerilogPort port, BigInteger raw) =>
        port.Signal.ValueType.IsEnum ? raw.ToString(CultureInfo.InvariantCulture) : port.Signal.Field.Show(raw);

    private static BigInteger Parse(string? cell, string name, FieldShape field, Place place)
    {
        if (string.IsNullOrEmpty(cell))
        {
            throw new StimulusException($"{place}: {name} has no value.");
        }

        const int MostShown = 80;
        string shown = (cell.Length > MostShown ? cell[..MostShown] + "..." : cell).ReplaceLineEndings(" ");
        string text = cell.Replace('\u2212', '-');
        StimulusException Unreadable() => new($"{place}: {name} is \"{shown}\"; write {Expectation(field.Type)}.");
        bool isFixed = field.Type == typeof(Fixed);
        (BigInteger value, bool isExact) = isFixed
            ? FixedCell.Parse(text, field) ?? throw Unreadable()
            : (Number(text) ?? Scientific(text) ?? Word(cell, field.Type) ?? throw Unreadable(), true);
        if (!field.Contains(value) || (!isExact && value == field.Max))
        {
            string hint = isFixed ? "; a Fixed is written as its value, not as its raw bits" : "";
            throw new StimulusException($"{place}: {name} is {shown}, outside its range {field}{hint}.");
        }

        if (!isExact)
        {
            string remedy = $"round it to {field.Show(value)} or {field.Show(value + 1)}";
            throw new StimulusException(
                $"{place}: {name} is {shown}, which {field.FractionBits} fraction bits cannot hold; {remedy}."
            );
        }

        return value;
    }

    private static BigInteger? Number(string text)
    {
        Match match = NumberPattern().Match(text);
        NumberStyles style =
            match.Groups["hex"].Success ? NumberStyles.HexNumber
            : match.Groups["binary"].Success ? NumberStyles.BinaryNumber
            : NumberStyles.None;
        string digits = "0" + match.Groups["digits"].Value;
        if (
            !match.Success
            || !BigInteger.TryParse(digits, style, CultureInfo.InvariantCulture, out BigInteger magnitude)
        )
        {
            return null;
        }

        return text[0] == '-' ? -magnitude : magnitude;
    }

    // NumPy writes every number with an exponent. A spreadsheet does so from twelve digits on, and drops digits then,
    // so such large numbers are refused.
    private static BigInteger? Scientific(string text)
    {
        if (
            !text.AsSpan().ContainsAny('e', 'E')
            || !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        )
        {
            return null;
        }

        return double.IsInteger(value) && Math.Abs(value) < 1e11 ? (BigInteger)value : null;
    }

    private static BigInteger? Word(string text, Type type)
    {
        if (type.IsEnum)
        {
            string[] names = Enum.GetNames(type);
            string? member = names.Contains(text)
                ? text
                : names.FirstOrDefault(name => name.Equals(text, StringComparison.OrdinalIgnoreCase));
            return member is null ? null : Convert.ToInt64(Enum.Parse(type, member), CultureInfo.InvariantCulture);
        }

        if (type == typeof(bool) && bool.TryParse(text, out bool truth))
        {
            return truth ? 1 : 0;
        }

        return null;
    }

    private static string Expectation(Type type) =>
        type.IsEnum ? $"a number or one of {string.Join(", ", Enum.GetNames(type))}"
        : type == typeof(bool) ? "0, 1, true or false"
        : type == typeof(Fixed)
            ? "its value in decimal, such as -0.375, not its raw bits, and with no thousands separator"
        : "a whole number, with no fraction and no thousands separator";

    // A spreadsheet writes 5 as 5.0 or 5,00; but 5.000 may be five thousand, so three zeros are refused.
    [GeneratedRegex(
        "^[-+]?(?:(?<hex>0[xX])(?<digits>[0-9a-fA-F]+)|(?<binary>0[bB])(?<digits>[01]+)"
            + "|(?<digits>[0-9]+)(?:[.,](?:0{1,2}|0{4,}))?)$"
    )]
    private static partial Regex NumberPattern();

    internal readonly record struct Place(string Path, long Line)
    {
        public override string ToString() => $"{Path}, line {Line}";
    }
}

using static System.FormattableString;

namespace HdlSeizure.Hdl;

/// <summary>Why a value cannot be stored.</summary>
/// <param name="Field">The way to the field at fault; empty for the whole value.</param>
internal sealed record Misfit(string Field, string Value, string Cause, string Remedy)
{
    public static Misfit OutOfRange(FieldShape field, string value) =>
        new(
            "",
            value,
            $"its range is {field}",
            field.Type == typeof(Fixed)
                ? "widen it, or limit the value with Saturate(shape)"
                : "widen it, or cut the value with one of the Bits methods"
        );

    public static Misfit TooFine(FieldShape field, Fixed value) =>
        new(
            "",
            value.ToString(),
            Invariant($"which needs {value.NeededFractionBits} fraction bits where it has {field.FractionBits}"),
            Invariant($"give it more, or store Round({field.FractionBits}, Rounding.HalfToEven) of the value")
        );

    public Misfit Within(string member) => this with { Field = Field.Length == 0 ? member : $"{member}.{Field}" };

    /// <param name="holder">What was to hold the value, such as a signal's path.</param>
    public string Describe(string holder) =>
        $"{holder}{(Field.Length == 0 ? "" : ".")}{Field} cannot hold {Value}, {Cause}; {Remedy}.";
}

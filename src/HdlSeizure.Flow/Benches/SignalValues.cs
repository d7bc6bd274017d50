using HdlSeizure.Hdl;
using static System.FormattableString;

namespace HdlSeizure.Flow;

/// <summary>
/// Compares and shows values by their fields, as the hardware has them. A struct's own <c>Equals</c> may ignore a
/// field, and its <c>ToString</c> may show none.
/// </summary>
internal static class SignalValues
{
    /// <summary>A value that does not fit the signal's shape is one that it does not hold.</summary>
    public static bool Holds<T>(this Signal<T> signal, T value)
        where T : struct
    {
        if (Raw.IsPlain<T>())
        {
            return signal.RawValue == Raw.From(value);
        }

        Span<long> lanes = stackalloc long[Math.Min(signal.Lanes.Length, 64)];
        lanes = lanes.Length < signal.Lanes.Length ? new long[signal.Lanes.Length] : lanes;
        bool isSame = signal.Shape.Pack(value, lanes) is null;
        for (int i = 0; i < lanes.Length; i++)
        {
            isSame &= signal.Lanes[i].RawValue == lanes[i];
        }

        return isSame;
    }

    /// <summary>Such as <c>-3</c>, <c>0.25</c> or <c>{ Kind = Data, Length = 4 }</c>.</summary>
    public static string Show<T>(this Signal<T> signal, T value)
        where T : struct
    {
        if (Raw.IsPlain<T>() || ShowFields(signal.Shape, value) is not { } shown)
        {
            return Invariant($"{value}");
        }

        FieldShape[] fields = signal.Shape.Fields;
        return fields is [{ Path: "" }]
            ? shown[0]
            : $"{{ {string.Join(", ", fields.Zip(shown, (field, text) => $"{field.Path} = {text}"))} }}";
    }

    /// <summary>The end of a message about a value that the signal does not hold: which fields differ.</summary>
    public static string Contrast<T>(this Signal<T> signal, T expected)
        where T : struct
    {
        Shape<T> shape = signal.Shape;
        if (Raw.IsPlain<T>())
        {
            return "";
        }

        if (shape.Pack(expected, new long[shape.LaneCount]) is { } misfit)
        {
            return $"; {(misfit.Field.Length == 0 ? "it" : misfit.Field)} cannot hold {misfit.Value}, {misfit.Cause}";
        }

        string[] held = ShowFields(shape, signal.Value)!;
        string[] wanted = ShowFields(shape, expected)!;
        IEnumerable<string> paths = shape.Fields.Where((_, i) => held[i] != wanted[i]).Select(field => field.Path);
        return shape.Fields.Length == 1 ? "" : $"; they differ in {string.Join(", ", paths)}";
    }

    /// <summary>Null if the value does not fit the shape.</summary>
    private static string[]? ShowFields<T>(Shape<T> shape, T value)
        where T : struct
    {
        long[] lanes = new long[shape.LaneCount];
        if (shape.Pack(value, lanes) is not null)
        {
            return null;
        }

        string[] shown = new string[shape.Fields.Length];
        for (int i = 0, lane = 0; i < shown.Length; lane += shape.Fields[i++].LaneCount)
        {
            shown[i] = shape.Fields[i].Show(shape.Fields[i].Join(lanes.AsSpan(lane)));
        }

        return shown;
    }
}

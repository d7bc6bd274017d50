using System.Globalization;
using HdlSeizure.Hdl;
using static HdlSeizure.Flow.Infrastructure.Figures;

namespace HdlSeizure.Reports;

/// <summary>The declared and the seen range of each signal of more than one bit.</summary>
public static class RangeTable
{
    private const int MostExactCharacters = 12;

    public static Table Of(IEnumerable<SignalRange> signals) =>
        new(
            ["Signal", "Bits", "Fraction", "Unused high", "Unused low", "Seen", "Declared"],
            NumberColumns: 4,
            [.. signals.Where(signal => signal.Bits > 1).Select(Row)]
        );

    private static string[] Row(SignalRange signal) =>
        [
            signal.Name,
            Whole(signal.Bits),
            Count(signal.FractionBits),
            Count(signal.UnusedHighBits),
            Count(signal.UnusedLowBits),
            signal is { SeenMin: { } least, SeenMax: { } greatest } ? Span(least, greatest) : "never",
            Span(signal.DeclaredMin, signal.DeclaredMax),
        ];

    /// <summary>A zero is left blank, so that the bits to spare stand out.</summary>
    private static string Count(int bits) => bits == 0 ? "" : Whole(bits);

    private static string Span(Fixed least, Fixed greatest) =>
        least == greatest ? Short(least) : $"{Short(least)}..{Short(greatest)}";

    private static string Short(Fixed value)
    {
        string exact = value.ToString();
        return exact.Length <= MostExactCharacters || !double.IsNormal(value.ToDouble())
            ? exact
            : "~" + value.ToString("g6", CultureInfo.InvariantCulture);
    }
}

using HdlSeizure.Flow.Targets.Results;
using static HdlSeizure.Flow.Infrastructure.Figures;

namespace HdlSeizure.Reports;

/// <summary>The iCE40 target's figures for people.</summary>
internal static class Ice40Text
{
    public static Passage Of(Ice40Report report) => new(TableOf(report), [.. Lines(report)]);

    private static IEnumerable<string> Lines(Ice40Report report)
    {
        if (report.Stimulus is { } stimulus)
        {
            yield return $"The netlist agrees with {report.Reference} in {stimulus}.";
        }

        if (!report.HasPins)
        {
            yield return "The iCEBreaker's pins do not name the design's ports, so it stood between the shift "
                + "registers of a harness, and there is no bitstream; --pins gives it pins.";
        }

        if (report.Bitstream is { } path)
        {
            yield return $"The bitstream is {path}; load it with iceprog. No board has run this flow's bitstreams.";
        }
    }

    private static string ClockBasis(Ice40Report report)
    {
        if (!report.Fits)
        {
            return "not routed";
        }

        return report.FmaxMhzByClock.Count > 1
            ? "the slowest of those below"
            : $"timed after routing; {Plain(report.ClockMhz)} is wanted";
    }

    private static Table TableOf(Ice40Report report) =>
        new(
            ["", "Value", "Basis"],
            NumberColumns: 1,
            [
                [
                    "Logic cells",
                    Whole(report.LogicCells),
                    $"counted, of {Whole(report.Resources[0].Available)}, "
                        + $"with the {(report.HasPins ? "wrapper" : "harness")}",
                ],
                ["Clock, MHz", Tenths(report.FmaxMhz), ClockBasis(report)],
                .. report.OtherClocks.Select(clock =>
                    new[]
                    {
                        $"{clock.Pin}, MHz",
                        Tenths(clock.FmaxMhz),
                        "timed after routing"
                            + (clock.WantedMhz is null ? "" : $"; {Plain(clock.WantedMhz)} is wanted"),
                    }
                ),
                ["LUTs", Whole(report.Luts), "counted"],
                ["Flip-flops", Whole(report.FlipFlops), "counted"],
                ["Carry cells", Whole(report.CarryCells), "counted"],
                ["Block RAMs, 4 kbit", Whole(report.BlockRams), $"counted, of {Whole(report.Resources[1].Available)}"],
                ["DSPs", Whole(report.Dsps), $"counted, of {Whole(report.Resources[2].Available)}"],
            ]
        );
}

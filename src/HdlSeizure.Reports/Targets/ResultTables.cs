using HdlSeizure.Detection;
using HdlSeizure.Flow.Targets.Results;
using static HdlSeizure.Flow.Infrastructure.Figures;

namespace HdlSeizure.Reports;

/// <summary>Our figures beside the paper's, each with the way it was obtained.</summary>
public static class ResultTables
{
    public static Table Summary(RunReport report)
    {
        List<string[]> rows =
        [
            .. DetectionRows(report).Take(2),
            ["Mismatches", Whole(report.Cosim.Mismatches), "", $"simulated, {Count(report.Cosim.Windows, "window")}"],
        ];
        if (report.Synth is { } synthesis)
        {
            rows.AddRange(Headlines(synthesis, report.Paper));
        }

        return BesidePaper(rows);
    }

    public static Table Detection(RunReport report) => BesidePaper(DetectionRows(report));

    public static Table Patients(DetectionQuality quality) =>
        new(
            ["Patient", "Files", "Windows", "Sensitivity", "Specificity"],
            NumberColumns: 4,
            [
                .. quality.Patients.Select(patient =>
                    new[]
                    {
                        patient.Name,
                        Whole(patient.Recordings),
                        Whole(patient.Windows),
                        Percent(patient.Sensitivity),
                        Percent(patient.Specificity),
                    }
                ),
            ]
        );

    public static Table Hardware(Virtex5Report synthesis, PaperFigures paper)
    {
        List<string[]> rows =
        [
            .. Headlines(synthesis, paper),
            ["Energy a cycle, pJ", Tenths(synthesis.PicojoulesPerCycle), "", "estimated"],
        ];
        if (synthesis.ClockMhz is not null)
        {
            string basis = $"estimated, at {Precise(synthesis.ClockMhz)} MHz";
            rows.Add(["Dynamic power, mW", Precise(synthesis.DynamicMilliwatts), "", basis]);
        }

        rows.AddRange([
            ["Slices if packed full", Whole(synthesis.SlicesFloor), "", "counted"],
            ["LUTs", Whole(synthesis.Luts), "", "counted"],
            ["Flip-flops", Whole(synthesis.FlipFlops), "", "counted"],
            ["Block RAMs, 36 kbit", Plain(synthesis.BlockRams), "", "counted"],
            ["DSP48E", Whole(synthesis.Dsps), "", "counted"],
            ["RAM, bits", Whole(synthesis.MemoryBits), "", "counted"],
        ]);
        if (synthesis.FmaxMhzByClock.Count > 0)
        {
            rows.Add(["Clock buffers", Whole(synthesis.ClockBuffers), "", "counted"]);
        }

        if (synthesis.SamplerTableBits > 0)
        {
            rows.Add(["Sampler's table, bits", Whole(synthesis.SamplerTableBits), "", "counted"]);
        }

        string leakageBasis = synthesis.LeakageMilliwatts is null ? "unknown" : "quoted";
        rows.Add(["Leakage, mW", Whole(synthesis.LeakageMilliwatts), "", $"{leakageBasis}, {synthesis.Part}"]);
        return BesidePaper(rows);
    }

    public static string EnergyNote(Virtex5Report synthesis)
    {
        string method = $"Energy is dynamic only, from toggles counted on the netlist in {synthesis.Stimulus}";
        if (synthesis.EnergyShares is not { } share)
        {
            return $"{method}.";
        }

        return $"{method}: clock {Percent(share.Clock)}, nets {Percent(share.Nets)}, logic {Percent(share.Logic)}, "
            + $"block RAM {Percent(share.BlockRam)} by a fitted coefficient, "
            + $"DSP48E {Percent(share.Dsp)} by an assumed one.";
    }

    private static Table BesidePaper(IReadOnlyList<string[]> rows) =>
        rows.Any(row => row[2].Length > 0)
            ? new(["", "Ours", "Paper (quoted)", "Ours: basis"], NumberColumns: 2, rows)
            : new(["", "Value", "Basis"], NumberColumns: 1, [.. rows.Select(row => new[] { row[0], row[1], row[3] })]);

    private static string[][] DetectionRows(RunReport report)
    {
        DetectionQuality quality = report.Detection;
        string source = $"simulated, {report.Eeg} EEG";
        return
        [
            ["Window sensitivity", Percent(quality.Sensitivity), "", source],
            ["Window specificity", Percent(quality.Specificity), Quoted(report.Paper.Specificity, Percent), source],
            [
                "Seizures found",
                Percent(quality.EventSensitivity),
                Quoted(report.Paper.EventSensitivity, Percent),
                source,
            ],
            quality.TooLittleSignal
                ? ["False alarms a day", Undefined, "", "unknown: too little signal"]
                : ["False alarms a day", Tenths(quality.FalseAlarmsPerDay), "", source],
        ];
    }

    private static IEnumerable<string[]> Headlines(Virtex5Report synthesis, PaperFigures paper)
    {
        yield return
        [
            "Slices",
            Whole(synthesis.Slices),
            Quoted(paper.Slices, Whole),
            $"estimated, {Whole(synthesis.SlicesLow)} to {Whole(synthesis.SlicesHigh)}",
        ];
        yield return ["Clock, MHz", Whole(synthesis.FmaxMhz), "", "estimated"];
        foreach ((string clock, double? mhz) in synthesis.FmaxMhzByClock)
        {
            yield return [$"{clock}, MHz", Whole(mhz), "", "estimated"];
        }

        if (synthesis.LatencyCycles is not null)
        {
            string quoted = Quoted(paper.LatencyCycles, Whole);
            yield return ["Latency, cycles", Whole(synthesis.LatencyCycles), quoted, "simulated"];
            yield return
            [
                "Processing energy, nJ",
                Precise(synthesis.ProcessingNanojoules),
                Quoted(paper.ProcessingNanojoules, Whole),
                $"estimated, {Whole(synthesis.ProcessingCycles)} cycles",
            ];
        }

        if (synthesis.NanojoulesPerWindow is not null)
        {
            yield return
            [
                "Energy a window, nJ",
                Precise(synthesis.NanojoulesPerWindow),
                "",
                $"estimated, {Whole(synthesis.CyclesPerWindow)} cycles",
            ];
        }
    }

    private static string Quoted(double? figure, Func<double?, string> format) => figure is null ? "" : format(figure);
}

using System.Text.Json.Serialization;
using HdlSeizure.Compiler;
using HdlSeizure.Eeg;
using HdlSeizure.Flow;
using HdlSeizure.Flow.Infrastructure;
using HdlSeizure.Hdl;

namespace HdlSeizure.Detection;

/// <summary>The Verilog, run beside the C# simulation or the golden model.</summary>
/// <param name="Mismatches">
/// Against C#, the cycles in which an output differs; against the golden model, the results that differ.
/// </param>
/// <param name="Compared">How many results of each kind were held against the golden model.</param>
public sealed record CosimReport(
    EngineKind Engine,
    long Cycles,
    long Mismatches,
    double CyclesPerSecond,
    string? FirstMismatch,
    IReadOnlyDictionary<string, long>? Compared = null
)
{
    /// <summary>Where the first mismatch begins; null without one.</summary>
    public MismatchReport? Diagnosis { get; init; }

    /// <summary>Null when the C# did not run.</summary>
    public CoverageReport? Coverage { get; init; }

    /// <summary>Null unless they were asked for.</summary>
    public IReadOnlyList<SignalRange>? Ranges { get; init; }

    /// <summary>The cycle of the first result that differs from the golden model's.</summary>
    [JsonIgnore]
    public long? FirstWrongCycle { get; init; }

    /// <summary>The windows whose last result was held against the golden model.</summary>
    [JsonIgnore]
    public long Windows { get; init; }

    /// <summary>Such as "110 features, 22 classes".</summary>
    [JsonIgnore]
    public string Results { get; init; } = "";

    /// <summary>Also counts the branches of the C# that the run takes.</summary>
    public static CosimReport AgainstCSharp(
        Design design,
        VerilogDesign verilog,
        CosimRequest request,
        Action<string> progress,
        CancellationToken cancel
    )
    {
        (CosimReport report, CoverageReport coverage) = CoverageReport.During(design.Top, () =>
            Compare(design, verilog, request, progress, cancel)
        );
        return report with { Coverage = coverage };
    }

    /// <summary>Compares on the request's recording, or else on synthetic EEG.</summary>
    public static CosimReport AgainstGolden(
        Design design,
        VerilogDesign verilog,
        CosimRequest request,
        CancellationToken cancel
    )
    {
        EegInput eeg = design.Eeg
            ?? throw new UsageException($"{design.Top.GetType().Name} has no golden model; leave out --golden.");
        IEnumerable<EegWindow> windows = request.Stimulus.InputPath is { } path
            ? eeg.WindowsOf(path)
            : eeg.SyntheticWindows();
        CosimReport report = AgainstGolden(
            eeg.Hardware,
            verilog,
            request.Engine,
            windows,
            cancel,
            request.Stimulus.Stalls
        );
        if (report.Mismatches == 0 || verilog.HasRandomContents())
        {
            return report;
        }

        return report with
        {
            Diagnosis = GoldenDiagnosis.Explain(
                eeg.Hardware,
                verilog,
                request.Engine,
                windows,
                report.FirstWrongCycle,
                request.Folder,
                cancel,
                request.Stimulus.Stalls
            ),
        };
    }

    public static CosimReport AgainstGolden(
        EegHardware hardware,
        VerilogDesign verilog,
        EngineKind engine,
        IEnumerable<EegWindow> windows,
        CancellationToken cancel,
        Stalls stalls = default
    )
    {
        var scoreboard = new GoldenScoreboard(hardware);
        RunSummary run = Flow
            .Engine.Build(verilog, engine, cancel)
            .Run(
                scoreboard.Feed(windows, stalls) with
                {
                    OpensWithReset = verilog.HasRandomContents(),
                },
                scoreboard.Check,
                cancel
            );
        return new(
            engine,
            run.Cycles,
            scoreboard.Mismatches,
            Math.Round(run.CyclesPerSecond),
            scoreboard.FirstMismatch,
            scoreboard.Compared
        )
        {
            FirstWrongCycle = scoreboard.FirstWrongCycle,
            Windows = scoreboard.FinishedWindows,
            Results = scoreboard.Tally,
        };
    }

    private static CosimReport Compare(
        Design design,
        VerilogDesign verilog,
        CosimRequest request,
        Action<string> progress,
        CancellationToken cancel
    )
    {
        Func<ReferenceRun, IEnumerable<InputVector>> stimulate = request.Stimulus.For(design, verilog);
        var setup = new CosimSetup(
            design.Top,
            verilog,
            verilog.HasRandomContents() ? reference => reference.Reset().Concat(stimulate(reference)) : stimulate
        );
        RangeLog? ranges = request.WantsRanges ? new() : null;
        CosimResult result = WaveFile.During(request.VcdPath, vcd =>
            setup.Writing(vcd).Logging(ranges).Run(request.Engine, cancel)
        );
        var report = new CosimReport(
            request.Engine,
            result.Cycles,
            result.Mismatches,
            Math.Round(result.CyclesPerSecond),
            result.First?.ToString()
        )
        {
            Ranges = ranges?.Signals,
        };

        // With random contents any register may differ from the start, so probing them would explain nothing.
        if (result.First is null || verilog.HasRandomContents())
        {
            return report;
        }

        progress("The Verilog differs; running it again with its registers probed");
        MismatchReport cause = Flow.Diagnosis.Explain(setup, request.Engine, result.First, request.Folder, cancel);
        return report with
        {
            Diagnosis = cause with
            {
                Seed = request.Stimulus.InputPath is null ? request.Stimulus.Seed : null,
                Repeat = request.Command,
            },
        };
    }
}

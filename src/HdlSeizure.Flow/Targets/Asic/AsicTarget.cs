using HdlSeizure.Compiler;
using HdlSeizure.Flow.Targets.Results;
using HdlSeizure.Hdl;

namespace HdlSeizure.Flow.Targets;

/// <summary>Area, speed and energy on a library of standard cells, with clock gates and without.</summary>
internal sealed class AsicTarget : ISynthesisTarget
{
    public string Name => "asic";

    public IReadOnlyList<string> Flags { get; } = ["--liberty", "--input", "--clock-mhz", "--window-end"];

    /// <summary>Reads the library, OSU's without a path, and installs what is missing.</summary>
    public static CellLibrary Prepare(TargetRequest request, Action<string> progress, CancellationToken cancel)
    {
        CellLibrary? given = request.LibertyFile is { } path ? new(path) : null;
        request.RequireTools(
            progress,
            cancel,
            given is null ? [Tool.Yosys, Tool.OpenSta, Tool.OsuLibrary] : [Tool.Yosys, Tool.OpenSta]
        );
        return given ?? new(Tool.OsuLibrary.Location);
    }

    public static IEnumerable<string> AreaWarnings(AsicSynthesis netlist) =>
        netlist
            .Circuit.Cells.Where(cell => cell.Type.SquareMicrometres == 0)
            .Select(cell => cell.Type.Name)
            .Distinct()
            .Select(name => $"{netlist.Library.Name} gives {name} no area, so the area leaves those cells out.");

    /// <summary>A chip can have any number of gates, so every design gets them unless they are turned off.</summary>
    public ClockGating GatingFor(ClockGating usual, ClockGating? chosen) => chosen ?? ClockGating.Components;

    public ISynthesisFigures Run(
        TargetDesign design,
        TargetRequest request,
        Action<string> progress,
        CancellationToken cancel
    )
    {
        RequireOneRisingClock(design.Verilog);
        VerilogDesign verilog = design.Verilog;
        if (verilog.Ports.Any(port => port.Name == "clk"))
        {
            throw new UsageException(
                $"The target asic would time the port clk of {verilog.Top} as a clock; give that port another name."
            );
        }

        AsicSynthesis.RefuseIfLarge(design.Top, verilog.Top);
        CellLibrary library = Prepare(request, progress, cancel);
        bool isGated = design.Compiler.ClockGating != ClockGating.Off;
        CompilerOptions opposite = design.Compiler with
        {
            ClockGating = isGated ? ClockGating.Off : ClockGating.Components,
        };
        Dictionary<bool, VerilogDesign> sources = new()
        {
            [isGated] = verilog,
            [!isGated] = VerilogCompiler.Compile(design.Top, opposite),
        };

        progress(
            $"Mapping {verilog.Top} to {library.Name} with Yosys, gated and ungated, and timing both with OpenSTA"
        );
        (AsicSynthesis Netlist, StaResult Sta) Map(bool gates, CancellationToken stop)
        {
            var netlist = AsicSynthesis.Run(sources[gates], library, gates, stop);
            return (netlist, OpenSta.Analyse(netlist.Circuit, library, tracesPower: gates == isGated, stop));
        }

        Dictionary<bool, (AsicSynthesis Netlist, StaResult Sta)> mapped = AllCores.Run(sources.Keys, Map, cancel);

        progress("Counting toggles on both netlists");
        List<string> warnings = [.. AreaWarnings(mapped[true].Netlist)];
        double? clockMhz = request.Options.ClockMhz;
        double? seconds = null;
        AsicCost Cost(bool gates)
        {
            (AsicSynthesis netlist, StaResult sta) = mapped[gates];
            RunEnergy run = Measure(design.Workload, sources[gates], netlist, cancel);
            warnings.AddRange(run.Warnings);
            seconds = design.Workload.WindowSeconds ?? run.CyclesPerWindow / clockMhz / 1e6;
            return AsicCost.Of(netlist, sta, run, seconds);
        }

        AsicCost gated = Cost(gates: true);
        AsicCost ungated = Cost(gates: false);
        if (mapped[isGated].Sta.FmaxMhz is double limit && limit < clockMhz)
        {
            warnings.Add(
                $"The clock of {Figures.Plain(clockMhz)} MHz is above the estimated limit "
                    + $"of {Figures.Precise(limit)} MHz."
            );
        }

        var check = PowerCheck.Of(mapped[isGated].Netlist, mapped[isGated].Sta, cancel);
        warnings.AddRange(check.Warnings(library.Name));
        if (request.Folder is { } folder)
        {
            VerilogFolder.Write(verilog, folder);
            AtomicFile.WriteText(Path.Combine(folder, "mapped", $"{verilog.Top}.v"), mapped[isGated].Netlist.Verilog);
        }

        bool isUnchecked = warnings.Exists(warning =>
            warning.StartsWith(RestingPins.Unchecked, StringComparison.Ordinal)
        );
        return new AsicReport(CellProcess.Of(library), gated, ungated, isGated, check)
        {
            WindowSeconds = seconds,
            ClockMhz = clockMhz,
            QuotedChip = design.QuotedChip,
            Warnings = [.. warnings.Distinct()],
            Reference = isUnchecked ? null : design.Workload.Reference,
            HasExportedPins = verilog.Pins.Count > 0,
            IsRealTime = design.Workload.WindowSeconds is not null,
        };
    }

    private static void RequireOneRisingClock(VerilogDesign design)
    {
        if (
            design.Clocking is { } clocking
            && (clocking.Clocks.Length > 1 || clocking.Domains.Any(domain => domain.Edge == ClockEdge.Falling))
        )
        {
            throw new UsageException(
                $"The target asic times only the rising edge of one clock, and {design.Top} uses "
                    + $"{string.Join(", ", clocking.Domains)}; estimate each domain's component by itself."
            );
        }
    }

    /// <summary>A design that shows what it held at power-up still gets its figures, from zeros.</summary>
    private static RunEnergy Measure(
        IWorkload workload,
        VerilogDesign verilog,
        AsicSynthesis netlist,
        CancellationToken cancel
    )
    {
        RunEnergy From(bool isRandom) =>
            workload.Measure(verilog with { StartsUnknown = isRandom }, netlist.Trace(isRandom), cancel);
        const string Remedy =
            "A chip has no initial values: reset each register, and write each RAM word, before it is read.";
        try
        {
            return From(isRandom: true);
        }
        catch (DesignFaultException)
        {
            try
            {
                RunEnergy run = From(isRandom: false);
                return run with
                {
                    Warnings =
                    [
                        .. run.Warnings,
                        $"{verilog.Top} differs from its C# when it powers up with random contents, "
                            + $"so it was measured from zeros. {Remedy}",
                    ],
                };
            }
            catch (DesignFaultException fault)
            {
                throw new DesignFaultException($"{fault.Message} {Remedy}");
            }
        }
    }
}

using HdlSeizure.Compiler;
using HdlSeizure.Flow.Targets.Results;

namespace HdlSeizure.Flow.Targets;

/// <summary>Estimates of what ISE and XPower would report, from Yosys's netlist.</summary>
internal sealed class Virtex5Target : ISynthesisTarget
{
    public static string PartNames => string.Join(", ", Virtex5Part.All.Select(known => known.Name));

    public string Name => "virtex5";

    public IReadOnlyList<string> Flags { get; } = ["--part", "--ise-report", "--input", "--clock-mhz", "--window-end"];

    /// <summary>Synthesises a design and counts its toggles. The netlist is the same for every part.</summary>
    public static SynthesisResult Measure(
        VerilogDesign verilog,
        IWorkload workload,
        double? clockMhz,
        CancellationToken cancel
    )
    {
        Tool.Require(Tool.Yosys, Tool.Verilator, Tool.Cxx);
        var netlist = Virtex5Netlist.Of(verilog, cancel);
        return new(netlist, workload.Measure(verilog, netlist.TraceEnergy, cancel), clockMhz);
    }

    public ISynthesisFigures Run(
        TargetDesign design,
        TargetRequest request,
        Action<string> progress,
        CancellationToken cancel
    )
    {
        VerilogDesign verilog = design.Verilog;
        MapReport? ise = request.IseReportFile is { } path ? MapReport.Read(path) : null;
        Virtex5Part part = PartFor(request.Part, ise);
        Tool.Require(Tool.Yosys, Tool.Verilator, Tool.Cxx);
        progress($"Synthesising {verilog.Top} with Yosys, and counting toggles on its netlist");
        SynthesisResult result = Measure(verilog, design.Workload, request.Options.ClockMhz, cancel);
        if (request.Folder is { } folder)
        {
            VerilogFolder.Write(verilog, folder);
        }

        return new Virtex5Report(result, design.Workload.TableBits, part, ise)
        {
            Warnings = [.. result.Warnings, .. ise is null ? [] : Doubts(ise, verilog)],
        };
    }

    private static Virtex5Part PartFor(string? name, MapReport? ise)
    {
        if (name is null)
        {
            return Virtex5Part.Find(ise?.Part ?? "") ?? Virtex5Part.Default;
        }

        return Virtex5Part.Find(name)
            ?? throw new UsageException($"--part cannot be '{name}'; choose one of {PartNames}.");
    }

    private static IEnumerable<string> Doubts(MapReport ise, VerilogDesign verilog)
    {
        if (ise.Design is { } name && name != verilog.Top && name != PinWrapper.NameFor(verilog))
        {
            yield return $"The map report is of {name}, and the design is {verilog.Top}; "
                + "check that they are the same hardware.";
        }

        if (ise.Errors > 0)
        {
            yield return $"ISE's map failed with {Figures.Count(ise.Errors, "error")}, so its figures are not final."
                + $" {ise.FirstError}".TrimEnd();
        }
    }
}

using HdlSeizure.Compiler;
using HdlSeizure.Flow.Targets.Results;

namespace HdlSeizure.Flow;

/// <summary>A design mapped to Virtex-5 cells by Yosys, with the estimates that follow from that netlist.</summary>
internal sealed class Virtex5Netlist
{
    private const string NetlistFile = "netlist.json";
    private const string CellLibraryFile = "cells.v";

    private readonly PortTable ports;
    private readonly Netlist netlist;
    private readonly string cellLibrary;
    private readonly EnergyModel energyModel;

    private Virtex5Netlist(VerilogDesign design, string folder)
    {
        ports = new PortTable(design);
        netlist = new Netlist(File.ReadAllText(Path.Combine(folder, NetlistFile)), design.Top);
        cellLibrary = File.ReadAllText(Path.Combine(folder, CellLibraryFile));
        Packing = new Packing(netlist);
        Area = Area.Of(netlist, Packing);
        Dictionary<int, string> clockPins = ClockPins(design);
        string? ClockPinOf(Cell? cell) =>
            cell is null ? null : clockPins.GetValueOrDefault(netlist.SourceOf(cell.Clock));
        ClockNets = new ClockNets(netlist, design);
        Clocks = new DomainTiming(netlist, Packing, design, ClockNets).ByClock();
        Timing =
            Clocks.Count > 0
                ? Timing.Slowest(Clocks.Values)
                : Timing.Of(netlist, Packing, cell => !design.HasClock || ClockPinOf(cell) is null);
        OtherClocks = clockPins.Values.ToDictionary(
            pin => pin,
            pin => Timing.Of(netlist, Packing, cell => ClockPinOf(cell) == pin)
        );
        CellCounts = new SortedDictionary<string, int>(
            netlist.Cells.CountBy(cell => cell.Type).ToDictionary(),
            StringComparer.Ordinal
        );
        Attribution = new Attribution(netlist, Hierarchy.Of(design));
        energyModel = new EnergyModel(netlist, Area, Attribution, ClockNets);
    }

    public Area Area { get; }

    /// <summary>
    /// Of the paths that end on <c>clk</c> or at an output; of all, in a design without a clock; or that of the slowest
    /// of <see cref="Clocks"/>.
    /// </summary>
    public Timing Timing { get; }

    /// <summary>By the port of each clock that the design's domains name; empty in the default domain.</summary>
    public IReadOnlyDictionary<string, Timing> Clocks { get; }

    /// <summary>By each exported pin that is a clock, the paths that end on it.</summary>
    public IReadOnlyDictionary<string, Timing> OtherClocks { get; }

    public ClockNets ClockNets { get; }

    public Packing Packing { get; }

    public Attribution Attribution { get; }

    public IReadOnlyList<Cell> Cells => netlist.Cells;

    /// <summary>Words times width, over the RAMs that the C# declares.</summary>
    public long MemoryBits => Attribution.Components.Sum(component => component.MemoryBits);

    public IReadOnlyList<PathLine> CriticalLines => Attribution.Describe(Timing.CriticalPath);

    public IReadOnlyDictionary<string, int> CellCounts { get; }

    public string ToolVersion { get; } = Tool.Yosys.Version;

    public static Virtex5Netlist Of(VerilogDesign design, CancellationToken cancel = default)
    {
        design = MemoryFiles.ReadBy(design.WithSplitPads());
        VerilogFile[] sources = SourceFiles.For(Tool.Yosys, design, cancel);
        string synthesise = $"synth_xilinx -family xc5v -top {design.Top} -flatten -noiopad -nowidelut";

        // Hierarchy follows the instances' lines in each cell's src, which newer versions put there only when asked.
        string flatten = YosysScript.LeavesScopes ? "proc; flatten -noscopeinfo; " : "";

        // Without pads, the script refuses a tristate driver, unless that is a gate already.
        string pads =
            design.Pins.Count == 0
                ? ""
                : $"techmap -map {PadPrimitives.Map.Name}; proc; flatten; tribuf -logic; simplemap t:$tribuf; ";
        string untilLuts = $"{synthesise} -run :prepare; {flatten}{pads}{synthesise} -run prepare:map_luts";

        // Yosys loses the clock enable when it turns a chain of flip-flops into a shift register, so that step is
        // taken out of its script and the enable put back (https://github.com/YosysHQ/yosys/issues/6058).
        string script = $"""
            {ToolSources.ForYosys(sources, "-DHDLSEIZURE_XILINX")}
            {untilLuts}
            {synthesise} -run map_luts:finalize -nosrl
            xilinx_srl -fixed -minlen 3
            setparam -set ENPOL 1 t:$__XILINX_SHREG_
            techmap -map +/xilinx/cells_map.v t:$__XILINX_SHREG_
            {synthesise} -run finalize:
            hierarchy -purge_lib
            write_json {NetlistFile}
            write_file {CellLibraryFile} +/xilinx/cells_sim.v

            """;
        return new(
            design,
            YosysScript.RunCached(script, [.. sources, .. MemoryFiles.Of(design), PadPrimitives.Map], cancel)
        );
    }

    /// <summary>The netlist's simulator. It also reports every net, so one build serves checking and energy.</summary>
    public Engine BuildEngine(CancellationToken cancel = default) =>
        new(
            ports,
            VerilatorBuild.Build(
                NetlistShell.Write(netlist, ports, energyModel.Probes, cellLibrary, ClockNets),
                "-O0",
                cancel
            )
        );

    /// <summary>
    /// Runs the netlist and counts its toggles. The handler sees every cycle, so it can add up any subset of them.
    /// </summary>
    public RunSummary TraceEnergy(Stimulus stimulus, EnergyHandler onCycle, CancellationToken cancel)
    {
        long[] before = new long[energyModel.ProbeWords];
        void Price(CycleView cycle)
        {
            Energy energy = energyModel.Price(cycle.Number == 0 ? cycle.Probes : before, cycle.Probes);
            cycle.Probes.CopyTo(before);
            onCycle(cycle, energy);
        }

        return BuildEngine(cancel).Trace(stimulus, Price, cancel);
    }

    private Dictionary<int, string> ClockPins(VerilogDesign design)
    {
        HashSet<int> clocks =
        [
            .. netlist.Cells.SelectMany(cell => cell.InputPins).Where(pin => pin.IsClock).Select(pin => pin.Net),
        ];
        clocks.ExceptWith([Netlist.Low, Netlist.High]);
        Dictionary<int, string> names = [];
        foreach (Hdl.Pin pin in design.Pins.Where(pin => pin.Direction != Hdl.PinDirection.Output))
        {
            int[] nets = netlist.Outputs.GetValueOrDefault(pin.Name) ?? netlist.Inputs[pin.Name];
            foreach ((int bit, int net) in nets.Index().Where(entry => clocks.Contains(entry.Item)))
            {
                names[net] = pin.Width == 1 ? pin.Name : FormattableString.Invariant($"{pin.Name}[{bit}]");
            }
        }

        return names;
    }
}

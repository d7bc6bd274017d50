using HdlSeizure.Compiler;
using HdlSeizure.Hdl;

namespace HdlSeizure.Flow;

/// <summary>Finds which of a design's own clocks, and which edge of it, each cell of a netlist works on.</summary>
internal sealed class ClockNets
{
    private readonly Netlist netlist;
    private readonly Dictionary<int, ClockLine> sources = [];

    public ClockNets(Netlist netlist, VerilogDesign design)
    {
        this.netlist = netlist;
        foreach (ClockLine clock in design.Clocking?.Clocks ?? [])
        {
            sources[netlist.Inputs[design.DomainPorts[clock.Name]][0]] = clock;
            foreach (ClockEdge edge in Enum.GetValues<ClockEdge>())
            {
                Strobes[(clock, edge)] = int.MaxValue - Strobes.Count;
            }
        }
    }

    /// <summary>
    /// Nets that only the simulation has. Each is high in one step of every period of its clock: that of its edge.
    /// </summary>
    public Dictionary<(ClockLine Clock, ClockEdge Edge), int> Strobes { get; } = [];

    /// <summary>The edge at which a net rises; null if it comes from none of the design's clocks.</summary>
    public (ClockLine Clock, ClockEdge Edge)? RiseOf(int net) =>
        netlist.DriverOf(net)?.Cell switch
        {
            null => sources.TryGetValue(net, out ClockLine? clock) ? (clock, ClockEdge.Rising) : null,
            { Kind: CellKind.ClockBuffer } buffer => RiseOf(buffer.Clock),
            { Type: "INV" } inverter => Opposite(RiseOf(inverter.Inputs["I"][0])),
            _ => null,
        };

    /// <summary>The edge at which a pin is sampled, or changes; null if it is none of the design's clocks'.</summary>
    public (ClockLine Clock, ClockEdge Edge)? EdgeOf(Pin pin)
    {
        Cell cell = pin.Cell;
        int net = cell.Kind == CellKind.BlockRam ? cell.Inputs.GetValueOrDefault(RamClock(pin), [0])[0] : cell.Clock;
        static bool InvertsClock(KeyValuePair<string, string> parameter) =>
            parameter.Key is "IS_C_INVERTED" or "IS_CLK_INVERTED" or "IS_WCLK_INVERTED"
            && parameter.Value.EndsWith('1');
        bool isInverted = cell.Type is [.., '_', '1'] || cell.Parameters.Any(InvertsClock);
        return isInverted ? Opposite(RiseOf(net)) : RiseOf(net);
    }

    private static (ClockLine, ClockEdge)? Opposite((ClockLine Clock, ClockEdge Edge)? found) =>
        found is var (clock, edge) ? (clock, edge == ClockEdge.Rising ? ClockEdge.Falling : ClockEdge.Rising) : null;

    /// <summary>Each side of a block RAM has a clock of its own.</summary>
    private static string RamClock(Pin pin)
    {
        if (!pin.Cell.Type.EndsWith("SDP", StringComparison.Ordinal))
        {
            return pin.Port.EndsWith('B') ? "CLKB" : "CLKA";
        }

        return pin.Port is ['W', ..] or ['D', 'I', ..] ? "WRCLK" : "RDCLK";
    }
}

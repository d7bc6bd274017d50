using HdlSeizure.Compiler;
using HdlSeizure.Hdl;

namespace HdlSeizure.Flow;

/// <summary>Times each of a design's own clocks. A path from one clock to another counts for neither.</summary>
internal sealed class DomainTiming(Netlist netlist, Packing packing, VerilogDesign design, ClockNets clocks)
{
    /// <summary>By each clock's port, the path that limits it; empty in the default domain.</summary>
    public Dictionary<string, Timing> ByClock() =>
        (design.Clocking?.Clocks ?? []).ToDictionary(clock => design.DomainPorts[clock.Name], Of);

    private Timing Of(ClockLine clock)
    {
        HashSet<int> foreignInputs = ForeignNets(clock, netlist.Inputs);
        HashSet<int> foreignOutputs = ForeignNets(clock, netlist.Outputs);
        Timing Between(ClockEdge launch, ClockEdge capture)
        {
            // A port's flip-flop is taken to share the edge of the path's other end.
            bool IsOn(ClockEdge edge, Pin? pin, bool isForeignPort) =>
                pin is { } own ? clocks.EdgeOf(own) == (clock, edge) : launch == capture && !isForeignPort;
            Timing timing = Timing.Of(
                netlist,
                packing,
                (pin, net) => IsOn(launch, pin, foreignInputs.Contains(net)),
                (pin, net) => IsOn(capture, pin, foreignOutputs.Contains(net))
            );
            return timing with { Periods = launch == capture ? 1 : 0.5 };
        }

        ClockEdge[] edges = Enum.GetValues<ClockEdge>();
        return Timing.Slowest(edges.SelectMany(launch => edges.Select(capture => Between(launch, capture))));
    }

    /// <summary>The nets of the ports that belong to another clock.</summary>
    private HashSet<int> ForeignNets(ClockLine clock, Dictionary<string, int[]> side) =>
        [
            .. design
                .Ports.Where(port =>
                    design.PortDomains.GetValueOrDefault(port.Signal) is { } own && own.Clock != clock.Name
                )
                .SelectMany(port => side.GetValueOrDefault(port.Name, [])),
        ];
}

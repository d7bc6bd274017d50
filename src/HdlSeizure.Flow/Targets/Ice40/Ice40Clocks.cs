using HdlSeizure.Compiler;
using HdlSeizure.Flow.Targets.Results;

namespace HdlSeizure.Flow;

/// <summary>A design's own clocks on the iCE40: the rate that each must reach, and the one that it does.</summary>
internal sealed class Ice40Clocks
{
    private readonly (string Port, string Net, double Mhz)[] clocks;

    /// <param name="pinout">Null in a harness, where every clock has one rate.</param>
    public Ice40Clocks(VerilogDesign design, Pinout? pinout, double? chosenMhz, double boardMhz)
    {
        if (pinout is null)
        {
            IEnumerable<string> ports = (design.Clocking?.Clocks ?? []).Select(clock => design.DomainPorts[clock.Name]);
            clocks = [.. ports.Select(port => (port, PinWrapper.HarnessPrefix + port, chosenMhz ?? boardMhz))];
            return;
        }

        clocks = [.. pinout.Domains.Clocks.Select(clock => (clock.Name, clock.Net, pinout.Domains.RateOf(clock)))];
        if (clocks.Length > 1 && chosenMhz is not null)
        {
            throw new UsageException(
                $"--clock-mhz is one rate, and {design.Top} has several clocks; state each in the file of --pins."
            );
        }
    }

    /// <summary>The top's nets that are timed apart. A lone clock is the design's, so icetime checks it too.</summary>
    public IEnumerable<string> Apart => clocks.Length > 1 ? clocks.Select(clock => clock.Net) : [];

    public OtherClock[] Reached(Ice40Layout layout, double clockMhz)
    {
        if (clocks is [var only])
        {
            return [new(only.Port, layout.FmaxMhz, clockMhz)];
        }

        // icetime's figure is left only with DSPs, and then stands in where nextpnr finds no path.
        double? FmaxOf(string net) => layout.OtherClocks.TryGetValue(net, out double mhz) ? mhz : layout.IceTimeMhz;
        return [.. clocks.Select(clock => new OtherClock(clock.Port, FmaxOf(clock.Net), clock.Mhz))];
    }
}

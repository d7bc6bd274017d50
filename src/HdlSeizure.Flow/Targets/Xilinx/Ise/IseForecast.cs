using HdlSeizure.Compiler;
using HdlSeizure.Flow.Targets.Results;
using static HdlSeizure.Flow.Infrastructure.Figures;

namespace HdlSeizure.Flow;

/// <summary>
/// Whether ISE is likely to fit an export into its part and meet its clocks, by Yosys's netlist of the same files.
/// </summary>
/// <param name="Figures">The estimate in a sentence, if there is one.</param>
internal sealed record IseForecast(IReadOnlyList<string> Warnings, IReadOnlyList<string> Figures)
{
    private const string Unknown = "Whether the design fits the part and meets its clock was not estimated";

    /// <exception cref="UsageException">The part has too few global buffers.</exception>
    public static IseForecast Of(Pinout pinout, Virtex5Part part, Action<string> progress, CancellationToken cancel)
    {
        if (pinout.Design is { Clocking: not null, ClockGates: > 0 })
        {
            throw new UsageException(
                $"{pinout.Design.Top} uses ClockedBy, and its gates would run late behind the clocks' own buffers; "
                    + "export it with --clock-gating off."
            );
        }

        RequireBuffers(pinout.Design.ClockGates + (PinWrapper.NeedsFreeClock(pinout) ? 1 : 0), pinout.Design, part);
        VerilogDesign wrapped = pinout.Design with
        {
            Top = PinWrapper.NameFor(pinout.Design),
            Files = IseProject.Sources(pinout),
            Pins = pinout.ExportedPins,
            SplitTop = null,
            Hierarchy = null,
            DomainPorts = pinout.Domains.Clocks.ToDictionary(clock => clock.Clock!.Name, clock => clock.Net),
        };
        Virtex5Netlist netlist;
        try
        {
            Tool.Require(Tool.Yosys);
            progress($"Estimating the size and speed of {pinout.Design.Top} with Yosys");
            netlist = Virtex5Netlist.Of(wrapped, cancel);
        }
        catch (Exception failure) when (failure is ToolException or LoadException)
        {
            // ISE needs no Yosys, and knows primitives that the estimate does not.
            return new([$"{Unknown}: {failure.Message}"], []);
        }

        RequireBuffers(netlist.Area.GlobalBuffers, pinout.Design, part);
        IReadOnlyList<Resource> resources = part.ResourcesFor(netlist.Area);
        string speed = pinout.Design.HasClock && netlist.Timing.FmaxMhz is { } mhz ? $"; {Tenths(mhz)} MHz" : "";
        speed += string.Concat(netlist.Clocks.Select(clock => $"; {clock.Key} {Tenths(clock.Value.FmaxMhz)} MHz"));
        return new(
            [.. FitWarnings(resources, part), .. ClockWarnings(netlist, pinout)],
            [$"Estimated from Yosys's netlist: {Amounts(resources)}{speed}."]
        );
    }

    private static void RequireBuffers(int needed, VerilogDesign design, Virtex5Part part)
    {
        if (needed > Virtex5Part.GlobalBuffers)
        {
            throw new UsageException(
                $"{design.Top} needs {Whole(needed)} global clock buffers, {Whole(design.ClockGates)} of them for "
                    + $"clock gates, and the {part.Name} has {Whole(Virtex5Part.GlobalBuffers)}; "
                    + "choose a --clock-gating with fewer gates."
            );
        }
    }

    private static string Amounts(IEnumerable<Resource> resources) =>
        string.Join(
            ", ",
            resources.Select(resource => $"{Whole(resource.Used)} of {Whole(resource.Available)} {resource.Name}")
        );

    private static IEnumerable<string> FitWarnings(IReadOnlyList<Resource> resources, Virtex5Part part)
    {
        Resource[] lacking = [.. resources.Where(resource => !resource.Fits)];
        return lacking.Length == 0
            ? []
            : [$"The design is estimated not to fit the {part.Name}: it needs {Amounts(lacking)}."];
    }

    private static IEnumerable<string> ClockWarnings(Virtex5Netlist netlist, Pinout pinout)
    {
        if (pinout.Design.HasClock && netlist.Timing.FmaxMhz < pinout.ClockMhz)
        {
            yield return $"The design is estimated not to meet the board's clock of {Plain(pinout.ClockMhz)} MHz: "
                + $"it reaches about {Tenths(netlist.Timing.FmaxMhz)} MHz. "
                + "`synth` shows the longest path; shorten it, or give --pins a slower clock.";
        }

        OtherClock[] clocks =
        [
            .. pinout.Domains.Clocks.Select(own => new OtherClock(
                own.Net,
                netlist.Clocks[own.Net].FmaxMhz,
                pinout.Domains.RateOf(own)
            )),
            .. netlist.OtherClocks.Select(other => OtherClock.On(pinout, other.Key, other.Value.FmaxMhz)),
        ];
        foreach (OtherClock clock in clocks)
        {
            if (clock.WantedMhz is null)
            {
                yield return $"{clock.Pin} is a clock with no PERIOD, so ISE will not time it; add one to the UCF.";
            }
            else if (clock.IsMissed)
            {
                yield return $"The design is estimated not to meet the {Plain(clock.WantedMhz)} MHz of {clock.Pin}: "
                    + $"it reaches about {Tenths(clock.FmaxMhz)} MHz.";
            }
        }
    }
}

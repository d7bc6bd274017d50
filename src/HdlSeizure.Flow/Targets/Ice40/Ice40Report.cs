using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using static HdlSeizure.Flow.Infrastructure.Figures;

namespace HdlSeizure.Flow.Targets.Results;

/// <summary>
/// Cells and the routed clock rate on the UP5K. It has no slices, and there is no model of its energy.
/// </summary>
[Experimental(Experiments.Id)]
public sealed class Ice40Report : ISynthesisFigures
{
    private readonly Ice40Netlist netlist;
    private readonly Ice40Layout layout;
    private readonly OtherClock[] ownClocks;

    internal Ice40Report(Ice40Netlist netlist, Ice40Layout layout, OtherClock[] ownClocks, OtherClock[] otherClocks)
    {
        this.netlist = netlist;
        this.layout = layout;
        this.ownClocks = ownClocks;
        OtherClocks = ownClocks.Length > 1 ? [.. ownClocks, .. otherClocks] : otherClocks;
    }

    public string Target { get; } = "ice40";

    public string Part { get; } = Ice40Layout.PartName;

    public bool Fits => layout.IsRouted;

    public IReadOnlyList<Resource> Resources => layout.Resources;

    /// <summary>The logic cells in use, with those of the wrapper or the harness.</summary>
    public long LogicCells => layout.Resources[0].Used;

    public long? Slices => null;

    public long? Luts => netlist.CountOf("SB_LUT4");

    public long? FlipFlops => netlist.CountOf("SB_DFF");

    /// <summary>The number of 4-kbit block RAMs.</summary>
    public double? BlockRams => netlist.CountOf("SB_RAM40");

    public long? Dsps => netlist.CountOf("SB_MAC16");

    public IReadOnlyDictionary<string, int> Cells => netlist.CellCounts;

    /// <summary>That of the slowest clock.</summary>
    public double? FmaxMhz => RoundedDown(ownClocks.Select(clock => clock.FmaxMhz).Append(layout.FmaxMhz).Min());

    /// <summary>The limit of each clock that the design's domains name; empty in the default domain.</summary>
    public IReadOnlyDictionary<string, double?> FmaxMhzByClock =>
        ownClocks.ToDictionary(clock => clock.Pin, clock => RoundedDown(clock.FmaxMhz));

    public required double ClockMhz { get; init; }

    public bool? MeetsClock => Fits ? !(layout.FmaxMhz < ClockMhz) && !OtherClocks.Any(clock => clock.IsMissed) : null;

    public long? LatencyCycles => null;

    public double? NanojoulesPerWindow => null;

    public double? ProcessingNanojoules => null;

    /// <summary>False if it was routed inside a harness.</summary>
    public required bool HasPins { get; init; }

    /// <summary>The bitstream's path; null without pins, or if the design does not fit or misses the clock.</summary>
    public required string? Bitstream { get; init; }

    /// <summary>
    /// What the netlist ran, and agreed on; null if the design does not fit, or could not be checked.
    /// </summary>
    public required string? Stimulus { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>What the netlist agreed with, such as "the C#".</summary>
    [JsonIgnore]
    public string Reference { get; init; } = "";

    [JsonIgnore]
    public long CarryCells => netlist.CountOf("SB_CARRY");

    [JsonIgnore]
    public IReadOnlyList<OtherClock> OtherClocks { get; }

    string? ISynthesisFigures.Failure => FindFailure();

    private static double? RoundedDown(double? mhz) => mhz is { } known ? Math.Floor(100 * known) / 100 : null;

    private string? FindFailure()
    {
        string Amounts(IEnumerable<Resource> resources) =>
            string.Join(
                ", ",
                resources.Select(resource => $"{Whole(resource.Used)} of {Whole(resource.Available)} {resource.Name}")
            );
        Resource[] lacking = [.. Resources.Where(resource => !resource.Fits)];
        if (lacking.Length > 0)
        {
            return $"The design does not fit the {Part}: it needs {Amounts(lacking)}; make it smaller.";
        }

        if (!Fits)
        {
            return $"The design does not fit the {Part}: "
                + $"with {Amounts(Resources)} it cannot be placed and routed; make it smaller.";
        }

        if (OtherClocks.FirstOrDefault(clock => clock.IsMissed) is { } late)
        {
            return $"The design reaches {Tenths(late.FmaxMhz)} MHz on {late.Pin} and misses that clock of "
                + $"{Plain(late.WantedMhz)} MHz; shorten the longest path, which -o keeps in nextpnr.log.";
        }

        if (MeetsClock is false)
        {
            return $"The design reaches {Plain(FmaxMhz)} MHz and misses its clock of {Plain(ClockMhz)} MHz; "
                + "shorten the longest path, which -o keeps in icetime.txt.";
        }

        return null;
    }
}

namespace HdlSeizure.Flow;

/// <summary>
/// What a design costs on Virtex-5. Cells are counted in Yosys's netlist; slices, clock and energy are estimated from
/// it.
/// </summary>
public sealed class SynthesisResult
{
    internal SynthesisResult(Virtex5Netlist netlist, RunEnergy run, double? clockMhz)
    {
        Netlist = netlist;
        Run = run;
        ClockMhz = clockMhz;
    }

    public int Slices => Netlist.Area.Slices;

    public int Luts => Netlist.Area.Luts;

    public int FlipFlops => Netlist.Area.FlipFlops;

    /// <summary>The number of 36-kbit block RAMs.</summary>
    public int BlockRams => Netlist.Area.BlockRams;

    public int Dsps => Netlist.Area.Dsps;

    /// <summary>That of the slowest clock; null when every output is constant.</summary>
    public double? FmaxMhz => Netlist.Timing.FmaxMhz;

    /// <summary>
    /// The limit of each clock that the design's domains name, or null if it has no path. Empty in the default domain.
    /// </summary>
    public IReadOnlyDictionary<string, double?> FmaxMhzByClock =>
        Netlist.Clocks.ToDictionary(clock => clock.Key, clock => clock.Value.FmaxMhz);

    /// <summary>The mean dynamic energy. With several clocks, a cycle is a period of the busiest.</summary>
    public double PicojoulesPerCycle => Run.PerCycle.Picojoules;

    /// <summary>Null without <see cref="SynthesisOptions.ClockMhz"/>.</summary>
    public double? DynamicMilliwatts => PicojoulesPerCycle * ClockMhz / 1000;

    /// <summary>Quoted for the whole device, at any clock. No other figure includes it.</summary>
    public double LeakageMilliwatts { get; } = Virtex5.LeakageMilliwatts;

    /// <summary>The mean; null without <see cref="SynthesisOptions.WindowEnd"/>.</summary>
    public double? CyclesPerWindow => Run.CyclesPerWindow;

    /// <summary>The mean dynamic energy; null without <see cref="SynthesisOptions.WindowEnd"/>.</summary>
    public double? NanojoulesPerWindow => Run.PerWindow?.Nanojoules;

    /// <summary>What limits the worth of these figures, a sentence each.</summary>
    public IReadOnlyList<string> Warnings =>
        FmaxMhz < ClockMhz
            ?
            [
                .. Run.Warnings,
                FormattableString.Invariant(
                    $"The clock of {ClockMhz} MHz is above the estimated limit of {FmaxMhz:F0} MHz."
                ),
            ]
            : Run.Warnings;

    internal Virtex5Netlist Netlist { get; }

    internal RunEnergy Run { get; }

    internal double? ClockMhz { get; }
}

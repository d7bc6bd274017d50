using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using static HdlSeizure.Flow.Infrastructure.Figures;

namespace HdlSeizure.Flow.Targets.Results;

/// <summary>Each source's part of the dynamic energy, from 0 to 1.</summary>
[Experimental(Experiments.Id)]
public sealed record EnergyShares(double Clock, double Logic, double Nets, double BlockRam, double Dsp);

/// <summary>Area, speed and energy on Virtex-5. Its public properties are the keys of the JSON.</summary>
[Experimental(Experiments.Id)]
public sealed class Virtex5Report : ISynthesisFigures
{
    private readonly SynthesisResult result;
    private readonly RunEnergy run;
    private readonly Virtex5Netlist netlist;
    private readonly Energy perCycle;
    private readonly Virtex5Part device;

    internal Virtex5Report(SynthesisResult result, long tableBits, Virtex5Part? part = null, MapReport? ise = null)
    {
        this.result = result;
        run = result.Run;
        netlist = result.Netlist;
        perCycle = run.PerCycle;
        device = part ?? Virtex5Part.Default;
        SamplerTableBits = tableBits;
        Warnings = result.Warnings;
        Ise = ise;
    }

    public string Target { get; } = "virtex5";

    public string Part => device.Name;

    public bool Fits => Resources.All(resource => resource.Fits);

    public IReadOnlyList<Resource> Resources => device.ResourcesFor(netlist.Area);

    public string YosysVersion => netlist.ToolVersion;

    public long Slices => netlist.Area.Slices;

    public long SlicesLow => netlist.Area.SlicesLow;

    public long SlicesHigh => netlist.Area.SlicesHigh;

    public long SlicesFloor => netlist.Area.SlicesFloor;

    public long Luts => netlist.Area.Luts;

    public long FlipFlops => netlist.Area.FlipFlops;

    public double BlockRams => netlist.Area.BlockRams;

    public long Dsps => netlist.Area.Dsps;

    /// <summary>The bits of the design's RAMs.</summary>
    public long MemoryBits => netlist.MemoryBits;

    /// <summary>The constant rows of a sampler, which the paper counts as memory too.</summary>
    public long SamplerTableBits { get; }

    public double? FmaxMhz => Rounded(netlist.Timing.FmaxMhz);

    /// <summary>The limit of each clock that the design's domains name; empty in the default domain.</summary>
    public IReadOnlyDictionary<string, double?> FmaxMhzByClock =>
        result.FmaxMhzByClock.ToDictionary(clock => clock.Key, clock => Rounded(clock.Value));

    public long ClockBuffers => netlist.Area.GlobalBuffers;

    public long? LatencyCycles => run.LatencyCycles;

    public long? StalledCycles => run.StalledCycles;

    public double? CyclesPerWindow => result.CyclesPerWindow;

    public double? ProcessingCycles => run.ProcessingCycles;

    public double? NanojoulesPerWindow => Rounded(result.NanojoulesPerWindow);

    public double? ProcessingNanojoules => Rounded(run.Processing?.Nanojoules);

    public double? PicojoulesPerCycle => Rounded(perCycle.Picojoules);

    public EnergyShares? EnergyShares => perCycle.Picojoules > 0 ? SharesOf(perCycle) : null;

    public double? ClockMhz => result.ClockMhz;

    public double? DynamicMilliwatts => Rounded(result.DynamicMilliwatts);

    public double? LeakageMilliwatts => device.LeakageMilliwatts;

    public IReadOnlyList<ComponentCost> Components =>
        field ??= [
            .. ComponentCost
                .Of(netlist, perCycle, run.PerWindow, run.Processing)
                .Select(row =>
                    row with
                    {
                        Slices = Math.Round(row.Slices, 2),
                        BlockRams = Math.Round(row.BlockRams, 2),
                        PicojoulesPerCycle = Rounded(row.PicojoulesPerCycle),
                        NanojoulesPerWindow = Rounded(row.NanojoulesPerWindow),
                        ProcessingNanojoules = Rounded(row.ProcessingNanojoules),
                    }
                ),
        ];

    public IReadOnlyList<PathLine> CriticalPath =>
        [
            .. netlist.CriticalLines.Select(line =>
                line with
                {
                    ArrivalNanoseconds = Math.Round(line.ArrivalNanoseconds, 3),
                }
            ),
        ];

    /// <summary>What the netlist ran while its toggles were counted.</summary>
    public string Stimulus => run.Stimulus;

    public IReadOnlyList<string> Warnings { get; init; }

    /// <summary>The user's own map report, if one was given.</summary>
    public MapReport? Ise { get; }

    /// <summary>The estimated limit of each clock that a black box brings, by its pin.</summary>
    [JsonIgnore]
    public IEnumerable<OtherClock> OtherClocks =>
        netlist.OtherClocks.Select(clock => new OtherClock(clock.Key, clock.Value.FmaxMhz, WantedMhz: null));

    long? ISynthesisFigures.Slices => Slices;

    long? ISynthesisFigures.Luts => Luts;

    long? ISynthesisFigures.FlipFlops => FlipFlops;

    double? ISynthesisFigures.BlockRams => BlockRams;

    long? ISynthesisFigures.Dsps => Dsps;

    private static EnergyShares SharesOf(Energy energy)
    {
        Energy share = energy / energy.Picojoules;
        return new(
            share.ClockPicojoules,
            share.LogicPicojoules,
            share.NetsPicojoules,
            share.BlockRamPicojoules,
            share.DspPicojoules
        );
    }
}

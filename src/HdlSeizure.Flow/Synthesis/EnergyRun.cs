using HdlSeizure.Compiler;
using HdlSeizure.Hdl;
using static System.FormattableString;

namespace HdlSeizure.Flow;

/// <summary>Mean dynamic energy. A window's figures are null unless an output marks its end.</summary>
/// <param name="Stimulus">What the netlist ran, in words.</param>
internal sealed record RunEnergy(
    Energy PerCycle,
    Energy? PerWindow,
    double? CyclesPerWindow,
    string Stimulus,
    IReadOnlyList<string> Warnings
)
{
    /// <summary>Null, like the three below, unless the workload knows when a window's results are due.</summary>
    public long? LatencyCycles { get; init; }

    public long? StalledCycles { get; init; }

    /// <summary>The energy of a window, without the cycles that only drop or buffer an input.</summary>
    public Energy? Processing { get; init; }

    public double? ProcessingCycles { get; init; }
}

/// <summary>Runs any design's netlist beside its C#, once, and adds up the energy of its cycles and windows.</summary>
internal sealed class EnergyRun
{
    private const int RandomCycles = 10_000;

    private readonly Component component;
    private readonly VerilogDesign design;
    private readonly Signal? windowEnd;
    private readonly string? endName;
    private readonly string? inputName;
    private readonly IEnumerable<InputVector>? given;
    private readonly List<string> warnings = [];
    private Energy total;
    private (long Count, long Cycles, Energy Energy) windows;

    /// <summary>Finds all that the user may have got wrong, so make it before the slow tools run.</summary>
    public EnergyRun(Component component, VerilogDesign design, SynthesisOptions options)
    {
        var ports = new PortTable(design);
        this.component = component;
        this.design = design;
        windowEnd = options.WindowEnd;
        inputName = Path.GetFileName(options.InputFile);
        endName = windowEnd is null ? null : ports.Outputs[ports.IndexOfOutput(windowEnd)].Name;
        given = options.InputFile is null ? null : PortCsv.Read(options.InputFile, design);
    }

    /// <exception cref="DesignFaultException">The netlist differs from the C#.</exception>
    public RunEnergy Measure(EnergyTrace netlist, CancellationToken cancel)
    {
        var tally = new ClockTally(new PortTable(design));
        CosimResult compared = Cosimulation.Compare(
            component,
            design,
            reference =>
                tally.Watch(
                    given is null
                        ? UntilStopped(reference.Random(RandomCycles, seed: 1, resets: false), Warn)
                        : reference.Given(given)
                ),
            (stimulus, check) => netlist(stimulus, (cycle, energy) => Add(cycle, energy, check), cancel)
        );
        warnings.AddRange([.. RestingPins.Check(design, compared), .. RestingPins.EnergyWarnings(design)]);
        long cycles = tally.CyclesIn(compared.Cycles);
        warnings.AddRange(tally.Warnings(compared.Cycles));

        string stimulus = Invariant($"{cycles} cycles of {inputName ?? "random input"}");
        if (endName is null)
        {
            return new(total / cycles, PerWindow: null, CyclesPerWindow: null, stimulus, warnings);
        }

        if (windows.Count == 0)
        {
            throw new StimulusException(
                $"{endName} is never high in {stimulus}, so no window ends; give input that completes one."
            );
        }

        double cyclesPerWindow = (double)tally.CyclesIn(windows.Cycles) / windows.Count;
        return new(total / cycles, windows.Energy / windows.Count, cyclesPerWindow, stimulus, warnings);
    }

    /// <summary>Ends the input where the C# stops, since such a design still has an area and a clock.</summary>
    public static IEnumerable<InputVector> UntilStopped(
        IEnumerable<InputVector> vectors,
        Action<SimulationException> onStop
    )
    {
        using IEnumerator<InputVector> source = vectors.GetEnumerator();
        bool Advance()
        {
            try
            {
                return source.MoveNext();
            }
            catch (SimulationException stop) when (stop.Cycle > 0)
            {
                onStop(stop);
                return false;
            }
        }

        while (Advance())
        {
            yield return source.Current;
        }
    }

    private void Add(CycleView cycle, Energy energy, CycleHandler check)
    {
        check(cycle);
        total += energy;
        if (windowEnd is not null && cycle[windowEnd] != 0)
        {
            windows = (windows.Count + 1, cycle.Number + 1, total);
        }
    }

    private void Warn(SimulationException stop) =>
        warnings.Add(
            "Random input stopped the C#, so the energy is that of the cycles before; "
                + $"give an input file, or add an Assume. {stop.Message}"
        );
}

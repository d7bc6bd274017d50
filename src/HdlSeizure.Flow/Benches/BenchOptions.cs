using HdlSeizure.Compiler;
using HdlSeizure.Hdl;

namespace HdlSeizure.Flow;

/// <summary>How a <see cref="TestBench"/> runs.</summary>
public sealed record BenchOptions
{
    /// <summary>
    /// What must agree with the C# simulator, which always runs. Icarus, Verilator and the netlist by default; with
    /// none, no outside tool is needed.
    /// </summary>
    public IReadOnlyList<EngineKind> Engines { get; init; } =
    [EngineKind.Icarus, EngineKind.Verilator, EngineKind.Netlist];

    /// <summary>Decides every stall and every random value.</summary>
    public int Seed { get; init; } = 1;

    public CompilerOptions Compiler { get; init; } = new();

    /// <summary>Each synchroniser takes a change a cycle late at random, as metastability would.</summary>
    public bool LateSynchronizers { get; init; }

    internal CompilerOptions CompilerForBench => Compiler with { LatenessSeed = LateSynchronizers ? Seed : null };

    /// <summary>A file for the waveform of the C# simulator's whole run.</summary>
    public string? VcdFile { get; init; }

    /// <summary>Takes the values that each signal and RAM holds in the C# simulator's run.</summary>
    public RangeLog? Ranges { get; init; }

    /// <summary>A bench that waits for this many cycles in which no word passes fails.</summary>
    public long PatienceCycles
    {
        get;
        init =>
            field =
                value > 0
                    ? value
                    : throw new ArgumentOutOfRangeException(
                        nameof(PatienceCycles),
                        value,
                        "A bench waits for at least 1 cycle."
                    );
    } = 100_000;

    /// <summary>How long a bench goes on after its last word, to catch one too many.</summary>
    public long QuietCycles
    {
        get;
        init =>
            field =
                value >= 0
                    ? value
                    : throw new ArgumentOutOfRangeException(
                        nameof(QuietCycles),
                        value,
                        "A bench goes on for 0 cycles or more."
                    );
    } = 100;
}

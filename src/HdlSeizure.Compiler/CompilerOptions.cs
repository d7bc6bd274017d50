namespace HdlSeizure.Compiler;

/// <summary>
/// Which parts of a design get a clock of their own, which stops in the cycles in which their state cannot change.
/// </summary>
public enum ClockGating
{
    /// <summary>One clock, which never stops.</summary>
    Off,

    /// <summary>One gate for the whole design.</summary>
    Design,

    /// <summary>One for each child of the top with all that it holds, and one for the top's own state.</summary>
    Blocks,

    /// <summary>
    /// One for each component. That suits a chip; an FPGA has few clock buffers, and each costs energy.
    /// </summary>
    Components,
}

/// <summary>Choices that change the Verilog, and not its behaviour at the ports.</summary>
public sealed record CompilerOptions
{
    public ClockGating ClockGating { get; init; }

    /// <summary>
    /// Runs the compiled logic beside the C# for a moment, and refuses the design if they differ. On by default.
    /// </summary>
    public bool SelfCheck { get; init; } = true;

    /// <summary>
    /// For tests of a chip: every register, and every RAM that is written, powers up with bits drawn from this seed.
    /// </summary>
    internal int? PowerUpSeed { get; init; }

    /// <summary>For a bench: the first stage of each synchroniser is late at random, by this seed.</summary>
    internal int? LatenessSeed { get; init; }

    /// <summary>For the fuzzer, whose components read each other whatever their clocks.</summary>
    internal bool AllowsCrossings { get; init; }

    /// <summary>Memories, division and gated clocks take the forms that ISE's XST builds for a Virtex-5.</summary>
    internal bool IsForXst { get; init; }

    /// <summary>Changes the top module's IR before the compiler's own passes do.</summary>
    internal Action<Ir.Module>? FirstPass { get; init; }
}

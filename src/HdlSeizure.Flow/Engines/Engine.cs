using System.Diagnostics;
using HdlSeizure.Compiler;

namespace HdlSeizure.Flow;

/// <summary>What runs the Verilog.</summary>
public enum EngineKind
{
    /// <summary>Takes seconds to build, and then runs millions of cycles a second.</summary>
    Verilator,

    /// <summary>Slow to run and quick to build, and it sees X.</summary>
    Icarus,

    /// <summary>Yosys's Virtex-5 netlist, run by Verilator.</summary>
    Netlist,

    /// <summary>
    /// The compiler's IR, run as .NET code inside this process. It needs no outside tool, and does not see the Verilog.
    /// </summary>
    Compiled,
}

/// <param name="StalledCycles">Cycles in which a word was offered and not accepted.</param>
/// <param name="Elapsed">The run alone, without the build.</param>
internal sealed record RunSummary(long Cycles, long Words, long StalledCycles, TimeSpan Elapsed)
{
    public double CyclesPerSecond => Cycles / Elapsed.TotalSeconds;
}

/// <summary>A design's Verilog, ready to run. Each run starts from power-up, and several may go on at once.</summary>
internal sealed class Engine(PortTable ports, ISimulation program)
{
    public static Engine Build(VerilogDesign design, EngineKind kind, CancellationToken cancel = default)
    {
        var ports = new PortTable(design);
        if (kind == EngineKind.Compiled)
        {
            return new(
                ports,
                new CompiledSimulation(VerilogCompiler.CompileToRun(design.Component!, design.LatenessSeed), ports)
            );
        }

        BlackBoxCheck.Run(design, ModulePorts.ToolOf(kind), isForProof: false, cancel);
        return kind switch
        {
            EngineKind.Verilator => new(ports, VerilatorBuild.Build(Shell.Around(design), VerilatorBuild.Fast, cancel)),
            EngineKind.Icarus => new(ports, IcarusBuild.Build(Shell.Around(design), cancel)),
            EngineKind.Netlist => Virtex5Netlist.Of(design, cancel).BuildEngine(cancel),
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };
    }

    /// <summary>The handler may run on one thread while the stimulus is enumerated on another.</summary>
    public RunSummary Run(Stimulus stimulus, CycleHandler onCycle, CancellationToken cancel = default) =>
        Run(stimulus, everyCycle: false, onCycle, cancel);

    /// <summary>Reports the cycles in which no strobe is high, too.</summary>
    public RunSummary Trace(Stimulus stimulus, CycleHandler onCycle, CancellationToken cancel = default) =>
        Run(stimulus, everyCycle: true, onCycle, cancel);

    private RunSummary Run(Stimulus stimulus, bool everyCycle, CycleHandler onCycle, CancellationToken cancel)
    {
        long start = Stopwatch.GetTimestamp();
        long firstReported = stimulus is StreamStimulus { OpensWithReset: true } ? 1 : 0;
        void Report(ReadOnlySpan<long> report)
        {
            if (report[Protocol.CycleAt] >= firstReported)
            {
                onCycle(new CycleView(ports, report));
            }
        }

        long[] closing = program.Exchange(sink => stimulus.Send(ports, everyCycle, sink), Report, cancel);
        if (stimulus is StreamStimulus stream && (closing[Protocol.FlagsAt] & Protocol.Stuck) != 0)
        {
            throw stream.Stuck(ports);
        }

        return new(
            closing[Protocol.CycleAt],
            closing[Protocol.WordsAt],
            closing[Protocol.StalledAt],
            Stopwatch.GetElapsedTime(start)
        );
    }
}

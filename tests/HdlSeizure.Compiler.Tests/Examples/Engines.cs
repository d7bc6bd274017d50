using HdlSeizure.Flow;

namespace HdlSeizure.Compiler.Tests;

/// <summary>The engines on which the larger examples run beside their C#.</summary>
internal static class Engines
{
    public static readonly BenchOptions All = new()
    {
        Engines = [EngineKind.Compiled, EngineKind.Icarus, EngineKind.Verilator, EngineKind.Netlist],
    };
}

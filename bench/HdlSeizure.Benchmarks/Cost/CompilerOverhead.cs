using HdlSeizure.Benchmarks.Circuits;
using HdlSeizure.Compiler;
using HdlSeizure.Flow;
using HdlSeizure.Hdl;

namespace HdlSeizure.Benchmarks.Cost;

/// <summary>
/// Synthesises circuits that are written twice, in C# and directly in Verilog, once both are seen to behave alike.
/// </summary>
internal static class CompilerOverhead
{
    private const double MostLutRatio = 1.15;
    private const double MostMeanLutRatio = 1.0;
    private const long Cycles = 100_000;

    private static readonly Func<Component>[] Circuits =
    [
        () => new Uart(),
        () => new Crc32(),
        () => new MultiplyAccumulate(),
        () => new DelayLine(),
        () => new PacketParser(),
        () => new Fifo(),
        () => new Accumulator(),
        () => new DecimalDigits(),
        () => new SyncDetector(),
        () => new Luma(),
        () => new TappedDelay(),
        () => new GaloisMultiplier(),
        () => new SkidBuffer(),
        () => new ComplexMultiplier(),
        () => new LowPass(),
    ];

    /// <summary>Prints a Markdown table.</summary>
    public static void Print(Report output)
    {
        output.WriteLine("| Circuit (C# / Verilog) | LUTs | Ratio | Flip-flops | Block RAMs | DSPs | Target |");
        output.WriteLine("|---|--:|--:|--:|--:|--:|---|");
        List<double> ratios = [];
        foreach (Component circuit in Circuits.Select(build => build()))
        {
            VerilogDesign design = VerilogCompiler.Compile(circuit);
            Area generated = CheckedArea(circuit, design);
            Area direct = CheckedArea(circuit, design with { Files = [Direct(design.Top)] });
            double ratio = (double)generated.Luts / direct.Luts;
            ratios.Add(ratio);
            output.Ratio(
                $"`{circuit.GetType().Name}`, from C# / written in Verilog: LUTs, counted",
                generated.Luts,
                direct.Luts
            );
            bool met =
                ratio <= MostLutRatio
                && (generated.FlipFlops, generated.BlockRams, generated.Dsps)
                    == (direct.FlipFlops, direct.BlockRams, direct.Dsps);
            string Both(Func<Area, int> count) => FormattableString.Invariant($"{count(generated)} / {count(direct)}");
            output.WriteLine(
                FormattableString.Invariant($"| `{circuit.GetType().Name}` | {Both(area => area.Luts)} | {ratio:F2} | ")
                    + $"{Both(area => area.FlipFlops)} | {Both(area => area.BlockRams)} | "
                    + $"{Both(area => area.Dsps)} | {(met ? "met" : "missed")} |"
            );
        }

        double mean = Math.Exp(ratios.Average(Math.Log));
        string verdict = mean <= MostMeanLutRatio ? "met" : "missed";
        output.WriteLine(FormattableString.Invariant($"| geometric mean | | {mean:F2} | | | | {verdict} |"));
        output.WriteLine();
    }

    private static VerilogFile Direct(string module) =>
        new(module + ".v", File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Circuits", module + ".v")));

    private static Area CheckedArea(Component circuit, VerilogDesign design) =>
        Cosimulation.RunRandom(circuit, design, EngineKind.Icarus, Cycles).First is { } mismatch
            ? throw new InvalidOperationException($"{design.Top}.v differs from its C#. {mismatch}")
            : Virtex5Netlist.Of(design).Area;
}

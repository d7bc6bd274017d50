using System.Runtime.CompilerServices;
using System.Text.Encodings.Web;
using System.Text.Json;
using HdlSeizure.Compiler;
using HdlSeizure.Hdl;
using static System.FormattableString;

namespace HdlSeizure.Flow;

// The ways to start a bench. The compiler fills in the ...Source arguments, from which a report quotes the call.
public sealed partial class TestBench
{
    /// <summary>Runs a script from power-up, drains its streams, and replays it on the engines.</summary>
    /// <returns>The cycles that ran on each engine.</returns>
    /// <exception cref="DesignFaultException">An expectation failed, or an engine differs from the C#.</exception>
    /// <exception cref="SimulationException">
    /// The C# stopped: a value left its range, or an assertion failed.
    /// </exception>
    /// <exception cref="CompileException">The component cannot be hardware.</exception>
    /// <exception cref="ToolException">An engine is missing or broke.</exception>
    public static long Run(
        Component top,
        Action<TestBench> script,
        BenchOptions? options = null,
        [CallerArgumentExpression(nameof(top))] string topSource = "top",
        [CallerArgumentExpression(nameof(script))] string scriptSource = "script",
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(script);
        options ??= new();
        ArgumentNullException.ThrowIfNull(top);

        // With several domains, only the compiler knows which of them a stream's ports belong to.
        bool hasDomains = options.Engines.Count == 0 && Circuit.Of(top).Clocking?.Domains.Count() > 1;
        VerilogDesign? design =
            options.Engines.Count > 0 || hasDomains ? VerilogCompiler.Compile(top, options.CompilerForBench) : null;
        InputTape? tape = design is null ? null : new(new PortTable(design));
        long cycles = WaveFile.During(options.VcdFile, vcd =>
        {
            var simulator = new Simulator(top);
            simulator.DelaySynchronizers(options.CompilerForBench.LatenessSeed);
            using IDisposable? recording = vcd is null ? null : simulator.WriteVcd(vcd);
            simulator.BeforeEdge += _ => cancellationToken.ThrowIfCancellationRequested();
            if (options.Ranges is not null)
            {
                simulator.RecordRanges(options.Ranges);
            }

            var bench = new TestBench(top, simulator, options, tape) { Design = design };
            script(bench);
            bench.Finish();
            return simulator.Cycle;
        });
        if (design is not null && tape is not null)
        {
            string call = $"Run({topSource}, {(scriptSource.Contains('\n') ? "bench => { ... }" : scriptSource)}";
            OnEngines(new(top, design, reference => reference.Given(tape.Play())), options, call, cancellationToken);
        }

        return cycles;
    }

    /// <summary>
    /// As <see cref="Run"/>, on seeded random input and resets that keep the component's assumptions.
    /// </summary>
    public static long RunRandom(
        Component top,
        long cycles = 2000,
        BenchOptions? options = null,
        [CallerArgumentExpression(nameof(top))] string topSource = "top",
        CancellationToken cancellationToken = default
    )
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(cycles);
        BenchOptions given = options ?? new();
        var setup = new CosimSetup(top, VerilogCompiler.Compile(top, given.CompilerForBench), reference =>
            reference.Random(cycles, given.Seed)
        );
        return Everywhere(setup, given, Invariant($"RunRandom({topSource}, {cycles}"), cancellationToken);
    }

    /// <summary>As <see cref="Run"/>, on a CSV file with a column for each input and a row for each cycle.</summary>
    /// <exception cref="StimulusException">The file cannot be read, or breaks a range or an assumption.</exception>
    public static long RunFile(
        Component top,
        string inputFile,
        BenchOptions? options = null,
        [CallerArgumentExpression(nameof(top))] string topSource = "top",
        CancellationToken cancellationToken = default
    )
    {
        ArgumentException.ThrowIfNullOrEmpty(inputFile);
        VerilogDesign design = VerilogCompiler.Compile(top, options?.CompilerForBench);
        IEnumerable<InputVector> vectors = PortCsv.Read(inputFile, design);
        string literal = JsonEncodedText.Encode(inputFile, JavaScriptEncoder.UnsafeRelaxedJsonEscaping).Value;
        return Everywhere(
            new(top, design, reference => reference.Given(vectors)),
            options ?? new(),
            $"RunFile({topSource}, \"{literal}\"",
            cancellationToken
        );
    }

    /// <summary>The C# runs alone first, so that its own faults show before a slow build.</summary>
    private static long Everywhere(CosimSetup setup, BenchOptions options, string call, CancellationToken cancel)
    {
        long cycles = WaveFile.During(options.VcdFile, vcd =>
        {
            var reference = new ReferenceRun(setup.Component, setup.Design);
            reference.Simulator.BeforeEdge += _ => cancel.ThrowIfCancellationRequested();
            return setup.Writing(vcd).Logging(options.Ranges).Stimulate(reference).LongCount();
        });
        OnEngines(setup, options, call, cancel);
        return cycles;
    }

    /// <param name="call">The method and its arguments before the options.</param>
    private static void OnEngines(CosimSetup setup, BenchOptions options, string call, CancellationToken cancel)
    {
        foreach (EngineKind engine in options.Engines)
        {
            if (setup.Run(engine, cancel) is { First: { } first } result)
            {
                MismatchReport report = Diagnosis.Explain(setup, engine, first, folder: null, cancel) with
                {
                    Seed = options.Seed,
                    Repeat = $"TestBench.{call}, {Source(options, engine)})",
                };
                string extent = Invariant($"{result.Mismatches} of {result.Cycles} cycles differ on {engine}");
                throw new DesignFaultException($"{first} {extent}.{Environment.NewLine}{report}");
            }
        }
    }

    private static string Source(BenchOptions options, EngineKind engine)
    {
        var usual = new BenchOptions();
        string?[] settings =
        [
            $"Engines = [EngineKind.{engine}]",
            Invariant($"Seed = {options.Seed}"),
            options.Compiler == usual.Compiler
                ? null
                : $"Compiler = new() {{ ClockGating = ClockGating.{options.Compiler.ClockGating} }}",
            options.LateSynchronizers ? "LateSynchronizers = true" : null,
            options.PatienceCycles == usual.PatienceCycles
                ? null
                : Invariant($"PatienceCycles = {options.PatienceCycles}"),
            options.QuietCycles == usual.QuietCycles ? null : Invariant($"QuietCycles = {options.QuietCycles}"),
        ];
        return $"new() {{ {string.Join(", ", settings.OfType<string>())} }}";
    }
}

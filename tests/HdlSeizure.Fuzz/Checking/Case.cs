using HdlSeizure.Compiler;
using HdlSeizure.Flow;

namespace HdlSeizure.Fuzz;

/// <summary>The checks, in the order in which a case meets them.</summary>
internal enum Stage
{
    /// <summary>The text is valid C#. A failure here is the generator's, and says nothing of the compiler.</summary>
    Build,
    Run,
    Compile,
    CompiledEngine,
    Lint,
    Icarus,
    Verilator,
    Proof,
}

/// <param name="Kind">What a smaller case must share to count as the same failure.</param>
internal sealed record Failure(Stage Stage, string Kind, string Detail)
{
    public override string ToString() => $"{Stage}: {Detail}";
}

/// <summary>One component on its way through the checks.</summary>
/// <param name="source">A class named <see cref="Generator.TopName"/>, which may use the <see cref="Prelude"/>.</param>
/// <param name="recipe">Its seed also decides the stimulus and the compiler's options.</param>
internal sealed class Case(string source, Recipe recipe)
{
    public string Source => source;

    public Recipe Recipe => recipe;

    public int Seed => recipe.Seed;

    /// <summary>Three cases in eight get gated clocks, one in each way.</summary>
    public CompilerOptions Options =>
        new() { AllowsCrossings = true, ClockGating = (ClockGating)Math.Max((Seed & 7) - 4, 0) };

    public VerilogDesign? Design { get; set; }

    public CompilerMessage? Refusal { get; set; }

    /// <summary>The values of each cycle that the C# finished, in the order of the ports.</summary>
    public List<long[]> Inputs { get; } = [];

    /// <summary>What the C# gave in each of those cycles.</summary>
    public List<long[]> Outputs { get; } = [];

    /// <summary>The tools that it went through.</summary>
    public List<Stage> Tools { get; } = [];

    /// <summary>Of the random runs before a proof, how many stopped.</summary>
    public int Stops { get; set; }

    public Proof? Proof { get; set; }

    public Failure? Failure { get; private set; }

    public static Case Generate(Recipe recipe) => new(Generator.Component(recipe).ToString(), recipe);

    /// <summary>How many different values each output took.</summary>
    public int[] DistinctValues() =>
        Outputs is [var first, ..]
            ? [.. first.Select((_, port) => Outputs.Select(row => row[port]).Distinct().Count())]
            : [];

    public void Fail(Stage stage, string kind, string detail) => Failure ??= new(stage, kind, detail);

    public void Fail(Stage stage, Exception crash) =>
        Fail(stage, crash.GetType().Name, string.Join('\n', crash.ToString().Split('\n').Take(8)));
}

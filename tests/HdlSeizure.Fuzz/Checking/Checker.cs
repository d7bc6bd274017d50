using System.Diagnostics;
using HdlSeizure.Compiler;
using HdlSeizure.Flow;
using HdlSeizure.Hdl;

namespace HdlSeizure.Fuzz;

/// <summary>
/// Builds and compiles a batch of cases, and leaves it to a subclass to judge those that are accepted.
/// </summary>
internal abstract class Checker
{
    /// <summary>The compiler under test.</summary>
    public Func<Component, CompilerOptions, VerilogDesign> Compile { get; init; } = VerilogCompiler.Compile;

    public Dictionary<Stage, TimeSpan> Elapsed { get; } = [];

    /// <param name="only">The one stage of interest, so that no other tool need run.</param>
    public void Check(IReadOnlyList<Case> cases, Stage? only = null)
    {
        using var project = new CaseProject();
        List<(Case Case, Type Type)> built = [];
        Timed(Stage.Build, () => built = project.Build(cases));
        foreach ((Case found, Type type) in built)
        {
            Stage stage = Stage.Run;
            try
            {
                Component Construct() => (Component)Activator.CreateInstance(type)!;
                Component component = Construct();
                Timed(stage = Stage.Compile, () => TryCompile(found, component));
                stage = Stage.Run;
                if (found.Design is null)
                {
                    JudgeRefusal(found, component);
                }
                else if (only != Stage.Compile)
                {
                    Examine(found, component, Construct);
                }
            }
            catch (Exception crash) when (crash is not (OutOfMemoryException or ToolMissingException))
            {
                found.Fail(stage, crash);
            }
        }

        Finish(cases, only);
    }

    /// <param name="component">The object from which the case's design was compiled.</param>
    protected abstract void Examine(Case found, Component component, Func<Component> construct);

    /// <summary>The checks that the whole batch shares.</summary>
    protected virtual void Finish(IReadOnlyList<Case> cases, Stage? only) { }

    /// <summary>Runs one cycle. A cycle that stops changes nothing, so another input can be tried.</summary>
    protected static bool Finishes(ReferenceRun run, InputVector vector, Case found)
    {
        try
        {
            return run.Given([vector]).Any();
        }
        catch (SimulationException) when (found.Recipe.MayStop)
        {
            return false;
        }
    }

    protected void Timed(Stage stage, Action work)
    {
        long start = Stopwatch.GetTimestamp();
        work();
        Elapsed[stage] = Elapsed.GetValueOrDefault(stage) + Stopwatch.GetElapsedTime(start);
    }

    /// <summary>A refusal is no fault if it has a place and its cause can be true of the case.</summary>
    private static void JudgeRefusal(Case found, Component component)
    {
        CompilerMessage refusal = found.Refusal!;
        bool HasAny(params string[] words) => words.Any(word => found.Source.Contains(word, StringComparison.Ordinal));
        bool isFalse = refusal.Code switch
        {
            "HDL002" => !HasAny("float", "double", "decimal"),

            // A child that is held in reset does not take the step that fails.
            "HDL010" => !HasAny("ResetWhen") && FinishesACycle(component),

            "HDL013" => !HasAny("BlackBox"),

            // The generator wires every circuit rightly, and all its source is embedded.
            "HDL012" or "HDL014" or "HDL015" => true,

            // Either the front end or the self-check is wrong.
            "HDL017" => true,
            _ => false,
        };
        if (isFalse || refusal.Line == 0)
        {
            found.Fail(Stage.Compile, refusal.Code, $"a refusal with a false cause or no place: {refusal}");
        }
    }

    private static bool FinishesACycle(Component component)
    {
        var simulator = new Simulator(component);
        var random = new Random(1);
        Signal[] inputs =
        [
            .. component
                .GetType()
                .GetProperties()
                .Where(property => property.PropertyType.Name == typeof(Input<>).Name)
                .SelectMany(property => ((Signal)property.GetValue(component)!).Lanes),
        ];
        for (int draw = 0; draw < 30; draw++)
        {
            Array.ForEach(inputs, input => ((IPort)input).SetRaw(random.NextInt64(input.Range.Min, input.Range.Max)));
            try
            {
                simulator.Tick();
                return true;
            }
            catch (SimulationException)
            {
                // A cycle that stops changes nothing, so the next draw starts from power-up too.
            }
        }

        return false;
    }

    private void TryCompile(Case found, Component component)
    {
        try
        {
            found.Design = Compile(component, found.Options);
        }
        catch (CompileException refused)
        {
            found.Refusal = refused.Errors[0];
        }
    }
}

using System.Text.RegularExpressions;
using HdlSeizure.Flow;
using HdlSeizure.Hdl;

namespace HdlSeizure.Fuzz;

/// <summary>Runs each case on random inputs, and holds the prover's verdict against what happened.</summary>
/// <param name="sample">One in so many of the cases that never stopped goes to the prover too.</param>
internal sealed partial class ProofChecker(int sample) : Checker
{
    /// <summary>
    /// Runs from power-up. All but the last are as short as the prover's search, so it must find their stops.
    /// </summary>
    public const int Runs = 100;

    private const int Depth = 4,
        LongRunCycles = 200;

    /// <summary>The prover under test.</summary>
    public Func<Component, ProofOptions, Proof> Prove { get; init; } =
        (component, options) => Proof.Of(component, options);

    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(3);

    protected override void Examine(Case found, Component component, Func<Component> construct)
    {
        int? shortest = null;
        Timed(Stage.Run, () => shortest = ShortestStop(found, component));
        if (shortest is null && found.Seed % sample != 0)
        {
            return;
        }

        try
        {
            Timed(Stage.Proof, () => found.Proof = Prove(construct(), new() { Depth = Depth, TimeLimit = TimeLimit }));
        }
        catch (Exception crash) when (crash is not (OutOfMemoryException or ToolMissingException))
        {
            found.Fail(Stage.Proof, crash);
            return;
        }

        string? fault = found.Proof! switch
        {
            { Result: ProofResult.Proved } when shortest is not null => "a false proof",
            { Result: ProofResult.Bounded } bound when bound.Depth >= shortest => "a false bound",
            { Result: not ProofResult.Failed } => null,
            var failed when failed.Depth > shortest => "a counterexample that is not the shortest",
            var failed when !Place().IsMatch(failed.Source ?? "") => "a failure without a place",
            var failed when !StopsInItsLastCycle(failed, found, component) => "a trace that does not stop the C#",
            _ => null,
        };
        if (fault is not null)
        {
            string run = shortest is null ? "no random run stopped" : $"a random run stopped after {shortest} cycles";
            found.Fail(
                Stage.Proof,
                fault,
                $"{fault}: {run}, and the prover gave {found.Proof}".ReplaceLineEndings(" ")
            );
        }
    }

    /// <summary>The length in cycles of the shortest run that stopped.</summary>
    private static int? ShortestStop(Case found, Component component)
    {
        var inputs = new RandomInputs(new PortTable(found.Design!), LongRunCycles, found.Seed);
        int? shortest = null;
        for (int turn = 1; turn <= Runs; turn++)
        {
            var run = new ReferenceRun(component, found.Design!);
            for (int length = 1; length <= (turn == Runs ? LongRunCycles : Depth); length++)
            {
                if (!Finishes(run, length % 2 == 1 ? inputs.NextCycle() : inputs.Redraw(), found))
                {
                    shortest = Math.Min(shortest ?? length, length);
                    found.Stops++;
                    break;
                }
            }
        }

        return shortest;
    }

    private static bool StopsInItsLastCycle(Proof proof, Case found, Component component)
    {
        var run = new ReferenceRun(component, found.Design!);
        InputVector[] cycles = proof.Counterexample is { } trace ? ReadTrace(trace, found) : [];
        return cycles.TakeWhile(vector => Finishes(run, vector, found)).Count() == cycles.Length - 1;
    }

    /// <summary>Reads it from a file, as <c>cosim</c> does for a user.</summary>
    private static InputVector[] ReadTrace(string trace, Case found)
    {
        string path = Path.GetTempFileName();
        try
        {
            File.WriteAllText(path, trace);

            // The reader fills one array again for each row.
            return [.. PortCsv.Read(path, found.Design!).Select(row => new InputVector([.. row.Values], row.Reset))];
        }
        finally
        {
            File.Delete(path);
        }
    }

    [GeneratedRegex(@"\.cs:[1-9]\d*$")]
    private static partial Regex Place();
}

using System.Numerics;
using HdlSeizure.Compiler.Execution;
using HdlSeizure.Compiler.Ir;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler;

/// <summary>One arm of an <c>if</c>, a <c>?:</c> or a <c>switch</c>.</summary>
/// <param name="Arm">"true" or "false" for a condition, and "case" for a section or an arm of a switch.</param>
internal sealed record SourceBranch(string File, int Line, int Column, string Arm)
{
    public override string ToString() =>
        $"{File}({Line},{Column}): {(Arm == "case" ? "this case was never taken" : $"this condition was never {Arm}")}";
}

/// <summary>
/// Until it is disposed, watches the simulations of a component for the branches that signals decide.
/// A branch counts once, however many instances and turns of a loop hold it, and is no longer watched once taken.
/// </summary>
internal sealed class BranchCoverage : IEdgeWatcher, IDisposable
{
    private readonly RunState run;
    private readonly Interpreter interpreter = new();
    private readonly RoutineShadows routines;
    private readonly List<SourceBranch> pending = [];
    private readonly Dictionary<SourceBranch, Watched[]> untaken;

    public BranchCoverage(Module top)
    {
        List<(SourceBranch Branch, Watched Watch)> all = [];
        void Add(Module module, Node[] resets)
        {
            all.AddRange(
                module
                    .Watchpoints.Where(point => point.Kind == WatchpointKind.Branch)
                    .Select(point =>
                        (
                            new SourceBranch(point.Place.FileName, point.Place.Line, point.Column, point.Text),
                            new Watched(
                                interpreter.Of(point.When),
                                point.IsClocked ? [.. resets.Select(interpreter.Of)] : null,
                                module.Instance
                            )
                        )
                    )
            );
            foreach (Child child in module.Children)
            {
                Add(child.Module, [.. resets, child.ExtraReset]);
            }
        }

        Add(top, []);
        untaken = all.GroupBy(entry => entry.Branch, entry => entry.Watch)
            .ToDictionary(group => group.Key, group => group.ToArray());
        Branches = untaken.Count;
        run = top.Instance.Run;
        routines = new RoutineShadows(top, interpreter);
        run.Watcher = this;
    }

    public int Branches { get; }

    public int Taken => Branches - untaken.Count;

    public IReadOnlyList<SourceBranch> NeverTaken =>
        [
            .. untaken
                .Keys.OrderBy(branch => branch.File, StringComparer.Ordinal)
                .ThenBy(branch => (branch.Line, branch.Column)),
        ];

    public void Dispose() => run.Watcher = null;

    public void BeforeEdge(bool isReset)
    {
        interpreter.Forget();
        routines.BeforeEdge();
        pending.Clear();
        foreach ((SourceBranch branch, Watched[] watches) in untaken)
        {
            foreach (Watched watch in watches)
            {
                if (watch.IsTaken(isReset))
                {
                    pending.Add(branch);
                    break;
                }
            }
        }
    }

    /// <summary>A cycle that broke an assumption is drawn again, and does not count.</summary>
    public void AfterEdge()
    {
        routines.AfterEdge();
        foreach (SourceBranch branch in pending)
        {
            untaken.Remove(branch);
        }
    }

    /// <param name="Resets">
    /// For a branch of <c>Step()</c>, the reasons besides the top's reset for which that does not run.
    /// </param>
    private sealed record Watched(Func<BigInteger> When, Func<BigInteger>[]? Resets, Instance Owner)
    {
        private readonly Clocking? clocking = Circuit.Of(Owner.Top.Component).Clocking;

        public bool IsTaken(bool isReset)
        {
            if (Resets is not null && clocking is not null)
            {
                isReset = !clocking.HasEdge(Owner.Domain) || clocking.IsInReset(Owner.Domain, isReset);
            }

            try
            {
                return (Resets is null || (!isReset && Array.TrueForAll(Resets, reason => reason() == 0)))
                    && When() != 0;
            }
            catch (Exception stop) when (stop is SimulationException or CircuitException)
            {
                // The edge will fail in the same way, with a better message.
                return false;
            }
        }
    }
}

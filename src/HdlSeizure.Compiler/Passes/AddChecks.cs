using HdlSeizure.Compiler.Ir;

namespace HdlSeizure.Compiler.Passes;

/// <summary>
/// Turns watchpoints into what a proof checks. A child's <c>Assume</c> that no input of the top can affect is the
/// design's own duty: were it assumed, a parent that breaks it would be proved right for lack of any run.
/// </summary>
internal sealed class AddChecks(Module top)
{
    private readonly Dictionary<IrSignal, Node> drivers = top.SelfAndDescendants()
        .SelectMany(module => module.Assignments)
        .ToDictionary(wire => wire.Target, wire => wire.Value);
    private readonly EarlierStops stops = new(top);
    private readonly Dictionary<Node, bool> followsInput = [];

    /// <summary>The number of the ways in which the C# could stop.</summary>
    public int Failures { get; private set; }

    public void Run() => Add(top, isResetAlone: false);

    /// <param name="isResetAlone">A parent can reset the module while the rest of the design runs on.</param>
    private void Add(Module module, bool isResetAlone)
    {
        IEnumerable<Watchpoint> points = module
            .Watchpoints.Where(point => point.Kind is WatchpointKind.Failure or WatchpointKind.BrokenAssumption)
            .DistinctBy(point => (point.Kind, point.When, point.IsClocked));
        foreach (Watchpoint point in points)
        {
            bool isAssumed = point.Kind == WatchpointKind.BrokenAssumption && FollowsInput(point.When);
            Graph graph = module.Graph;
            Node holds = graph.At(point.Place, () =>
            {
                // An assumption that the C# never gets to excuses nothing, and its condition may then be undefined.
                Node broken = isAssumed
                    ? graph.AndAlso(graph.Not(stops.Before(point, module)), point.When)
                    : point.When;

                // An assumption binds the inputs in the design's reset too. While only a parent resets this child,
                // the rest runs on with inputs that the child never sees.
                bool restsInReset = point.IsClocked && !module.RunsInReset && (!isAssumed || isResetAlone);
                Node rests = restsInReset ? module.AnyOf(module.Resets) : graph.False;
                if (point.IsClocked && module.StepEnable is { } hasEdge)
                {
                    rests = graph.OrElse(rests, graph.Not(graph.Read(hasEdge)));
                }

                return graph.OrElse(rests, graph.Not(broken));
            });
            module.Checks.Add(new Check(isAssumed, holds, point.Text, point.Place) { IsClocked = point.IsClocked });
            Failures += isAssumed ? 0 : 1;
        }

        foreach (Child child in module.Children)
        {
            Add(child.Module, isResetAlone || child.Module.Instance.Component.ResetReasons.Count > 0);
        }
    }

    private bool FollowsInput(Node node)
    {
        if (followsInput.TryGetValue(node, out bool follows))
        {
            return follows;
        }

        if (node.Subject is not IrSignal signal)
        {
            follows = node.Operands.Any(FollowsInput);
        }
        else if (drivers.TryGetValue(signal, out Node? driver))
        {
            follows = FollowsInput(driver);
        }
        else
        {
            follows = top.Ports.Contains(signal);
        }

        return followsInput[node] = follows;
    }
}

using HdlSeizure.Compiler.Ir;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Passes;

/// <summary>
/// Gives each block a gate that stops its clock while none of its state can change. The gate stands in the block's
/// top module, and every module within asks for edges through an output.
/// </summary>
internal static class GateClocks
{
    private const string Request = "needs_clock";

    public static void Run(Module top, ClockGating gating)
    {
        int levelsToBlocks = gating switch
        {
            ClockGating.Design => 0,
            ClockGating.Blocks => 1,
            _ => int.MaxValue,
        };
        Place(top, levelsToBlocks);
    }

    private static void Place(Module module, int levelsToBlocks)
    {
        // Nothing is known of a black box's state, so its clock must run, and its neighbours are gated apart from it.
        if (
            levelsToBlocks <= 0
            && module.SelfAndDescendants().All(member => member.BlackBox is null)
            && HasOneClock(module)
        )
        {
            Gate(module, [.. module.SelfAndDescendants().Where(member => member.UsesClock)]);
            return;
        }

        if (module.HasClockedLogic && CanGate(module))
        {
            Gate(module, [module]);
        }

        foreach (Child child in module.Children)
        {
            Place(child.Module, levelsToBlocks - 1);
        }
    }

    private static bool HasOneClock(Module module) =>
        module.InputClocks.Count() == 1 && module.SelfAndDescendants().Where(one => one.HasClockedLogic).All(CanGate);

    /// <summary>The gate holds its output low, which would add a falling edge or lose one.</summary>
    private static bool CanGate(Module module)
    {
        Clocking? clocking = Circuit.Of(module.Instance.Top.Component).Clocking;
        return module.StepEdge == ClockEdge.Rising && clocking?.ClockOf(module.Instance.Domain).UsesBothEdges != true;
    }

    private static void Gate(Module holder, Module[] members)
    {
        Dictionary<Module, Node> changes = members.ToDictionary(member => member, FindChanges.Run);
        if (members.Length == 0 || changes.Values.Any(change => change.Is(1)))
        {
            return;
        }

        var enable = new IrWire(Request, Interval.Bit);
        var gated = new IrClock("gated_clk") { Gate = new ClockGate(holder.StepClock, enable) };
        holder.Wires.Add(enable);
        holder.Clocks.Add(gated);
        holder.StepClock = gated;
        DriveRequest(holder, enable, changes);
    }

    /// <param name="changes">For each module of the block, when its own <c>Step()</c> may change its state.</param>
    private static void DriveRequest(Module module, IrSignal request, Dictionary<Module, Node> changes)
    {
        // A child's reset may have reasons of its own, so each module that has any state to reset names its own.
        Graph graph = module.Graph;
        List<IrSignal> childRequests = [];
        foreach (Child child in module.Children.Where(child => changes.ContainsKey(child.Module)))
        {
            var port = new IrPort(Request, Interval.Bit, isInput: false)
            {
                Summary = "The state may change at the next edge.",
            };
            child.Module.Ports.Insert(0, port);
            child.Clocks[child.Module.InputClock] = module.StepClock;
            DriveRequest(child.Module, port, changes);
            childRequests.Add(port);
        }

        SourceLine place = module.StepPlace.Path is null ? module.Place : module.StepPlace;
        Node any = graph.At(place, () =>
        {
            Node reset = module.Registers.Any(register => register.Resets)
                ? module.AnyOf(module.Resets.Where(one => !one.IsAsynchronous))
                : graph.False;
            return Terms(changes[module]).Concat(childRequests.Select(graph.Read)).Aggregate(reset, graph.OrElse);
        });
        module.Assignments.Add(
            new Assignment(request, any, place)
            {
                Comment = "In all other cycles no state here can change, and the clock stops.",
            }
        );
    }

    private static IEnumerable<Node> Terms(Node any)
    {
        var terms = new Stack<Node>();
        for (; any is { Op: Op.OrElse, IsNamedByDesigner: false }; any = any.A)
        {
            terms.Push(any.B);
        }

        return terms.Prepend(any);
    }
}

using HdlSeizure.Compiler.Ir;

namespace HdlSeizure.Compiler.Passes;

/// <summary>For a proof: a child that follows the level of a clock of which both edges are used.</summary>
internal static class ClockLevel
{
    /// <returns>The level, as the top reads it. It starts low.</returns>
    public static IrSignal Add(Module top, IrSignal ticks)
    {
        var graph = new Graph(() => top.Place);
        var toggles = new IrPort("toggles", Interval.Bit, isInput: true);
        var isHigh = new IrPort("is_high", Interval.Bit, isInput: false);
        var level = new IrRegister("level", Interval.Bit) { Resets = false };
        var follower = new Module
        {
            Instance = top.Instance,
            Graph = graph,
            Ports = [toggles, isHigh],
            Registers = [level],
            Memories = [],
            Assignments = [new(isHigh, graph.Read(level), top.Place)],
            Children = [],
            Step = [new SetRegister(level, graph.Binary(Op.Xor, graph.Read(level), graph.Read(toggles)), top.Place)],
            Watchpoints = [],
            StepPlace = top.Place,
            Place = top.Place,
            Summary = "The level of a clock.",
            CommentsOn = _ => [],
            DomainPorts = [],
        };
        follower.Resets.Clear();
        top.Children.Add(new(follower, top.Graph.False) { Name = $"{ticks.Name}_level" });
        top.Assignments.Add(new(toggles, top.Graph.Read(ticks), top.Place));
        return isHigh;
    }
}

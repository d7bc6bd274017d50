using HdlSeizure.Compiler.Ir;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Passes;

/// <summary>For a bench: builds each synchroniser's <see cref="LateSampler"/> from flip-flops.</summary>
internal static class DelaySynchronizers
{
    public static void Run(Module top, int seed)
    {
        foreach (Module module in top.SelfAndDescendants())
        {
            if (
                LateSampler.StageOf(module.Instance) is { } first
                && module.Registers.Find(one => ReferenceEquals(one.Source, first)) is { } stage
            )
            {
                Delay(module, stage, seed);
            }
        }
    }

    private static void Delay(Module module, IrRegister stage, int seed)
    {
        Graph graph = module.Graph;
        SourceLine place = module.StepPlace;
        var before = new IrRegister($"{stage.Name}_offered", stage.Range)
        {
            Initial = stage.Initial,
            Resets = stage.Resets,
            IgnoresReset = stage.IgnoresReset,
        };
        var pattern = new IrRegister($"{stage.Name}_lateness", Interval.OfWidth(LateSampler.Bits, signed: false))
        {
            Initial = LateSampler.FirstPattern(stage.Source!, seed),
            Resets = false,
            IgnoresReset = stage.IgnoresReset,
        };
        Node isLate = graph.At(place, () => graph.Bit(graph.Read(pattern), 0));
        Node offered = graph.At(place, () => Next(graph, module.Step, stage, graph.Read(stage)));
        Node taken = graph.At(place, () => graph.Mux(isLate, graph.Read(before), offered));
        Node shifted = graph.At(place, () =>
            graph.Binary(
                Op.Xor,
                graph.DropBits(graph.Read(pattern), 1),
                graph.Mux(isLate, graph.Constant(LateSampler.Taps), graph.False)
            )
        );
        module.Registers.AddRange([before, pattern]);
        module.Step =
        [
            .. Statement.Only(module.Step, register => register != stage),
            new SetRegister(stage, taken, place),
            new SetRegister(before, offered, place),
            new SetRegister(pattern, shifted, place),
        ];
    }

    /// <summary>The value that a register has after these statements, if it has this one before them.</summary>
    private static Node Next(Graph graph, IEnumerable<Statement> block, IrRegister register, Node value)
    {
        foreach (Statement statement in block)
        {
            Node earlier = value;
            Node After(List<Statement> inner) => Next(graph, inner, register, earlier);
            Node IsTaken(Case choice, CaseArm arm) =>
                arm.Labels.Select(label => graph.Binary(Op.Equal, choice.Subject, label)).Aggregate(graph.OrElse);
            value = statement switch
            {
                SetRegister set when set.Register == register => set.Value,
                If branch => graph.Mux(branch.Condition, After(branch.Then), After(branch.Else)),
                Case choice => Enumerable
                    .Reverse(choice.Arms)
                    .Aggregate(After(choice.Default), (others, arm) =>
                        graph.Mux(IsTaken(choice, arm), After(arm.Body), others)
                    ),
                _ => value,
            };
        }

        return value;
    }
}

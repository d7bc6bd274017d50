using HdlSeizure.Compiler.Ir;

namespace HdlSeizure.Compiler.Passes;

/// <summary>Tells a proof the ranges that it may rely on, and has it check those that a black box promises.</summary>
internal static class AddRangeChecks
{
    public static void Run(Module top)
    {
        foreach (Module module in top.SelfAndDescendants())
        {
            Graph graph = module.Graph;
            Node[] reads = [.. new InferWidths(module).UsedNodes.Where(node => node.Op == Op.ReadRam)];
            Node InRange(IrSignal signal) =>
                graph.At(module.Place, () => Within(graph, graph.ReadBits(signal), signal.Range));

            // The parent's logic, and the checks that ranges spared it, rely on a black box's ranges.
            if (module.BlackBox is not null)
            {
                foreach (IrPort output in module.Ports.Where(port => !port.IsInput))
                {
                    string rule = $"{output.Name} stays in its range, {output.Source!.Field}";
                    Add(module, new Check(IsAssumed: false, InRange(output), rule, module.Place));
                }
            }

            // Every store is checked, so all state is in range until the first failure. Induction has to be told so.
            IEnumerable<IrSignal> inputs = module == top ? module.Ports.Where(port => port.IsInput) : [];
            foreach (IrSignal signal in module.Registers.Concat(inputs))
            {
                Add(module, new Check(IsAssumed: true, InRange(signal), "", default));
            }

            foreach (Node read in reads)
            {
                Add(
                    module,
                    new Check(IsAssumed: true, graph.At(read.Place, () => WordInRange(graph, read)), "", default)
                );
            }
        }
    }

    private static void Add(Module module, Check check)
    {
        if (!check.Holds.Is(1))
        {
            module.Checks.Add(check);
        }
    }

    private static Node WordInRange(Graph graph, Node read)
    {
        var memory = (IrMemory)read.Subject!;
        Node address = graph.LowBits(read.A, memory.AddressWidth);
        Node isOutside = graph.Binary(Op.Greater, address, graph.Constant(memory.Depth - 1));
        Node word = graph.ReadBits(memory, address);
        IEnumerable<Node> fields = memory.Fields.Select(field => Within(graph, graph.BitsOf(word, field), field.Range));
        return graph.OrElse(isOutside, fields.Aggregate(Within(graph, word, memory.Range), graph.AndAlso));
    }

    private static Node Within(Graph graph, Node bits, Interval range) =>
        graph.AndAlso(
            graph.Binary(Op.GreaterOrEqual, bits, graph.Constant(range.Min)),
            graph.Binary(Op.LessOrEqual, bits, graph.Constant(range.Max))
        );
}

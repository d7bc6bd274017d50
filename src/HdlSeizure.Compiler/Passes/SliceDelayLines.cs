using System.Numerics;
using HdlSeizure.Compiler.Ir;

namespace HdlSeizure.Compiler.Passes;

/// <summary>
/// Turns a row of registers without a reset, which is read at a tap that a signal picks, into one shift register for
/// each bit. Only in that form does synthesis find the shift-register LUTs that have an address.
/// </summary>
internal sealed class SliceDelayLines(Module module)
{
    private const int FewestStages = 4;

    private readonly Graph graph = module.Graph;
    private readonly InferWidths widths = new(module);
    private readonly ILookup<IrRegister, SetRegister> stores = Statement
        .Flatten(module.Step)
        .OfType<SetRegister>()
        .ToLookup(store => store.Register);

    private readonly Dictionary<Node, Func<Func<Node, Node>, Node>> replacements = [];

    public static void Run(Module module) => new SliceDelayLines(module).Run();

    private static IEnumerable<List<Statement>> BlocksOf(List<Statement> step) =>
        Statement.Flatten(step).SelectMany(statement => statement.Blocks).Cast<List<Statement>>().Prepend(step);

    private static IrRegister RegisterOf(Node read) => (IrRegister)read.Subject!;

    private static IrRegister Lane(IrRegister[] stages, int bit)
    {
        string row = stages[0].Name.Split('[')[0];
        return new(stages[0].Range.IsBit ? row : $"{row}_bit_{bit}", Interval.OfWidth(stages.Length, signed: false))
        {
            Resets = false,
            Initial = stages
                .Reverse()
                .Aggregate(BigInteger.Zero, (all, one) => (all << 1) | ((one.Initial >> bit) & 1)),
            Summary = $"Bit {bit} of {stages[0].Name} to {stages[^1].Name}, from the right.",
        };
    }

    private void Run()
    {
        // A whole tree comes before its halves, whose stores are then gone.
        foreach (Node mux in widths.UsedNodes.Reverse().Where(node => node.Op == Op.Mux))
        {
            if (IndexOf(mux) is ({ } index, { Count: >= FewestStages } words))
            {
                List<Node> reversed = [.. words.AsEnumerable().Reverse()];
                Node last = graph.Constant(words.Count - 1);
                if (BlockThatShifts(words) is { } block)
                {
                    Slice(mux, words, block, rewrite => rewrite(index));
                }
                else if (BlockThatShifts(reversed) is { } other)
                {
                    Slice(mux, reversed, other, rewrite => graph.Binary(Op.Subtract, last, rewrite(index)));
                }
            }
        }

        RewriteNodes.FromUsers(module, (node, rewrite) => replacements.GetValueOrDefault(node)?.Invoke(rewrite));
    }

    /// <summary>Recognises the tree of muxes that picks one of several registers by an index that fits them.</summary>
    private (Node Index, List<Node> Words)? IndexOf(Node root)
    {
        if (root.A is not ({ Op: Op.DropBits } or { Op: Op.WrapUnsigned, A.Op: Op.DropBits }))
        {
            return null;
        }

        Node top = root.A.Op == Op.DropBits ? root.A : root.A.A;
        List<Node> words = [];
        bool Collect(Node node, int bit, int address)
        {
            if (node.Subject is IrRegister)
            {
                // A word that stands for several addresses must be the last, and the index must end there.
                words.Add(node);
                return words.Count == address + 1;
            }

            if (bit < 0 || node.Op != Op.Mux || (node != root && (widths.UsesOf(node) != 1 || node.IsNamedByDesigner)))
            {
                return false;
            }

            return node.A == graph.At(root.Place, () => graph.Bit(top.A, bit))
                ? Collect(node.C, bit - 1, address) && Collect(node.B, bit - 1, address + (1 << bit))
                : Collect(node, bit - 1, address);
        }

        if (top.Bits >= BitOperations.Log2(int.MaxValue) || !Collect(root, top.Bits, 0))
        {
            return null;
        }

        Node index = graph.At(root.Place, () => graph.Wrap(top.A, top.Bits + 1, signed: false));
        return index.Range.Max < words.Count ? (index, words) : null;
    }

    /// <summary>Null unless the stages only ever shift, all at once, and nothing but the tap reads them.</summary>
    private List<Statement>? BlockThatShifts(List<Node> stages)
    {
        foreach ((int position, Node stage) in stages.Index())
        {
            IrRegister register = RegisterOf(stage);
            bool isUnmarked = register is { ExactName: null, Attributes.Count: 0 };
            bool isPlain =
                isUnmarked && register is { Resets: false, PowerUpBits: null } && stage.Range == stages[0].Range;
            if (
                !isPlain
                || stores[register].ToList() is not [var store]
                || (position > 0 && store.Value != stages[position - 1])
            )
            {
                return null;
            }

            if (widths.UsesOf(stage) != (stage == stages[^1] ? 1 : 2))
            {
                return null;
            }
        }

        return BlocksOf(module.Step)
            .FirstOrDefault(block => stages.All(stage => block.Contains(stores[RegisterOf(stage)].Single())));
    }

    private void Slice(Node tap, List<Node> stages, List<Statement> block, Func<Func<Node, Node>, Node> address)
    {
        IrRegister[] registers = [.. stages.Select(RegisterOf)];
        SetRegister entry = stores[registers[0]].Single();
        Interval range = registers[0].Range;
        IrRegister[] lanes = [.. Enumerable.Range(0, range.Width).Select(bit => Lane(registers, bit))];
        Node Shifted(IrRegister lane, int bit) =>
            graph.Wrap(graph.Append(graph.Read(lane), graph.Bit(entry.Value, bit), 1), stages.Count, signed: false);

        module.Registers.InsertRange(module.Registers.IndexOf(registers[0]), lanes);
        module.Registers.RemoveAll(registers.Contains);
        block.InsertRange(
            block.IndexOf(entry),
            lanes.Select(
                (lane, bit) => new SetRegister(lane, graph.At(entry.Place, () => Shifted(lane, bit)), entry.Place)
            )
        );
        block.RemoveAll(statement => statement is SetRegister store && registers.Contains(store.Register));

        replacements[tap] = rewrite =>
        {
            Node position = graph.Within(address(rewrite), new(0, stages.Count - 1));
            Node word = graph.False;
            foreach (IrRegister lane in lanes.Reverse())
            {
                word = graph.Append(word, graph.Bit(graph.Binary(Op.ShiftRight, graph.Read(lane), position), 0), 1);
            }

            return graph.Wrap(word, range.Width, range.IsSigned);
        };
    }
}

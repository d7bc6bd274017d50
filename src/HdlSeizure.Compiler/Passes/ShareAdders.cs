using System.Numerics;
using HdlSeizure.Compiler.Ir;

namespace HdlSeizure.Compiler.Passes;

/// <summary>
/// Gives <c>a + b</c> in one arm of a case and <c>a - b</c> in another one adder, as in a processor's arithmetic unit.
/// </summary>
internal sealed class ShareAdders(Graph graph, InferWidths widths)
{
    /// <summary>A narrower adder takes no carry chain, and merges with the choice.</summary>
    private const int FewestBits = 4;

    private readonly Dictionary<Node, Pair> pairs = [];

    public static void Run(Module module)
    {
        var widths = new InferWidths(module);
        var pass = new ShareAdders(module.Graph, widths);
        foreach (Case choice in Statement.Flatten(module.Step).OfType<Case>())
        {
            IEnumerable<Arm> arms = choice.Arms.Select(arm => new Arm(arm.Labels, Stored(arm.Body)));
            pass.FindPairs(choice.Subject, [.. arms, new([], Stored(choice.Default))]);
        }

        Node[] muxes = [.. widths.UsedNodes.Where(node => node.Subject is CaseChain)];
        foreach (Node first in muxes.Except(muxes.Select(mux => mux.C)))
        {
            pass.FindPairs(TidyStatements.Labels(first.A)!.Value.Subject, ArmsOf(first));
        }

        RewriteNodes.FromUsers(module, pass.Replace);
    }

    private static Node[] Stored(List<Statement> block) =>
        [.. Statement.Flatten(block).OfType<SetRegister>().Select(store => store.Value)];

    private static List<Arm> ArmsOf(Node first)
    {
        List<Arm> arms = [];
        Node rest = first;
        while (arms.Count < ((CaseChain)first.Subject!).Tests)
        {
            arms.Add(new(TidyStatements.Labels(rest.A)!.Value.Labels, [rest.B]));
            rest = rest.C;
        }

        return [.. arms, new([], [rest])];
    }

    private void FindPairs(Node selector, List<Arm> arms)
    {
        (Arm Arm, Node Node)[] adders =
        [
            .. arms.SelectMany(arm => arm.Values.SelectMany(OwnAdders).Select(node => (arm, node))),
        ];
        ILookup<(Node, Node), (Arm Arm, Node Node)> sums = adders
            .Where(adder => adder.Node.Op == Op.Add)
            .ToLookup(adder => (adder.Node.A, adder.Node.B));
        foreach ((Arm subtracting, Node difference) in adders.Where(adder => adder.Node.Op == Op.Subtract))
        {
            foreach (
                (Arm adding, Node sum) in sums[(difference.A, difference.B)].Concat(sums[(difference.B, difference.A)])
            )
            {
                if (adding != subtracting && !pairs.ContainsKey(sum) && !pairs.ContainsKey(difference))
                {
                    pairs[sum] = pairs[difference] = new(difference, selector, adding.Labels, subtracting.Labels);
                }
            }
        }
    }

    /// <summary>Those within a value that nothing else reads, and so matter only in its arm.</summary>
    private IEnumerable<Node> OwnAdders(Node value)
    {
        List<Node> own = [];
        var pending = new Stack<Node>([value]);
        while (pending.TryPop(out Node? node))
        {
            if (widths.UsesOf(node) == 1)
            {
                own.Add(node);
                foreach (Node operand in node.Operands)
                {
                    pending.Push(operand);
                }
            }
        }

        return own.Where(node => node.Op is Op.Add or Op.Subtract && widths.WidthOf(node) >= FewestBits);
    }

    /// <summary>A difference is <c>a + ~b + 1</c>. A further bit below the operands makes the carry.</summary>
    private Node? Replace(Node node, Func<Node, Node> rewrite)
    {
        if (!pairs.TryGetValue(node, out Pair? pair))
        {
            return null;
        }

        Node subtracts = Subtracts(rewrite(pair.Selector), pair);
        Node a = rewrite(pair.Difference.A);
        Node b = rewrite(pair.Difference.B);
        if (b.IsConstant)
        {
            return graph.Binary(Op.Add, a, graph.Mux(subtracts, graph.Constant(-b.Value), b));
        }

        Node addend = graph.Append(graph.Mux(subtracts, graph.Complement(b), b), subtracts, 1);
        Node both = graph.Binary(Op.Add, graph.Append(a, graph.True, 1), addend);
        both.Suggest("sum_or_difference", rank: 0);
        return graph.DropBits(both, 1);
    }

    /// <summary>One bit of the selector, if one tells the two arms apart.</summary>
    private Node Subtracts(Node selector, Pair pair)
    {
        Node IsAmong(IReadOnlyList<Node> labels) =>
            labels.Select(label => graph.Binary(Op.Equal, selector, label)).Aggregate(graph.OrElse);
        if (pair.Adding.Count == 0 || pair.Subtracting.Count == 0)
        {
            return pair.Adding.Count == 0 ? IsAmong(pair.Subtracting) : graph.Not(IsAmong(pair.Adding));
        }

        for (int index = 0; index < selector.Range.Width; index++)
        {
            bool IsSet(Node label) => !(label.Value & (BigInteger.One << index)).IsZero;
            bool level = IsSet(pair.Subtracting[0]);
            if (pair.Subtracting.All(label => IsSet(label) == level) && pair.Adding.All(label => IsSet(label) != level))
            {
                return level ? graph.Bit(selector, index) : graph.Not(graph.Bit(selector, index));
            }
        }

        return IsAmong(pair.Subtracting);
    }

    /// <param name="Labels">None for the default.</param>
    private sealed record Arm(IReadOnlyList<Node> Labels, Node[] Values);

    private sealed record Pair(
        Node Difference,
        Node Selector,
        IReadOnlyList<Node> Adding,
        IReadOnlyList<Node> Subtracting
    );
}

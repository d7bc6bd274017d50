using System.Numerics;
using HdlSeizure.Compiler.Ir;

namespace HdlSeizure.Compiler.Passes;

/// <summary>
/// Turns a long row of additions into a tree. A conditional one, <c>if (c) n += v</c>, counts as the term
/// <c>c ? v : 0</c>, so the tree needs no choice between sums.
/// </summary>
internal sealed class BalanceSums(Graph graph, InferWidths widths, Node sum)
{
    /// <summary>A single one is left, since synthesis makes a register's enable of its condition.</summary>
    private const int FewestConditions = 2;

    /// <summary>To save less, the designer's order is not given up.</summary>
    private const int FewestLevelsSaved = 2;

    private readonly List<Term> terms = [];
    private readonly List<Node> partialSums = [];

    public static void Run(Module module)
    {
        var widths = new InferWidths(module);
        RewriteNodes.FromUsers(module, (node, rewrite) => new BalanceSums(module.Graph, widths, node).Build(rewrite));
    }

    /// <summary>How many values a term can take, which decides the width of its adder.</summary>
    private static BigInteger Spread(Node term) => (term.Range.Max - term.Range.Min) >> term.Known.TrailingZeros;

    private static bool IsProduct(Node term) => term is { Op: Op.Multiply, B.IsConstant: false };

    private Node? Build(Func<Node, Node> rewrite)
    {
        int levels = Gather(sum, isSubtracted: false, ownUses: widths.UsesOf(sum));
        bool isLong =
            levels - BitOperations.Log2(BitOperations.RoundUpToPowerOf2((uint)terms.Count)) >= FewestLevelsSaved;

        // DSP blocks add products along a row at no cost.
        bool isDspRow = terms.Count(term => term.When is null && IsProduct(term.Value)) > 1;
        if (terms.Count(term => term.When is not null) < FewestConditions && (!isLong || isDspRow))
        {
            return null;
        }

        // A loop gave the sum's name to each of its turns.
        foreach (Node partial in partialSums.Where(partial => partial != sum))
        {
            partial.DropName();
        }

        List<Node> Side(bool isSubtracted) =>
            [.. terms.Where(term => term.IsSubtracted == isSubtracted).Select(term => ValueOf(term, rewrite))];
        List<Node> added = Side(isSubtracted: false);
        List<Node> subtracted = Side(isSubtracted: true);
        if (subtracted is [{ Range.IsBit: true } down] && added.FindLast(value => value.Range.IsBit) is { } up)
        {
            added[added.LastIndexOf(up)] = UpOrDown(up, down);
            subtracted.Clear();
        }

        return graph.Binary(Op.Subtract, Tree(added), Tree(subtracted));
    }

    /// <summary>One step of -1, 0 or 1, so that a counter that goes both ways has one adder.</summary>
    private Node UpOrDown(Node up, Node down)
    {
        Node step = graph.Mux(
            graph.Binary(Op.Equal, up, down),
            graph.False,
            graph.Mux(up, graph.True, graph.Constant(-1))
        );
        step.Suggest($"{sum.Name}_step", rank: 0);
        return step;
    }

    /// <summary>Collects the terms of a node, and gives the number of adders on its longest path.</summary>
    /// <param name="ownUses">How often the sum uses the node. With any further use it has to stay.</param>
    private int Gather(Node node, bool isSubtracted, int ownUses)
    {
        if (!IsPartial(node, ownUses))
        {
            terms.Add(new(node, isSubtracted));
            return 0;
        }

        partialSums.Add(node);
        if (node.Op is Op.Add or Op.Subtract)
        {
            int first = Gather(node.A, isSubtracted, 1);
            return 1 + Math.Max(first, Gather(node.B, isSubtracted != (node.Op == Op.Subtract), 1));
        }

        if (node.Op == Op.Mux)
        {
            foreach ((Node changed, Node kept, bool holds) in new[] { (node.B, node.C, true), (node.C, node.B, false) })
            {
                bool addsToKept = changed.Op is Op.Add or Op.Subtract && changed.A == kept;
                if (IsPartial(changed, 1) && (addsToKept || (changed.Op == Op.Add && changed.B == kept)))
                {
                    partialSums.Add(changed);
                    int levels = Gather(kept, isSubtracted, 2);
                    Node value = addsToKept ? changed.B : changed.A;
                    terms.Add(new(value, isSubtracted != (changed.Op == Op.Subtract), node.A, holds));
                    return 1 + levels;
                }
            }
        }

        terms.Add(new(node, isSubtracted));
        return 0;
    }

    /// <summary>Whether only this sum needs the node, and the designer gave it no name of its own.</summary>
    private bool IsPartial(Node node, int ownUses) =>
        ownUses > 0 && widths.UsesOf(node) == ownUses && (!node.IsNamedByDesigner || node.Name == sum.Name);

    /// <summary>A conditional value stays under its condition, since it may be undefined elsewhere.</summary>
    private Node ValueOf(Term term, Func<Node, Node> rewrite)
    {
        Node value = rewrite(term.Value);
        if (term.When is null)
        {
            return value;
        }

        Node condition = term.Holds ? rewrite(term.When) : graph.Not(rewrite(term.When));
        return value is { IsConstant: true, Value.IsPowerOfTwo: true }
            ? graph.ShiftLeft(condition, (int)BigInteger.Log2(value.Value))
            : graph.Mux(condition, value, graph.False);
    }

    /// <summary>The two narrowest are always added next, so that few adders are wide.</summary>
    private Node Tree(List<Node> values)
    {
        var pending = new PriorityQueue<(int Index, Node Value), (BigInteger Spread, int Index)>();
        foreach ((int index, Node value) in values.Index())
        {
            pending.Enqueue((index, value), (Spread(value), index));
        }

        while (pending.Count > 1)
        {
            (int Index, Node Value)[] pair =
            [
                .. new[] { pending.Dequeue(), pending.Dequeue() }.OrderBy(one => one.Index),
            ];
            Node both = graph.Binary(Op.Add, pair[0].Value, pair[1].Value);
            pending.Enqueue((pair[0].Index, both), (Spread(both), pair[0].Index));
        }

        return pending.Count == 0 ? graph.False : pending.Dequeue().Value;
    }

    /// <param name="When">If there is one, the term counts only while this equals <paramref name="Holds"/>.</param>
    private readonly record struct Term(Node Value, bool IsSubtracted, Node? When = null, bool Holds = true);
}

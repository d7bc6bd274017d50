using System.Numerics;
using HdlSeizure.Compiler.Ir;

namespace HdlSeizure.Compiler.Passes;

/// <summary>
/// Adds the terms of a sum that have one constant weight before it multiplies them, as in a symmetric filter:
/// <c>9 * a + b - 9 * c</c> becomes <c>9 * (a - c) + b</c>.
/// </summary>
/// <param name="seen">The sums within earlier ones. To look at each again would take quadratic time.</param>
internal sealed class FactorSums(Graph graph, InferWidths widths, HashSet<Node> seen, Node sum)
{
    private readonly List<(Node Value, BigInteger Weight)> terms = [];
    private readonly List<Node> partialSums = [];

    public static void Run(Module module)
    {
        var widths = new InferWidths(module);
        HashSet<Node> seen = [];
        RewriteNodes.FromUsers(module, (node, rewrite) =>
            node.Op is Op.Add or Op.Subtract && widths.UsesOf(node) > 0 && !seen.Contains(node)
                ? new FactorSums(module.Graph, widths, seen, node).Build(rewrite)
                : null
        );
    }

    private Node? Build(Func<Node, Node> rewrite)
    {
        Gather(sum, 1);
        var groups = terms.GroupBy(term => BigInteger.Abs(term.Weight)).ToList();
        if (!groups.Any(group => !group.Key.IsPowerOfTwo && group.Count() > 1))
        {
            return null;
        }

        // A loop gave the sum's name to each of its turns.
        foreach (Node partial in partialSums.Where(partial => partial != sum))
        {
            partial.DropName();
        }

        List<(Node Value, int Sign)> products = [];
        foreach (var group in groups)
        {
            (Node factor, int sign) = Total([.. group.Select(term => (rewrite(term.Value), term.Weight.Sign))]);
            products.Add((graph.Binary(Op.Multiply, factor, graph.Constant(group.Key)), sign));
        }

        (Node total, int totalSign) = Total(products);
        return totalSign < 0 ? graph.Negate(total) : total;
    }

    /// <summary>It starts from a term that is added, if there is one, so that nothing has to be negated.</summary>
    private (Node Value, int Sign) Total(List<(Node Value, int Sign)> parts)
    {
        (Node Value, int Sign)[] ordered = [.. parts.OrderByDescending(part => part.Sign)];
        (Node total, int sign) = ordered[0];
        foreach ((Node value, int next) in ordered.Skip(1))
        {
            total = graph.Binary(next == sign ? Op.Add : Op.Subtract, total, value);
        }

        return (total, sign);
    }

    private void Gather(Node node, BigInteger weight)
    {
        bool isOwn = node == sum || (widths.UsesOf(node) == 1 && (!node.IsNamedByDesigner || node.Name == sum.Name));
        if (isOwn)
        {
            partialSums.Add(node);
        }

        // A sum that is multiplied is already factored.
        switch (node)
        {
            case { Op: Op.Add or Op.Subtract } when isOwn && BigInteger.Abs(weight).IsOne:
                seen.Add(node);
                Gather(node.A, weight);
                Gather(node.B, node.Op == Op.Add ? weight : -weight);
                break;
            case { Op: Op.Negate } when isOwn:
                Gather(node.A, -weight);
                break;
            case { Op: Op.Multiply, B.IsConstant: true } when isOwn:
                Gather(node.A, weight * node.B.Value);
                break;
            case { Op: Op.Concatenate } when isOwn && node.B.Is(0):
                Gather(node.A, weight << node.Bits);
                break;
            default:
                terms.Add((node, weight));
                break;
        }
    }
}

using System.Numerics;
using HdlSeizure.Compiler.Ir;

namespace HdlSeizure.Compiler.Passes;

/// <summary>
/// Lets divisions of one value build on each other, as those that find its decimal digits can: beside <c>x % 10</c>,
/// <c>x / 100</c> becomes <c>x / 10 / 10</c>. Both identities used here hold for quotients rounded towards zero.
/// </summary>
internal static class ShareQuotients
{
    public static void Run(Module module)
    {
        RewriteAll(module, DivideFirst);
        RewriteAll(module, DivideInSteps);
    }

    private delegate Node? Rule(Graph graph, Node division, Divisions all, Func<Node, Node> rewrite);

    private static void RewriteAll(Module module, Rule rule)
    {
        var widths = new InferWidths(module);
        var all = new Divisions(
            widths,
            widths.UsedNodes.Where(IsDivision).ToLookup(node => node.A, node => node.B.Value)
        );
        RewriteNodes.FromUsers(module, (node, rewrite) =>
            IsDivision(node) ? rule(module.Graph, node, all, rewrite) : null
        );
    }

    private static bool IsDivision(Node node) =>
        node is { Op: Op.Divide or Op.Remainder, B: { IsConstant: true, Value: { Sign: > 0, IsPowerOfTwo: false } } };

    /// <summary><c>x % 1000 / 100</c> is <c>x / 100 % 10</c>.</summary>
    private static Node? DivideFirst(Graph graph, Node division, Divisions all, Func<Node, Node> rewrite)
    {
        Node rest = division.A;
        if (division.Op != Op.Divide || rest.Op != Op.Remainder || !IsDivision(rest) || rest.IsNamedByDesigner)
        {
            return null;
        }

        (BigInteger modulus, BigInteger left) = BigInteger.DivRem(rest.B.Value, division.B.Value);
        if (!left.IsZero || all.Widths.UsesOf(rest) != 1 || all.Divisors[rest.A].Count() < 2)
        {
            return null;
        }

        return graph.Binary(
            Op.Remainder,
            graph.Binary(Op.Divide, rewrite(rest.A), division.B),
            graph.Constant(modulus)
        );
    }

    private static Node? DivideInSteps(Graph graph, Node division, Divisions all, Func<Node, Node> rewrite)
    {
        Node Quotient(BigInteger divisor)
        {
            BigInteger earlier = all.Divisors[division.A]
                .Where(other => other < divisor && (divisor % other).IsZero)
                .DefaultIfEmpty(1)
                .Max();
            Node dividend = earlier.IsOne ? rewrite(division.A) : Quotient(earlier);
            return graph.Binary(Op.Divide, dividend, graph.Constant(divisor / earlier));
        }

        return division.Op == Op.Divide ? Quotient(division.B.Value) : null;
    }

    /// <param name="Divisors">The constants by which the module divides each value.</param>
    private sealed record Divisions(InferWidths Widths, ILookup<Node, BigInteger> Divisors);
}

using System.Numerics;
using HdlSeizure.Compiler.Ir;

namespace HdlSeizure.Compiler.Passes;

/// <summary>
/// Builds a product with a constant from shifts and adders, where those cost less than the multiplier. Copies of the
/// factor that do not overlap are only wires.
/// </summary>
internal sealed class MultiplyByConstants(Graph graph, InferWidths widths)
{
    /// <summary>The adders stand in a row, and a longer one would set the clock rate.</summary>
    private const int MostAdders = 4;

    private readonly List<(Node Multiple, string Name)> names = [];

    public static void Run(Module module)
    {
        var pass = new MultiplyByConstants(module.Graph, new InferWidths(module));
        RewriteNodes.FromUsers(module, pass.Replace);

        // These come last, so that they displace none of the designer's.
        foreach ((Node multiple, string name) in pass.names)
        {
            multiple.Suggest(name, rank: 1);
        }
    }

    /// <summary>The constant whole, or in two stages of which the first is one adder, as 75 is 5 times 15.</summary>
    private static IEnumerable<ShiftsAndAdds[]> Plans(BigInteger constant)
    {
        static ShiftsAndAdds[] Forms(BigInteger value) =>
            [new(value, isCanonical: false), new(value, isCanonical: true)];

        IEnumerable<ShiftsAndAdds[]> staged =
            from bits in Enumerable.Range(1, (int)constant.GetBitLength())
            from first in new[] { (BigInteger.One << bits) + 1, (BigInteger.One << (bits + 1)) - 1 }
            where (constant % first).IsZero
            from early in Forms(first)
            from late in Forms(constant / first)
            select new[] { early, late };
        return Forms(constant).Select(form => new[] { form }).Concat(staged);
    }

    private static List<int> Adders(ShiftsAndAdds[] plan, Interval factor, int width)
    {
        List<int> adders = [];
        foreach (ShiftsAndAdds stage in plan)
        {
            adders.AddRange(stage.Adders(factor, width));
            factor = Interval.Spanning(factor.Min * stage.Constant, factor.Max * stage.Constant);
        }

        return adders;
    }

    /// <summary>Null if the multiplier is cheaper.</summary>
    private static ShiftsAndAdds[]? CheapestPlan(Interval factor, BigInteger constant, int width)
    {
        ShiftsAndAdds[]? cheapest = Plans(constant)
            .Where(plan => plan.Sum(stage => stage.HighestPosition) < width)
            .Where(plan => Adders(plan, factor, width).Count <= MostAdders)
            .MinBy(plan => Adders(plan, factor, width).Sum());
        if (cheapest is null)
        {
            return null;
        }

        // A multiplier in LUTs has an adder for each further one of the constant.
        List<int> adders = Adders(cheapest, factor, width);
        bool isCheaper =
            width < DspCost.FewestProductBits
                ? adders.Count < BigInteger.PopCount(Interval.Wrap(constant, width, signed: false)) - 1
                : adders.Sum() <= DspCost.InLuts(Math.Min(factor.SignedWidth - 1, width), (int)constant.GetBitLength());
        return isCheaper ? cheapest : null;
    }

    private Node? Replace(Node node, Func<Node, Node> rewrite)
    {
        if (node is not { Op: Op.Multiply, B.IsConstant: true } || widths.UsesOf(node) == 0)
        {
            return null;
        }

        if (CheapestPlan(node.A.Range, node.B.Value, widths.WidthOf(node)) is not { } plan)
        {
            return null;
        }

        string stem = node.A.Stem ?? "factor";
        string Times(BigInteger number) => $"{stem}_times_{(number.Sign < 0 ? "minus_" : "")}{BigInteger.Abs(number)}";
        Node product = rewrite(node.A);
        BigInteger done = 1;
        foreach (ShiftsAndAdds stage in plan)
        {
            product = stage.Multiply(graph, product, (sum, multiple) => names.Add((sum, Times(done * multiple))));
            done *= stage.Constant;
        }

        // The constant is gone, so a wire keeps its name.
        product = graph.Within(product, node.Range);
        if (graph.SpellingOf(node.B, node.Place).Name is { } name)
        {
            names.Insert(0, (product, $"{stem}_times_{name}"));
        }

        return product;
    }
}

using System.Collections.Immutable;
using HdlSeizure.Compiler.Ir;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>What is known to hold where a statement stands, from the branches around it.</summary>
internal sealed record PathConditions(Graph Graph, ImmutableList<Node> Terms, bool IsImpossible)
{
    public static PathConditions None(Graph graph) => new(graph, [], IsImpossible: false);

    /// <summary>The conditions that lead to one block within another; null if it is not there.</summary>
    public static PathConditions? To(List<Statement> target, List<Statement> root, Graph graph) =>
        None(graph).Blocks(root).FirstOrDefault(found => found.Block == target).Conditions;

    /// <summary>A block and all those within it, each with its conditions.</summary>
    public List<(List<Statement> Block, PathConditions Conditions)> Blocks(List<Statement> block)
    {
        List<(List<Statement>, PathConditions)> found = [(block, this)];
        foreach (If branch in block.OfType<If>())
        {
            found.AddRange(And(branch.Condition, holds: true).Blocks(branch.Then));
            found.AddRange(And(branch.Condition, holds: false).Blocks(branch.Else));
        }

        return found;
    }

    public Interval RangeOf(Node value) => InferRanges.Where(value, Terms);

    public PathConditions And(Node condition, bool holds)
    {
        if (condition.Op == Op.Not)
        {
            return And(condition.A, !holds);
        }

        Node term = holds ? condition : Graph.Not(condition);
        if (IsImpossible || IsKnown(term))
        {
            return this;
        }

        if (IsKnown(Graph.Not(term)))
        {
            return this with { IsImpossible = true };
        }

        PathConditions known = this with { Terms = Terms.Add(term) };
        if (condition.Op is not (Op.AndAlso or Op.OrElse))
        {
            return known;
        }

        if (holds == (condition.Op == Op.AndAlso))
        {
            return known.And(condition.A, holds).And(condition.B, holds);
        }

        // One of two operands decides, and the other is known not to.
        bool IsRuledOut(Node operand) => IsKnown(holds ? Graph.Not(operand) : operand);
        if (IsRuledOut(condition.A))
        {
            return known.And(condition.B, holds);
        }

        return IsRuledOut(condition.B) ? known.And(condition.A, holds) : known;
    }

    private bool IsKnown(Node term) => term.Is(1) || Terms.Contains(term);
}

using System.Numerics;

namespace HdlSeizure.Compiler.Ir;

/// <summary>The range of an operation's result, from the ranges of its operands.</summary>
internal static class InferRanges
{
    /// <summary>How far into a mux's arm, and into its condition, the condition is followed.</summary>
    private const int RefinementDepth = 3;

    public static Interval Of(Op op, Interval a, Interval b, int bits) =>
        op switch
        {
            Op.Add => new(a.Min + b.Min, a.Max + b.Max),
            Op.Subtract => new(a.Min - b.Max, a.Max - b.Min),
            Op.Multiply or Op.ShiftLeft or Op.ShiftRight => Corners(op, a, b),
            Op.Divide => Quotient(a, b),
            Op.Remainder => new(
                BigInteger.Max(BigInteger.Min(a.Min, 0), 1 - b.Magnitude),
                BigInteger.Min(BigInteger.Max(a.Max, 0), b.Magnitude - 1)
            ),
            Op.Negate => new(-a.Max, -a.Min),
            Op.Absolute => new(BigInteger.Max(-a.Max, 0), a.Magnitude),
            Op.Complement => new(-a.Max - 1, -a.Min - 1),
            Op.And when !a.IsSigned && !b.IsSigned => new(0, BigInteger.Min(a.Max, b.Max)),
            Op.And when !a.IsSigned => new(0, a.Max),
            Op.And when !b.IsSigned => new(0, b.Max),
            Op.And or Op.Or or Op.Xor => Interval.OfWidth(a.Union(b).Width, a.IsSigned || b.IsSigned),
            Op.Concatenate => new((a.Min << bits) + b.Min, (a.Max << bits) + b.Max),
            Op.DropBits => new(a.Min >> bits, a.Max >> bits),
            Op.WrapSigned or Op.WrapUnsigned => Wrapped(a, bits, op == Op.WrapSigned),
            Op.Not or Op.AndAlso or Op.OrElse => Interval.Bit,
            _ => Comparison(op, a, b),
        };

    /// <summary>
    /// Each arm counts only where the condition picks it, so that an absolute value is not negative and a minimum is
    /// small.
    /// </summary>
    public static Interval OfMux(Node condition, Node whenTrue, Node whenFalse) =>
        Given(whenTrue, [.. Facts(condition, true, RefinementDepth)], RefinementDepth)
            .Union(Given(whenFalse, [.. Facts(condition, false, RefinementDepth)], RefinementDepth));

    /// <summary>The range of a value where all of the conditions hold.</summary>
    public static Interval Where(Node value, IEnumerable<Node> conditions) =>
        Given(value, [.. conditions.SelectMany(term => Facts(term, true, RefinementDepth))], RefinementDepth);

    private static Interval Corners(Op op, Interval a, Interval b) =>
        Interval.Spanning(
            Arithmetic.Apply(op, a.Min, b.Min),
            Arithmetic.Apply(op, a.Min, b.Max),
            Arithmetic.Apply(op, a.Max, b.Min),
            Arithmetic.Apply(op, a.Max, b.Max)
        );

    // A zero divisor stops the simulation, so the result then matters to nobody.
    private static Interval Quotient(Interval a, Interval b) =>
        new[] { b with { Max = BigInteger.Min(b.Max, -1) }, b with { Min = BigInteger.Max(b.Min, 1) } }
            .Where(side => !side.IsEmpty)
            .Select(side => Corners(Op.Divide, a, side))
            .Aggregate((all, side) => all.Union(side));

    private static Interval Wrapped(Interval a, int bits, bool signed)
    {
        var ends = new Interval(Interval.Wrap(a.Min, bits, signed), Interval.Wrap(a.Max, bits, signed));
        return ends.Max - ends.Min == a.Max - a.Min ? ends : Interval.OfWidth(bits, signed);
    }

    private static Interval Comparison(Op op, Interval a, Interval b)
    {
        (int Order, bool Possible)[] orders = [(-1, a.Min < b.Max), (0, a.Overlaps(b)), (1, a.Max > b.Min)];
        bool Can(bool outcome) => orders.Any(order => order.Possible && Arithmetic.Holds(op, order.Order) == outcome);
        return new(Can(false) ? 0 : 1, Can(true) ? 1 : 0);
    }

    private static IEnumerable<Fact> Facts(Node condition, bool holds, int depth)
    {
        if (condition.IsComparison)
        {
            Op op = holds ? condition.Op : Arithmetic.Opposite(condition.Op);
            return [new(condition.A, op, condition.B), new(condition.B, Arithmetic.Mirror(op), condition.A)];
        }

        if (condition.Op == Op.Not)
        {
            return Facts(condition.A, !holds, depth);
        }

        bool bindsEveryTerm = condition.Op == (holds ? Op.AndAlso : Op.OrElse);
        return depth > 0 && bindsEveryTerm ? condition.Operands.SelectMany(term => Facts(term, holds, depth - 1)) : [];
    }

    private static bool IsFollowed(Op op) =>
        op is Op.Add or Op.Subtract or Op.Multiply or Op.Negate or Op.DropBits or Op.WrapSigned or Op.WrapUnsigned;

    private static Interval Given(Node node, Fact[] facts, int depth)
    {
        Interval range = node.Range;
        if (facts.Length > 0 && depth > 0 && IsFollowed(node.Op))
        {
            Interval b = node.Operands.Count > 1 ? Given(node.B, facts, depth - 1) : default;
            range = range.Intersect(Of(node.Op, Given(node.A, facts, depth - 1), b, node.Bits));
        }
        else if (facts.Length > 0 && depth > 0 && node.Op == Op.Mux)
        {
            range = range.Intersect(Given(node.B, facts, depth - 1).Union(Given(node.C, facts, depth - 1)));
        }

        foreach (Fact fact in facts)
        {
            if (fact.Left == node)
            {
                range = Restrict(range, fact.Op, fact.Right.Range);
            }
            else if (node.Op == Op.Subtract && fact.Left == node.A && fact.Right == node.B)
            {
                range = Restrict(range, fact.Op, new(0, 0));
            }
        }

        return range.IsEmpty ? node.Range : range;
    }

    private static Interval Restrict(Interval range, Op op, Interval other) =>
        op switch
        {
            Op.Equal => range.Intersect(other),
            Op.NotEqual when other.Min == other.Max => new(
                range.Min + (range.Min == other.Min ? 1 : 0),
                range.Max - (range.Max == other.Min ? 1 : 0)
            ),
            Op.Less => range.Intersect(range with { Max = other.Max - 1 }),
            Op.LessOrEqual => range.Intersect(range with { Max = other.Max }),
            Op.Greater => range.Intersect(range with { Min = other.Min + 1 }),
            Op.GreaterOrEqual => range.Intersect(range with { Min = other.Min }),
            _ => range,
        };

    private readonly record struct Fact(Node Left, Op Op, Node Right);
}

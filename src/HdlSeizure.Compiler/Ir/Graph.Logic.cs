namespace HdlSeizure.Compiler.Ir;

internal sealed partial class Graph
{
    /// <summary>If set, gets the operands of each comparison, even of one that ranges decide.</summary>
    public HashSet<(Node A, Node B)>? Comparisons { get; set; }

    public Node Not(Node a) =>
        a switch
        {
            { IsConstant: true } => Constant(1 - a.Value),
            { Op: Op.Not } => a.A,
            { IsComparison: true, IsNamedByDesigner: false } => Make(Arithmetic.Opposite(a.Op), a.A, a.B),
            _ => Make(Op.Not, a),
        };

    public Node AndAlso(Node a, Node b)
    {
        if (a.Is(0) || b.Is(1) || a == b)
        {
            return a;
        }

        if (a.Is(1) || b.Is(0))
        {
            return b;
        }

        return AreOpposite(a, b) ? False : Make(Op.AndAlso, a, b);
    }

    public Node OrElse(Node a, Node b)
    {
        if (a.Is(1) || b.Is(0) || a == b)
        {
            return a;
        }

        if (a.Is(0) || b.Is(1))
        {
            return b;
        }

        return AreOpposite(a, b) ? True : Make(Op.OrElse, a, b);
    }

    public Node Mux(Node condition, Node whenTrue, Node whenFalse)
    {
        if (condition.IsConstant)
        {
            return condition.Is(1) ? whenTrue : whenFalse;
        }

        if (whenTrue.Op == Op.Mux && whenTrue.A == condition)
        {
            whenTrue = whenTrue.B;
        }

        if (whenFalse.Op == Op.Mux && whenFalse.A == condition)
        {
            whenFalse = whenFalse.C;
        }

        if (whenTrue == whenFalse)
        {
            return whenTrue;
        }

        bool areTruths = IsTruth(whenTrue) && IsTruth(whenFalse);
        if (areTruths && (whenTrue.IsConstant || whenFalse.IsConstant))
        {
            return AsGate(condition, whenTrue, whenFalse);
        }

        return Make(Op.Mux, [condition, whenTrue, whenFalse], InferRanges.OfMux(condition, whenTrue, whenFalse));
    }

    private static bool IsTruth(Node node) => node.Range.IsBit && node.Subject is not EnumMember;

    private static bool AreOpposite(Node a, Node b) =>
        (a.Op == Op.Not && a.A == b)
        || (b.Op == Op.Not && b.A == a)
        || (a.IsComparison && b.Op == Arithmetic.Opposite(a.Op) && a.A == b.A && a.B == b.B);

    /// <summary>A choice between truth values, of which one is constant, is an AND or an OR.</summary>
    private Node AsGate(Node condition, Node whenTrue, Node whenFalse)
    {
        if (whenFalse.Is(0))
        {
            return AndAlso(condition, whenTrue);
        }

        if (whenTrue.Is(1))
        {
            return OrElse(condition, whenFalse);
        }

        return whenTrue.Is(0) ? AndAlso(Not(condition), whenFalse) : OrElse(Not(condition), whenTrue);
    }

    /// <summary>The one bit that decides whether a value equals 0 or 1; null if there is no such bit.</summary>
    private Node? DecidingBit(Node a, Node truth)
    {
        if (a.Range.IsBit)
        {
            return a;
        }

        return truth.Is(0) && a.Op == Op.And && Log2(a.B) is { } index ? Bit(a.A, index) : null;
    }

    private Node Compare(Op op, Node a, Node b)
    {
        Comparisons?.Add((a, b));
        if (a == b)
        {
            return Constant(Arithmetic.Holds(op, 0) ? 1 : 0);
        }

        if (a.IsConstant)
        {
            (op, a, b) = (Arithmetic.Mirror(op), b, a);
        }

        if (a.Range == Interval.Bit && b is { IsConstant: true, Subject: null } && op is not (Op.Equal or Op.NotEqual))
        {
            Node Outcome(int bit) => Constant(Arithmetic.Apply(op, bit, b.Value));
            return Mux(a, Outcome(1), Outcome(0));
        }

        if (op is Op.Equal or Op.NotEqual && b.IsConstant && IsTruth(b) && DecidingBit(a, b) is { } bit)
        {
            return b.Is(1) == (op == Op.Equal) ? bit : Not(bit);
        }

        return Make(op, a, b);
    }
}

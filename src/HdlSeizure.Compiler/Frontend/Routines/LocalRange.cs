using System.Numerics;
using HdlSeizure.Compiler.Ir;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>What is known of one number of a routine in one state.</summary>
/// <param name="Constant">Its value, if that is always the same and depends on no signal.</param>
internal sealed record LocalRange(Type Type, Interval Range, int FractionBits, Known? Constant)
{
    /// <summary>A range may grow this often before it is widened, since most stop by then.</summary>
    private const int GrowthsBeforeWidening = 2;

    /// <summary>After this many growths, the constants near a value have proved a poor guide.</summary>
    private const int GuidedGrowths = 10;

    /// <summary>How far into a value's logic its likely bounds are looked for.</summary>
    private const int HintDepth = 4;

    public int Growths { get; private init; }

    public static LocalRange Of(Value value, PathConditions conditions, Selector selector)
    {
        Logic number = LogicOf(value, selector);
        return new(number.Type, conditions.RangeOf(number.Node), number.FractionBits, value as Known);
    }

    public static Logic LogicOf(Value value, Selector selector) =>
        value.IsFixed ? selector.FixedOf(value) : new Logic(selector.NodeOf(value), value.Type!);

    /// <summary>The numbers at which a counter is likely to stop: those that it meets, or is compared with.</summary>
    public static IEnumerable<BigInteger> Hints(Node value, Graph graph)
    {
        HashSet<Node> near = [value];
        for (int depth = 0; depth < HintDepth; depth++)
        {
            near.UnionWith([.. near.SelectMany(node => node.Operands)]);
        }

        IEnumerable<Node> compared = graph
            .Comparisons!.SelectMany(pair => new[] { pair, (A: pair.B, B: pair.A) })
            .Where(pair => !pair.A.IsConstant && near.Contains(pair.A))
            .Select(pair => pair.B);
        return compared
            .Concat(near.Where(node => node.Op is Op.Remainder or Op.And).Select(node => node.B))
            .SelectMany(bound => new[] { bound.Range.Min, bound.Range.Max })
            .SelectMany(bound => new[] { bound - 1, bound, bound + 1 });
    }

    public LocalRange Union(LocalRange other)
    {
        int fractionBits = Math.Max(FractionBits, other.FractionBits);
        bool isSame = Constant is not null && other.Constant is not null && Value.AreSame(Constant, other.Constant);
        Interval range = Scaled(fractionBits).Union(other.Scaled(fractionBits));
        return this with { Range = range, FractionBits = fractionBits, Constant = isSame ? Constant : null };
    }

    /// <summary>Takes in more values, and runs ahead of them so that a counter needs no round for each.</summary>
    public LocalRange Widen(LocalRange other, IReadOnlyList<BigInteger> hints)
    {
        LocalRange both = Union(other);
        if (both.Range == Range && both.FractionBits == FractionBits)
        {
            return both;
        }

        (BigInteger min, BigInteger max) = both.Range;
        IReadOnlyList<BigInteger> stops = Growths < GuidedGrowths ? hints : [];
        if (max > Range.Max)
        {
            max = NextStop(max, stops);
        }

        if (min < Range.Min)
        {
            min = ~NextStop(~min, [.. stops.Select(stop => ~stop)]);
        }

        var range = new Interval(min, max);
        if (IntegerType.Of(Type) is { IsBounded: true } type)
        {
            range = range.Intersect(type.Range).Union(both.Range);
        }

        return both with
        {
            Range = range,
            Growths = Growths + 1,
        };
    }

    private Interval Scaled(int fractionBits) =>
        new(Range.Min << (fractionBits - FractionBits), Range.Max << (fractionBits - FractionBits));

    private BigInteger NextStop(BigInteger reached, IReadOnlyList<BigInteger> stops)
    {
        if (stops.Any(stop => stop >= reached))
        {
            return stops.Where(stop => stop >= reached).Min();
        }

        if (Growths < GrowthsBeforeWidening)
        {
            return reached;
        }

        // First to the end of the present width, and then in ever longer strides.
        int bits = (int)BigInteger.Max(reached, 0).GetBitLength() + Math.Max(Growths - GuidedGrowths, 0) * 8;
        return reached < 0 ? -1 : (BigInteger.One << bits) - 1;
    }
}

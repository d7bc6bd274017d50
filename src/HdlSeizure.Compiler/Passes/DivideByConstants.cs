using System.Numerics;
using HdlSeizure.Compiler.Ir;

namespace HdlSeizure.Compiler.Passes;

/// <summary>
/// Builds <c>/</c> and <c>%</c> by a constant without a divider. The dividend's range chooses the circuit: comparisons
/// for a few quotients, else long division or a product with the reciprocal.
/// </summary>
internal sealed class DivideByConstants(Graph graph, Node division)
{
    private const int MostComparisons = 2;

    /// <summary>Each bit of a table with an address of so many bits is one LUT.</summary>
    private const int LutInputs = 6;

    public static void Run(Module module) =>
        RewriteNodes.FromUsers(module, (node, rewrite) =>
            node is { Op: Op.Divide or Op.Remainder, B: { IsConstant: true, Value.IsZero: false } }
                ? new DivideByConstants(module.Graph, node).Build(rewrite(node.A))
                : null
        );

    private static int BitsOf(BigInteger value) => (int)value.GetBitLength();

    /// <summary>The least shift at which the rounded-up reciprocal gives every quotient exactly.</summary>
    private static (BigInteger Factor, int Shift) Reciprocal(BigInteger divisor, BigInteger greatestDividend)
    {
        for (int shift = BitsOf(divisor); ; shift++)
        {
            BigInteger one = BigInteger.One << shift;
            BigInteger factor = (one + divisor - 1) / divisor;

            // The product exceeds x / divisor by x * excess / (divisor * one), which must stay below 1 / divisor.
            BigInteger excess = (factor * divisor) - one;
            if (greatestDividend * excess < one)
            {
                return (factor, shift);
            }
        }
    }

    private Node Build(Node dividend)
    {
        BigInteger divisor = BigInteger.Abs(division.B.Value);
        Result result = dividend.Range.IsSigned ? Signed(dividend, divisor) : Unsigned(dividend, divisor);
        if (division.Op == Op.Remainder)
        {
            return result.Remainder;
        }

        if (division.B.Value.Sign < 0)
        {
            return graph.Negate(result.Quotient);
        }

        Node quotient = graph.Within(result.Quotient, division.Range);
        quotient.Suggest($"{dividend.Stem ?? "dividend"}_over_{divisor}", rank: 0);
        return quotient;
    }

    /// <summary>As in C#, the quotient is rounded towards zero, and the remainder has the dividend's sign.</summary>
    private Result Signed(Node x, BigInteger divisor)
    {
        if (x.Range.Magnitude < divisor)
        {
            return new(graph.False, x);
        }

        Node isNegative = graph.Bit(x, x.Range.Width - 1);
        if (divisor.IsPowerOfTwo)
        {
            int bits = BitsOf(divisor) - 1;
            Node low = graph.Wrap(x, bits, signed: false);
            Node roundsUp = graph.AndAlso(isNegative, graph.Binary(Op.NotEqual, low, graph.False));
            Node quotient = graph.Binary(Op.Add, graph.DropBits(x, bits), roundsUp);
            return new(quotient, graph.Append(graph.Negate(roundsUp), low, bits));
        }

        // Inverting and adding the sign takes one LUT a bit, where a choice of the negated value takes two.
        Node WithSign(Node size) =>
            graph.Binary(Op.Add, graph.Binary(Op.Xor, size, graph.Negate(isNegative)), isNegative);
        Result sizes = Unsigned(graph.Abs(x), divisor);
        return new(WithSign(sizes.Quotient), WithSign(sizes.Remainder));
    }

    private Result Unsigned(Node x, BigInteger divisor)
    {
        int zeros = (int)BigInteger.TrailingZeroCount(divisor);
        if (!divisor.IsPowerOfTwo && (x.Range.Max / divisor) - (x.Range.Min / divisor) <= MostComparisons)
        {
            return ByComparisons(x, divisor);
        }

        // The divisor's factors of two only move bits from the dividend to the remainder.
        Node high = graph.DropBits(x, zeros);
        Result odd = divisor.IsPowerOfTwo ? new(high, graph.False) : ByOdd(high, divisor >> zeros);
        return odd with
        {
            Remainder = graph.Append(
                graph.Within(odd.Remainder, new(0, (divisor >> zeros) - 1)),
                graph.Wrap(x, zeros, signed: false),
                zeros
            ),
        };
    }

    /// <summary>It turns <c>(n + 1) % 60</c> into <c>n == 59 ? 0 : n + 1</c>.</summary>
    private Result ByComparisons(Node x, BigInteger divisor)
    {
        BigInteger offset = 0;
        while (x is { Op: Op.Add or Op.Subtract, B.IsConstant: true, IsNamedByDesigner: false })
        {
            offset += x.Op == Op.Add ? x.B.Value : -x.B.Value;
            x = x.A;
        }

        Result? result = null;
        for (BigInteger q = (x.Range.Min + offset) / divisor; q <= (x.Range.Max + offset) / divisor; q++)
        {
            BigInteger start = (q * divisor) - offset;
            Interval part = x.Range.Intersect(new(start, start + divisor - 1));
            Node remainder =
                part.Min == part.Max
                    ? Limit(part.Min - start, divisor)
                    : graph.Binary(Op.Subtract, x, Limit(start, divisor));
            var here = new Result(graph.Constant(q), remainder);
            if (result is not { } below)
            {
                result = here;
            }
            else if (start == x.Range.Min + 1)
            {
                result = Choose(graph.Binary(Op.Equal, x, graph.Constant(x.Range.Min)), below, here);
            }
            else
            {
                Op test = start == x.Range.Max ? Op.Equal : Op.GreaterOrEqual;
                result = Choose(graph.Binary(test, x, Limit(start, divisor)), here, below);
            }
        }

        return result!.Value with
        {
            Remainder = graph.Within(result.Value.Remainder, new(0, divisor - 1)),
        };
    }

    /// <summary>A constant. The one just below a named divisor is named after it, as the designer's would be.</summary>
    private Node Limit(BigInteger value, BigInteger divisor)
    {
        Spelling spelling = graph.SpellingOf(division.B, division.Place);
        if (spelling.Name is not null && divisor == division.B.Value && BigInteger.Abs(value) == divisor - 1)
        {
            graph.NoteSpelling(divisor - 1, spelling with { Name = $"{spelling.Name}_minus_1" });
        }

        return graph.Constant(value);
    }

    private Result Choose(Node condition, Result whenTrue, Result whenFalse) =>
        new(
            graph.Mux(condition, whenTrue.Quotient, whenFalse.Quotient),
            graph.Mux(condition, whenTrue.Remainder, whenFalse.Remainder)
        );

    private Result ByOdd(Node x, BigInteger divisor)
    {
        int restBits = BitsOf(divisor);
        if (restBits < LutInputs)
        {
            return LongDivision(x, divisor, ByTable);
        }

        // Each step of a long division has a comparison, a subtraction and a choice, in about two LUTs a bit.
        int stepLuts = 2 * restBits * BitsOf(x.Range.Max / divisor);
        (BigInteger factor, int shift) = Reciprocal(divisor, x.Range.Max);
        if (stepLuts <= DspCost.InLuts(x.Range.Width, BitsOf(factor)))
        {
            return LongDivision(x, divisor, ByComparisons);
        }

        Node quotient = graph.DropBits(graph.Binary(Op.Multiply, x, graph.Constant(factor)), shift);
        Node remainder = graph.Binary(Op.Subtract, x, graph.Binary(Op.Multiply, quotient, graph.Constant(divisor)));
        return new(quotient, remainder);
    }

    /// <summary>Divides the top bits, and then each remainder with the dividend's next bit below it.</summary>
    private Result LongDivision(Node x, BigInteger divisor, Func<Node, BigInteger, Result> divide)
    {
        int position = BitsOf(x.Range.Max / divisor) - 1;
        Result result = divide(graph.DropBits(x, position), divisor);
        while (--position >= 0)
        {
            result.Remainder.Suggest("partial_remainder", rank: 0);
            Node part = graph.Append(result.Remainder, graph.Bit(x, position), 1);
            part.Suggest("partial_dividend", rank: 0);
            Result step = divide(part, divisor);
            result = step with { Quotient = graph.Append(result.Quotient, step.Quotient, 1) };
        }

        return result;
    }

    /// <summary>
    /// One step of a long division. A table takes no carry chain, so synthesis merges several steps into each LUT.
    /// </summary>
    private Result ByTable(Node part, BigInteger divisor)
    {
        int bits = BitsOf(divisor);
        Node Word(BigInteger x) => graph.Constant(((x / divisor) << bits) | (x % divisor));
        Node[] table = [.. Enumerable.Range(0, 2 * (int)divisor).Select(x => Word(x))];
        Node word = part.IsConstant ? Word(part.Value) : graph.ReadRom($"divide_by_{divisor}", table, part);
        word.Suggest("division_step", rank: 0);
        return new(graph.DropBits(word, bits), graph.Wrap(word, bits, signed: false));
    }

    private readonly record struct Result(Node Quotient, Node Remainder);
}

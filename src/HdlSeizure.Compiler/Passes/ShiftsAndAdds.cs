using System.Numerics;
using HdlSeizure.Compiler.Ir;

namespace HdlSeizure.Compiler.Passes;

/// <summary>A constant as a sum of signed powers of two, and the row of adders that multiplies by it.</summary>
internal sealed class ShiftsAndAdds
{
    /// <summary>Those that are not zero, highest first.</summary>
    private readonly List<(int Position, int Sign)> digits = [];

    /// <param name="isCanonical">Canonical signed digits are the fewest possible; binary ones never subtract.</param>
    public ShiftsAndAdds(BigInteger constant, bool isCanonical)
    {
        Constant = constant;
        BigInteger rest = BigInteger.Abs(constant);
        for (int position = 0; !rest.IsZero; position++, rest >>= 1)
        {
            if (!rest.IsEven)
            {
                int digit = isCanonical && (rest & 3) == 3 ? -1 : 1;
                digits.Insert(0, (position, digit * constant.Sign));
                rest -= digit;
            }
        }
    }

    public BigInteger Constant { get; }

    public int HighestPosition => digits[0].Position;

    /// <summary>The LUTs of each adder that gives so many low bits of the product.</summary>
    public List<int> Adders(Interval factor, int width)
    {
        List<int> adders = [];
        int sign = digits[0].Sign;
        foreach (((int higher, _), (int position, int digit)) in digits.Zip(digits.Skip(1)))
        {
            int gap = higher - position;
            if (digit != sign)
            {
                adders.Add(Math.Min(factor.Width + gap, width - position));
                sign = 1;
            }
            else if (factor.IsSigned || gap < factor.Width)
            {
                adders.Add(Math.Min(factor.Width, width - higher));
            }
        }

        return sign < 0 ? [.. adders, width] : adders;
    }

    /// <summary>Horner's rule. A negative multiple is kept as its opposite until a subtraction can turn it.</summary>
    /// <param name="onSum">Is shown each adder, and the multiple of the factor that it gives.</param>
    public Node Multiply(Graph graph, Node factor, Action<Node, BigInteger> onSum)
    {
        Node sum = factor;
        BigInteger multiple = 1;
        int sign = digits[0].Sign;
        foreach (((int higher, _), (int position, int digit)) in digits.Zip(digits.Skip(1)))
        {
            int gap = higher - position;
            Node shifted = graph.ShiftLeft(sum, gap);
            if (sign < 0 && digit > 0)
            {
                sum = graph.Binary(Op.Subtract, factor, shifted);
                multiple = 1 - (multiple << gap);
                sign = 1;
            }
            else
            {
                sum = graph.Binary(digit == sign ? Op.Add : Op.Subtract, shifted, factor);
                multiple = (multiple << gap) + (digit * sign);
            }

            // A difference of two multiples has a narrower range than one of any two values.
            if (sum.Op != Op.Concatenate)
            {
                sum = graph.Within(sum, Interval.Spanning(factor.Range.Min * multiple, factor.Range.Max * multiple));
                onSum(sum, multiple);
            }
        }

        return graph.ShiftLeft(sign < 0 ? graph.Negate(sum) : sum, digits[^1].Position);
    }
}

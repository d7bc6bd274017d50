using System.Numerics;

namespace HdlSeizure.Compiler.Ir;

/// <summary>
/// The bits that a value always has clear or set. A range cannot say that <c>(x | 255) &amp; 15</c> is constant, and
/// lint sees it.
/// </summary>
internal readonly record struct KnownBits(BigInteger Zeros, BigInteger Ones)
{
    public bool AreAll => (Zeros | Ones) == -1;

    public static KnownBits Of(Op op, IReadOnlyList<Node> operands, int bits, Interval range)
    {
        KnownBits a = operands.Count > 0 ? operands[0].Known : default;
        KnownBits b = operands.Count > 1 ? operands[1].Known : default;
        BigInteger low = Mask(bits);
        KnownBits known = op switch
        {
            Op.Constant => new(~range.Min, range.Min),
            Op.And => new(a.Zeros | b.Zeros, a.Ones & b.Ones),
            Op.Or => new(a.Zeros & b.Zeros, a.Ones | b.Ones),
            Op.Xor => new((a.Zeros & b.Zeros) | (a.Ones & b.Ones), (a.Zeros & b.Ones) | (a.Ones & b.Zeros)),
            Op.Complement => new(a.Ones, a.Zeros),
            Op.Multiply => new(Mask(a.TrailingZeros + b.TrailingZeros), 0),
            Op.ShiftLeft or Op.Negate => new(Mask(a.TrailingZeros), 0),
            Op.Add or Op.Subtract => new(Mask(Math.Min(a.TrailingZeros, b.TrailingZeros)), 0),
            Op.Concatenate => new((a.Zeros << bits) | (b.Zeros & low), (a.Ones << bits) | (b.Ones & low)),
            Op.DropBits => new(a.Zeros >> bits, a.Ones >> bits),
            Op.WrapUnsigned => new(a.Zeros | ~low, a.Ones & low),
            Op.WrapSigned => new(Interval.Wrap(a.Zeros, bits, signed: true), Interval.Wrap(a.Ones, bits, signed: true)),
            Op.Mux => new(b.Zeros & operands[2].Known.Zeros, b.Ones & operands[2].Known.Ones),
            _ => default,
        };
        return range.IsSigned ? known : known with { Zeros = known.Zeros | ~Mask(range.Width) };
    }

    public int TrailingZeros => (int)BigInteger.TrailingZeroCount(~Zeros);

    private static BigInteger Mask(int bits) => (BigInteger.One << bits) - 1;
}

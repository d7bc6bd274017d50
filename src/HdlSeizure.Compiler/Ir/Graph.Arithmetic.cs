using System.Numerics;

namespace HdlSeizure.Compiler.Ir;

internal sealed partial class Graph
{
    public Node Binary(Op op, Node a, Node b)
    {
        if (a.IsConstant && b.IsConstant)
        {
            return Constant(Arithmetic.Apply(op, a.Value, b.Value));
        }

        if (a.IsConstant && op is Op.Add or Op.Multiply or Op.And or Op.Or or Op.Xor)
        {
            (a, b) = (b, a);
        }

        return op switch
        {
            Op.Add or Op.Subtract or Op.Or or Op.Xor or Op.ShiftLeft or Op.ShiftRight when b.Is(0) => a,
            Op.Multiply or Op.Divide when b.Is(1) => a,
            Op.Multiply or Op.Divide when b.Is(-1) => Negate(a),
            Op.Subtract or Op.Xor or Op.Remainder when a == b => False,
            Op.Divide when a == b => True,
            Op.And or Op.Or when a == b => a,
            Op.Or when b.Is(-1) => b,
            Op.And when b.Is(-1) => a,
            Op.Xor when b.Is(-1) => Complement(a),
            Op.Subtract when a.Is(0) => Negate(b),
            Op.Add or Op.Subtract when b.IsConstant && b.Value.Sign < 0 => Binary(
                op == Op.Add ? Op.Subtract : Op.Add,
                a,
                Constant(-b.Value)
            ),
            Op.Add when b is { Op: Op.Negate, IsNamedByDesigner: false } => Binary(Op.Subtract, a, b.A),
            Op.Add or Op.Or or Op.Xor when (Packed(a, b) ?? Packed(b, a)) is { } packed => packed,
            Op.Multiply when a == b => Make(op, [a, b], new(0, a.Range.Magnitude * a.Range.Magnitude)),
            Op.Multiply when Log2(b) is { } shift => ShiftLeft(a, shift),
            Op.Divide when !a.Range.IsSigned && Log2(b) is { } shift => DropBits(a, shift),
            Op.Remainder when !a.Range.IsSigned && Log2(b) is { } shift => Wrap(a, shift, signed: false),
            Op.And when b.IsConstant && (b.Value + 1).IsPowerOfTwo => Wrap(
                a,
                (int)b.Value.GetBitLength(),
                signed: false
            ),
            Op.ShiftLeft when b.IsConstant => ShiftLeft(a, (int)b.Value),
            Op.ShiftRight when b.IsConstant => DropBits(a, (int)b.Value),
            >= Op.Equal and <= Op.GreaterOrEqual => Compare(op, a, b),
            _ => Make(op, a, b),
        };
    }

    public Node Negate(Node a) => a.Op == Op.Negate ? a.A : Make(Op.Negate, a);

    public Node Abs(Node a) => a.Range.IsSigned ? Make(Op.Absolute, a) : a;

    public Node Complement(Node a) => a.Op == Op.Complement ? a.A : Make(Op.Complement, a);

    public Node ShiftLeft(Node a, int bits) => bits == 0 ? a : Make(Op.Concatenate, a, False, bits);

    public Node DropBits(Node a, int bits) =>
        a switch
        {
            _ when bits == 0 => a,
            { Op: Op.Concatenate } when bits >= a.Bits => DropBits(a.A, bits - a.Bits),
            { Op: Op.DropBits, IsNamedByDesigner: false } => DropBits(a.A, a.Bits + bits),
            _ => Make(Op.DropBits, a, bits: bits),
        };

    public Node Wrap(Node a, int bits, bool signed) =>
        a switch
        {
            _ when bits == 0 => False,
            _ when Interval.OfWidth(bits, signed).Contains(a.Range) => a,
            { Op: Op.WrapSigned or Op.WrapUnsigned, IsNamedByDesigner: false } when a.Bits >= bits => Wrap(
                a.A,
                bits,
                signed
            ),
            { Op: Op.Concatenate } when a.Bits >= bits => Wrap(a.B, bits, signed),
            _ => Make(signed ? Op.WrapSigned : Op.WrapUnsigned, a, bits: bits),
        };

    public Node Bit(Node a, int index) => Wrap(DropBits(a, index), 1, signed: false);

    /// <summary>Two fields side by side. The low one must fit in <paramref name="bits"/> bits, unsigned.</summary>
    public Node Append(Node high, Node low, int bits) => Binary(Op.Or, ShiftLeft(high, bits), low);

    /// <summary>The same value with another range, which the caller knows to hold it.</summary>
    public Node Within(Node a, Interval range) =>
        a.IsConstant || a.Range == range
            ? a
            : Make(range.IsSigned ? Op.WrapSigned : Op.WrapUnsigned, [a], range, range.Width, subject: range);

    private static int? Log2(Node node) =>
        node.IsConstant && node.Value.IsPowerOfTwo ? (int)BigInteger.Log2(node.Value) : null;

    /// <summary><c>(high &lt;&lt; n) | low</c> is only wiring when low fits in n bits.</summary>
    private Node? Packed(Node high, Node low) =>
        high.Op == Op.Concatenate && high.B.Is(0) && Interval.OfWidth(high.Bits, signed: false).Contains(low.Range)
            ? Make(Op.Concatenate, high.A, low, high.Bits)
            : null;
}

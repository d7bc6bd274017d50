using System.Reflection;
using HdlSeizure.Compiler.Ir;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>
/// The members of <see cref="Fixed"/>. A value is a whole number and a constant count of fraction bits, so its
/// arithmetic is that of whole numbers, once the points are lined up.
/// </summary>
internal sealed class FixedNumbers(Evaluator evaluator) : EvaluatorPart(evaluator)
{
    private static readonly Dictionary<string, Op> Comparisons = new()
    {
        ["op_Equality"] = Op.Equal,
        ["op_Inequality"] = Op.NotEqual,
        ["op_LessThan"] = Op.Less,
        ["op_LessThanOrEqual"] = Op.LessOrEqual,
        ["op_GreaterThan"] = Op.Greater,
        ["op_GreaterThanOrEqual"] = Op.GreaterOrEqual,
    };

    /// <param name="operands">The receiver, if there is one, and the arguments.</param>
    public Value Call(MethodBase method, Value[] operands)
    {
        string name = method.Name[(method.Name.LastIndexOf('.') + 1)..];
        if (name == nameof(GetHashCode))
        {
            throw Refuse(Rules.ImpureCall, "Fixed.GetHashCode");
        }

        if (operands.All(operand => operand is Known))
        {
            return Parts.LanguageMembers.CallForReal(method, operands);
        }

        Value x = operands[0];
        return name switch
        {
            "op_Implicit" => Of(Parts.Numbers.NodeOf(x), 0),
            nameof(Fixed.FromRaw) => Of(Parts.Numbers.NodeOf(x), FractionBits(operands[1])),
            nameof(Fixed.ToRaw) => ToRaw(x, FractionBits(operands[1])),
            "op_Addition" => Aligned(x, operands[1], (a, b) => Graph.Binary(Op.Add, a, b)),
            "op_Subtraction" => Aligned(x, operands[1], (a, b) => Graph.Binary(Op.Subtract, a, b)),
            "op_Multiply" => Multiply(Selector.FixedOf(x), Selector.FixedOf(operands[1])),
            "op_UnaryNegation" => Aligned(x, x, (a, _) => Graph.Negate(a)),
            "op_LeftShift" => Shift(Selector.FixedOf(x), operands[1], isLeft: true),
            "op_RightShift" or "op_UnsignedRightShift" => Shift(Selector.FixedOf(x), operands[1], isLeft: false),
            nameof(Fixed.Abs) => Aligned(x, x, (a, _) => Graph.Abs(a)),
            nameof(Fixed.Min) => Aligned(x, operands[1], Graph.Min),
            nameof(Fixed.Max) => Aligned(x, operands[1], Graph.Max),
            nameof(Fixed.Round) => Round(Selector.FixedOf(x), FractionBits(operands[1]), RoundingOf(operands[2])),
            nameof(Fixed.Saturate) => Paths.ForEachOption(operands[1], shape => Saturate(x, shape)),
            nameof(Fixed.CompareTo) => CompareTo(x, operands[1]),
            nameof(Equals) => Paths.ForEachOption(operands[1], other =>
                other.IsFixed ? Compare(Op.Equal, x, other) : Known.False
            ),
            nameof(ToString) => Parts.Strings.Format(x, (operands.ElementAtOrDefault(1) as Known)?.Content as string),
            nameof(Fixed.From) => throw Refuse(Rules.NeedsConstant, "a constant's value or its fraction bits"),
            _ when Comparisons.TryGetValue(name, out Op comparison) => Compare(comparison, x, operands[1]),
            _ => throw Refuse(Rules.FloatingPoint, "double"),
        };
    }

    /// <summary>A value's bits for so many fraction bits. The C# stops if one below them is set.</summary>
    /// <param name="holder">What is to hold them, for the message.</param>
    public Node Raw(Value value, int fractionBits, string holder)
    {
        Logic number = Selector.FixedOf(value);
        int dropped = number.FractionBits - fractionBits;
        if (dropped <= 0)
        {
            return Graph.ShiftLeft(number.Node, -dropped);
        }

        string why = $"{holder} would drop a fraction bit; use Round({fractionBits}, Rounding.HalfToEven) first";
        Node loses = AnyLowBit(number.Node, dropped);
        if (loses.Is(1))
        {
            throw Fails(why);
        }

        Parts.Reporter.FailsWhen(() => loses, why);
        if (!loses.Is(0))
        {
            Parts.Reporter.Warn(Rules.MayDropFraction, holder, fractionBits, number.FractionBits);
        }

        return Graph.DropBits(number.Node, dropped);
    }

    private Logic Of(Node raw, int fractionBits) =>
        new(Parts.Numbers.WithinLimit(raw, fractionBits), typeof(Fixed)) { FractionBits = fractionBits };

    private Logic Aligned(Value left, Value right, Func<Node, Node, Node> apply)
    {
        (Node[] nodes, int fractionBits) = Selector.Align([left, right]);
        return Of(apply(nodes[0], nodes[1]), fractionBits);
    }

    private Logic Compare(Op comparison, Value left, Value right) =>
        new(Aligned(left, right, (a, b) => Graph.Binary(comparison, a, b)).Node, typeof(bool));

    private Logic CompareTo(Value left, Value right) =>
        new(Aligned(left, right, (a, b) => Graph.Sign(Graph.Binary(Op.Subtract, a, b))).Node, typeof(int));

    private Logic Multiply(Logic left, Logic right) =>
        Of(Graph.Binary(Op.Multiply, left.Node, right.Node), left.FractionBits + right.FractionBits);

    private Logic ToRaw(Value value, int fractionBits) =>
        Parts.Numbers.Fit(Raw(value, fractionBits, "ToRaw"), IntegerType.Of(typeof(long))!.Value, throws: true);

    /// <summary>A right shift by a signal moves the point as far as it can go, and shifts left by the rest.</summary>
    private Logic Shift(Logic value, Value count, bool isLeft)
    {
        Node given = Parts.Numbers.NodeOf(count);
        if (given.Range.Max < 0)
        {
            throw Fails("a Fixed is shifted by a negative count");
        }

        int most = Parts.Numbers.MostShift(given.Range.Max);
        Parts.Reporter.FailsOutside(given, new(0, most), "a Fixed is shifted by a negative count");
        if (given.IsConstant)
        {
            int fractionBits = value.FractionBits + (isLeft ? -most : most);
            return Of(Graph.ShiftLeft(value.Node, Math.Max(-fractionBits, 0)), Math.Max(fractionBits, 0));
        }

        Node amount = given.Range.IsSigned ? Graph.Max(given, Graph.False) : given;
        return isLeft
            ? Of(Graph.Binary(Op.ShiftLeft, value.Node, amount), value.FractionBits)
            : Of(Graph.Binary(Op.ShiftRight, Graph.ShiftLeft(value.Node, most), amount), value.FractionBits + most);
    }

    /// <summary>Adds one bit to what is kept, which takes a shorter adder than adding a half to the whole.</summary>
    private Logic Round(Logic value, int fractionBits, Rounding rounding)
    {
        int dropped = value.FractionBits - fractionBits;
        if (dropped <= 0)
        {
            return value;
        }

        Node x = value.Node;
        Node Half() => Graph.Bit(x, dropped - 1);
        Node Negative() => Graph.Binary(Op.Less, x, Graph.False);
        Node HalfAnd(Node tieGoesUp) => Graph.AndAlso(Half(), Graph.OrElse(AnyLowBit(x, dropped - 1), tieGoesUp));
        Node goesUp = rounding switch
        {
            Rounding.Floor => Graph.False,
            Rounding.Ceiling => AnyLowBit(x, dropped),
            Rounding.TowardZero => Graph.AndAlso(Negative(), AnyLowBit(x, dropped)),
            Rounding.HalfUp => Half(),
            Rounding.HalfAwayFromZero => HalfAnd(Graph.Not(Negative())),
            _ => HalfAnd(Graph.Bit(x, dropped)),
        };
        return Of(Graph.Binary(Op.Add, Graph.DropBits(x, dropped), goesUp), fractionBits);
    }

    private Logic Saturate(Value value, Value shape)
    {
        if (shape is not Known { Content: FixedShape range })
        {
            throw Fails("the shape is null");
        }

        (Node[] x, int fractionBits) = Selector.Align([value, new Known(range.Least), new Known(range.Greatest)]);
        return Of(Graph.Clamp(x[0], x[1], x[2]), fractionBits);
    }

    private Node AnyLowBit(Node x, int bits) =>
        Graph.Binary(Op.NotEqual, Graph.Wrap(x, bits, signed: false), Graph.False);

    private int FractionBits(Value count)
    {
        int bits = Parts.Numbers.ConstantInt(count, "the number of fraction bits");
        return bits is >= 0 and <= FieldShape.MostBits
            ? bits
            : throw Fails($"a Fixed cannot have {bits} fraction bits");
    }

    private Rounding RoundingOf(Value value)
    {
        var rounding = (Rounding)Parts.Numbers.ConstantInt(value, "the way of rounding");
        return Enum.IsDefined(rounding) ? rounding : throw Fails($"{rounding} is no way of rounding");
    }
}

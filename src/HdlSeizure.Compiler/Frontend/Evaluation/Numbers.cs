using System.Numerics;
using HdlSeizure.Compiler.Ir;
using HdlSeizure.Hdl;
using Microsoft.CodeAnalysis.Operations;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>Arithmetic on integers, with C#'s wrap-around, masked shift counts and overflow checks.</summary>
internal sealed class Numbers(Evaluator evaluator) : EvaluatorPart(evaluator)
{
    public static Op OpOf(BinaryOperatorKind kind) =>
        kind switch
        {
            BinaryOperatorKind.Add => Op.Add,
            BinaryOperatorKind.Subtract => Op.Subtract,
            BinaryOperatorKind.Multiply => Op.Multiply,
            BinaryOperatorKind.Divide => Op.Divide,
            BinaryOperatorKind.Remainder => Op.Remainder,
            BinaryOperatorKind.And => Op.And,
            BinaryOperatorKind.Or => Op.Or,
            BinaryOperatorKind.ExclusiveOr => Op.Xor,
            BinaryOperatorKind.LeftShift => Op.ShiftLeft,
            BinaryOperatorKind.RightShift or BinaryOperatorKind.UnsignedRightShift => Op.ShiftRight,
            BinaryOperatorKind.Equals => Op.Equal,
            BinaryOperatorKind.NotEquals => Op.NotEqual,
            BinaryOperatorKind.LessThan => Op.Less,
            BinaryOperatorKind.LessThanOrEqual => Op.LessOrEqual,
            BinaryOperatorKind.GreaterThan => Op.Greater,
            _ => Op.GreaterOrEqual,
        };

    public Node NodeOf(Value value) =>
        value.IsInteger
            ? Selector.NodeOf(value)
            : throw Unsupported(
                "this value, which is no integer, bool or enum,",
                "give it one such type on every path"
            );

    public int ConstantInt(Value value, string role) =>
        value is Known { Content: { } number }
            ? (int)BigInteger.Clamp(IntegerType.Number(number), int.MinValue, int.MaxValue)
            : throw Refuse(Rules.NeedsConstant, role);

    public Value Compare(Op comparison, Value left, Value right) =>
        Apply(comparison, left, right, typeof(bool), default);

    /// <summary>
    /// The position that <c>^count</c> means. C# only subtracts, so even a negative count is passed on.
    /// </summary>
    public Value FromEnd(Value length, Value count) => Apply(Op.Subtract, length, count, typeof(int), default);

    /// <param name="promotes">False in generic math, where a type narrower than <c>int</c> keeps its own width.</param>
    public Value Binary(
        BinaryOperatorKind kind,
        Value left,
        Value right,
        Type result,
        bool isChecked,
        bool promotes = true
    ) =>
        Apply(
            OpOf(kind),
            left,
            right,
            result,
            new Mode(isChecked, promotes, kind == BinaryOperatorKind.UnsignedRightShift)
        );

    public Value Unary(UnaryOperatorKind kind, Value operand, bool isChecked)
    {
        if (kind == UnaryOperatorKind.Not)
        {
            return Paths.Not(operand);
        }

        if (kind == UnaryOperatorKind.Plus)
        {
            return operand;
        }

        bool negates = kind == UnaryOperatorKind.Minus;
        return (operand, IntegerType.Of(operand.Type)) switch
        {
            (Known { Content: { } number }, { } type) => Fit(
                -IntegerType.Number(number) - (negates ? 0 : 1),
                type,
                throws: negates && isChecked
            ),
            (Logic logic, { } type) => Fit(
                negates ? Graph.Negate(logic.Node) : Graph.Complement(logic.Node),
                type,
                warns: negates,
                throws: negates && isChecked
            ),
            (Known { Content: { } number }, null) => new Known(FloatingPoint.Negate(number)),
            _ => throw NotAnInteger(operand),
        };
    }

    /// <summary>A cast between numbers.</summary>
    public Value Cast(Value value, Type target, bool isChecked) =>
        (value, IntegerType.Of(target)) switch
        {
            (Logic logic, { } type) => Fit(logic.Node, type, throws: isChecked),
            (Logic, null) => throw Refuse(Rules.FloatingPoint, Constructs.Keyword(target)),
            (Known { Content: { } number }, { } type) when value.IsInteger => Fit(
                IntegerType.Number(number),
                type,
                isChecked
            ),
            _ => InFloatingPoint(() => FloatingPoint.Cast(((Known)value).Content!, target, isChecked)),
        };

    /// <param name="throws">The C# throws where the value does not fit, instead of wrapping it.</param>
    public Logic Fit(Node node, IntegerType type, bool warns = false, bool throws = false)
    {
        if (!type.IsBounded)
        {
            return new Logic(WithinLimit(node), type.Type);
        }

        if (throws)
        {
            Parts.Reporter.FailsOutside(node, type.Range, Overflow(type));
        }
        else if (warns && !type.Range.Contains(node.Range) && !Constructs.StatesOverflow(Module.Syntax!))
        {
            BigInteger furthest = node.Range.Max > type.Range.Max ? node.Range.Max : node.Range.Min;
            Parts.Reporter.Warn(Rules.MayWrap, furthest, Constructs.Keyword(type.Type));
        }

        return new Logic(Graph.Wrap(node, type.Bits, type.IsSigned), type.Type);
    }

    /// <summary>Exact arithmetic grows without end in a loop, unless the designer cuts it.</summary>
    public Node WithinLimit(Node node, int fractionBits = 0) =>
        Math.Max(node.Range.Width, fractionBits) <= FieldShape.MostBits
            ? node
            : throw Unsupported(
                $"a value of more than {FieldShape.MostBits:N0} bits",
                "cut it on the way, with Round, Saturate or one of the Bits methods"
            );

    /// <summary>The greatest count of a shift that keeps every bit.</summary>
    public int MostShift(BigInteger count) =>
        count <= FieldShape.MostBits
            ? (int)count
            : throw Unsupported(
                $"a shift by as many as {count} bits, which all are kept,",
                "give the count a narrower range"
            );

    private static string Overflow(IntegerType type) => $"the result overflows '{Constructs.Keyword(type.Type)}'";

    private Known Fit(BigInteger number, IntegerType type, bool throws) =>
        throws && type.IsBounded && !type.Range.Contains(new(number, number))
            ? throw Fails(Overflow(type))
            : type.Box(number);

    private Value Apply(Op op, Value left, Value right, Type resultType, Mode mode)
    {
        if (IntegerType.Of(left.Type) is not { } leftType || !right.IsInteger)
        {
            return left is Known { Content: { } x } && right is Known { Content: { } y } && FloatingPoint.Is(left.Type)
                ? InFloatingPoint(() => FloatingPoint.Apply(op, x, FloatingPoint.Cast(y, left.Type!)))
                : throw NotAnInteger(left is Known or Logic ? right : left);
        }

        if (leftType.Type == typeof(bool) && op is Op.And or Op.Or)
        {
            return op == Op.And ? Paths.Both(left, () => right) : Paths.Either(left, () => right);
        }

        IntegerType result = IntegerType.Of(resultType)!.Value;
        IntegerType operand = mode.Promotes ? leftType.Promoted : leftType;
        if (op is Op.Divide or Op.Remainder)
        {
            CheckDivision(left, right, result);
        }

        // A narrow compound assignment works in an int, and then casts the result, which is checked too.
        bool mayOverflow = op is Op.Add or Op.Subtract or Op.Multiply;
        bool throws = mode.IsChecked && (mayOverflow || (mode.Promotes && result.Bits < operand.Bits));
        bool isShift = op is Op.ShiftLeft or Op.ShiftRight;
        if (isShift && !operand.IsBounded)
        {
            return Parts.WideIntegers.Shift(op, NodeOf(left), NodeOf(right), mode.FillsWithZeros);
        }

        if (left is Known { Content: { } first } && right is Known { Content: { } second })
        {
            BigInteger m = IntegerType.Number(first);
            BigInteger n = IntegerType.Number(second);
            BigInteger exact = Arithmetic.Apply(
                op,
                mode.FillsWithZeros ? Interval.Wrap(m, operand.Bits, signed: false) : m,
                isShift ? n & (operand.Bits - 1) : n
            );
            return Fit(isShift ? Interval.Wrap(exact, operand.Bits, operand.IsSigned) : exact, result, throws);
        }

        Node a = mode.FillsWithZeros ? Graph.Wrap(NodeOf(left), operand.Bits, signed: false) : NodeOf(left);
        Node b = isShift
            ? Graph.Wrap(NodeOf(right), BitOperations.Log2((uint)operand.Bits), signed: false)
            : NodeOf(right);
        Node node = Graph.Binary(op, a, b);
        return Fit(
            isShift && throws ? Graph.Wrap(node, operand.Bits, operand.IsSigned) : node,
            result,
            mayOverflow,
            throws
        );
    }

    private void CheckDivision(Value dividend, Value divisor, IntegerType type)
    {
        bool Is(Value value, BigInteger number) =>
            value is Known { Content: { } constant }
                ? IntegerType.Number(constant) == number
                : NodeOf(value).Is(number);
        Node Equals(Value value, BigInteger number) => Graph.Binary(Op.Equal, NodeOf(value), Graph.Constant(number));

        if (Is(divisor, 0))
        {
            throw Fails("it divides by zero");
        }

        Parts.Reporter.FailsWhen(() => Equals(divisor, 0), "it divides by zero");
        if (type is { IsSigned: true, Bits: >= 32 })
        {
            if (Is(dividend, type.Range.Min) && Is(divisor, -1))
            {
                throw Fails("the quotient overflows");
            }

            Parts.Reporter.FailsWhen(
                () => Graph.AndAlso(Equals(dividend, type.Range.Min), Equals(divisor, -1)),
                "the quotient overflows"
            );
        }
    }

    private Known InFloatingPoint(Func<object> compute)
    {
        try
        {
            return new Known(compute());
        }
        catch (ArithmeticException thrown)
        {
            throw Fails($"this arithmetic throws {thrown.GetType().Name}");
        }
    }

    private CompileException NotAnInteger(Value value) =>
        value switch
        {
            Choice choice => NotAnInteger(choice.Options.First(option => option != Value.None)),
            _ when FloatingPoint.Is(value.Type) => Refuse(Rules.FloatingPoint, Constructs.Keyword(value.Type!)),
            _ => Unsupported("this operator on these types", "use integers, enums or bools"),
        };

    private readonly record struct Mode(bool IsChecked, bool Promotes, bool FillsWithZeros);
}

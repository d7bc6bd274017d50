using System.Numerics;
using System.Reflection;
using HdlSeizure.Compiler.Ir;
using Microsoft.CodeAnalysis.Operations;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>The methods of .NET that work on signals. Any other is called for real, on constants alone.</summary>
internal sealed class FrameworkMethods(Evaluator evaluator) : EvaluatorPart(evaluator)
{
    private const string CheckedPrefix = "op_Checked";

    /// <summary>The operators of the integer types, as generic math calls them.</summary>
    private static readonly Dictionary<string, BinaryOperatorKind> BinaryOperators = new()
    {
        ["op_Addition"] = BinaryOperatorKind.Add,
        ["op_Increment"] = BinaryOperatorKind.Add,
        ["op_Subtraction"] = BinaryOperatorKind.Subtract,
        ["op_Decrement"] = BinaryOperatorKind.Subtract,
        ["op_Multiply"] = BinaryOperatorKind.Multiply,
        ["op_Division"] = BinaryOperatorKind.Divide,
        ["op_Modulus"] = BinaryOperatorKind.Remainder,
        ["op_BitwiseAnd"] = BinaryOperatorKind.And,
        ["op_BitwiseOr"] = BinaryOperatorKind.Or,
        ["op_ExclusiveOr"] = BinaryOperatorKind.ExclusiveOr,
        ["op_LeftShift"] = BinaryOperatorKind.LeftShift,
        ["op_RightShift"] = BinaryOperatorKind.RightShift,
        ["op_UnsignedRightShift"] = BinaryOperatorKind.UnsignedRightShift,
        ["op_Equality"] = BinaryOperatorKind.Equals,
        ["op_Inequality"] = BinaryOperatorKind.NotEquals,
        ["op_LessThan"] = BinaryOperatorKind.LessThan,
        ["op_LessThanOrEqual"] = BinaryOperatorKind.LessThanOrEqual,
        ["op_GreaterThan"] = BinaryOperatorKind.GreaterThan,
        ["op_GreaterThanOrEqual"] = BinaryOperatorKind.GreaterThanOrEqual,
    };

    private static readonly Dictionary<string, UnaryOperatorKind> UnaryOperators = new()
    {
        ["op_UnaryPlus"] = UnaryOperatorKind.Plus,
        ["op_UnaryNegation"] = UnaryOperatorKind.Minus,
        ["op_OnesComplement"] = UnaryOperatorKind.BitwiseNegation,
    };

    /// <summary>
    /// For a type with no checked operator of its own, generic math has one that calls the plain operator. Gives null
    /// for any other method.
    /// </summary>
    public static MethodInfo? UncheckedOperatorBehind(MethodBase method) =>
        method.DeclaringType is { IsInterface: true } contract
        && contract.Namespace == typeof(INumber<>).Namespace
        && method.Name.StartsWith(CheckedPrefix, StringComparison.Ordinal)
            ? contract.GetMethod($"op_{method.Name[CheckedPrefix.Length..]}")
            : null;

    public Value Call(MethodBase method, Value? target, IReadOnlyList<Location> arguments)
    {
        Value[] operands = [.. arguments.Select(argument => argument.Value)];
        return (
            method is MethodInfo function ? Modelled(function, target is null ? operands : [target, .. operands]) : null
        ) ?? Parts.OutsideCode.Call(method, target, arguments);
    }

    private Value? Modelled(MethodInfo method, Value[] operands)
    {
        // An interface's method may be implemented explicitly, under a longer name.
        string name = method.Name[(method.Name.LastIndexOf('.') + 1)..];
        Type owner = method.DeclaringType!;
        if (WideIntegers.Includes(owner) && operands.All(operand => operand is Known))
        {
            return null;
        }

        if (
            WideIntegers.Includes(owner)
            && operands.All(operand => operand.IsInteger)
            && Parts.WideIntegers.Call(method, name, operands) is { } wide
        )
        {
            return wide;
        }

        return (name, operands) switch
        {
            ("get_Empty", []) when SpanView.IsSpan(owner) => SpanView.Empty(owner),
            (_, []) => null,
            (nameof(ReferenceEquals), [var a, var b]) => Parts.Equality.AreOneObject(a, b),
            (nameof(Equals), [var a, var b]) when owner == typeof(object) && method.IsStatic =>
                Parts.Equality.AreSameOrEqual(a, b),
            (nameof(Equals), [var a, var b]) when !method.IsStatic => Parts.Equality.CallFrameworkEquals(owner, a, b),
            (nameof(Enum.HasFlag), [var flags, var wanted]) when owner == typeof(Enum) => HasFlag(flags, wanted),
            (nameof(ToString), [Logic number]) when !method.IsStatic => Parts.Strings.Format(number, null),
            (nameof(ToString), [Logic number, Known format, ..]) when !method.IsStatic => Parts.Strings.Format(
                number,
                format.Content as string
            ),
            (nameof(ToString), [var tuple]) when Structs.IsTuple(owner) => Parts.Strings.Join([tuple]),
            (nameof(ToString), [_]) when owner == typeof(object) || owner == typeof(ValueType) => new Message(),
            _ when operands.All(operand => operand.IsInteger) => OnIntegers(method, name, operands),
            _ => Parts.ListMethods.Call(method, name, operands),
        };
    }

    private Value HasFlag(Value flags, Value wanted) =>
        Paths.ForEachOption(wanted, option =>
            option.Type == flags.Type
                ? Parts.Numbers.Compare(
                    Op.Equal,
                    Parts.Numbers.Binary(BinaryOperatorKind.And, flags, option, flags.Type!, isChecked: false),
                    option
                )
                : throw Fails("HasFlag is given a value of another type")
        );

    private Value? OnIntegers(MethodInfo method, string name, Value[] operands)
    {
        // An interface's own methods are reached only through an integer type.
        Type owner = method.DeclaringType!;
        bool isKnownOwner =
            owner.IsPrimitive
            || WideIntegers.Includes(owner)
            || owner == typeof(Math)
            || owner == typeof(BitOperations)
            || (owner.IsInterface && owner.Namespace == typeof(INumber<>).Namespace);
        if (!isKnownOwner || IntegerType.Of(method.ReturnType) is not { } result)
        {
            return null;
        }

        bool isChecked = name.StartsWith(CheckedPrefix, StringComparison.Ordinal);
        string plainName = isChecked ? $"op_{name[CheckedPrefix.Length..]}" : name;
        if (BinaryOperators.TryGetValue(plainName, out BinaryOperatorKind binary))
        {
            return Parts.Numbers.Binary(
                binary,
                operands[0],
                operands.ElementAtOrDefault(1) ?? new Known(1),
                result.Type,
                isChecked,
                promotes: false
            );
        }

        if (UnaryOperators.TryGetValue(plainName, out UnaryOperatorKind unary))
        {
            return Parts.Numbers.Unary(unary, operands[0], isChecked);
        }

        bool neverSaturates = name == nameof(long.CreateSaturating) && !result.IsBounded;
        if (neverSaturates || name is nameof(long.CreateTruncating) or nameof(long.CreateChecked))
        {
            return Parts.Numbers.Cast(operands[0], result.Type, isChecked: name == nameof(long.CreateChecked));
        }

        if (operands is [Known { Content: { } constant }] && name == nameof(long.CreateSaturating))
        {
            return result.Box(BigInteger.Clamp(IntegerType.Number(constant), result.Range.Min, result.Range.Max));
        }

        if (operands.All(operand => operand is Known) && !owner.IsInterface)
        {
            return null;
        }

        Node? node = Function(
            name,
            [.. operands.Select(Parts.Numbers.NodeOf)],
            IntegerType.Of(operands[0].Type)!.Value.Bits,
            result
        );
        if (node is null)
        {
            return null;
        }

        return Parts.Numbers.Fit(node, result, throws: name == nameof(Math.Abs));
    }

    private Node? Function(string name, Node[] x, int bits, IntegerType result)
    {
        // What these give for a BigInteger depends on the number of words in which .NET keeps it.
        bool needsWidth =
            name is "LeadingZeroCount" or "TrailingZeroCount" or "RotateLeft" or "RotateRight"
            || (name == nameof(BigInteger.PopCount) && x[0].Range.IsSigned);
        if (bits == 0 && needsWidth)
        {
            return null;
        }

        Node Unsigned() => Graph.Wrap(x[0], bits == 0 ? x[0].Range.Width : bits, signed: false);
        Node Count(Node count) => Graph.Wrap(count, BitOperations.Log2((uint)bits), signed: false);
        Node Rotated(Node left) =>
            Graph.Binary(
                Op.Or,
                Graph.Binary(Op.ShiftLeft, Unsigned(), Count(left)),
                Graph.Binary(Op.ShiftRight, Unsigned(), Count(Graph.Negate(left)))
            );

        if (name == nameof(Math.Clamp))
        {
            Parts.Reporter.FailsWhen(
                () => Graph.Binary(Op.Greater, x[1], x[2]),
                "the minimum of Clamp is above its maximum"
            );
        }

        if (name == nameof(long.Log2))
        {
            Parts.Reporter.FailsWhen(
                () => Graph.Binary(Op.Less, x[0], Graph.Constant(0)),
                "Log2 is given a negative number"
            );
        }

        return name switch
        {
            nameof(Math.Abs) => Graph.Abs(x[0]),
            nameof(Math.Min) => Graph.Min(x[0], x[1]),
            nameof(Math.Max) => Graph.Max(x[0], x[1]),
            nameof(Math.Clamp) => Graph.Clamp(x[0], x[1], x[2]),
            nameof(Math.Sign) => Graph.Sign(x[0]),
            nameof(long.IsOddInteger) => Graph.Bit(x[0], 0),
            nameof(long.IsEvenInteger) => Graph.Not(Graph.Bit(x[0], 0)),
            nameof(long.IsNegative) => Graph.Binary(Op.Less, x[0], Graph.False),
            nameof(long.IsPositive) => Graph.Binary(Op.GreaterOrEqual, x[0], Graph.False),
            nameof(BitOperations.PopCount) => Graph.PopCount(Unsigned()),
            nameof(BitOperations.Log2) => Graph.Log2(Unsigned()),
            nameof(BitOperations.LeadingZeroCount) => Graph.LeadingZeroCount(Unsigned(), bits),
            nameof(BitOperations.TrailingZeroCount) => Graph.TrailingZeroCount(x[0], bits),
            nameof(BitOperations.RotateLeft) => Rotated(x[1]),
            nameof(BitOperations.RotateRight) => Rotated(Graph.Negate(x[1])),
            nameof(long.CreateSaturating) => Graph.Clamp(
                x[0],
                Graph.Constant(result.Range.Min),
                Graph.Constant(result.Range.Max)
            ),
            _ => null,
        };
    }
}

using System.Numerics;
using System.Reflection;
using HdlSeizure.Compiler.Ir;
using Microsoft.CodeAnalysis.Operations;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>
/// What <c>Int128</c>, <c>UInt128</c> and <see cref="BigInteger"/> have beyond the other integer types.
/// </summary>
internal sealed class WideIntegers(Evaluator evaluator) : EvaluatorPart(evaluator)
{
    private static readonly Dictionary<string, BinaryOperatorKind> NamedOperators = new()
    {
        [nameof(BigInteger.Add)] = BinaryOperatorKind.Add,
        [nameof(BigInteger.Subtract)] = BinaryOperatorKind.Subtract,
        [nameof(BigInteger.Multiply)] = BinaryOperatorKind.Multiply,
        [nameof(BigInteger.Divide)] = BinaryOperatorKind.Divide,
        [nameof(BigInteger.Remainder)] = BinaryOperatorKind.Remainder,
    };

    public static bool Includes(Type? type) =>
        type == typeof(BigInteger) || type == typeof(UInt128) || type == typeof(Int128);

    /// <summary><c>new UInt128(upper, lower)</c> and <c>new BigInteger(number)</c>.</summary>
    public Value Construct(Type type, Value[] arguments)
    {
        if (arguments is not [var upper, var lower])
        {
            return Parts.Numbers.Cast(arguments[0], type, isChecked: false);
        }

        Node high = Graph.ShiftLeft(Parts.Numbers.NodeOf(upper), 64);
        return Parts.Numbers.Fit(Graph.Binary(Op.Or, high, Parts.Numbers.NodeOf(lower)), IntegerType.Of(type)!.Value);
    }

    /// <summary>A member of one of the three, on integers; null for one that every integer type has, or none.</summary>
    public Value? Call(MethodInfo method, string name, Value[] operands)
    {
        bool isBig = method.DeclaringType == typeof(BigInteger);
        Value x = operands[0];
        return name switch
        {
            "op_Implicit" or "op_Explicit" or "op_CheckedExplicit" => Parts.Numbers.Cast(
                x,
                method.ReturnType,
                isChecked: isBig || name == "op_CheckedExplicit"
            ),
            nameof(Equals) when method.GetParameters()[0].ParameterType != typeof(object) => Parts.Numbers.Compare(
                Op.Equal,
                x,
                operands[1]
            ),
            nameof(BigInteger.CompareTo)
            or nameof(BigInteger.Compare) when method.GetParameters()[0].ParameterType != typeof(object) => new Logic(
                Graph.Sign(Graph.Binary(Op.Subtract, Parts.Numbers.NodeOf(x), Parts.Numbers.NodeOf(operands[1]))),
                typeof(int)
            ),
            "get_IsZero" => Parts.Numbers.Compare(Op.Equal, x, new Known(0)),
            "get_IsOne" => Parts.Numbers.Compare(Op.Equal, x, new Known(1)),
            "get_IsEven" => new Logic(Graph.Not(Graph.Bit(Parts.Numbers.NodeOf(x), 0)), typeof(bool)),
            "get_Sign" => new Logic(Graph.Sign(Parts.Numbers.NodeOf(x)), typeof(int)),
            nameof(BigInteger.Negate) => Parts.Numbers.Unary(UnaryOperatorKind.Minus, x, isChecked: false),
            _ when isBig && NamedOperators.TryGetValue(name, out BinaryOperatorKind kind) => Parts.Numbers.Binary(
                kind,
                x,
                operands[1],
                typeof(BigInteger),
                isChecked: false
            ),
            _ => null,
        };
    }

    /// <summary>A BigInteger's shift takes the whole count, and a negative one shifts the other way.</summary>
    public Logic Shift(Op op, Node value, Node count, bool fillsWithZeros)
    {
        if (fillsWithZeros && value.Range.IsSigned)
        {
            throw Unsupported(
                "'>>>' on a BigInteger that may be negative, and so has no highest bit,",
                "use '>>', after Bits.WrapUnsigned if zeros are meant"
            );
        }

        Node Shifted(Op way, Node by)
        {
            if (way == Op.ShiftLeft)
            {
                Parts.Numbers.MostShift(by.Range.Max);
            }

            return Graph.Binary(way, value, by);
        }

        Node Back() =>
            Shifted(op == Op.ShiftLeft ? Op.ShiftRight : Op.ShiftLeft, Graph.Max(Graph.Negate(count), Graph.False));
        Node result = count.Range.IsSigned
            ? Graph.Mux(Graph.Binary(Op.Less, count, Graph.False), Back(), Shifted(op, Graph.Max(count, Graph.False)))
            : Shifted(op, count);
        return new Logic(Parts.Numbers.WithinLimit(result), typeof(BigInteger));
    }
}

using System.Numerics;
using System.Reflection;
using HdlSeizure.Compiler.Ir;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>The methods of <see cref="Bits"/>, on a <c>long</c> or a <see cref="BigInteger"/>.</summary>
internal sealed class BitsMethods(Evaluator evaluator) : EvaluatorPart(evaluator)
{
    public Value Call(MethodBase method, Value[] arguments)
    {
        // The real method checks the constants, and computes the result when all of them are.
        int count =
            method.Name == nameof(Bits.Bit) ? 1 : Parts.Numbers.ConstantInt(arguments[^1], "the number of bits");
        Known constant = Parts.LanguageMembers.CallForReal(
            method,
            [.. arguments.Select(argument => argument is Known ? argument : Structs.Default(argument.Type!))]
        );
        if (arguments.All(argument => argument is Known))
        {
            return constant;
        }

        bool isBig = arguments[0].Type == typeof(BigInteger);
        Node x = Parts.Numbers.NodeOf(arguments[0]);
        Node Second() => Parts.Numbers.NodeOf(arguments[1]);
        Node Saturate(Interval range) => Graph.Clamp(x, Graph.Constant(range.Min), Graph.Constant(range.Max));
        Node result = method.Name switch
        {
            nameof(Bits.WrapSigned) => Graph.Wrap(x, count, signed: true),
            nameof(Bits.WrapUnsigned) => Graph.Wrap(x, count, signed: false),
            nameof(Bits.SaturateSigned) => Saturate(Interval.OfWidth(count, signed: true)),
            nameof(Bits.SaturateUnsigned) => Saturate(Interval.OfWidth(count, signed: false)),
            nameof(Bits.Concat) => Concat(x, Second(), count, IntegerType.Of(constant.Type)!.Value),
            _ => isBig ? WideSlice(x, Second(), count) : Slice(x, Second(), count),
        };
        return new Logic(result, constant.Type!);
    }

    private Node Concat(Node high, Node low, int lowBits, IntegerType type)
    {
        Parts.Reporter.FailsOutside(
            low,
            Interval.OfWidth(lowBits, signed: false),
            "the low part of Concat is too wide"
        );
        Node joined = Graph.Binary(Op.Or, Graph.ShiftLeft(high, lowBits), Graph.Wrap(low, lowBits, signed: false));
        return Parts.Numbers.Fit(joined, type, throws: true).Node;
    }

    private Node Slice(Node x, Node low, int count)
    {
        Parts.Reporter.FailsOutside(low, new(0, 63), "a bit's position is outside 0..63");
        Node position = Graph.Wrap(low, 6, signed: false);
        Node source = position.Range.Max + count > 64 ? Graph.Wrap(x, 64, signed: false) : x;
        return Graph.Wrap(Graph.Binary(Op.ShiftRight, source, position), count, signed: count == 64);
    }

    private Node WideSlice(Node x, Node low, int count)
    {
        var positions = new Interval(0, FieldShape.MostBits - 1);
        Parts.Reporter.FailsOutside(low, positions, $"a bit's position is outside {positions}");
        Node position = Graph.Wrap(low, positions.Width, signed: false);
        return Graph.Wrap(Graph.Binary(Op.ShiftRight, x, position), count, signed: false);
    }
}

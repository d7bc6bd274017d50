using System.Numerics;
using HdlSeizure.Compiler.Ir;
using HdlSeizure.Compiler.Passes;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Rtl;

/// <summary>Turns nodes into expressions of an exact width, with a wire where one helps or is needed.</summary>
internal sealed class LowerExpressions(
    InferWidths widths,
    ModuleScope scope,
    ConstantTable constants,
    LowerMemories memories
)
{
    /// <summary>A longer operand gets a wire.</summary>
    private const int MaxInlineLength = 72;

    /// <summary>A chain of sums or of choices reads well at any length, but tools have their limits.</summary>
    private const int MaxChainLength = 8000;

    private readonly Dictionary<Node, Net> nets = [];
    private readonly HashSet<Node> earlierTurns = [];
    private readonly LongDivisionFunctions dividers = new(scope);
    private readonly CaseFunctions cases = new(scope, constants);

    /// <summary>What the expression is for, which names the wires that have no name of their own.</summary>
    private string purpose = "";

    /// <summary>The low <paramref name="width"/> bits of the node, extended as its sign requires.</summary>
    /// <param name="place">The line that uses the value.</param>
    public RtlExpression Lower(Node node, int width, string target, SourceLine place)
    {
        purpose = target;
        return node.IsConstant ? constants.Of(node, width, place) : Lower(node, width, MaxChainLength);
    }

    /// <summary>A select or a test against a constant reads better repeated than named.</summary>
    private static bool IsTrivial(Node node)
    {
        if (node.Op is Op.Read or Op.DropBits)
        {
            return true;
        }

        bool isSlight = node.Op is Op.WrapUnsigned or Op.Not || (node.IsComparison && node.B.IsConstant);
        return isSlight && (node.A.IsNamedByDesigner || IsTrivial(node.A));
    }

    /// <summary>Extending the arms of a mux reads better than extending the mux.</summary>
    private static bool ExtendsItsArms(Node node) =>
        node is { Op: Op.Mux, Range.IsSigned: false }
        && node.Range.Contains(node.B.Range)
        && node.Range.Contains(node.C.Range);

    /// <summary>A signal or a wire that is shifted left has its sign bit at hand.</summary>
    private static bool ExtendsItsHighPart(Node node) =>
        node is { Op: Op.Concatenate, Range.IsSigned: true, A: { Op: Op.Read } or { IsNamedByDesigner: true } };

    /// <summary>The width at which the node's value comes, when that cannot be just the width wanted.</summary>
    private static int OwnWidth(Node node, int width) =>
        node.Op switch
        {
            Op.ReadRam or Op.ReadRom => node.Range.Width,
            Op.ShiftRight when IsBitSelect(node, width) => 1,
            Op.Divide or Op.Remainder or Op.ShiftRight => InferWidths.OperandWidths(node, width)[0],
            _ => width,
        };

    private static bool IsBitSelect(Node node, int width) =>
        width == 1 && node.A.Op == Op.Read && node.B.Range.Max < node.A.Range.Width;

    /// <summary>These depend on their operands' sign, which an enclosing expression could change.</summary>
    private static bool MustStandAlone(Node node, int width) =>
        node.Op switch
        {
            Op.Divide or Op.Remainder => true,
            Op.ShiftRight => !IsBitSelect(node, width),
            Op.Multiply => InferWidths.OperandWidths(node, width).Any(factor => factor < width),
            _ => OwnWidth(node, width) != width,
        };

    /// <summary>Whether the low bits of the node are those of its first operand.</summary>
    private static bool DoesNothing(Node node, int width)
    {
        if (node.Op is Op.WrapSigned or Op.WrapUnsigned)
        {
            return true;
        }

        if (node.Operands is not [_, { IsConstant: true }])
        {
            return false;
        }

        BigInteger? changedBits = node.Op switch
        {
            Op.Add or Op.Subtract or Op.Xor => node.B.Value,
            Op.Or => node.B.Value & ~node.A.Known.Ones,
            Op.And => ~node.B.Value & ~node.A.Known.Zeros,
            Op.Multiply => node.B.Value - 1,
            _ => null,
        };
        return changedBits is { } bits && Interval.Wrap(bits, width, signed: false).IsZero;
    }

    private RtlExpression Lower(Node node, int width, int maxLength)
    {
        if (node.IsConstant)
        {
            return constants.Of(node, width, default);
        }

        if (node is { Op: Op.DropBits, IsNamedByDesigner: false })
        {
            return NetOf(node.A).Bits(node.Bits, width);
        }

        int inlineWidth = Math.Min(width, node.Range.Width);
        bool needsSignBit = width > inlineWidth && node.Range.IsSigned && !ExtendsItsHighPart(node);
        bool keepsName = node.IsNamedByDesigner && !earlierTurns.Contains(node);
        bool hasNet = node.Op == Op.Read || keepsName || nets.ContainsKey(node);
        if (hasNet || needsSignBit || (widths.IsShared(node) && !IsTrivial(node)) || MustStandAlone(node, inlineWidth))
        {
            return NetOf(node).Bits(0, width);
        }

        if (ExtendsItsArms(node) || ExtendsItsHighPart(node))
        {
            inlineWidth = width;
        }

        RtlExpression value = Inline(node, inlineWidth, maxLength);
        bool isExtended = width > inlineWidth;
        if (!widths.IsShared(node) && value.Length > (isExtended ? MaxInlineLength : maxLength))
        {
            return Declare(node, inlineWidth, value).Bits(0, width);
        }

        return isExtended ? RtlConcatenation.Of(new RtlLiteral(0, width - inlineWidth), value) : value;
    }

    /// <summary>A loop's <c>total += term</c> reads better as one sum than as a wire for each turn.</summary>
    private bool IsEarlierTurn(Node start, Node link) =>
        start.Name == link.Name && start.Place == link.Place && !widths.IsShared(start);

    private Net NetOf(Node node)
    {
        if (node.Subject is IrSignal signal)
        {
            return scope[signal];
        }

        if (nets.TryGetValue(node, out Net? net))
        {
            return net;
        }

        string outer = purpose;
        if (node.IsNamedByDesigner)
        {
            purpose = node.Name!;
        }

        RtlExpression value = Inline(node, widths.WidthOf(node), MaxChainLength);
        purpose = outer;
        return Declare(node, OwnWidth(node, widths.WidthOf(node)), value);
    }

    /// <summary>A shared value is named after what it is made from, since it serves more than one purpose.</summary>
    private string StemOf(Node node)
    {
        if (!widths.IsShared(node) || node.Op == Op.Mux)
        {
            return purpose;
        }

        return node.A.Subject is IrSignal signal ? scope[signal].Name : node.A.Name ?? purpose;
    }

    private Net Declare(Node node, int width, RtlExpression value)
    {
        string name = node.Name ?? Operators.WireName(StemOf(node), node.Op);
        bool isSigned = node.Range.IsSigned && width >= node.Range.Width;
        return nets[node] = scope.Wire(name, width, isSigned, value, node);
    }

    private RtlExpression Inline(Node node, int width, int maxLength)
    {
        int[] sizes = InferWidths.OperandWidths(node, width);
        if (DoesNothing(node, width))
        {
            return Lower(node.A, width, maxLength);
        }

        RtlExpression Operand(int index, int longest = MaxInlineLength) =>
            OperandOf(node, index, sizes[index], longest);
        switch (node.Op)
        {
            case Op.ReadRam:
                return scope.Read((IrMemory)node.Subject!, Operand(0).AsIndex());
            case Op.ReadRom:
                return memories.Read((Rom)node.Subject!, Operand(0).AsIndex());
            case Op.Negate or Op.Complement or Op.Not:
                return new RtlUnary(Operators.Of(node.Op), Operand(0));
            case Op.Absolute:
                return Magnitude(node.A, width);
            case Op.Multiply when MustStandAlone(node, width):
                return new RtlBinary(Factor(node, 0, width), RtlOperator.Multiply, Factor(node, 1, width));
            case Op.ShiftRight when IsBitSelect(node, width):
                var vector = (RtlName)Operand(0);
                return new RtlElement(vector.Name, OperandOf(node, 1, InferWidths.AddressWidth(sizes[0])).AsIndex(), 1);
            case Op.ShiftRight:
                RtlOperator shift = node.A.Range.IsSigned ? RtlOperator.ShiftRightSigned : RtlOperator.ShiftRight;
                return new RtlBinary(Typed(node, 0, width), shift, Operand(1).AsIndex());
            case Op.ShiftLeft:
                return new RtlBinary(Operand(0), RtlOperator.ShiftLeft, Operand(1).AsIndex());
            case Op.LessOrEqual or Op.GreaterOrEqual when InferWidths.IsSigned(node, width):
                return SignedOrdering(node, sizes[1]);
            case Op.Divide or Op.Remainder when node.Subject is LongDivider divider:
                return dividers.Call(divider, Operand(0), Operand(1));
            case Op.Divide or Op.Remainder or Op.Less or Op.LessOrEqual or Op.Greater or Op.GreaterOrEqual:
                return new RtlBinary(Typed(node, 0, width), Operators.Of(node.Op), Typed(node, 1, width));
            case Op.Concatenate:
                int longestHigh = node.A.Op == Op.Concatenate ? MaxChainLength : MaxInlineLength;
                RtlExpression? high = sizes[0] == 0 ? null : Operand(0, longestHigh);
                RtlExpression low = Lower(node.B, sizes[1], MaxInlineLength);
                return high is null ? low : RtlConcatenation.Of(high, low);
            case Op.DropBits:
                return NetOf(node.A).Bits(node.Bits, width);
            case Op.Mux when node.Subject is CaseChain chain:
                return cases.Call(node, chain, width, purpose, (value, bits) => Lower(value, bits, MaxInlineLength));
            case Op.Mux:
                int longestRest = node.C.Op == Op.Mux ? maxLength : MaxInlineLength;
                return new RtlConditional(Operand(0), Operand(1), Operand(2, longestRest));
            default:
                bool isChain = Operators.FormChain(node.A.Op, node.Op);
                if (isChain && IsEarlierTurn(node.A, node))
                {
                    earlierTurns.Add(node.A);
                }

                int longestStart = isChain ? maxLength : MaxInlineLength;
                return new RtlBinary(Operand(0, longestStart), Operators.Of(node.Op), Operand(1));
        }
    }

    private RtlExpression OperandOf(Node node, int index, int width, int maxLength = MaxInlineLength)
    {
        Node operand = node.Operands[index];
        return operand.IsConstant
            ? constants.Of(operand, width, node.Place, isPattern: node.Op is Op.And or Op.Or or Op.Xor)
            : Lower(operand, width, maxLength);
    }

    /// <summary>An operand with the signedness that the operation needs.</summary>
    private RtlExpression Typed(Node node, int index, int width)
    {
        bool signed = InferWidths.IsSigned(node, width);
        int size = InferWidths.OperandWidths(node, width)[index];
        Node operand = node.Operands[index];
        RtlExpression value = operand.IsConstant
            ? constants.Of(operand, size, node.Place, signed)
            : Lower(operand, size, MaxInlineLength);
        return value.WithSign(signed);
    }

    /// <summary>A narrow factor must not be computed at the product's width.</summary>
    private RtlExpression Factor(Node product, int index, int width)
    {
        RtlExpression factor = Typed(product, index, width);
        if (!factor.IsCompound || InferWidths.OperandWidths(product, width)[index] >= width)
        {
            return factor;
        }

        return factor.IsSigned ? new RtlCast(factor, IsSigned: true) : new RtlConcatenation([factor]);
    }

    // Verilator 5.006 folds a signed "<=" of equal constants to false, and first turns "x >= constant" into one.
    private RtlBinary SignedOrdering(Node ordering, int size)
    {
        bool isAtMost = ordering.Op == Op.LessOrEqual;
        if (!ordering.B.IsConstant)
        {
            return isAtMost
                ? new(Typed(ordering, 1, 1), RtlOperator.GreaterOrEqual, Typed(ordering, 0, 1))
                : new(Typed(ordering, 0, 1), RtlOperator.GreaterOrEqual, Typed(ordering, 1, 1));
        }

        RtlExpression value = Typed(ordering, 0, 1);
        RtlExpression limit = Typed(ordering, 1, 1);
        RtlExpression beyond =
            limit is RtlLiteral
                ? new RtlLiteral(ordering.B.Value + (isAtMost ? 1 : -1), size, Signed: true)
                : new RtlBinary(
                    limit,
                    isAtMost ? RtlOperator.Add : RtlOperator.Subtract,
                    new RtlLiteral(1, size, true)
                );
        return new(value, isAtMost ? RtlOperator.Less : RtlOperator.Greater, beyond);
    }

    /// <summary>Inverting and adding the sign takes one LUT a bit, where <c>sign ? -x : x</c> takes two.</summary>
    private RtlBinary Magnitude(Node value, int width)
    {
        Net net = NetOf(value);
        RtlExpression sign = net.Bits(value.Range.Width - 1, 1);
        RtlExpression carry = width == 1 ? sign : RtlConcatenation.Of(new RtlLiteral(0, width - 1), sign);
        var inverted = new RtlBinary(net.Bits(0, width), RtlOperator.Xor, new RtlRepeat(sign, width));
        return new RtlBinary(inverted, RtlOperator.Add, carry);
    }
}

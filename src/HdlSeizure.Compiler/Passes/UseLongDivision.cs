using HdlSeizure.Compiler.Ir;

namespace HdlSeizure.Compiler.Passes;

/// <summary>As the subject of a division or a remainder, the circuit that computes it.</summary>
/// <param name="Width">That of both operands, and of the result.</param>
/// <param name="DivisorBits">Those of the divisor's magnitude, which bound each step's subtraction.</param>
internal sealed record LongDivider(bool IsRemainder, bool IsSigned, int Width, int DivisorBits);

/// <summary>
/// Gives each division a long divider, for XST, which builds <c>/</c> and <c>%</c> only by powers of two.
/// </summary>
internal static class UseLongDivision
{
    public static void Run(Module module) => RewriteNodes.Run(module, node => Replace(module.Graph, node));

    private static Node Replace(Graph graph, Node node)
    {
        if (node.Op is not (Op.Divide or Op.Remainder))
        {
            return node;
        }

        int width = InferWidths.OperandWidths(node, node.Range.Width)[0];
        int bits = Math.Clamp((int)node.B.Range.Magnitude.GetBitLength(), 1, width);
        var divider = new LongDivider(node.Op == Op.Remainder, InferWidths.IsSigned(node, width), width, bits);
        return graph.Copy(node, [.. node.Operands], divider);
    }
}

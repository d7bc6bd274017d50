using System.Numerics;
using HdlSeizure.Compiler.Ir;

namespace HdlSeizure.Compiler.Passes;

/// <summary>
/// Turns a sum or an OR of fields that do not overlap into a concatenation. So a shift register is written as one,
/// whichever end its bit enters, and takes no adder.
/// </summary>
internal static class JoinFields
{
    public static void Run(Module module) =>
        RewriteNodes.FromUsers(module, (node, rewrite) =>
            node.Op is Op.Add or Op.Or or Op.Xor && !node.B.IsConstant
                ? Join(module.Graph, node.A, node.B, rewrite) ?? Join(module.Graph, node.B, node.A, rewrite)
                : null
        );

    private static Node? Join(Graph graph, Node high, Node low, Func<Node, Node> rewrite)
    {
        int zeros = high.Known.TrailingZeros;
        if (high.IsNamedByDesigner || low.Range.IsSigned || low.Range.Width > zeros)
        {
            return null;
        }

        Node? field = high switch
        {
            // bit ? 0x80 : 0
            { Op: Op.Mux } when high.B.Is(BigInteger.One << zeros) && high.C.Is(0) => rewrite(high.A),
            { Op: Op.Mux } when high.C.Is(BigInteger.One << zeros) && high.B.Is(0) => graph.Not(rewrite(high.A)),

            // (x << 1) & 0xFF
            { Op: Op.WrapSigned or Op.WrapUnsigned, A: { Op: Op.Concatenate, IsNamedByDesigner: false } shifted }
                when shifted.Bits == zeros && high.Bits > zeros => graph.Wrap(
                rewrite(shifted.A),
                high.Bits - zeros,
                signed: high.Op == Op.WrapSigned
            ),
            _ => null,
        };
        return field is null ? null : graph.Append(field, rewrite(low), zeros);
    }
}

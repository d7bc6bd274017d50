using System.Numerics;
using HdlSeizure.Compiler.Ir;

namespace HdlSeizure.Compiler.Passes;

/// <summary>As the subject of a mux: it and the muxes in its last operand, so many in all, are one case.</summary>
internal sealed record CaseChain(int Tests);

/// <summary>
/// Turns a chain of tests of one value against constants into a case. Synthesis then knows that they exclude each
/// other, and builds no priority among them.
/// </summary>
internal static class GatherCases
{
    private const int FewestBranches = 3;

    /// <summary>A choice among up to four values is one LUT a bit either way, and reads better in place.</summary>
    private const int FewestMuxes = 4;

    public static void Run(Module module)
    {
        module.Step = Gather(module.Step);
        var widths = new InferWidths(module);
        RewriteNodes.FromUsers(module, (node, rewrite) => Gather(module.Graph, widths, node, rewrite));
    }

    private static List<Statement> Gather(List<Statement> block) => [.. block.Select(Gather)];

    private static Statement Gather(Statement statement) =>
        (statement is If first ? AsCase(first) ?? statement : statement) switch
        {
            If branch => branch with { Then = Gather(branch.Then), Else = Gather(branch.Else) },
            Case choice => choice with
            {
                Arms = [.. choice.Arms.Select(arm => arm with { Body = Gather(arm.Body) })],
                Default = Gather(choice.Default),
            },
            _ => statement,
        };

    private static Case? AsCase(If first)
    {
        var chain = new TestChain();
        List<CaseArm> arms = [];
        List<Statement> rest = [first];
        while (rest is [If branch] && chain.Take(branch.Condition) is { } labels)
        {
            arms.Add(new(labels, branch.Then, branch.Place));
            rest = branch.Else;
        }

        return arms.Count < FewestBranches ? null : new Case(chain.Subject!, arms, rest, first.Place);
    }

    private static Node? Gather(Graph graph, InferWidths widths, Node first, Func<Node, Node> rewrite)
    {
        // A later mux loses its wire, and its arms are read at the width of the first.
        bool CanDissolve(Node mux) =>
            widths.UsesOf(mux) == 1
            && (!mux.IsNamedByDesigner || mux.Name == first.Name)
            && mux.Range.Contains(mux.B.Range.Union(mux.C.Range));

        var chain = new TestChain();
        List<Node> muxes = [];
        Node rest = first;
        while (rest.Op == Op.Mux && (rest == first || CanDissolve(rest)) && chain.Take(rest.A) is not null)
        {
            muxes.Add(rest);
            rest = rest.C;
        }

        if (muxes.Count < FewestMuxes)
        {
            return null;
        }

        Node result = rewrite(rest);
        foreach ((int index, Node mux) in muxes.Index().Reverse())
        {
            result = graph.Copy(mux, [rewrite(mux.A), rewrite(mux.B), result], new CaseChain(muxes.Count - index));
        }

        return result;
    }

    private sealed class TestChain
    {
        private readonly HashSet<BigInteger> taken = [];

        public Node? Subject { get; private set; }

        /// <summary>The labels of the next test; null if it ends the chain, as a named one does.</summary>
        public Node[]? Take(Node condition)
        {
            if (condition.IsNamedByDesigner || TidyStatements.Labels(condition) is not var (subject, labels))
            {
                return null;
            }

            Subject ??= subject;
            return subject == Subject && labels.All(label => taken.Add(label.Value)) ? labels : null;
        }
    }
}

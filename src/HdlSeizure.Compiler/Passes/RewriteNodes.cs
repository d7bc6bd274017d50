using HdlSeizure.Compiler.Ir;

namespace HdlSeizure.Compiler.Passes;

/// <summary>
/// Replaces nodes throughout a module. It is the tool of every pass that changes logic.
/// </summary>
internal sealed class RewriteNodes
{
    private readonly Graph graph;
    private readonly Func<Node, Func<Node, Node>, Node?> replaceWhole;
    private readonly Func<Node, Node> replace;
    private readonly Dictionary<Node, Node> done = [];

    private RewriteNodes(Graph graph, Func<Node, Func<Node, Node>, Node?> replaceWhole, Func<Node, Node> replace)
    {
        this.graph = graph;
        this.replaceWhole = replaceWhole;
        this.replace = replace;
    }

    /// <summary>Operands first.</summary>
    /// <param name="replace">Gives a node with the same value, or the node itself.</param>
    public static void Run(Module module, Func<Node, Node> replace) =>
        new RewriteNodes(module.Graph, (_, _) => null, replace).Rewrite(module);

    /// <summary>
    /// Users first, for a pass that replaces several nodes at once or asks <see cref="InferWidths"/> about them. The
    /// replacement takes the range of the node, because its users' widths and signs were chosen for that.
    /// </summary>
    /// <param name="replace">
    /// Gets a node as the module has it, and the function that rewrites each operand that it keeps. Gives a node with
    /// the same value, or null.
    /// </param>
    public static void FromUsers(Module module, Func<Node, Func<Node, Node>, Node?> replace) =>
        new RewriteNodes(module.Graph, replace, node => node).Rewrite(module);

    private void Rewrite(Module module)
    {
        module.Assignments = [.. module.Assignments.Select(wire => wire with { Value = Rewrite(wire.Value) })];
        module.Children = [.. module.Children.Select(child => child with { ExtraReset = Rewrite(child.ExtraReset) })];
        module.Checks = [.. module.Checks.Select(check => check with { Holds = Rewrite(check.Holds) })];
        module.Step = Rewrite(module.Step);
    }

    private List<Statement> Rewrite(List<Statement> block) => [.. block.Select(Rewrite)];

    private Statement Rewrite(Statement statement) =>
        statement switch
        {
            SetRegister set => set with { Value = Rewrite(set.Value) },
            WriteRam write => write with { Address = Rewrite(write.Address), Value = Rewrite(write.Value) },
            If branch => branch with
            {
                Condition = Rewrite(branch.Condition),
                Then = Rewrite(branch.Then),
                Else = Rewrite(branch.Else),
            },
            Case choice => choice with
            {
                Subject = Rewrite(choice.Subject),
                Arms = [.. choice.Arms.Select(arm => arm with { Body = Rewrite(arm.Body) })],
                Default = Rewrite(choice.Default),
            },
            _ => statement,
        };

    private Node Rewrite(Node node)
    {
        if (node.Operands.Count == 0)
        {
            return node;
        }

        if (!done.TryGetValue(node, out Node? result))
        {
            done[node] = result = graph.At(node.Place, () => Whole(node) ?? replace(WithNewOperands(node)));
            result.TakeNameOf(node);
        }

        return result;
    }

    // The users of a node were not built for a constant, so none takes its place.
    private Node? Whole(Node node) =>
        replaceWhole(node, Rewrite) is { IsConstant: false } whole ? graph.Within(whole, node.Range) : null;

    private Node WithNewOperands(Node node)
    {
        Node[] operands = [.. node.Operands.Select(Rewrite)];
        return operands.SequenceEqual(node.Operands) ? node : graph.Copy(node, operands, node.Subject);
    }
}

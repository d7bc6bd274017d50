namespace HdlSeizure.Compiler.Ir;

/// <summary>
/// Finds, from the outputs backwards, which nodes are used and how many of their low bits are needed.
/// </summary>
internal sealed class InferWidths
{
    private readonly Dictionary<Node, (int Width, int Uses)> needs = [];
    private readonly PriorityQueue<Node, int> pending = new();

    public InferWidths(Module module)
    {
        foreach (Assignment assignment in module.Assignments)
        {
            Need(assignment.Value, assignment.Target.Range.Width);
        }

        foreach (Child child in module.Children.Where(child => child.Module.UsesReset))
        {
            Need(child.ExtraReset, 1);
        }

        Statement.Flatten(module.Step).ForEach(NeedOperands);
        foreach (Check check in module.Checks)
        {
            Need(check.Holds, 1);
        }

        // Users come before their operands, so each node's need is final when its turn comes.
        while (pending.TryDequeue(out Node? node, out _))
        {
            int[] widths = OperandWidths(node, needs[node].Width);
            for (int i = 0; i < widths.Length; i++)
            {
                Need(node.Operands[i], widths[i]);
            }
        }
    }

    public IEnumerable<Node> UsedNodes => needs.Keys.OrderBy(node => node.Id);

    public static int AddressWidth(int depth) => new Interval(0, depth - 1).Width;

    /// <summary>
    /// Whether the operation must read its operands as two's complement to give the low bits of its result.
    /// </summary>
    public static bool IsSigned(Node node, int width) =>
        node.Op switch
        {
            Op.Multiply => node.Operands.Any(factor => factor.Range.IsSigned && factor.Range.Width < width),
            Op.ShiftRight => node.A.Range.IsSigned,
            _ => node.A.Range.IsSigned || node.B.Range.IsSigned,
        };

    /// <summary>The bits of each operand that give the low <paramref name="width"/> bits of a node.</summary>
    public static int[] OperandWidths(Node node, int width) =>
        node.Op switch
        {
            Op.Constant or Op.Read => [],
            Op.ReadRam => [((IrMemory)node.Subject!).AddressWidth],
            Op.ReadRom => [AddressWidth(((Rom)node.Subject!).Words.Count)],
            Op.Multiply =>
            [
                .. node.Operands.Select(factor =>
                    factor.IsConstant ? width : Math.Min(width, WholeWidth(factor.Range, IsSigned(node, width)))
                ),
            ],
            Op.Divide or Op.Remainder => Twice(
                WholeWidth(node.A.Range.Union(node.B.Range).Union(node.Range), IsSigned(node, width))
            ),
            Op.Absolute => [node.A.Range.Width],
            Op.ShiftLeft => [width, node.B.Range.Width],
            Op.ShiftRight => [node.A.Range.Width, node.B.Range.Width],
            Op.Concatenate => [Math.Max(width - node.Bits, 0), Math.Min(width, node.Bits)],
            Op.DropBits => [width + node.Bits],
            Op.Mux => [1, width, width],
            _ when node.IsComparison => Twice(node.A.Range.Union(node.B.Range).Width),
            _ => [.. node.Operands.Select(_ => width)],
        };

    public int WidthOf(Node node) => needs[node].Width;

    /// <summary>Zero for a node of which no bit is needed.</summary>
    public int UsesOf(Node node) => needs.GetValueOrDefault(node).Uses;

    public bool IsShared(Node node) => needs[node].Uses > 1;

    private static int WholeWidth(Interval range, bool signed) => signed ? range.SignedWidth : range.Width;

    private static int[] Twice(int width) => [width, width];

    private void NeedOperands(Statement statement)
    {
        switch (statement)
        {
            case SetRegister set:
                Need(set.Value, set.Register.Range.Width);
                break;
            case WriteRam write:
                Need(write.Address, write.Ram.AddressWidth);
                Need(write.Value, write.Ram.Range.Width);
                break;
            case If branch:
                Need(branch.Condition, 1);
                break;
            case Case choice:
                Need(choice.Subject, choice.Subject.Range.Width);
                break;
        }
    }

    private void Need(Node node, int width)
    {
        if (width == 0)
        {
            return;
        }

        if (!needs.TryGetValue(node, out (int Width, int Uses) need))
        {
            pending.Enqueue(node, -node.Id);
        }

        needs[node] = (Math.Max(need.Width, Math.Min(width, node.Range.Width)), need.Uses + 1);
    }
}

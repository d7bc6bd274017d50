using HdlSeizure.Compiler.Ir;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Passes;

/// <summary>
/// Finds large RAMs whose ports fit no real memory, which synthesis would build from flip-flops or a mass of LUTs.
/// </summary>
internal static class CheckMemories
{
    private const int LargeBits = 4096;
    private const int LargestLutRamDepth = 1024;

    public static IEnumerable<(IrMemory Ram, string Problem, SourceLine Place)> Run(Module module)
    {
        foreach (IrMemory ram in module.Memories.Where(ram => (long)ram.Depth * ram.Range.Width > LargeBits))
        {
            List<Statement> statements = Statement.Flatten(module.Step);
            int ports = Addresses(module.Step, ram).Count;
            if (ports > 1)
            {
                SourceLine place = statements.OfType<WriteRam>().Last(write => write.Ram == ram).Place;
                yield return (ram, $"it can be written at {ports} addresses in one cycle", place);
            }
            else if (ram.Depth > LargestLutRamDepth && FirstUnregisteredRead(module, ram, statements) is { } read)
            {
                yield return (ram, "a word is used in the cycle in which it is read", read.Place);
            }
        }
    }

    /// <summary>The addresses of the path through the block that writes the most.</summary>
    private static HashSet<Node> Addresses(IEnumerable<Statement> block, IrMemory ram)
    {
        HashSet<Node> found = [];
        foreach (Statement statement in block)
        {
            if (statement is WriteRam write && write.Ram == ram)
            {
                found.Add(write.Address);
            }

            found.UnionWith(statement.Blocks.Select(inner => Addresses(inner, ram)).MaxBy(path => path.Count) ?? []);
        }

        return found;
    }

    private static Node? FirstUnregisteredRead(Module module, IrMemory ram, List<Statement> statements)
    {
        HashSet<Node> registered = [.. statements.OfType<SetRegister>().Select(set => set.Value)];
        HashSet<Node> driven = [.. module.Assignments.Select(assignment => assignment.Value)];
        Node[] used = [.. new InferWidths(module).UsedNodes];
        ILookup<Node, Node> users = used.SelectMany(user => user.Operands, (user, operand) => (user, operand))
            .ToLookup(use => use.operand, use => use.user);

        // A struct's word goes to a register for each field, through slices, which are only wires.
        bool IsSlice(Node node) => ram.Fields.Count > 0 && node.Op is Op.DropBits or Op.WrapSigned or Op.WrapUnsigned;
        bool IsRegistered(Node node) =>
            !driven.Contains(node)
            && (registered.Contains(node) || users.Contains(node))
            && users[node].All(user => IsSlice(user) && IsRegistered(user));
        return used.FirstOrDefault(node => node.Subject == ram && !IsRegistered(node));
    }
}

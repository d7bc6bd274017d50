using System.Numerics;
using HdlSeizure.Compiler.Ir;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>Turns the fields of a signal or of a RAM's word into a C# value, and a value into fields.</summary>
internal sealed class SignalValues(Evaluator evaluator) : EvaluatorPart(evaluator)
{
    public Value Read(Signal signal)
    {
        Logic Field(Signal field) => Number(Graph.Read(Module.Elements.SignalOf(field)), field.Field);
        return Assemble(TypeHeldBy(signal), new(signal.Fields.Select(Field)));
    }

    public Value Read(Element ram, Node address)
    {
        IrMemory memory = Module.Elements.MemoryOf(ram);
        Node word = Graph.ReadRam(memory, address);
        IReadOnlyList<FieldShape> fields = ((IRam)ram).WordFields;
        IEnumerable<Node> nodes =
            fields.Count == 1 ? [word] : memory.Fields.Select(field => Graph.FieldOf(word, field));
        return Assemble(TypeHeldBy(ram), new(nodes.Zip(fields, Number)));
    }

    /// <summary>What each field of a signal gets.</summary>
    public Node[] Stored(Value value, Signal target) =>
        [.. Leaves(value).Zip(target.Fields, (leaf, field) => Stored(leaf, field.Field, target))];

    public Node StoredWord(Value value, Element ram)
    {
        IReadOnlyList<FieldShape> fields = ((IRam)ram).WordFields;
        Node[] nodes = [.. Leaves(value).Zip(fields, (leaf, field) => Stored(leaf, field, ram))];
        if (nodes is [var only])
        {
            return only;
        }

        Node word = Graph.False;
        foreach ((Node node, FieldShape field) in nodes.Zip(fields))
        {
            word = Graph.Binary(
                Op.Or,
                Graph.ShiftLeft(word, field.Width),
                Graph.Wrap(node, field.Width, signed: false)
            );
        }

        return word;
    }

    private static Type TypeHeldBy(Element element) => element.GetType().GenericTypeArguments[0];

    private static Logic Number(Node node, FieldShape field) =>
        new(node, field.Type) { FractionBits = field.FractionBits };

    private static Value Assemble(Type type, Queue<Logic> leaves) =>
        Structs.IsComposite(type)
            ? new Composite(type, [.. Structs.FieldsOf(type).Select(field => Assemble(field.FieldType, leaves))])
            : leaves.Dequeue();

    private static IEnumerable<Value> Leaves(Value value) =>
        Structs.IsComposite(value.Type) ? Structs.Parts(value).SelectMany(Leaves) : [value];

    /// <summary>A value out of range stops the simulation, so the hardware needs only the bits of the range.</summary>
    private Node Stored(Value value, FieldShape field, Element target)
    {
        string member = field.Path.Length == 0 ? "" : $".{field.Path}";
        Node node = value.IsFixed
            ? Parts.FixedNumbers.Raw(value, field.FractionBits, $"{target.Member}{member}")
            : Parts.Numbers.NodeOf(value);
        Parts.Reporter.FailsOutside(node, Interval.Of(field), $"{target.Member}{member} leaves its range");
        if (node.Range.Overlaps(Interval.Of(field)))
        {
            return node;
        }

        string Show(BigInteger raw) => field.Type.IsEnum ? $"{new Interval(raw, raw)}" : field.Show(raw);
        string given = node.IsConstant ? Show(node.Value) : $"{Show(node.Range.Min)}..{Show(node.Range.Max)}";
        throw Parts.Reporter.Ends($"{target.Path}{member} cannot hold {given}, its range is {field}");
    }
}

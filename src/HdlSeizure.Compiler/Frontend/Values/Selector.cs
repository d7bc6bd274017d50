using System.Numerics;
using HdlSeizure.Compiler.Ir;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>
/// Picks one of several values by a signal: as a mux, as a ROM, field by field, or else as a <see cref="Choice"/>.
/// </summary>
internal sealed class Selector(Graph graph)
{
    public Node NodeOf(Value value)
    {
        if (value is not Known known)
        {
            return ((Logic)value).Node;
        }

        BigInteger number = IntegerType.Number(known.Content!);
        if (known.Content is not (bool or Enum))
        {
            graph.NoteSpelling(number, known.Spelling);
        }

        return graph.Constant(number, value.Type!);
    }

    /// <summary>A constant takes the fewest fraction bits that hold it.</summary>
    public Logic FixedOf(Value value)
    {
        if (value is not Known { Content: Hdl.Fixed constant })
        {
            return (Logic)value;
        }

        int fractionBits = constant.NeededFractionBits;
        return new(graph.Constant(constant.BigRaw(fractionBits)), typeof(Hdl.Fixed)) { FractionBits = fractionBits };
    }

    /// <summary>The bits of several <c>Fixed</c> values, with their points in one place.</summary>
    public (Node[] Nodes, int FractionBits) Align(Value[] values)
    {
        Logic[] numbers = [.. values.Select(FixedOf)];
        int most = numbers.Max(number => number.FractionBits);
        return ([.. numbers.Select(number => graph.ShiftLeft(number.Node, most - number.FractionBits))], most);
    }

    public Value Merge(Node condition, Value whenTrue, Value whenFalse) => Select(condition, [whenFalse, whenTrue], "");

    /// <summary>
    /// An option that is <see cref="Value.None"/>, like an index past the end, is never picked in a run that finishes.
    /// </summary>
    public Value Select(Node index, IReadOnlyList<Value> options, string tableName)
    {
        Value first = options.FirstOrDefault(option => option != Value.None) ?? Value.None;
        if (options.All(option => option == Value.None || Value.AreSame(option, first)))
        {
            return first;
        }

        Value[] filled = [.. options.Select(option => option == Value.None ? first : option)];
        Type? type = filled.All(option => option.Type == first.Type) ? first.Type : null;
        if (IntegerType.Of(type) is not null)
        {
            return new Logic(Select(index, [.. filled.Select(NodeOf)], tableName), type!);
        }

        if (type == typeof(Hdl.Fixed))
        {
            (Node[] nodes, int fractionBits) = Align(filled);
            return new Logic(Select(index, nodes, tableName), type) { FractionBits = fractionBits };
        }

        if (!Structs.IsComposite(type))
        {
            return Simplify(new Choice(index, options));
        }

        IReadOnlyList<Value>[] rows = [.. filled.Select(Structs.Parts)];
        return new Composite(
            type!,
            [
                .. Structs
                    .FieldsOf(type!)
                    .Select(
                        (field, column) =>
                            Select(
                                index,
                                [.. rows.Select(row => row[column])],
                                $"{tableName}_{Hdl.MemberPath.SourceName(field)}"
                            )
                    ),
            ]
        );
    }

    private static IEnumerable<Value> Leaves(Value value) =>
        value is Choice choice ? choice.Options.Where(option => option != Value.None).SelectMany(Leaves) : [value];

    private static bool IsMergeable(Value value) => value.IsInteger || value.IsFixed || Structs.IsComposite(value.Type);

    /// <summary>
    /// Keeps each object once, and all numbers or structs of one type as one option. Without that, a loop that may
    /// change a nullable or swap two arrays would double its choices in every turn.
    /// </summary>
    private Value Simplify(Choice choice)
    {
        if (!choice.Options.Any(option => option is Choice))
        {
            return choice;
        }

        List<Value> kinds = [];
        Dictionary<Type, int> types = [];
        Dictionary<object, int> objects = new(ReferenceEqualityComparer.Instance);
        int KindOf(Value leaf)
        {
            object identity = leaf is Known known ? known.Content ?? Known.Null : leaf;
            bool isNew = IsMergeable(leaf)
                ? types.TryAdd(leaf.Type!, kinds.Count)
                : objects.TryAdd(identity, kinds.Count);
            if (isNew)
            {
                kinds.Add(leaf);
            }

            return IsMergeable(leaf) ? types[leaf.Type!] : objects[identity];
        }

        int[] leafKinds = [.. Leaves(choice).Select(KindOf)];
        if (kinds.Count == leafKinds.Length)
        {
            return choice;
        }

        Value[] options =
        [
            .. kinds.Select(kind =>
                IsMergeable(kind) ? Map(choice, leaf => leaf.Type == kind.Type ? leaf : Value.None) : kind
            ),
        ];
        return options is [var only] ? only : new Choice(NodeOf(Map(choice, leaf => new Known(KindOf(leaf)))), options);
    }

    private Value Map(Value value, Func<Value, Value> change) =>
        value switch
        {
            Choice choice => Select(choice.Index, [.. choice.Options.Select(option => Map(option, change))], ""),
            _ => value == Value.None ? value : change(value),
        };

    private Node Select(Node index, Node[] words, string tableName)
    {
        if (index.IsConstant)
        {
            return words[(int)BigInteger.Clamp(index.Value, 0, words.Length - 1)];
        }

        if (words.Length > 2 && words.All(word => word.IsConstant))
        {
            return graph.ReadRom(tableName.Length > 0 ? tableName : "lookup", words, index);
        }

        return Circuits.Halve(
            0,
            words.Length,
            position => words[position],
            (low, high, start, middle, _) =>
                graph.Mux(graph.Bit(index, BitOperations.Log2((uint)(middle - start))), high, low)
        );
    }
}

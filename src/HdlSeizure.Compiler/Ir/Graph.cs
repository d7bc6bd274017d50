using System.Globalization;
using System.Numerics;
using System.Reflection;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Ir;

/// <summary>
/// Makes the nodes of one module, sharing equal ones and folding what is constant.
/// A node may be undefined where C# would not have evaluated it (a zero divisor, an index out of bounds),
/// so no rewrite here may move one out from under the mux or logical operator that hides it.
/// </summary>
/// <param name="currentPlace">The C# line that is being compiled.</param>
internal sealed partial class Graph(Func<SourceLine> currentPlace)
{
    private readonly Dictionary<(Op, Node?, Node?, Node?, int, object?), Node> operations = [];
    private readonly Dictionary<(BigInteger, EnumMember?), Node> constants = [];
    private readonly Dictionary<string, Rom> roms = [];
    private readonly Dictionary<Type, Dictionary<BigInteger, EnumMember>> enums = [];
    private SourceLine? passPlace;

    public int Count => operations.Count + constants.Count;

    public Node True => Constant(1);

    public Node False => Constant(0);

    public Node Constant(BigInteger value, EnumMember? member = null)
    {
        if (!constants.TryGetValue((value, member), out Node? node))
        {
            constants[(value, member)] = node = new Node(Count, Op.Constant, [], 0, member, new(value, value), default);
        }

        return node;
    }

    /// <summary>A constant that keeps its member's name when the type is an enum.</summary>
    public Node Constant(BigInteger value, Type type)
    {
        if (!type.IsEnum)
        {
            return Constant(value);
        }

        if (!enums.TryGetValue(type, out Dictionary<BigInteger, EnumMember>? members))
        {
            enums[type] = members = MembersOf(type);
        }

        return Constant(value, members.GetValueOrDefault(value));
    }

    /// <summary>
    /// For a pass, which adds logic after the C# has been evaluated and must say what line it is for.
    /// </summary>
    public Node At(SourceLine place, Func<Node> make)
    {
        SourceLine? outer = passPlace;
        passPlace = place;
        Node made = make();
        passPlace = outer;
        return made;
    }

    public Node Read(IrSignal signal) => Make(Op.Read, [], signal.Range, subject: signal);

    public Node ReadRam(IrMemory ram, Node address) => Make(Op.ReadRam, [address], ram.Range, subject: ram);

    /// <summary>Whatever a signal's bits can hold, for logic that must not take its range on trust.</summary>
    public Node ReadBits(IrSignal signal) => Make(Op.Read, [], AllPatterns(signal), signal.Range.Width, signal);

    /// <summary>Whatever a word's bits can hold, for logic that must not take its range on trust.</summary>
    public Node ReadBits(IrMemory ram, Node address) =>
        Make(Op.ReadRam, [address], AllPatterns(ram), ram.Range.Width, ram);

    /// <summary>Whatever the low bits of a value can hold, for logic that must not take its range on trust.</summary>
    public Node LowBits(Node a, int bits)
    {
        var patterns = Interval.OfWidth(bits, signed: false);
        return Make(Op.WrapUnsigned, [a], patterns, bits, subject: patterns);
    }

    /// <summary>A field of a RAM's word. It is in its range, as every store was checked.</summary>
    public Node FieldOf(Node word, WordField field)
    {
        Node bits = BitsOf(word, field);
        Op wrap = field.Range.IsSigned ? Op.WrapSigned : Op.WrapUnsigned;
        return bits.Range == field.Range
            ? bits
            : Make(wrap, [DropBits(word, field.Offset)], field.Range, field.Range.Width, subject: field.Range);
    }

    /// <summary>
    /// Whatever the bits of a word's field can hold, for logic that must not take its range on trust.
    /// </summary>
    public Node BitsOf(Node word, WordField field) =>
        Wrap(DropBits(word, field.Offset), field.Range.Width, field.Range.IsSigned);

    /// <summary>The same operation and range, on operands of the same values. Nothing is simplified.</summary>
    public Node Copy(Node node, Node[] operands, object? subject) =>
        At(node.Place, () => Make(node.Op, operands, node.Range, node.Bits, subject));

    public Node ReadRom(string name, IReadOnlyList<Node> words, Node address)
    {
        string key = string.Join(',', words.Select(word => word.Id));
        if (!roms.TryGetValue(key, out Rom? rom))
        {
            roms[key] = rom = new Rom(name, words);
        }

        return Make(Op.ReadRom, [address], rom.Range, subject: rom);
    }

    private static Interval AllPatterns(IrElement element) =>
        Interval.OfWidth(element.Range.Width, element.Range.IsSigned);

    /// <summary>Of several members with one value, the first to be declared names it.</summary>
    private static Dictionary<BigInteger, EnumMember> MembersOf(Type type)
    {
        Dictionary<BigInteger, string> names = [];
        foreach (
            FieldInfo field in type.GetFields().Where(field => field.IsLiteral).OrderBy(field => field.MetadataToken)
        )
        {
            decimal value = Convert.ToDecimal(field.GetRawConstantValue(), CultureInfo.InvariantCulture);
            names.TryAdd(new BigInteger(value), field.Name);
        }

        return names.ToDictionary(
            name => name.Key,
            name => new EnumMember(type, name.Value, Interval.Spanning(names.Keys))
        );
    }

    private Node Make(Op op, Node a, Node? b = null, int bits = 0) =>
        Make(op, b is null ? [a] : [a, b], InferRanges.Of(op, a.Range, b?.Range ?? default, bits), bits);

    private Node Make(Op op, Node[] operands, Interval range, int bits = 0, object? subject = null)
    {
        if (range.Min == range.Max)
        {
            return Constant(range.Min);
        }

        var key = (
            op,
            operands.ElementAtOrDefault(0),
            operands.ElementAtOrDefault(1),
            operands.ElementAtOrDefault(2),
            bits,
            subject
        );
        if (!operations.TryGetValue(key, out Node? node))
        {
            operations[key] = node = new Node(Count, op, operands, bits, subject, range, passPlace ?? currentPlace());
        }

        return node.Known.AreAll ? Constant(node.Known.Ones) : node;
    }
}

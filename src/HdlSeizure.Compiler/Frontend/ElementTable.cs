using HdlSeizure.Compiler.Ir;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>The IR's own object for each port, register and RAM of a circuit.</summary>
internal sealed class ElementTable
{
    private readonly Dictionary<Element, IrElement> elements = [];

    public IrSignal SignalOf(Signal signal) => (IrSignal)Of(signal);

    public IrRegister RegisterOf(Signal register) => (IrRegister)Of(register);

    public IrMemory MemoryOf(Element ram) => (IrMemory)Of(ram);

    public IrPad PadOf(InOut pad) =>
        new((IrPort)Of(pad.Outside!), (IrPort)Of(pad.Out), (IrPort)Of(pad.Enable), (IrPort)Of(pad.In));

    public IrElement Of(Element element)
    {
        if (element is Input<bool> { Pad.Level: { } level })
        {
            element = level;
        }

        if (!elements.TryGetValue(element, out IrElement? own))
        {
            elements[element] = own = Create(element);
            own.Summary = SummaryOf(element);
            own.ExactName = Markings.NameOf(element);
            own.Attributes.AddRange(Markings.AttributesOf(element));
        }

        return own;
    }

    /// <summary>
    /// The designer's summary stands beside the first field. The bits of a Fixed say where its point is.
    /// </summary>
    private static string SummaryOf(Element element)
    {
        bool isFirst = element is not Signal signal || ReferenceEquals(signal.Whole.Fields[0], signal);
        string summary = isFirst ? Summaries.Of(element) : "";
        string format =
            element.ValueType == typeof(Fixed)
                ? FormattableString.Invariant($"Fixed point, {element.Field.FractionBits} fraction bits.")
                : "";
        string layout = element is IRam { WordFields.Count: > 1 } ram
            ? $"A word is {{{string.Join(", ", ram.WordFields.Select(field => field.Path))}}}."
            : "";
        return $"{summary} {format}{layout}".Trim();
    }

    private static IEnumerable<WordField> FieldsOf(IRam ram) =>
        ram.WordFields.Select(
            (field, index) => new WordField(PackedWord.OffsetOf(ram.WordFields, index), Interval.Of(field))
        );

    private static IrElement Create(Element element)
    {
        string name = Markings.MemberOf(element).Text;
        var range = Interval.Of(element.Field);
        return element switch
        {
            IRam ram => new IrMemory(name, range, ram.Depth)
            {
                Source = element,
                ValueType = element.ValueType,
                Fields = ram.WordFields.Count == 1 ? [] : [.. FieldsOf(ram)],
                FirstWords = [.. ram.Contents],
                OtherWords = ram.DefaultWord,
            },
            IRegister register => new IrRegister(name, range)
            {
                Source = (Signal)element,
                ValueType = element.ValueType,
                Initial = register.Initial,
                Resets = register.Resets,
                IgnoresReset = register.IgnoresReset,
                Crossing = register.Crossing,
            },
            _ => new IrPort(name, range, ((IPort)element).IsInput)
            {
                Source = (Signal)element,
                ValueType = element.ValueType,
            },
        };
    }
}

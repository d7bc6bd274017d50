namespace HdlSeizure.Hdl;

internal enum ProbeKind
{
    Signal,

    /// <summary>One word of a RAM.</summary>
    Word,

    /// <summary>The address that a RAM wrote last.</summary>
    WrittenAddress,

    /// <summary>The word at that address.</summary>
    WrittenWord,
}

/// <summary>A value of a circuit that is watched in every cycle.</summary>
internal sealed record Probe(Element Element, ProbeKind Kind = ProbeKind.Signal, int Address = 0)
{
    /// <summary>A deeper RAM shows only what it writes.</summary>
    private const int MostWordsShown = 32;

    public string Name =>
        Kind switch
        {
            ProbeKind.Signal => Element.Member.Text,
            ProbeKind.Word => Element.Member.At(Address).Text,
            _ => $"{Element.Member}.{Kind}",
        };

    public ValueRange Range => Kind == ProbeKind.WrittenAddress ? new(0, Ram.Depth - 1) : Element.Range;

    public Type ValueType => Kind == ProbeKind.WrittenAddress ? typeof(long) : Element.ValueType;

    private IRam Ram => (IRam)Element;

    public static IEnumerable<Probe> Of(Element element) =>
        element switch
        {
            IRam { Depth: <= MostWordsShown } ram => Enumerable
                .Range(0, ram.Depth)
                .Select(address => new Probe(element, ProbeKind.Word, address)),
            IRam => [new(element, ProbeKind.WrittenAddress), new(element, ProbeKind.WrittenWord)],
            _ => [new(element)],
        };

    /// <summary>Null when the signal's driver fails, which the coming edge reports.</summary>
    public long? Read()
    {
        try
        {
            return Kind switch
            {
                ProbeKind.Signal => ((Signal)Element).RawValue,
                ProbeKind.WrittenAddress => Ram.WrittenAddress,
                _ => (long)Ram.WordAt(Kind == ProbeKind.Word ? Address : Ram.WrittenAddress),
            };
        }
        catch (Exception failure) when (failure is SimulationException or CircuitException)
        {
            return null;
        }
    }
}

using System.Numerics;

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
/// <param name="FieldIndex">Which field of a RAM's word.</param>
internal sealed record Probe(Element Element, ProbeKind Kind = ProbeKind.Signal, int Address = 0, int FieldIndex = 0)
{
    /// <summary>A deeper RAM shows only what it writes.</summary>
    private const int MostWordsShown = 32;

    public string Name =>
        Kind switch
        {
            ProbeKind.Signal => Element.Member.Text,
            ProbeKind.Word => WithField(Element.Member.At(Address).Text),
            _ => WithField($"{Element.Member}.{Kind}"),
        };

    public FieldShape Field =>
        Kind switch
        {
            ProbeKind.Signal => Element.Field,
            ProbeKind.WrittenAddress => new(typeof(long), 0, Ram.Depth - 1),
            _ => Ram.WordFields[FieldIndex],
        };

    private IRam Ram => (IRam)Element;

    /// <summary>The address that a deep RAM wrote comes just before the fields of that word.</summary>
    public static IEnumerable<Probe> Of(Element element)
    {
        if (element is not IRam ram)
        {
            return [new(element)];
        }

        IEnumerable<Probe> Fields(ProbeKind kind, int address) =>
            ram.WordFields.Select((_, index) => new Probe(element, kind, address, index));
        return ram.Depth <= MostWordsShown
            ? Enumerable.Range(0, ram.Depth).SelectMany(address => Fields(ProbeKind.Word, address))
            : Fields(ProbeKind.WrittenWord, 0).Prepend(new(element, ProbeKind.WrittenAddress));
    }

    /// <summary>The same field of the word at an address.</summary>
    public Probe At(int address) => this with { Kind = ProbeKind.Word, Address = address };

    /// <summary>The raw value; null when the signal's driver fails, which the coming edge reports.</summary>
    public BigInteger? Read()
    {
        try
        {
            return Kind switch
            {
                // A pin's In fails while it floats, so the waveform shows no level.
                ProbeKind.Signal when Element is Output<bool> { Pad: { } pad } => pad.In.Number,
                ProbeKind.Signal => ((Signal)Element).Number,
                ProbeKind.WrittenAddress => Ram.WrittenAddress,
                _ => PackedWord.FieldOf(
                    Ram.WordFields,
                    FieldIndex,
                    Ram.WordAt(Kind == ProbeKind.Word ? Address : Ram.WrittenAddress)
                ),
            };
        }
        catch (Exception failure) when (failure is SimulationException or CircuitException)
        {
            return null;
        }
    }

    private string WithField(string word) => Field.Path.Length == 0 ? word : $"{word}.{Field.Path}";
}

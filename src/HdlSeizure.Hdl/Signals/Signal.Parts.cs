using System.Numerics;

namespace HdlSeizure.Hdl;

// The designer's signal is a whole. Each of its fields is a port or a register of the hardware, and keeps its value in
// lanes of 64 bits. Fields and lanes are signals too, so a tool treats them as it treats any long. A signal of a bool,
// an enum or a long is its own one field and its own one lane.
public abstract partial class Signal
{
    /// <summary>The designer's signal, of which this may be a field or a lane.</summary>
    internal Signal Whole { get; private set; }

    /// <summary>
    /// The tristate pin whose level this is, on the inside or the outside; null for any other signal.
    /// </summary>
    internal InOut? Pad { get; set; }

    internal Signal[] Fields { get; private set; }

    /// <summary>Of a field, lowest first; of a whole, those of each field in turn.</summary>
    internal Signal[] Lanes { get; private set; }

    internal override IReadOnlyList<Element> InHardware => Fields;

    /// <summary>The present raw value of a field of any width, for a tool, which may read any signal.</summary>
    internal BigInteger Number =>
        Field.IsWide ? Field.Join([.. Lanes.Select(lane => lane.RawValueUnchecked)]) : RawValueUnchecked;

    /// <summary>The signals one level down: a whole's fields, a wide field's lanes, or none.</summary>
    private protected Signal[] Parts { get; private set; } = [];

    internal override void Attach(Instance owner, MemberPath member)
    {
        base.Attach(owner, member);
        foreach (Signal part in Parts)
        {
            string path = part.Field.Path;
            part.Attach(owner, path.Length == 0 ? member : member with { Text = $"{member.Text}.{path}" });
        }
    }

    /// <summary>Whether every value of the other is one of this signal's, with the same lanes.</summary>
    internal bool CanStandFor(Signal source) =>
        Parts.Length == 0
            ? Range.Contains(source.Range.Min) && Range.Contains(source.Range.Max)
            : Fields.Select(one => one.Field).SequenceEqual(source.Fields.Select(one => one.Field));

    private protected void SplitIntoFields(Signal[] fields)
    {
        Parts = Fields = fields;
        Lanes = [.. fields.SelectMany(one => one.Lanes)];
        foreach (Signal part in fields.Concat(Lanes))
        {
            part.Whole = this;
        }
    }

    private protected void SplitIntoLanes(Signal[] lanes) => Parts = Lanes = lanes;

    private protected ReadOnlySpan<long> ReadLanes(Span<long> words)
    {
        // The whole's own value means nothing, but reading it checks the reader's right and runs the driver.
        _ = RawValue;
        Signal[] lanes = Origin.Lanes;
        for (int i = 0; i < lanes.Length; i++)
        {
            words[i] = lanes[i].Stored;
        }

        return words;
    }

    private protected long StoreLanes(ReadOnlySpan<long> words)
    {
        for (int i = 0; i < words.Length; i++)
        {
            Lanes[i].Stored = words[i];
        }

        return 0;
    }

    /// <summary>Lets a tool read the lanes of a driven whole, each of which then runs the driver.</summary>
    private protected void DriveLanes()
    {
        foreach ((int index, Signal lane) in Lanes.Index())
        {
            lane.ComputeWith(() =>
            {
                Origin.Evaluate();
                return Origin.Lanes[index].Stored;
            });
        }
    }
}

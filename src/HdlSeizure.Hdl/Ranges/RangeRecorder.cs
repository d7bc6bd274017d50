using System.Numerics;

namespace HdlSeizure.Hdl;

/// <summary>
/// Tallies the values of one simulation. An edge that fails counts for nothing, since random input that breaks an
/// assumption is drawn again.
/// </summary>
internal sealed class RangeRecorder
{
    private readonly List<(Signal Field, RangeTally Tally)> ports = [];
    private readonly List<(Signal Field, RangeTally Tally)> registers = [];
    private readonly List<(IRam Ram, RangeTally[] Tallies)> rams = [];
    private readonly List<(IRam Ram, RangeTally[] Tallies, int Address)> writes = [];

    /// <summary>Begins with what the registers and the RAMs hold now.</summary>
    public RangeRecorder(Circuit circuit, RangeLog log)
    {
        foreach (Element element in circuit.Instances.SelectMany(instance => instance.Elements))
        {
            if (element is not IRam ram)
            {
                (element is IPort ? ports : registers).Add(((Signal)element, log.Add(element.Path, element.Field)));
                continue;
            }

            string NameOf(FieldShape field) => field.Path.Length == 0 ? element.Path : $"{element.Path}.{field.Path}";
            RangeTally[] tallies = [.. ram.WordFields.Select(field => log.Add(NameOf(field), field))];
            rams.Add((ram, tallies));
            for (int address = 0; address < ram.Depth; address++)
            {
                AddWord(ram, tallies, address);
            }
        }

        AddAll(registers);
    }

    /// <summary>The edge can no longer fail, and the signals still hold the cycle's values.</summary>
    public void BeforeCommit()
    {
        AddAll(ports);
        foreach ((IRam ram, RangeTally[] tallies) in rams)
        {
            foreach (int address in ram.PendingAddresses)
            {
                writes.Add((ram, tallies, address));
            }
        }
    }

    public void AfterCommit()
    {
        AddAll(registers);
        foreach ((IRam ram, RangeTally[] tallies, int address) in writes)
        {
            AddWord(ram, tallies, address);
        }

        writes.Clear();
    }

    private static void AddAll(List<(Signal Field, RangeTally Tally)> signals)
    {
        foreach ((Signal field, RangeTally tally) in signals)
        {
            tally.Add(field.Number);
        }
    }

    private static void AddWord(IRam ram, RangeTally[] tallies, int address)
    {
        BigInteger word = ram.WordAt(address);
        for (int i = 0; i < tallies.Length; i++)
        {
            tallies[i].Add(PackedWord.FieldOf(ram.WordFields, i, word));
        }
    }
}

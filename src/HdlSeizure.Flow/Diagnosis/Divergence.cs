using System.Numerics;
using HdlSeizure.Compiler;
using HdlSeizure.Hdl;

namespace HdlSeizure.Flow;

/// <summary>A probe in the first cycle in which it differs.</summary>
internal sealed record Finding(Probe Probe, long Cycle, BigInteger CSharp, BigInteger? Verilog);

/// <summary>Notes where the two sides of a probed run part, and keeps only the cycles around those places.</summary>
internal sealed class Divergence(ProbedDesign probed)
{
    public const int CyclesBefore = 32;
    public const int CyclesAfter = 8;

    private readonly Queue<ProbedCycle> recent = [];
    private readonly List<ProbedCycle> kept = [];
    private long keepUntil = -1;

    /// <summary>An output of the top.</summary>
    public Finding? Output { get; private set; }

    /// <summary>A register or a RAM's word, no later than the output.</summary>
    public Finding? State { get; private set; }

    /// <summary>A port of a child, while all state still agrees.</summary>
    public Finding? Wire { get; private set; }

    public void Add(ProbedCycle cycle)
    {
        if (Output is null && Enumerable.Range(0, probed.Reported).Any(cycle.Differs) && Note(cycle))
        {
            kept.AddRange(recent);
            recent.Clear();
            keepUntil = cycle.Number + CyclesAfter;
        }

        if (cycle.Number <= keepUntil)
        {
            kept.Add(cycle);
            return;
        }

        recent.Enqueue(cycle);
        if (recent.Count > CyclesBefore)
        {
            recent.Dequeue();
        }
    }

    public string WriteVcd(string path, Instance top, string otherSide) => AtomicFile.Write(path, text =>
        {
            var writer = new VcdWriter(text, top, probed.Probes, "csharp", otherSide);
            kept.ForEach(cycle => writer.Write(cycle.Number, cycle.Reset, [.. cycle.CSharp, .. cycle.Verilog]));
            writer.Finish();
        });

    /// <summary>Of ports that differ at once, one whose driver reads none of the others is the cause.</summary>
    private static Finding? Source(Finding[] wires)
    {
        static Instance? Driver(Element port) => port is IPort { IsInput: true } ? port.Owner?.Parent : port.Owner;
        static Instance? Reader(Element port) => port is IPort { IsInput: true } ? port.Owner : port.Owner?.Parent;
        return wires.MinBy(wire => wires.Count(other => Reader(other.Probe.Element) == Driver(wire.Probe.Element)));
    }

    private bool Note(ProbedCycle cycle)
    {
        Finding At(int index) =>
            new(
                probed.Probes[index] is { Kind: ProbeKind.WrittenWord } word
                    ? word.At((int)cycle.CSharp[probed.AddressOf(index)])
                    : probed.Probes[index],
                cycle.Number,
                cycle.CSharp[index],
                cycle.Verilog[index]
            );

        Finding[] found = [.. Enumerable.Range(0, probed.Reported).Where(cycle.Differs).Select(At)];
        (Finding?, Finding?, Finding?) before = (Output, State, Wire);
        Output = found
            .Where(one => one.Probe.Element is IPort and Element { Owner.Parent: null })
            .MinBy(one => one.Verilog is not null);
        State ??= found.FirstOrDefault(one => one.Probe.Element is not IPort);
        Wire ??= State is null ? Source([.. found.Where(one => one.Probe.Element.Owner?.Parent is not null)]) : null;
        return before != (Output, State, Wire);
    }
}

using System.Numerics;

namespace HdlSeizure.Hdl;

/// <summary>
/// Writes each cycle of a simulator. An edge that fails may be tried again, so a cycle is written only when the next
/// begins.
/// </summary>
internal sealed class VcdRecording : IDisposable
{
    private readonly Simulator simulator;
    private readonly TextWriter? owned;
    private readonly Probe[] probes;
    private readonly BigInteger?[] values;
    private readonly VcdWriter writer;
    private (long Cycle, bool Reset)? sampled;
    private bool isClosed;

    public VcdRecording(Simulator simulator, Circuit circuit, TextWriter text, bool ownsText)
    {
        this.simulator = simulator;
        owned = ownsText ? text : null;
        IEnumerable<Element> controls = circuit.Clocking?.Controls.Select(control => control.Input) ?? [];
        probes = [.. controls.Concat(circuit.Instances.SelectMany(Shown)).SelectMany(Probe.Of)];
        values = new BigInteger?[probes.Length];
        writer = new VcdWriter(text, circuit.Top, probes);
        simulator.BeforeEdge += Sample;
    }

    public void Dispose()
    {
        if (isClosed)
        {
            return;
        }

        isClosed = true;
        simulator.BeforeEdge -= Sample;
        using (owned)
        {
            if (sampled?.Cycle != simulator.Cycle)
            {
                Sample(reset: false);
            }

            writer.Write(simulator.Cycle, sampled?.Reset ?? false, values);
            writer.Finish();
        }
    }

    private static IEnumerable<Element> Shown(Instance instance) =>
        instance.Routine is { } routine ? instance.Elements.Append(routine.Line) : instance.Elements;

    private void Sample(bool reset)
    {
        if (sampled is { } last && last.Cycle != simulator.Cycle)
        {
            writer.Write(last.Cycle, last.Reset, values);
        }

        sampled = (simulator.Cycle, reset);
        for (int i = 0; i < probes.Length; i++)
        {
            values[i] = probes[i].Read();
        }
    }
}

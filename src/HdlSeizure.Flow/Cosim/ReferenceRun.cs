using HdlSeizure.Compiler;
using HdlSeizure.Hdl;

namespace HdlSeizure.Flow;

/// <summary>
/// Runs the C# simulator on a stimulus. It passes on each vector once it has run, with that cycle's
/// <see cref="Outputs"/>.
/// </summary>
internal sealed class ReferenceRun
{
    private const int MostDraws = 100_000;

    private readonly Simulator simulator;
    private readonly IPort[] inputs;
    private readonly bool omitsReset;

    public ReferenceRun(Component component, VerilogDesign design)
    {
        simulator = new Simulator(component);
        if (design.Ports.Any(port => port.Signal.Owner?.Component != component))
        {
            throw new ArgumentException(
                $"{design.Top} was compiled from another object than this component.",
                nameof(design)
            );
        }

        simulator.DelaySynchronizers(design.LatenessSeed);
        Ports = new PortTable(design);
        omitsReset = design.OmitsReset;
        inputs = [.. Ports.Inputs.Select(port => (IPort)port.Signal)];
        Outputs = new long[Ports.Outputs.Length];
    }

    public Simulator Simulator => simulator;

    public PortTable Ports { get; }

    public long[] Outputs { get; }

    public IEnumerable<InputVector> Given(IEnumerable<InputVector> vectors)
    {
        foreach (InputVector vector in vectors)
        {
            if (Try(vector) is { } broken)
            {
                throw new StimulusException($"The input breaks a rule of the design. {broken.Message}", broken);
            }

            yield return vector;
        }
    }

    /// <summary>One cycle of reset, with the inputs at rest.</summary>
    public IEnumerable<InputVector> Reset() => Given([new(Ports.Resting(), Reset: true)]);

    public IEnumerable<InputVector> Random(long cycles, int seed, bool resets = true)
    {
        // Resets come even if the generated Verilog has no rst, since its absence may be the fault.
        var source = new RandomInputs(Ports, cycles, seed, resets && !omitsReset);
        for (long cycle = 0; cycle < cycles; cycle++)
        {
            InputVector vector = source.NextCycle();
            for (int draws = 1; Try(vector) is { } broken; draws++)
            {
                if (draws >= MostDraws)
                {
                    const string Problem = "random inputs in a row broke a rule of the design";
                    throw new StimulusException(
                        $"{MostDraws} {Problem}, so give it inputs from a file. {broken.Message}",
                        broken
                    );
                }

                vector = source.Redraw();
            }

            yield return vector;
        }
    }

    /// <summary>Runs one cycle, or returns the assumption that it breaks and leaves the state as it was.</summary>
    public SimulationException? Try(InputVector vector)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(vector.Values.Length, inputs.Length);
        for (int i = 0; i < inputs.Length; i++)
        {
            inputs[i].SetRaw(Ports.InRange(i, vector.Values[i]));
        }

        try
        {
            simulator.ApplyAsynchronousResets(vector.Reset);
            for (int i = 0; i < Outputs.Length; i++)
            {
                Outputs[i] = Ports.Outputs[i].Signal.RawValue;
            }

            simulator.Step(vector.Reset);
            return null;
        }
        catch (SimulationException failure) when (failure.BrokeAssumption)
        {
            return failure;
        }
        catch (SimulationException)
        {
            // Drivers run before Step(), so an input that is ruled out may break something else first.
            if (simulator.FindBrokenAssumption(vector.Reset) is { } broken)
            {
                return broken;
            }

            throw;
        }
    }
}

using HdlSeizure.Detection;
using HdlSeizure.Hdl;
using HdlSeizure.Systems.CsLr;
using HdlSeizure.Systems.CsLrSpatial;

namespace HdlSeizure.Systems.Tests.CsLr;

/// <summary>Feeds a processor in the C# simulator, and records what it strobes out.</summary>
internal sealed class ProcessorBench
{
    private readonly EegHardware processor;
    private readonly Simulator simulator;
    private readonly Random random = new(3);
    private IDetectorModel model;
    private StrobedResults results;

    public ProcessorBench(IDetectorModel model, bool hasWeightPort = false)
    {
        this.model = model;
        processor = model.BuildHardware(hasWeightPort);
        simulator = new Simulator(processor.Top);
        results = new StrobedResults(processor);
        Load(model);
    }

    /// <summary>The cycle in which each sample was taken.</summary>
    public List<long> SampleCycles { get; } = [];

    public List<long> DecisionCycles { get; } = [];

    /// <summary>Gives a model of the same settings to the weight port, if there is one.</summary>
    public void Load(IDetectorModel next)
    {
        model = next;
        WeightPort? port = (processor.Top as CsLrProcessor)?.Weight ?? (processor.Top as SpatialProcessor)?.Weight;
        if (port is null)
            return;

        Idle(0);
        foreach ((int address, long word) in next.BuildHardware().Words.Index())
        {
            port.Valid.Set(true);
            port.Address.Set(address);
            port.Data.Set(word);
            Tick();
        }

        port.Valid.Set(false);
    }

    /// <param name="pauses">The share of cycles in which the source offers junk with Valid low.</param>
    public void Feed(IEnumerable<short> samples, double pauses = 0)
    {
        foreach (short sample in samples)
        {
            while (random.NextDouble() < pauses)
            {
                Idle(1);
            }

            processor.In.Valid.Set(true);
            processor.In.Data.Set(sample);
            for (long waited = 0; !processor.In.Ready; waited++)
            {
                if (waited > processor.DrainCycles)
                {
                    Assert.Fail("The processor never takes the sample.");
                }

                Tick();
            }

            SampleCycles.Add(simulator.Cycle);
            Tick();
        }
    }

    public void Idle(long cycles)
    {
        processor.In.Valid.Set(false);
        processor.In.Data.Set(random.Next(short.MinValue, short.MaxValue));
        for (long i = 0; i < cycles; i++)
        {
            Tick();
        }
    }

    public void Reset()
    {
        simulator.Reset();
        results = new StrobedResults(processor);
    }

    /// <summary>Writes a random value of its range into every RAM word.</summary>
    public void ScrambleRams()
    {
        foreach (IRam ram in Circuit.Of(processor.Top).Instances.SelectMany(one => one.Elements).OfType<IRam>())
        {
            ram.Fill(word => random.Next(2) == 0 ? word.Max : random.NextInt64((long)word.Min, (long)word.Max + 1));
        }
    }

    /// <summary>
    /// Runs whole windows, and requires that all output since the last reset is the golden model's for them.
    /// </summary>
    public WindowResult[] AssertEqualsGolden(short[][] windows, double pauses = 0)
    {
        Feed(windows.SelectMany(window => window), pauses);
        Idle(processor.DrainCycles);
        return results.AssertEqualsGolden(model, windows);
    }

    private void Tick()
    {
        foreach ((Signal valid, Signal value, List<long> seen) in results.Taps)
        {
            if (valid.RawValue != 0)
            {
                seen.Add(value.RawValue);
            }
        }

        if (processor.Results[^1].Valid.RawValue != 0)
        {
            DecisionCycles.Add(simulator.Cycle);
        }

        simulator.Tick();
    }
}

using HdlSeizure.Hdl;

namespace HdlSeizure.Flow;

/// <summary>
/// Offers words on a valid/ready input, each until it is accepted. The handshake runs inside the simulator, at its full
/// speed.
/// </summary>
internal sealed record StreamStimulus(StreamInput<long> Input, IEnumerable<long> Words) : Stimulus
{
    /// <summary>Only cycles in which one of these outputs is not zero are reported.</summary>
    public IReadOnlyList<Signal> Strobes { get; init; } = [];

    /// <summary>Values for the other inputs, which otherwise rest at their defaults.</summary>
    public IReadOnlyList<(Signal Input, long Value)> Held { get; init; } = [];

    /// <summary>Cycles before the first word: for each, the inputs that leave their resting values.</summary>
    public IReadOnlyList<(Signal Input, long Value)[]> Setup { get; init; } = [];

    /// <summary>
    /// For hardware that powers up unknown: cycle 0 is a reset and is not reported, and cycle 1 is at rest.
    /// </summary>
    public bool OpensWithReset { get; init; }

    /// <summary>The chance that a cycle passes before the next word is offered; below one.</summary>
    public double StallProbability
    {
        get;
        init =>
            field = value is >= 0 and < 1
                ? value
                : throw new ArgumentOutOfRangeException(
                    nameof(value),
                    "A chance of stalling is at least 0 and below 1."
                );
    }

    /// <summary>
    /// The ready of an output stream. It is low with the same chance in each cycle, until the last word is in.
    /// </summary>
    public Signal? SinkReady { get; init; }

    public int Seed { get; init; } = 1;

    /// <summary>Cycles to run after the last word, for results still on their way.</summary>
    public int DrainCycles { get; init; }

    /// <summary>A design that refuses one word for this many cycles is taken to be stuck.</summary>
    public int PatienceCycles { get; init; } = 10_000_000;

    private long StallBelow => (long)(StallProbability * (1L << 32));

    /// <summary>The next 32 bits of the generator that every engine uses for stalls, so that all stall alike.</summary>
    public static long Draw(ref ulong state)
    {
        state = (state * 6364136223846793005) + 1442695040888963407;
        return (long)(state >> 32);
    }

    public override void Send(PortTable ports, bool reportEveryCycle, WordSink sink)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(DrainCycles);
        long[] strobes = [.. Strobes.Select(ports.IndexOfOutput).Distinct().Select(index => (long)index)];
        int data = ports.IndexOfInput(Input.Data);
        new VectorStimulus(SetupVectors(ports)).SendCycles(ports, sink);
        sink([
            Protocol.Stream,
            strobes.Length,
            .. Values(ports, Held),
            ports.IndexOfInput(Input.Valid),
            data,
            ports.IndexOfOutput(Input.Ready),
            SinkReady is null ? 0 : ports.IndexOfInput(SinkReady) + 1,
            StallBelow,
            Seed,
            PatienceCycles,
            reportEveryCycle ? 1 : 0,
            .. strobes,
        ]);

        var block = new BlockWriter(Protocol.Words, 1, sink);
        if (
            Words is SampleWords samples
            && Input.Data.Range.Contains(short.MinValue)
            && Input.Data.Range.Contains(short.MaxValue)
        )
        {
            foreach (short[] array in samples.Arrays)
            {
                block.Add(array);
            }
        }
        else
        {
            foreach (long word in Words)
            {
                block.Add(ports.InRange(data, word));
            }
        }

        block.Flush();
        sink([Protocol.Drain, DrainCycles, Protocol.End]);
    }

    /// <summary>
    /// The same cycles as vectors, for a consumer that runs each one and refills <paramref name="lastOutputs"/> before
    /// it takes the next.
    /// </summary>
    public IEnumerable<InputVector> FollowSimulation(PortTable ports, long[] lastOutputs)
    {
        foreach (InputVector vector in SetupVectors(ports))
        {
            yield return vector;
        }

        long[] values = Values(ports, Held);
        int valid = ports.IndexOfInput(Input.Valid);
        int data = ports.IndexOfInput(Input.Data);
        int ready = ports.IndexOfOutput(Input.Ready);
        ulong random = (ulong)Seed;
        int? sinkReady = SinkReady is null ? null : ports.IndexOfInput(SinkReady);
        bool Stalls() => Draw(ref random) < StallBelow;
        InputVector Cycle(bool sinkMayStall = true)
        {
            if (sinkReady is int index)
            {
                values[index] = sinkMayStall && Stalls() ? 0 : 1;
            }

            return new(values);
        }

        foreach (long word in Words)
        {
            values[valid] = 0;
            while (Stalls())
            {
                yield return Cycle();
            }

            values[valid] = 1;
            values[data] = ports.InRange(data, word);
            for (int waited = 0; waited == 0 || lastOutputs[ready] == 0; waited++)
            {
                if (waited >= PatienceCycles)
                {
                    throw Stuck(ports);
                }

                yield return Cycle();
            }
        }

        values[valid] = 0;
        for (int i = 0; i < DrainCycles; i++)
        {
            yield return Cycle(sinkMayStall: false);
        }
    }

    public DesignFaultException Stuck(PortTable ports)
    {
        string ready = ports.Outputs[ports.IndexOfOutput(Input.Ready)].Name;
        return new($"{ports.Top} is stuck: {ready} stayed low for {PatienceCycles} cycles with a word on offer.");
    }

    private List<InputVector> SetupVectors(PortTable ports)
    {
        List<InputVector> vectors = [];
        if (OpensWithReset)
        {
            // The engines keep rst as the last vector left it, so a cycle at rest follows the reset.
            vectors.Add(new(Values(ports, Held), Reset: true));
            vectors.Add(new(Values(ports, Held)));
        }

        vectors.AddRange(Setup.Select(cycle => new InputVector(Values(ports, [.. Held, .. cycle]))));
        return vectors;
    }

    private static long[] Values(PortTable ports, IEnumerable<(Signal Input, long Value)> given)
    {
        long[] values = ports.Resting();
        foreach ((Signal input, long value) in given)
        {
            int index = ports.IndexOfInput(input);
            values[index] = ports.InRange(index, value);
        }

        return values;
    }
}

using System.Runtime.CompilerServices;
using HdlSeizure.Compiler;
using HdlSeizure.Hdl;
using static System.FormattableString;

namespace HdlSeizure.Flow;

/// <summary>
/// Tests a component on the engines. A script runs once, on the C# simulator, where it sets inputs and reads outputs
/// as it likes. Its cycles are then replayed on the Verilog, where every output must be the same in every cycle. A
/// failure throws, so any test framework will do.
/// </summary>
public sealed partial class TestBench
{
    private const double UsualStallChance = 0.25;

    private readonly Component top;
    private readonly Simulator simulator;
    private readonly BenchOptions options;
    private readonly InputTape? tape;
    private readonly Random random;
    private readonly List<StreamEnd> streams = [];
    private readonly List<(Signal Output, Func<bool> StillHolds, SourceLine Place)> expectations = [];
    private long lastWordCycle;

    private TestBench(Component top, Simulator simulator, BenchOptions options, InputTape? tape)
    {
        this.top = top;
        this.simulator = simulator;
        this.options = options;
        this.tape = tape;
        random = new Random(options.Seed);
    }

    /// <summary>The number of clock edges so far.</summary>
    public long Cycle => simulator.Cycle;

    /// <summary>
    /// Clock edges: with several clocks, those that come next. Streams run on, and other inputs hold.
    /// </summary>
    public void Tick(long cycles = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(cycles);
        for (long i = 0; i < cycles; i++)
        {
            Edge(reset: false);
        }
    }

    /// <summary>Ticks until the condition holds, which may be at once.</summary>
    public void TickUntil(Func<bool> condition, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(condition);
        Wait(condition, () => $"the condition at {new SourceLine(file, line)} has not come true");
    }

    /// <summary>One edge of every domain with its reset asserted, at which no word passes.</summary>
    public void Reset() => Edge(reset: true);

    /// <summary>Ticks until every word was sent and every expected one came. The end of a script does so too.</summary>
    public void Drain() =>
        Wait(
            () => streams.TrueForAll(stream => stream.IsDone),
            () => string.Join(", and ", streams.Where(stream => !stream.IsDone).Select(stream => stream.Complaint))
        );

    /// <summary>An output has this value in the present cycle.</summary>
    public void Expect<T>(Output<T> output, T value, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
        where T : struct
    {
        if (!Own(output).Holds(value))
        {
            string held = output.Show(output.Value);
            throw Fault(
                $"{output.Path} is {held}, but {output.Show(value)} was expected{output.Contrast(value)}.",
                new(file, line)
            );
        }

        expectations.Add((output, () => output.Holds(value), new(file, line)));
    }

    /// <summary>
    /// From now on, a stream gives these words in order, and no others. In each cycle it is refused with
    /// <paramref name="stallChance"/>.
    /// </summary>
    public void Expect<T>(
        StreamOutput<T> stream,
        IEnumerable<T> words,
        double stallChance = UsualStallChance,
        [CallerFilePath] string file = "",
        [CallerLineNumber] int line = 0
    )
        where T : struct
    {
        ArgumentNullException.ThrowIfNull(stream);
        Queue(
            ScoreboardFor(Own(stream.Valid), stream.Ready, stream.Data, new(file, line)),
            Exactly(words),
            stallChance
        );
    }

    /// <summary>
    /// From now on, <paramref name="data"/> shows these words, and no others, in the cycles in which
    /// <paramref name="valid"/> is high.
    /// </summary>
    public void Expect<T>(
        Output<bool> valid,
        Output<T> data,
        IEnumerable<T> words,
        [CallerFilePath] string file = "",
        [CallerLineNumber] int line = 0
    )
        where T : struct =>
        Queue(ScoreboardFor(Own(valid), null, Own(data), new(file, line)), Exactly(words), stallChance: 0);

    /// <summary>
    /// Queues words for a stream, and returns at once. A cycle that could begin an offer stays idle with
    /// <paramref name="stallChance"/>.
    /// </summary>
    public void Send<T>(StreamInput<T> stream, IEnumerable<T> words, double stallChance = UsualStallChance)
        where T : struct
    {
        ArgumentNullException.ThrowIfNull(stream);
        Queue(new StreamDriver<T>(Own(stream.Valid), stream.Ready, stream.Data, Fork()), words, stallChance);
    }

    /// <summary>
    /// Queues words for an input that takes one in every cycle in which <paramref name="valid"/> is high.
    /// </summary>
    public void Send<T>(Input<bool> valid, Input<T> data, IEnumerable<T> words, double stallChance = UsualStallChance)
        where T : struct => Queue(new StreamDriver<T>(Own(valid), null, Own(data), Fork()), words, stallChance);

    /// <summary>Seeded values in an input's range, with its extremes and runs of them.</summary>
    public T[] RandomValues<T>(Input<T> input, int count)
        where T : struct
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        var alone = new VerilogDesign
        {
            Ports =
            [
                .. Own(input)
                    .Fields.Select(one => new VerilogPort("", IsInput: true, one.Field.Width, one.Field.IsSigned, one)),
            ],
        };
        var source = new RandomInputs(new PortTable(alone), count, random.Next(), resets: false);
        return [.. Enumerable.Range(0, count).Select(_ => input.Shape.Unpack(source.NextCycle().Values))];
    }

    private static IEnumerable<ExpectedWord<T>> Exactly<T>(IEnumerable<T> words)
        where T : struct
    {
        ArgumentNullException.ThrowIfNull(words);
        return words.Select(word => new ExpectedWord<T>(word));
    }

    private Scoreboard<T> ScoreboardFor<T>(Signal valid, Signal? ready, Output<T> data, SourceLine place)
        where T : struct => new(valid, ready, data, Fork(), problem => Fault(problem, place));

    private void Queue<T>(StreamEnd<T> added, IEnumerable<T> words, double stallChance)
        where T : struct
    {
        ArgumentNullException.ThrowIfNull(words);
        if (stallChance is not (>= 0 and < 1))
        {
            throw new ArgumentOutOfRangeException(
                nameof(stallChance),
                "A chance of stalling is at least 0 and below 1."
            );
        }

        // Scoreboards may share a valid, but two drivers would fight over it.
        StreamEnd? known = streams.Find(stream =>
            stream.Valid == added.Valid && (stream.Valid is IPort { IsInput: true } || stream.Data == added.Data)
        );
        if (known is null)
        {
            known = added;
            streams.Add(added);
        }

        if (known.Data != added.Data)
        {
            throw new ArgumentException(
                $"{added.Valid.Path} already paces {known.Data.Path}; for inputs that share a valid, use Set and Tick."
            );
        }

        ((StreamEnd<T>)known).Add(words, stallChance);
    }

    private void Step(bool reset)
    {
        foreach ((Signal output, Func<bool> stillHolds, SourceLine place) in expectations)
        {
            if (!stillHolds())
            {
                throw new InvalidOperationException(
                    $"An input changed {output.Path} after it was expected at {place}. "
                        + "The Verilog is read once a cycle, so Tick before you set the next inputs."
                );
            }
        }

        expectations.Clear();
        simulator.ApplyAsynchronousResets(reset);
        List<StreamEnd> clocked = simulator.Clocking is null ? streams : streams.FindAll(HasEdge);
        foreach (StreamEnd stream in clocked)
        {
            if (stream.Observe(IsInReset(stream, reset)))
            {
                lastWordCycle = Cycle;
            }
        }

        simulator.Step(reset);
        tape?.Add(reset);
        clocked.ForEach(stream => stream.Drive());
    }

    private void Wait(Func<bool> condition, Func<string> complaint)
    {
        for (long start = Cycle; !condition(); Edge(reset: false))
        {
            if (Cycle - Math.Max(start, lastWordCycle) >= options.PatienceCycles)
            {
                const string Remedy = "if the design is that slow, raise PatienceCycles";
                throw Fault($"after {options.PatienceCycles} cycles, {complaint()}; {Remedy}.");
            }
        }
    }

    private void Finish()
    {
        Drain();
        if (streams.Count > 0)
        {
            Tick(options.QuietCycles);
        }

        // The engines report a cycle at its edge. A reset runs no Step(), and nor does a step in which no clock ticks.
        if (simulator.Clocking is null)
        {
            Reset();
        }
        else
        {
            StepWithoutEdge();
        }

        JudgeModels();
    }

    private Random Fork() => new(random.Next());

    private TPort Own<TPort>(TPort port, [CallerArgumentExpression(nameof(port))] string name = "")
        where TPort : Signal
    {
        ArgumentNullException.ThrowIfNull(port, name);
        return port.Owner?.Component == top
            ? port
            : throw new ArgumentException($"{port.Path} is no port of the component under test.", name);
    }

    private DesignFaultException Fault(FormattableString problem, SourceLine place = default) =>
        new($"Cycle {Cycle}: {Invariant(problem)} ({(place.Path is null ? "" : $"{place}, ")}seed {options.Seed})");
}

namespace HdlSeizure.Hdl;

/// <summary>Runs a component cycle by cycle. This run defines what its hardware does.</summary>
public sealed partial class Simulator
{
    private readonly Circuit circuit;
    private readonly RunState run;
    private readonly Signal[] drivenPorts;
    private readonly Instance root;
    private readonly Part[] parts;
    private readonly (int Number, Action Step)[] steps;

    /// <summary>Outside a reset, every <c>Step()</c> runs at every edge.</summary>
    private bool stepsEveryPart;
    private List<RangeRecorder>? rangeRecorders;

    /// <summary>Checks the wiring, and powers the circuit up.</summary>
    /// <exception cref="CircuitException">The circuit is wired wrongly.</exception>
    public Simulator(Component top)
        : this(PowerUp(top), isPart: false) { }

    /// <summary>Runs one component and all below it. The reset that it is given is the only one from above.</summary>
    private Simulator(Instance root, bool isPart)
    {
        this.root = root;
        circuit = Circuit.Of(root.Top.Component);
        run = root.Run;
        Clocking = isPart ? null : circuit.Clocking;
        Instance[] instances = [.. root.SelfAndDescendants()];
        drivenPorts = [.. instances.SelectMany(instance => instance.DrivenWholes).Where(port => port.Origin == port)];
        parts = [.. instances.Select(PartOf)];
        steps =
        [
            .. instances
                .Select(instance => (instance.Number, Step: instance.Component.OwnStep()!))
                .Where(part => part.Step is not null),
        ];
        stepsEveryPart = Clocking is null && parts.All(part => part.ResetReasons.Length == 0);
    }

    /// <summary>
    /// Raised with the level of <c>rst</c>, while the signals still hold the cycle's values. An edge that fails may
    /// come again.
    /// </summary>
    internal event Action<bool>? BeforeEdge;

    /// <summary>The number of clock edges so far.</summary>
    public long Cycle => run.Cycle;

    /// <summary>One edge of every domain. An edge that fails changes no register and no RAM.</summary>
    /// <exception cref="SimulationException">
    /// A value left its range, an assertion failed, or a component threw.
    /// </exception>
    public void Tick() => EdgeOfEveryClock(reset: false);

    /// <summary>Several edges, with the inputs held.</summary>
    public void Tick(long cycles)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(cycles);
        for (long i = 0; i < cycles; i++)
        {
            EdgeOfEveryClock(reset: false);
        }
    }

    /// <summary>
    /// One edge with every reset asserted: no <c>Step()</c> runs, and registers that reset return to their initial
    /// values.
    /// </summary>
    public void Reset() => EdgeOfEveryClock(reset: true);

    /// <summary>Writes every signal of every cycle to a VCD file, from now until the result is disposed.</summary>
    public IDisposable WriteVcd(string path) => new VcdRecording(this, circuit, File.CreateText(path), ownsText: true);

    /// <summary>As <see cref="WriteVcd(string)"/>, to a writer that stays open.</summary>
    public IDisposable WriteVcd(TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        return new VcdRecording(this, circuit, writer, ownsText: false);
    }

    /// <summary>From now on, notes in <paramref name="log"/> the values that each signal and RAM takes.</summary>
    public void RecordRanges(RangeLog log)
    {
        ArgumentNullException.ThrowIfNull(log);
        (rangeRecorders ??= []).Add(new RangeRecorder(circuit, log));
    }

    /// <summary>In a <see cref="Sandbox"/>: simulates a black box's model alone, from power-up.</summary>
    internal static Simulator OfPart(Instance root)
    {
        foreach (BlackBox box in root.SelfAndDescendants().Select(instance => instance.Component).OfType<BlackBox>())
        {
            box.OnReset();
        }

        return new Simulator(root, isPart: true);
    }

    /// <summary>
    /// After a failure: an <c>Assume</c> that the same inputs break in code which the failure kept from running.
    /// It changes nothing, and so leaves out black boxes, whose models keep plain state.
    /// </summary>
    internal SimulationException? FindBrokenAssumption(bool reset)
    {
        SimulationException? broken = null;
        void Try(int active, int stepping, Action code)
        {
            RunAs(active, stepping);
            try
            {
                code();
            }
            catch (Exception thrown)
            {
                broken ??= thrown is SimulationException { BrokeAssumption: true } assumption ? assumption : null;
            }
        }

        foreach (Signal port in drivenPorts)
        {
            Try(circuit.Top.Number, RunState.Nobody, port.Evaluate);
        }

        foreach (Part part in parts)
        {
            (Instance instance, Func<bool>[] reasons, _, _) = part;

            // An assumption holds in the design's reset too, except in a child that has a reset of its own.
            instance.IsInReset = instance.Parent?.IsInReset == true || (reset && reasons.Length > 0);
            foreach (Func<bool> reason in reasons)
            {
                Try(instance.Parent!.Number, RunState.Nobody, () => instance.IsInReset |= reason());
            }

            if (!instance.IsInReset && HasEdge(part) && instance.Component is not BlackBox)
            {
                Try(instance.Number, instance.Number, instance.Component.RunStep);
            }
        }

        RunAs(RunState.Nobody, RunState.Nobody);
        run.Settle(commit: false);
        return broken;
    }

    private static Instance PowerUp(Component top)
    {
        ArgumentNullException.ThrowIfNull(top);
        var circuit = Circuit.Of(top);
        circuit.PowerUp();
        return circuit.Top;
    }

    private Part PartOf(Instance instance)
    {
        bool isResetFromOutside = instance == root && root.Parent is not null;
        IEnumerable<Signal> lanes = instance.Declared.OfType<Signal>().SelectMany(signal => signal.Lanes);
        return new Part(
            instance,
            isResetFromOutside ? [] : [.. instance.Component.ResetReasons.Select(reason => (Func<bool>)reason.Source)],
            [.. lanes.OfType<IRegister>().Where(register => register.Resets)],
            instance.Component is BlackBox { ResetPort: null }
        )
        {
            Domain = instance.IsClocked ? instance.Domain : null,
            RunsInReset = lanes.OfType<IRegister>().Any(register => register.IgnoresReset),
        };
    }

    private void Edge(bool reset)
    {
        if (Clocking is not null)
        {
            ApplyAsynchronousResets(reset);
        }

        BeforeEdge?.Invoke(reset);
        run.Watcher?.BeforeEdge(reset);
        bool finished = false;
        RunState.Current = run;
        try
        {
            if (run.Cycle == 0)
            {
                circuit.Tables.CheckAll();
            }

            circuit.Tables.CheckSome();

            // As the top component, so that no port takes itself for a test bench's read.
            run.ActiveNumber = circuit.Top.Number;
            foreach (Signal port in drivenPorts)
            {
                port.Evaluate();
            }

            if (reset || !stepsEveryPart)
            {
                StepOrResetAll(reset);
            }
            else
            {
                StepAll();
            }

            rangeRecorders?.ForEach(recorder => recorder.BeforeCommit());
            finished = true;
        }
        catch (Exception thrown) when (thrown is not (SimulationException or CircuitException))
        {
            throw new SimulationException(
                $"{run.Active?.Path} threw {thrown.GetType().Name}: {thrown.Message}",
                run.Cycle,
                thrown
            );
        }
        finally
        {
            RunAs(RunState.Nobody, RunState.Nobody);
            RunState.Current = null;
            Settle(commit: finished);
        }

        Clocking?.AfterStep();
        run.Version++;
        run.Cycle++;
        rangeRecorders?.ForEach(recorder => recorder.AfterCommit());
        run.Watcher?.AfterEdge();
    }

    /// <summary>Says whose code runs next, and whose state that code may change.</summary>
    private void RunAs(int active, int stepping)
    {
        run.ActiveNumber = active;
        run.SteppingNumber = stepping;
    }

    private void StepAll()
    {
        foreach ((int number, Action step) in steps)
        {
            run.ActiveNumber = run.SteppingNumber = number;
            step();
        }
    }

    private void StepOrResetAll(bool reset)
    {
        foreach (Part part in parts)
        {
            Instance instance = part.Instance;
            instance.IsInReset = instance != root && instance.Parent!.IsInReset;
            foreach (Func<bool> reason in part.ResetReasons)
            {
                RunAs(instance.Parent?.Number ?? RunState.Nobody, RunState.Nobody);
                instance.IsInReset |= reason();
            }

            if (!HasEdge(part))
            {
                continue;
            }

            bool isInReset = !part.IgnoresReset && (instance.IsInReset || IsDomainInReset(part, reset));
            if (!isInReset || part.RunsInReset)
            {
                RunAs(instance.Number, instance.Number);
                instance.Component.RunStep();
                part.Late?.Delay();
            }

            if (isInReset)
            {
                Reset(part);
            }
        }
    }

    private void Reset(Part part)
    {
        RunAs(part.Instance.Number, RunState.Nobody);
        (part.Instance.Component as BlackBox)?.OnReset();
        part.Late?.Reset();
        if (part.RunsInReset)
        {
            part.Instance.Declared.ForEach(element => element.DiscardInReset());
        }

        foreach (IRegister register in part.ResetRegisters)
        {
            register.Reset();
        }
    }

    /// <param name="IgnoresReset">It is a black box whose module has no reset.</param>
    private sealed record Part(
        Instance Instance,
        Func<bool>[] ResetReasons,
        IRegister[] ResetRegisters,
        bool IgnoresReset
    )
    {
        /// <summary>Null if it does nothing at an edge.</summary>
        public ClockDomain? Domain { get; init; }

        /// <summary>One of its registers ignores the reset, so its <c>Step()</c> runs then too.</summary>
        public bool RunsInReset { get; init; }

        public LateSampler? Late { get; set; }
    }
}

namespace HdlSeizure.Hdl;

/// <summary>
/// Runs a component's routine, as the last part of each <c>Step()</c>. Its place is kept in registers that are no
/// hardware, so a reset starts it anew as it does any register.
/// </summary>
internal sealed class RoutineRunner : Element
{
    private const long NotStarted = 0;
    private const long Ended = -1;

    private readonly Func<Routine> start;
    private readonly FrameSnapshot snapshot;
    private readonly Register<long> line = Register.Range(Ended, int.MaxValue, initial: NotStarted);
    private readonly Register<long> edgesLeft = Register.Range(0, long.MaxValue);
    private readonly Register<bool> toggle = Register.Bit();
    private Progress progress;
    private Progress beforeEdge;

    private RoutineRunner(Component component, Func<Routine> start)
        : base(new FieldShape(typeof(bool), 0, 1))
    {
        this.start = start;
        snapshot = new FrameSnapshot(component);
    }

    /// <summary>For waveforms: the line of the pending wait; 0 before the start, and -1 after the end.</summary>
    public Signal Line => line;

    public bool HasStarted => line.RawValueUnchecked != NotStarted;

    /// <summary>The <see cref="RunState.Version"/> in which its clock last had an edge out of reset.</summary>
    public long SteppedIn { get; private set; } = -1;

    private protected override string Kind => "a routine";

    /// <summary>Does nothing for a component without a routine.</summary>
    public static void AddTo(Instance instance)
    {
        if (instance.Component.OwnRoutine() is not { } start)
        {
            return;
        }

        var runner = new RoutineRunner(instance.Component, start);
        instance.Routine = runner;
        (Element, string)[] parts =
        [
            (runner, "Routine"),
            (runner.line, "RoutineLine"),
            (runner.edgesLeft, "RoutineEdgesLeft"),
            (runner.toggle, "RoutineToggle"),
        ];
        foreach ((Element element, string name) in parts)
        {
            instance.Declared.Add(element);
            element.Attach(instance, new MemberPath(name, null, IsPublic: false));
        }
    }

    public void Step()
    {
        SteppedIn = Run.Version;
        if (edgesLeft.Value != 0)
        {
            edgesLeft.Next = edgesLeft.Value - 1;
        }
        else if (line.Value == NotStarted || (line.Value != Ended && progress.Condition?.Invoke() != false))
        {
            Advance();
        }
    }

    internal override void PowerUp() => progress = default;

    internal override Action SaveState()
    {
        Progress saved = progress;
        return () => progress = saved;
    }

    internal override void Settle(bool commit)
    {
        if (!commit)
        {
            snapshot.Restore();
            progress = beforeEdge;
        }

        snapshot.Clear();
    }

    private void Advance()
    {
        beforeEdge = progress;
        Run.NoteAssigned(this);
        RoutineFrame? root = progress.Root;
        if (line.Value == NotStarted)
        {
            root = start().Frame;
        }
        else
        {
            snapshot.Take(root!);
            root!.Resume();
        }

        root?.Failure?.Throw();

        // A tool that watches registers for activity cannot see the locals change.
        toggle.Next = !toggle.Value;
        if (root is null or { HasEnded: true })
        {
            progress = default;
            line.Next = Ended;
            return;
        }

        Wait wait = root.Pending;
        progress = new(root, wait.Condition);
        line.Next = Math.Max(wait.Line, 1);
        edgesLeft.Next = wait.Edges - 1;
    }

    private readonly record struct Progress(RoutineFrame? Root, Func<bool>? Condition);
}

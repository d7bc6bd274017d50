using HdlSeizure.Compiler.Ir;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Execution;

/// <summary>Shows a value to the world outside the compiled code: an output, or a black box's input or reset.</summary>
internal sealed record Publish(int Slot, Interval Range, Node Value) : Statement(default(SourceLine));

/// <summary>
/// A whole design as one list of statements over one array of words. A port inside it is only another name for the
/// node that drives it. The array holds, in this order: the registers, their next values, the other slots, the
/// memories.
/// </summary>
internal sealed class FlatCircuit
{
    /// <summary>A black box's slot holds this, or else whether it is reset, in a step without its edge.</summary>
    public const long NoEdge = 2;

    private readonly Dictionary<object, int> slots = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<IrSignal, Node> drivers = [];
    private readonly Dictionary<Signal, IrPort> outerPorts = [];
    private readonly Dictionary<Rom, int> roms = [];
    private readonly List<long> powerUp = [];
    private readonly Clocking? clocking;

    /// <summary>The level of each clock of which both edges are used.</summary>
    private readonly Dictionary<ClockLine, IrRegister> levels = [];

    public FlatCircuit(Module top)
    {
        Top = top.Instance;
        Module[] modules = [.. top.SelfAndDescendants()];
        IrRegister[] registers = [.. modules.SelectMany(module => module.Registers)];
        foreach (IrRegister register in registers)
        {
            slots[register] = Allocate(Storage.Words(register.Range, [register.Initial]));
        }

        clocking = Circuit.Of(Top.Component).Clocking;
        foreach (ClockLine clock in clocking?.Clocks.Where(one => one.UsesBothEdges) ?? [])
        {
            slots[levels[clock] = new IrRegister(clock.Name, Interval.Bit)] = Allocate([0]);
        }

        RegisterWords = powerUp.Count;
        Allocate([.. powerUp]);
        foreach (Assignment assignment in modules.SelectMany(module => module.Assignments))
        {
            drivers[assignment.Target] = assignment.Value;
        }

        Boxes = [.. modules.Where(module => module.BlackBox is not null).Select(module => module.Instance)];
        IEnumerable<Module> outer = modules.Where(module => module == top || module.BlackBox is not null);
        foreach (IrPort port in outer.SelectMany(module => module.Ports))
        {
            Signal source = port.Source!;
            outerPorts[source] = port;
            int slot = slots[port] = slots[source] = Allocate(Storage.Words(port.Range, [source.Field.Default]));
            foreach ((int index, Signal lane) in source.Lanes.Index())
            {
                slots[lane] = slot + index;
            }
        }

        foreach ((_, Signal control) in clocking?.Controls ?? [])
        {
            slots[control] = Allocate([clocking!.RestingValue(control)]);
        }

        ResetSlot = Allocate([0]);
        slots[this] = ResetSlot;
        foreach (Instance box in Boxes)
        {
            slots[box] = Allocate([0]);
        }

        LastSlot = powerUp.Count - 1;
        foreach (IrMemory ram in modules.SelectMany(module => module.Memories))
        {
            long[] other = Storage.Words(ram.Range, [ram.OtherWords]);
            slots[ram] = Allocate([
                .. Storage.Words(ram.Range, ram.FirstWords),
                .. Enumerable.Repeat(other, ram.Depth - ram.FirstWords.Count).SelectMany(lanes => lanes),
            ]);
        }

        Body.AddRange(modules.SelectMany(module => module.DriverChecks));
        AddEdge(top, top.Graph.False);
        foreach ((ClockLine clock, IrRegister level) in levels)
        {
            Body.Add(
                new If(
                    Bit(clock.Ticks),
                    [new SetRegister(level, Logic(Op.Not, Bit(level)), default)],
                    [],
                    null,
                    default
                )
            );
        }

        IEnumerable<Signal> shown = Top.Ports.Where(port => !((IPort)port).IsInput).Concat(Boxes.SelectMany(InputsOf));
        Body.AddRange(shown.Select(port => Show(port)));
    }

    public Instance Top { get; }

    public IReadOnlyList<Instance> Boxes { get; }

    /// <summary>One cycle: the checks, the stores, and the values that are shown.</summary>
    public List<Statement> Body { get; } = [];

    /// <summary>The asynchronous resets. Their stores take effect before the cycle, and not at its end.</summary>
    public List<Statement> Prelude { get; } = [];

    /// <summary>A register's next value is this many slots after its present one.</summary>
    public int RegisterWords { get; }

    public int ResetSlot { get; }

    /// <summary>The last slot before the memories.</summary>
    public int LastSlot { get; }

    public static IEnumerable<Signal> InputsOf(Instance box) => box.Ports.Where(port => ((IPort)port).IsInput);

    public Publish Show(Signal port)
    {
        IrPort own = outerPorts[port];
        return new(SlotOf(port), own.Range, new(0, Op.Read, [], 0, own, own.Range, default));
    }

    /// <summary>The array at power-up. ROMs enter it as the code that reads them is written.</summary>
    public long[] PowerUp() => [.. powerUp];

    /// <summary>
    /// The slot of a register, of a port of the top or a box or one of its lanes, of a box's reset, or of a RAM's first
    /// word.
    /// </summary>
    public int SlotOf(object subject) => slots[subject];

    public int SlotOf(Rom rom)
    {
        if (!roms.TryGetValue(rom, out int slot))
        {
            slot = Allocate(Storage.Words(rom.Range, rom.Words.Select(word => word.Value)));
            roms[rom] = slot;
        }

        return slot;
    }

    /// <summary>The node that computes this one's value: itself, or the far end of the ports that lead to it.</summary>
    public Node Resolve(Node node)
    {
        while (node is { Op: Op.Read, Subject: IrSignal port } && drivers.TryGetValue(port, out Node? driver))
        {
            node = driver;
        }

        return node;
    }

    /// <summary>Whether the node asks a black box's model for an output.</summary>
    public static bool ReadsBox(Node node) =>
        node is { Op: Op.Read, Subject: IrPort { IsInput: false, Source.Owner.Component: BlackBox } };

    private int Allocate(long[] words)
    {
        powerUp.AddRange(words);
        return powerUp.Count - words.Length;
    }

    private static Node Bit(object subject) => new(0, Op.Read, [], 0, subject, Interval.Bit, default);

    private static Node Logic(Op op, params Node[] operands) => new(0, op, operands, 0, null, Interval.Bit, default);

    private static Node Either(Node a, Node b) => a.Is(0) || b.Is(0) ? (a.Is(0) ? b : a) : Logic(Op.OrElse, a, b);

    /// <param name="isResetAlone">A <c>ResetWhen</c> resets the module.</param>
    private void AddEdge(Module module, Node isResetAlone)
    {
        if (module.BlackBox is not null || module.Instance.IsClocked)
        {
            AddStep(module, isResetAlone);
        }

        foreach (Child child in module.Children)
        {
            AddEdge(child.Module, Either(isResetAlone, child.ExtraReset));
        }
    }

    private void AddStep(Module module, Node isResetAlone)
    {
        Node domainReset = DomainReset(module);
        Node isReset = Either(domainReset, isResetAlone);
        List<Statement> step = module.BlackBox is null
            ? StepOf(module, isReset)
            : [new Publish(SlotOf(module.Instance), Interval.Bit, isReset)];
        if (clocking is null || !module.Instance.IsClocked)
        {
            Body.AddRange(step);
            return;
        }

        ClockDomain domain = module.Instance.Domain;
        Node hasEdge = Bit(clocking.ClockOf(domain).Ticks);
        if (levels.TryGetValue(clocking.ClockOf(domain), out IrRegister? level))
        {
            hasEdge = Logic(
                Op.AndAlso,
                hasEdge,
                domain.Edge == ClockEdge.Falling ? Bit(level) : Logic(Op.Not, Bit(level))
            );
        }

        List<Statement> idle = module.BlackBox is null
            ? []
            : [new Publish(SlotOf(module.Instance), new(0, NoEdge), module.Graph.Constant(NoEdge))];
        Body.Add(new If(hasEdge, step, idle, null, default));
        if (domain.ResetsAtOnce)
        {
            Prelude.Add(new If(domainReset, [.. Initials(module)], [], null, default));
        }
    }

    private Node DomainReset(Module module)
    {
        if (clocking is null)
        {
            return Bit(this);
        }

        return module.Instance.IsClocked && clocking.ResetOf(module.Instance.Domain) is { } reset
            ? Either(Bit(this), reset.IsActiveLow ? Logic(Op.Not, Bit(reset.Level)) : Bit(reset.Level))
            : module.Graph.False;
    }

    private static IEnumerable<Statement> Initials(Module module) =>
        module
            .Registers.Where(one => one.Resets)
            .Select(one => new SetRegister(one, module.Graph.Constant(one.Initial), default));

    private static List<Statement> StepOf(Module module, Node isReset)
    {
        IEnumerable<Statement> regardless = module.RunsInReset
            ? Statement.Only(module.Step, one => one is { IgnoresReset: true })
            : [];
        return [new If(isReset, [.. regardless, .. Initials(module)], [.. module.Step], null, default)];
    }
}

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
    private readonly Dictionary<object, int> slots = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<IrSignal, Node> drivers = [];
    private readonly Dictionary<Signal, IrPort> outerPorts = [];
    private readonly Dictionary<Rom, int> roms = [];
    private readonly List<long> powerUp = [];

    public FlatCircuit(Module top)
    {
        Top = top.Instance;
        Module[] modules = [.. top.SelfAndDescendants()];
        IrRegister[] registers = [.. modules.SelectMany(module => module.Registers)];
        foreach (IrRegister register in registers)
        {
            slots[register] = Allocate(Storage.Words(register.Range, [register.Initial]));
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
        AddEdge(top, new Node(0, Op.Read, [], 0, this, Interval.Bit, default));
        IEnumerable<Signal> shown = Top.Ports.Where(port => !((IPort)port).IsInput).Concat(Boxes.SelectMany(InputsOf));
        Body.AddRange(shown.Select(port => Show(port)));
    }

    public Instance Top { get; }

    public IReadOnlyList<Instance> Boxes { get; }

    /// <summary>One cycle: the checks, the stores, and the values that are shown.</summary>
    public List<Statement> Body { get; } = [];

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

    private void AddEdge(Module module, Node isReset)
    {
        if (module.BlackBox is not null)
        {
            Body.Add(new Publish(SlotOf(module.Instance), Interval.Bit, isReset));
            return;
        }

        List<Statement> reset =
        [
            .. module
                .Registers.Where(register => register.Resets)
                .Select(register => new SetRegister(register, module.Graph.Constant(register.Initial), default)),
        ];
        if (reset.Count + module.Step.Count > 0)
        {
            Body.Add(new If(isReset, reset, [.. module.Step], null, default));
        }

        foreach (Child child in module.Children)
        {
            Node either = new(0, Op.OrElse, [isReset, child.ExtraReset], 0, null, Interval.Bit, default);
            AddEdge(child.Module, child.ExtraReset.Is(0) ? isReset : either);
        }
    }
}

using HdlSeizure.Compiler.Ir;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Rtl;

/// <summary>Names and declares the signals that one module's expressions refer to.</summary>
internal sealed class ModuleScope
{
    private readonly Module module;
    private readonly Dictionary<IrSignal, Net> signals = [];
    private readonly Dictionary<IrMemory, string> memories = [];
    private readonly Dictionary<IrClock, string> clocks = [];
    private readonly HashSet<IrMemory> readMemories = [];
    private readonly HashSet<IrClock> readClocks = [];
    private readonly List<Net> mustBeRead = [];
    private readonly HashSet<DesignerComment> shownComments = [];

    // Of two things with one name, the first to be declared keeps it. So the designer's ports come first.
    public ModuleScope(Module module, string moduleName)
    {
        this.module = module;
        Exact = new ExactNames(module, moduleName, Names);
        DeclareClocksAndResets();
        foreach (IrPort port in module.Ports.Where(port => port.Source is not null && !Has(port)))
        {
            Declare(port, port.Name, isReadOutside: !port.IsInput);
        }

        // Verilator confuses a signal with a module of the same name.
        Names.Reserve(moduleName);
        foreach (IrRegister register in module.Registers)
        {
            Declare(register, register.Name);
        }

        foreach (IrMemory memory in module.Memories)
        {
            memories[memory] = Exact.Of(memory) ?? Names.Claim(NameScope.SnakeCase(memory.Name));
        }

        foreach (IrClock clock in module.Clocks.Where(clock => !clocks.ContainsKey(clock)))
        {
            clocks[clock] = Names.Claim(clock.Name);
        }

        foreach (IrPort port in module.Ports.Where(port => port.Source is null && !Has(port)))
        {
            Declare(port, port.Name, isReadOutside: !port.IsInput);
        }

        foreach (IrWire wire in module.Wires)
        {
            Declare(wire, wire.Name);
        }
    }

    public NameScope Names { get; } = new();

    public ExactNames Exact { get; }

    /// <summary>Functions and tables, in the order in which they were first needed.</summary>
    public List<RtlItem> Tables { get; } = [];

    /// <summary>The wires of values, each after those that it reads.</summary>
    public List<RtlItem> Wires { get; } = [];

    public Net this[IrSignal signal] => signals[signal];

    public bool Has(IrSignal signal) => signals.ContainsKey(signal);

    public string NameOf(IrMemory memory) => memories[memory];

    public string NameOf(IrClock clock) => clocks[clock];

    public RtlName Read(IrClock clock)
    {
        readClocks.Add(clock);
        return new(clocks[clock], 1);
    }

    /// <summary>True while any of these resets is asserted; null if there is none.</summary>
    public RtlExpression? AnyOf(IEnumerable<ResetInput> resets)
    {
        RtlExpression? any = null;
        foreach (ResetInput reset in resets)
        {
            RtlExpression level = signals[reset.Signal].Bits(0, 1);
            RtlExpression asserted = reset.IsActiveLow ? new RtlUnary(RtlOperator.Not, level) : level;
            any = any is null ? asserted : new RtlBinary(any, RtlOperator.OrElse, asserted);
        }

        return any;
    }

    public Net Declare(IrSignal signal, string csharpName, bool isReadOutside = false)
    {
        string name = Exact.Of(signal) ?? Names.Claim(NameScope.SnakeCase(csharpName));
        var net = new Net(name, signal.Range.Width, signal.Range.IsSigned);
        signals[signal] = net;
        if (!isReadOutside)
        {
            mustBeRead.Add(net);
        }

        return net;
    }

    public Net Wire(string name, int width, bool signed, RtlExpression value, Node node)
    {
        var net = new Net(Names.ClaimNumbered(NameScope.SnakeCase(name)), width, signed);
        IReadOnlyList<string> comments = node.IsNamedByDesigner ? TakeComments(node.Place) : [];
        Wires.Add(new RtlWire(net.Name, net.Type, value) { Place = node.Place, Comments = comments });
        mustBeRead.Add(net);
        return net;
    }

    /// <summary>The designer's comments on a line. Each is given once, however often a loop repeats the line.</summary>
    public IReadOnlyList<string> TakeComments(SourceLine place) =>
        [.. module.CommentsOn(place).Where(shownComments.Add).Select(comment => comment.Text)];

    public RtlExpression Read(IrMemory memory, RtlExpression address)
    {
        readMemories.Add(memory);
        return new RtlElement(memories[memory], address, memory.Range.Width);
    }

    /// <summary>Call this last. It gathers the bits that nothing reads.</summary>
    public List<RtlItem> UnusedBits()
    {
        List<RtlExpression> parts = [.. mustBeRead.SelectMany(net => net.UnreadParts())];
        foreach (IrMemory memory in module.Memories.Except(readMemories))
        {
            parts.Add(new RtlElement(memories[memory], new RtlInteger(0), memory.Range.Width));
        }

        IEnumerable<IrClock> idle = module.DomainPorts is null ? [] : module.InputClocks.Except(readClocks);
        parts.AddRange(idle.Select(clock => new RtlName(clocks[clock], 1)));
        if (parts.Count == 0)
        {
            return [];
        }

        return [new RtlUnusedBits(Names.ClaimNumbered("unused"), parts) { Comments = ["Bits that nothing needs."] }];
    }

    private void DeclareClocksAndResets()
    {
        if (module.DomainPorts is null)
        {
            clocks[module.InputClock] = Names.Claim(module.InputClock.Name);
            Declare(module.Reset, module.Reset.Name, isReadOutside: true);
            return;
        }

        foreach (IrClock clock in module.InputClocks)
        {
            clocks[clock] = Names.Claim(clock.Name);
        }

        foreach (IrPort port in module.DomainPorts)
        {
            mustBeRead.Add(signals[port] = new Net(Names.Claim(port.Name), 1, false));
        }
    }
}

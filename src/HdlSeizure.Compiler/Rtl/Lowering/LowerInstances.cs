using HdlSeizure.Compiler.Ir;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Rtl;

/// <summary>Builds a module's instances: its children, its clock gates, or the black box that it wraps.</summary>
internal sealed class LowerInstances(Module module, ModuleScope scope, LowerExpressions expressions)
{
    /// <summary>
    /// Each printer supplies this module, with the ports <c>clk</c>, <c>enable</c> and <c>gated_clk</c>.
    /// </summary>
    public const string GateModule = "clock_gate";

    private readonly Dictionary<IrSignal, Assignment> drivers = module.Assignments.ToDictionary(wire => wire.Target);

    /// <summary>The pins of black boxes within, by their names in this module.</summary>
    public List<Pin> Pins { get; } = [];

    public RtlInstance Of(Child child, LoweredModule inner)
    {
        string member = child.Name;
        List<RtlConnection> connections = [];
        foreach (IrClock clock in child.Module.InputClocks)
        {
            IrClock source = child.Clocks.GetValueOrDefault(clock) ?? module.InputClock;
            connections.Add(new(inner.Scope.NameOf(clock), Clock(source)));
        }

        if (child.Module.UsesReset)
        {
            connections.Add(ResetOf(child, inner));
        }

        foreach (IrPort port in child.Module.Ports)
        {
            string name = inner.Scope[port].Name;
            Size? inputBits = port.IsInput ? new Size(port.Range.Width) : null;
            if (scope.Has(port))
            {
                connections.Add(new(name, scope[port].Whole, inputBits));
                continue;
            }

            SourceLine place = drivers[port].Place;
            IReadOnlyList<string> comments = scope.TakeComments(place);
            RtlExpression value = expressions.Lower(drivers[port].Value, port.Range.Width, $"{member}_{name}", place);
            connections.Add(new(name, value, inputBits) { Place = place, Comments = comments });
        }

        foreach (Pin pin in inner.Pins)
        {
            connections.Add(new(pin.Name, Export(pin, $"{member}_{pin.Name}")));
        }

        return new RtlInstance(inner.Definition.Name, InstanceName(member), inner.Arguments, connections);
    }

    public RtlInstance Of(BlackBox box)
    {
        List<RtlConnection> connections = [];
        if (box.ClockPort is not null)
        {
            connections.Add(new(box.ClockPort, Clock(module.StepClock)));
        }

        if (box.ResetPort is not null)
        {
            RtlExpression reset = scope.AnyOf(module.Resets) ?? new RtlLiteral(0, 1);
            connections.Add(new(box.ResetPort, box.ResetIsActiveLow ? new RtlUnary(RtlOperator.Not, reset) : reset));
        }

        foreach (IrPort port in module.Ports.Except(module.DomainPorts ?? []))
        {
            Net net = scope[port];
            connections.Add(new(VerilogBox.PortName(box, port.Source!, net.Name), net.Bits(0, net.Width)));
        }

        foreach (Pin pin in box.Pins)
        {
            connections.Add(new(pin.Name, Export(pin, pin.Name)));
        }

        RtlArgument[] arguments =
        [
            .. box.Parameters.Select(entry => new RtlArgument(entry.Key, new RtlVerbatim(entry.Value))),
        ];
        return new RtlInstance(box.Module, InstanceName(box.Module), arguments, connections) { Place = module.Place };
    }

    public RtlInstance Of(IrClock gated, ClockGate gate)
    {
        RtlConnection[] connections =
        [
            new("clk", Clock(gate.Source)),
            new("enable", scope[gate.Enable].Bits(0, 1), 1),
            new("gated_clk", Clock(gated)),
        ];
        return new RtlInstance(GateModule, InstanceName(GateModule), [], connections) { Place = module.Place };
    }

    private RtlConnection ResetOf(Child child, LoweredModule inner)
    {
        RtlExpression reset = scope[module.Reset].Whole;
        SourceLine place = child.ExtraReset.Place;
        if (!child.ExtraReset.Is(0))
        {
            RtlExpression reason = expressions.Lower(child.ExtraReset, 1, $"{child.Name}_reset", place);
            reset = new RtlBinary(reset, RtlOperator.OrElse, reason);
        }

        return new(inner.Scope[child.Module.Reset].Name, reset, 1) { Place = place };
    }

    private RtlName Clock(IrClock clock) => scope.Read(clock);

    private string InstanceName(string name) => scope.Names.Claim($"u_{NameScope.SnakeCase(name)}");

    private RtlName Export(Pin pin, string name)
    {
        Pins.Add(pin with { Name = scope.Names.Claim(NameScope.SnakeCase(name)) });
        return new RtlName(Pins[^1].Name, pin.Width);
    }
}

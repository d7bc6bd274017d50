using HdlSeizure.Compiler.Ir;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Rtl;

/// <summary>One component as a tree, with what its parent needs to instantiate it.</summary>
/// <param name="Definition">Its module, which other components may share.</param>
/// <param name="Pins">Those of the black boxes within, by their names in this module.</param>
/// <param name="Children">The name of each child's instance, and the child.</param>
internal sealed record LoweredModule(
    Module Source,
    RtlModule Definition,
    ModuleScope Scope,
    IReadOnlyList<Pin> Pins,
    IReadOnlyList<(string Name, LoweredModule Child)> Children
)
{
    /// <summary>The values that make a shared definition this component.</summary>
    public IReadOnlyList<RtlArgument> Arguments { get; init; } = [];
}

/// <summary>Turns one module of the IR into a tree.</summary>
internal sealed class LowerModule
{
    private readonly Module module;
    private readonly InferWidths widths;
    private readonly ModuleScope scope;
    private readonly ConstantTable constants;
    private readonly LowerMemories memories;
    private readonly LowerExpressions expressions;
    private readonly LowerInstances instances;

    private LowerModule(Module module, string name, bool isForXst)
    {
        this.module = module;
        widths = new InferWidths(module);
        scope = new ModuleScope(module, name);
        constants = new ConstantTable(module, scope.Names);
        memories = new LowerMemories(scope, constants, isForXst);
        expressions = new LowerExpressions(widths, scope, constants, memories);
        instances = new LowerInstances(module, scope, expressions);
    }

    public static LoweredModule Run(Module module, string name, IReadOnlyList<LoweredModule> children, bool isForXst) =>
        new LowerModule(module, name, isForXst).Run(name, children);

    private LoweredModule Run(string name, IReadOnlyList<LoweredModule> children)
    {
        List<RtlItem> wires = DeclareWires();
        List<RtlItem> state = DeclareState();
        List<RtlInstance> parts = [.. module.Children.Zip(children, instances.Of)];
        if (module.BlackBox is { } box)
        {
            parts.Add(instances.Of(box));
        }

        List<RtlItem> assignments = Lower(module.Assignments.Where(wire => wire.Target.Source is not null));
        List<RtlItem> gates = [.. module.GatedClocks.Select(clock => instances.Of(clock, clock.Gate!))];
        List<RtlItem> process = new LowerStep(module, scope, constants, expressions).Run();

        // A shared value is named after its first use, which should be the designer's rather than a pass's.
        assignments.AddRange(Lower(module.Assignments.Where(wire => wire.Target.Source is null)));
        List<RtlItem> checks = [.. module.Checks.Select(Lower)];
        IReadOnlyList<RtlItem>[] sections =
        [
            constants.Declarations(),
            state,
            scope.Tables,
            wires,
            scope.Wires,
            parts,
            assignments,
            gates,
            process,
            checks,
            scope.UnusedBits(),
        ];
        var definition = new RtlModule(name, module.TypeName, [], Ports(), sections)
        {
            Place = module.Place,
            Comments = [module.Summary],
        };
        return new(module, definition, scope, instances.Pins, [.. parts.Select(part => part.Name).Zip(children)]);
    }

    private List<RtlPort> Ports()
    {
        List<RtlPort> ports = [];
        foreach (IrClock clock in module.InputClocks)
        {
            ports.Add(new(scope.NameOf(clock), PinDirection.Input, new RtlType(1), clock.Summary));
        }

        foreach (IrPort port in module.UsesReset ? module.Ports.Prepend(module.Reset) : module.Ports)
        {
            PinDirection direction = port.IsInput ? PinDirection.Input : PinDirection.Output;
            ports.Add(
                new(scope[port].Name, direction, scope[port].Type, port.Summary) { Attributes = port.Attributes }
            );
        }

        ports.AddRange(instances.Pins.Select(pin => new RtlPort(pin.Name, pin.Direction, new RtlType(pin.Width))));
        return ports;
    }

    /// <summary>A child's input gets a wire only if the parent reads it back; else its driver is connected.</summary>
    private List<RtlItem> DeclareWires()
    {
        HashSet<IrSignal> read = [.. widths.UsedNodes.Select(node => node.Subject).OfType<IrSignal>()];
        List<Net> nets = [];
        foreach (Child child in module.Children)
        {
            foreach (IrPort port in child.Module.Ports.Where(port => !port.IsInput || read.Contains(port)))
            {
                nets.Add(scope.Declare(port, $"{child.Name}.{port.Name}", isReadOutside: port.IsInput));
            }
        }

        nets.AddRange(module.Wires.Select(wire => scope[wire]));
        return
        [
            .. nets.Select(net => new RtlWire(net.Name, net.Type)),
            .. module.GatedClocks.Select(clock => new RtlWire(scope.NameOf(clock), new RtlType(1))),
        ];
    }

    private List<RtlItem> DeclareState()
    {
        List<RtlItem> items = [];
        foreach (IrRegister register in module.Registers)
        {
            Net net = scope[register];
            RtlExpression powerUp = register.PowerUpBits is { } bits
                ? new RtlLiteral(bits, net.Width)
                : constants.InitialOf(register);
            items.Add(
                new RtlRegister(net.Name, net.Type, powerUp, register.Summary) { Attributes = register.Attributes }
            );
        }

        ILookup<IrMemory, WriteRam> writes = Statement
            .Flatten(module.Step)
            .OfType<WriteRam>()
            .ToLookup(write => write.Ram);
        foreach (IrMemory memory in module.Memories)
        {
            items.AddRange(memories.Declare(memory, [.. writes[memory]]));
        }

        return items;
    }

    private List<RtlItem> Lower(IEnumerable<Assignment> assignments)
    {
        List<RtlItem> items = [];
        foreach (Assignment assignment in assignments.Where(assignment => scope.Has(assignment.Target)))
        {
            Net net = scope[assignment.Target];
            IReadOnlyList<string> comments = assignment.Comment is { } own
                ? [own]
                : scope.TakeComments(assignment.Place);
            RtlExpression value = expressions.Lower(assignment.Value, net.Width, net.Name, assignment.Place);
            items.Add(new RtlAssignment(net.Name, value, net.Width) { Place = assignment.Place, Comments = comments });
        }

        return items;
    }

    private RtlCheck Lower(Check check) =>
        new(check.IsAssumed, expressions.Lower(check.Holds, 1, "check", check.Place), check.Rule)
        {
            Place = check.Place,
        };
}

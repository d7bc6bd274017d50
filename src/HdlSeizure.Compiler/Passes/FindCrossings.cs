using HdlSeizure.Compiler.Frontend;
using HdlSeizure.Compiler.Ir;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Passes;

/// <summary>
/// Refuses a value that passes from one clock to another, other than into a register that is marked for it. Each of
/// the top's ports takes the domain of the state that it touches.
/// </summary>
internal sealed class FindCrossings
{
    private readonly Module top;
    private readonly Dictionary<IrSignal, Assignment> drivers = [];
    private readonly Dictionary<IrElement, Module> owners = [];

    /// <summary>For each of the top's inputs, the first use that gave it a domain.</summary>
    private readonly Dictionary<IrSignal, Use> inputUses = [];

    private FindCrossings(Module top)
    {
        this.top = top;
        foreach (Module module in top.SelfAndDescendants())
        {
            module.Assignments.ForEach(wire => drivers[wire.Target] = wire);
            foreach (IrElement element in module.Ports.Concat<IrElement>(module.Registers).Concat(module.Memories))
            {
                owners[element] = module;
            }
        }
    }

    /// <returns>The domain of each of the top's ports that has one; none if the design has one domain.</returns>
    /// <exception cref="CompileException">A value crosses between clocks.</exception>
    public static Dictionary<Signal, ClockDomain> Run(Module top) =>
        Circuit.Of(top.Instance.Component).Clocking?.Domains.Count() > 1 ? new FindCrossings(top).Run() : [];

    private Dictionary<Signal, ClockDomain> Run()
    {
        Dictionary<string, HashSet<Node>> cleared = [];
        foreach ((Node value, Use use) in UsesIn(top, []))
        {
            cleared.TryAdd(use.Domain.Clock, []);
            Trace(value, cleared[use.Domain.Clock], [], (source, way) => Check(source, way, use));
        }

        Dictionary<Signal, ClockDomain> domains = [];
        foreach (IrPort output in top.Ports.Where(port => !port.IsInput && drivers.ContainsKey(port)))
        {
            Trace(drivers[output].Value, [], [], (source, way) =>
            {
                if (
                    (inputUses.GetValueOrDefault((source as IrSignal) ?? output)?.Domain ?? DomainOf(source)) is
                    { } domain
                )
                {
                    domains.TryAdd(output.Source!, domain);
                    Check(source, way, new(domains[output.Source!], PathOf(output), drivers[output].Place));
                }
            });
        }

        foreach ((IrSignal input, Use use) in inputUses)
        {
            domains[input.Source!] = use.Domain;
        }

        return domains;
    }

    /// <summary>Every value on which some state depends.</summary>
    /// <param name="resets">The reasons for which the parents reset this module.</param>
    private IEnumerable<(Node Value, Use Use)> UsesIn(Module module, Node[] resets)
    {
        ClockDomain domain = module.Instance.Domain;
        Use Own(SourceLine place) => new(domain, module.Instance.Path, place);
        IEnumerable<(Node, Use)> Of(Statement statement) =>
            statement switch
            {
                SetRegister { Register.Crossing: not ClockCrossing.None } => [],
                SetRegister set => [(set.Value, new(domain, PathOf(set.Register), set.Place))],
                WriteRam write => new[] { write.Address, write.Value }.Select(node =>
                    (node, new Use(domain, PathOf(write.Ram), write.Place))
                ),
                If branch => [(branch.Condition, Own(branch.Place))],
                Case choice => [(choice.Subject, Own(choice.Place))],
                _ => [],
            };

        // A black box with a clock of its own beside the design's answers for its crossings itself.
        bool isPlainBox = module.BlackBox is { ClockPort: not null, Pins.Count: 0 };
        IEnumerable<Assignment> boxInputs = isPlainBox
            ? module.Ports.Where(drivers.ContainsKey).Select(port => drivers[port])
            : [];
        return
        [
            .. Statement.Flatten(module.Step).SelectMany(Of),
            .. boxInputs.Select(wire => (wire.Value, new Use(domain, PathOf(wire.Target), wire.Place))),
            .. (module.HasClockedLogic || isPlainBox ? resets : []).Select(reset =>
                (reset, Own(reset.Place.Path is null ? module.Place : reset.Place))
            ),
            .. module.Children.SelectMany(child => UsesIn(child.Module, [.. resets, child.ExtraReset])),
        ];
    }

    /// <summary>
    /// Calls back with each register, RAM or outer port behind a value, and the ports on the way there.
    /// </summary>
    private void Trace(Node node, HashSet<Node> seen, List<Assignment> way, Action<IrElement, List<Assignment>> found)
    {
        if (!seen.Add(node))
        {
            return;
        }

        foreach (Assignment wire in DriversBehind(node))
        {
            way.Add(wire);
            Trace(wire.Value, seen, way, found);
            way.RemoveAt(way.Count - 1);
        }

        if (node.Subject is IrElement element && !(element is IrSignal signal && drivers.ContainsKey(signal)))
        {
            found(element, way);
        }

        foreach (Node operand in node.Operands)
        {
            Trace(operand, seen, way, found);
        }
    }

    /// <summary>A black box without a clock passes all its inputs on.</summary>
    private IEnumerable<Assignment> DriversBehind(Node node) =>
        node.Subject switch
        {
            IrSignal port when drivers.TryGetValue(port, out Assignment? wire) => [wire],
            IrPort output when owners[output] is { BlackBox.ClockPort: null, BlackBox: not null } box => box
                .Ports.Where(drivers.ContainsKey)
                .Select(port => drivers[port]),
            _ => [],
        };

    /// <summary>Null for an input of the top, and for an output of a black box whose clock is not known.</summary>
    private ClockDomain? DomainOf(IrElement source) =>
        source is not IrPort || owners[source].BlackBox is { ClockPort: not null, Pins.Count: 0 }
            ? owners[source].Instance.Domain
            : null;

    private void Check(IrElement source, List<Assignment> way, Use use)
    {
        string cause;
        if (source is IrPort { IsInput: true } input && owners[input] == top)
        {
            inputUses.TryAdd(input, use);
            Use first = inputUses[input];
            if (first.Domain.Clock == use.Domain.Clock)
            {
                return;
            }

            cause =
                $"{PathOf(source)} is used on the clock {first.Domain.Clock} by {first.Name}, "
                + $"and on the clock {use.Domain.Clock} by {use.Name}";
        }
        else if (DomainOf(source) is { } domain && domain.Clock != use.Domain.Clock)
        {
            cause =
                $"{PathOf(source)}, on the clock {domain.Clock}, reaches {use.Name}, on the clock {use.Domain.Clock}";
        }
        else
        {
            return;
        }

        IEnumerable<string> steps = Enumerable.Reverse(way).Select(wire => $"{PathOf(wire.Target)} ({wire.Place})");
        string path = string.Concat(
            steps.Prepend(PathOf(source)).Append($"{use.Name} ({use.Place})").Select(step => $"\n  {step}")
        );
        throw new CompileException(Rules.Crossing.At(use.Place, cause, path));
    }

    private string PathOf(IrElement element) => $"{owners[element].Instance.Path}.{element.Name}";

    /// <summary>What depends on a value, and in which domain.</summary>
    private sealed record Use(ClockDomain Domain, string Name, SourceLine Place);
}

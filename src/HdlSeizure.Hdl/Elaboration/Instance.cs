namespace HdlSeizure.Hdl;

/// <summary>A component in its place in a circuit.</summary>
internal sealed class Instance(Component component, Instance? parent, MemberPath member, RunState run)
{
    public Component Component { get; } = component;

    public Instance? Parent { get; } = parent;

    public Instance Top => Parent?.Top ?? this;

    public MemberPath Member { get; } = member;

    public RunState Run { get; } = run;

    public string Path { get; } = parent is null ? component.GetType().Name.Split('`')[0] : $"{parent.Path}.{member}";

    public int Depth { get; } = parent is null ? 0 : parent.Depth + 1;

    /// <summary>Its place in the <see cref="Run"/>, from one on.</summary>
    public int Number { get; set; }

    /// <summary>Ports, registers and RAMs as the designer holds them, in the order of their declaration.</summary>
    public List<Element> Declared { get; } = [];

    /// <summary>The same as the hardware has them, with a signal for each field.</summary>
    public List<Element> Elements { get; } = [];

    /// <summary>Null for a component without a routine.</summary>
    public RoutineRunner? Routine { get; set; }

    public List<Instance> Children { get; } = [];

    public ClockDomain Domain => Component.OwnDomain ?? Parent?.Domain ?? ClockDomain.Default;

    /// <summary>It does something at a clock edge.</summary>
    public bool IsClocked =>
        Component.OwnStep() is not null
        || Component is BlackBox { ClockPort: not null } or BlackBox { ResetPort: not null }
        || Elements.Any(one => one is not IPort);

    /// <summary>
    /// Whether a <c>ResetWhen</c>, its own or one above it, resets this component at the coming edge.
    /// </summary>
    public bool IsInReset { get; set; }

    public IEnumerable<Signal> Ports => Elements.OfType<Signal>().Where(signal => signal is IPort);

    /// <summary>The ports that this component's code drives: its own outputs and its children's inputs.</summary>
    public IEnumerable<Signal> DrivenPorts =>
        Ports
            .Where(port => !((IPort)port).IsInput)
            .Concat(Children.SelectMany(child => child.Ports).Where(port => ((IPort)port).IsInput));

    /// <summary>The same as the designer holds them, each with its one driver.</summary>
    public IEnumerable<Signal> DrivenWholes => DrivenPorts.Select(port => port.Whole).Distinct();

    /// <summary>Parents come before their children.</summary>
    public IEnumerable<Instance> SelfAndDescendants() =>
        Children.SelectMany(child => child.SelfAndDescendants()).Prepend(this);

    public bool IsWithin(Instance other) => this == other || (Parent?.IsWithin(other) ?? false);
}

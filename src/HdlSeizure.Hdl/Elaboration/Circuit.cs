namespace HdlSeizure.Hdl;

/// <summary>
/// A top component with its hierarchy found, named and checked. The simulator and the compiler both start here.
/// </summary>
internal sealed class Circuit
{
    private const int MaxDepth = 200;

    private static readonly System.Runtime.CompilerServices.ConditionalWeakTable<Component, Circuit> Built = [];

    private readonly RunState run = new();
    private readonly Dictionary<Instance, List<Delegate>> heldDelegates = [];

    private Circuit(Component top)
    {
        Top = Adopt(top, null, MemberPath.None);
        AdoptThroughClosures(Top);
        Instances = [.. Top.SelfAndDescendants()];
        foreach (Instance instance in Instances)
        {
            WiringRules.Check(instance);
        }

        InOut.ResolveAll(Top);
        foreach (Signal port in Instances.SelectMany(instance => instance.DrivenWholes))
        {
            port.Origin = FarEnd(port);
        }

        Clocking = Clocking.Of(Top);
        run.IsBuilt = true;
        PowerUp();
    }

    public Instance Top { get; }

    /// <summary>Parents come before their children.</summary>
    public IReadOnlyList<Instance> Instances { get; }

    /// <summary>Null if only the default domain is used.</summary>
    public Clocking? Clocking { get; }

    public TableGuard Tables { get; } = new();

    public static Circuit Of(Component top) => Built.GetValue(top, component => component.Instance switch
            {
                null => new Circuit(component),
                { Parent: null } failed => throw new CircuitException(
                    $"{failed.Path} could not be built before; construct a new one."
                ),
                var child => throw new CircuitException(
                    $"{child.Path} is already a child of {child.Parent.Path}; construct another to use on its own."
                ),
            });

    public void PowerUp()
    {
        run.Cycle = 0;
        run.Version++;
        foreach (Element element in Instances.SelectMany(instance => instance.Declared))
        {
            element.PowerUp();
        }

        Clocking?.PowerUp();
        foreach (BlackBox box in Instances.Select(instance => instance.Component).OfType<BlackBox>())
        {
            box.OnReset();
        }
    }

    private Instance Adopt(Component component, Instance? parent, MemberPath member)
    {
        var instance = new Instance(component, parent, member, run);
        if (instance.Depth > MaxDepth)
        {
            throw new CircuitException(
                $"{component.GetType().Name} is nested more than {MaxDepth} components deep; "
                    + "end the recursion that builds it."
            );
        }

        instance.Number = run.Enrol(instance);
        component.Instance = instance;
        parent?.Children.Add(instance);
        component.RunConnect();

        var held = new MemberScan(entersClosures: false);
        held.AddFieldsOf(component);
        foreach ((Component child, MemberPath path) in held.Components)
        {
            if (child.Instance is null)
            {
                Adopt(child, instance, path);
            }
            else if (child.Instance.Parent != instance && !instance.IsWithin(child.Instance))
            {
                throw new CircuitException(
                    $"{instance.Path}.{path} is also {child.Instance.Path}, and a child has one parent; "
                        + "construct one for each, or pass its values through ports."
                );
            }
        }

        // Children have claimed theirs by now, so a private alias of a child's port stays the child's.
        foreach ((Element element, MemberPath path) in held.Elements)
        {
            if (element.Owner is not null && element.Owner != instance && path.IsPublic)
            {
                throw new CircuitException(
                    $"{instance.Path}.{path} is also {element.Path}, and a signal has one owner; "
                        + "declare a port for each, and join them with Drive."
                );
            }

            if (element.Owner is null || element.Owner == instance)
            {
                Claim(instance, element, path);
            }
        }

        RoutineRunner.AddTo(instance);
        heldDelegates[instance] = [.. held.Delegates.Select(entry => entry.Closure)];
        Tables.Watch(instance, held.Tables);
        return instance;
    }

    /// <summary>
    /// C# shares one closure between the lambdas of a scope, so a lambda handed to a child also holds its parent's
    /// locals. Closures therefore give only what no field holds, and parents choose first.
    /// </summary>
    private void AdoptThroughClosures(Instance instance)
    {
        var held = new MemberScan(entersClosures: true);
        int known;
        do
        {
            known = instance.Children.Count + instance.Elements.Count;
            IEnumerable<Driver?> drivers = instance
                .DrivenWholes.Select(port => ((IPort)port).Driver)
                .Concat(instance.Children.SelectMany(child => child.Component.ResetReasons));
            IEnumerable<Delegate> closures = drivers.Select(driver => driver?.Source).OfType<Delegate>();
            foreach (Delegate closure in closures.Concat(heldDelegates[instance]))
            {
                held.Add(closure);
            }

            foreach ((Component child, MemberPath path) in held.Components)
            {
                if (child.Instance is null)
                {
                    Adopt(child, instance, path.Text.Length > 0 ? path : path with { Text = child.GetType().Name });
                }
            }

            foreach ((Element element, MemberPath path) in held.Elements.Where(entry => entry.Element.Owner is null))
            {
                Claim(instance, element, path);
            }
        } while (known != instance.Children.Count + instance.Elements.Count);

        Tables.Watch(instance, held.Tables);
        instance.Children.ForEach(AdoptThroughClosures);
    }

    /// <summary>
    /// Follows the wires that need no range check, so that the simulator can skip them. A ring of them is left for it
    /// to report.
    /// </summary>
    private static Signal FarEnd(Signal port)
    {
        HashSet<Signal> passed = [];
        Signal end = port;
        while (end is IPort { Driver.Source: Signal source } && end.CanStandFor(source))
        {
            if (!passed.Add(end))
            {
                return port;
            }

            end = source;
        }

        return end;
    }

    private static void Claim(Instance owner, Element element, MemberPath path)
    {
        if (element.Owner is null)
        {
            owner.Declared.Add(element);
            owner.Elements.AddRange(element.InHardware);
        }

        element.Attach(owner, path);
    }
}

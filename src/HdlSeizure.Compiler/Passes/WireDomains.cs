using HdlSeizure.Compiler.Ir;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Passes;

/// <summary>
/// In a design with other domains than the default, gives each module the clocks and resets that it and those within it
/// need. A proof gets one clock for all, and an enable for each edge of each of the design's clocks.
/// </summary>
internal sealed class WireDomains(Module top, Clocking clocking, bool isForProof)
{
    private const string LocalReset = "local_reset";

    public static void Run(Module top, bool isForProof)
    {
        if (Circuit.Of(top.Instance.Component).Clocking is { } clocking)
        {
            new WireDomains(top, clocking, isForProof).Wire(top, hasLocalReset: false);
        }
    }

    private static string EnableName(ClockDomain domain) =>
        $"{domain.Clock}_{(domain.Edge == ClockEdge.Rising ? "rises" : "falls")}";

    private static IrPort AddInput(Module module, string name, string summary, Signal? source = null)
    {
        var port = new IrPort(name, Interval.Bit, isInput: true) { Summary = summary, Source = source };
        module.Ports.Insert(module.DomainPorts!.Count, port);
        module.DomainPorts.Add(port);
        return port;
    }

    private bool IsClocked(Module module) =>
        module.HasClockedLogic
        || module.BlackBox?.ClockPort is not null
        || (isForProof && module.Watchpoints.Any(point => point.IsClocked));

    private bool IsReset(Module module) =>
        module.BlackBox is null
            ? IsClocked(module) && !module.IgnoresResetWholly
            : module.BlackBox.ResetPort is not null;

    /// <returns>The module's inputs, by the reset or the edge that each carries.</returns>
    private Dictionary<string, IrSignal> Wire(Module module, bool hasLocalReset)
    {
        module.DomainPorts = [];
        Dictionary<string, IrSignal> inputs = [];
        ClockDomain[] clocked = [.. DomainsIn(module, IsClocked)];
        AddClocks(module, clocked, inputs);
        foreach (
            ClockDomain domain in DomainsIn(module, IsReset)
                .Where(one => one.Reset is not null)
                .DistinctBy(one => one.Reset)
        )
        {
            Signal? source = module == top && isForProof ? clocking.ResetOf(domain)!.Level : null;
            inputs[domain.Reset!] = AddInput(
                module,
                domain.Reset!,
                domain.ResetIsActiveLow ? "Active low." : "Active high.",
                source
            );
        }

        IrPort? local =
            hasLocalReset && module.SelfAndDescendants().Any(IsReset)
                ? AddInput(module, LocalReset, "Synchronous, active high.")
                : null;
        ChooseOwn(module, inputs, local);
        for (int i = 0; i < module.Children.Count; i++)
        {
            module.Children[i] = WireChild(module, module.Children[i], inputs, local);
        }

        return inputs;
    }

    /// <summary>The top has a port for every domain, even for one that nothing needs.</summary>
    private IEnumerable<ClockDomain> DomainsIn(Module module, Func<Module, bool> needs) =>
        module == top
            ? clocking.Domains
            : module.SelfAndDescendants().Where(needs).Select(one => one.Instance.Domain).Distinct();

    private void AddClocks(Module module, ClockDomain[] domains, Dictionary<string, IrSignal> inputs)
    {
        if (!isForProof)
        {
            module.Clocks.Clear();
            module.Clocks.AddRange(domains.Select(domain => domain.Clock).Distinct().Select(name => new IrClock(name)));
        }
        else if (module == top)
        {
            AddEdgesToTop(inputs);
        }
        else
        {
            foreach (string name in domains.Select(EnableName).Distinct())
            {
                inputs[name] = AddInput(module, name, "");
            }
        }
    }

    /// <summary>The solver chooses which clocks tick in each step. The two edges of one clock take turns.</summary>
    private void AddEdgesToTop(Dictionary<string, IrSignal> inputs)
    {
        foreach (ClockLine clock in clocking.Clocks)
        {
            IrPort ticks = AddInput(top, $"{clock.Name}_edge", "", clock.Ticks);
            ClockDomain[] domains = [.. clocking.Domains.Where(one => one.Clock == clock.Name).DistinctBy(EnableName)];
            if (!clock.UsesBothEdges)
            {
                inputs[EnableName(domains[0])] = ticks;
                continue;
            }

            Node isHigh = top.Graph.Read(ClockLevel.Add(top, ticks));
            foreach (ClockDomain domain in domains)
            {
                var edge = new IrWire(EnableName(domain), Interval.Bit);
                Node comes = top.Graph.At(top.Place, () =>
                    top.Graph.AndAlso(
                        top.Graph.Read(ticks),
                        domain.Edge == ClockEdge.Falling ? isHigh : top.Graph.Not(isHigh)
                    )
                );
                top.Wires.Add(edge);
                top.Assignments.Add(new(edge, comes, top.Place));
                inputs[edge.Name] = edge;
            }
        }
    }

    private void ChooseOwn(Module module, Dictionary<string, IrSignal> inputs, IrPort? local)
    {
        ClockDomain own = module.Instance.Domain;
        module.Resets.Clear();
        if (IsReset(module) && own.Reset is not null)
        {
            module.Resets.Add(new(inputs[own.Reset], own.ResetIsActiveLow, own.ResetsAtOnce));
        }

        if (IsReset(module) && local is not null)
        {
            module.Resets.Add(new(local));
        }

        if (isForProof)
        {
            module.StepEnable = IsClocked(module) ? inputs[EnableName(own)] : null;
        }
        else if (module.Clocks.Count > 0)
        {
            module.StepClock = module.Clocks.Find(clock => clock.Name == own.Clock) ?? module.InputClock;
            module.StepEdge = own.Edge;
        }
    }

    private Child WireChild(Module parent, Child child, Dictionary<string, IrSignal> inputs, IrPort? local)
    {
        Graph graph = parent.Graph;
        Module inner = child.Module;

        // A ClockLevel comes wired.
        if (inner.DomainPorts is not null)
        {
            return child;
        }

        Dictionary<string, IrSignal> needed = Wire(inner, local is not null || !child.ExtraReset.Is(0));
        foreach (IrClock clock in inner.Clocks)
        {
            child.Clocks[clock] = parent.Clocks.Find(one => one.Name == clock.Name)!;
        }

        foreach (IrPort port in inner.DomainPorts!)
        {
            Node value = needed.ContainsValue(port)
                ? graph.Read(inputs[port.Name])
                : graph.At(child.ExtraReset.Place, () =>
                    graph.OrElse(local is null ? graph.False : graph.Read(local), child.ExtraReset)
                );
            parent.Assignments.Add(new(port, value, default));
        }

        return child with
        {
            ExtraReset = graph.False,
        };
    }
}

using HdlSeizure.Compiler.Ir;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Passes;

/// <summary>
/// Says when the C# stops before it gets to a watchpoint: earlier in the same code, or in the driver of a port that
/// this code has read. Where that driver is in another module, the port gets a companion that says so.
/// </summary>
internal sealed class EarlierStops
{
    private readonly Dictionary<Module, ILookup<object?, Watchpoint>> bodies;
    private readonly Dictionary<Instance, Module> modules;
    private readonly Dictionary<Signal, Module> drivingModules = [];
    private readonly Dictionary<Signal, Node> driverStops = [];
    private readonly Dictionary<Signal, IrPort> companions = [];

    public EarlierStops(Module top)
    {
        modules = top.SelfAndDescendants().DistinctBy(one => one.Instance).ToDictionary(module => module.Instance);
        bodies = modules.Values.ToDictionary(
            module => module,
            module => module.Watchpoints.ToLookup(point => point.Body)
        );
        foreach (Module module in modules.Values)
        {
            foreach (Signal port in module.Assignments.Select(wire => wire.Target.Source?.Whole).OfType<Signal>())
            {
                drivingModules[port] = module;
            }
        }
    }

    public Node Before(Watchpoint point, Module module) =>
        Any(bodies[module][point.Body].TakeWhile(earlier => !ReferenceEquals(earlier, point)), module);

    private Node Any(IEnumerable<Watchpoint> points, Module module) =>
        points.Select(point => Stops(point, module)).Aggregate(module.Graph.False, module.Graph.OrElse);

    private Node Stops(Watchpoint point, Module module) =>
        point.Kind switch
        {
            WatchpointKind.Failure => point.When,
            WatchpointKind.PortRead => module.Graph.AndAlso(point.When, ReadStops(point.Port!, module)),
            _ => module.Graph.False,
        };

    private Node ReadStops(Signal port, Module reader)
    {
        // A black box drives its own outputs, and its model is not part of the proof.
        if (!drivingModules.TryGetValue(port, out Module? driving))
        {
            return reader.Graph.False;
        }

        // The first entry ends the recursion if a driver reads its own port.
        if (driverStops.TryAdd(port, driving.Graph.False))
        {
            driverStops[port] = Any(bodies[driving][port], driving);
        }

        Node stops = driverStops[port];
        if (driving == reader)
        {
            return stops;
        }

        return stops.Is(0) ? reader.Graph.False : reader.Graph.Read(Companion(port, driving, stops));
    }

    private IrPort Companion(Signal port, Module driving, Node stops)
    {
        if (!companions.TryGetValue(port, out IrPort? companion))
        {
            Assignment driver = driving.Assignments.First(wire => ReferenceEquals(wire.Target.Source?.Whole, port));
            var original = (IrPort)driver.Target;
            companion = new IrPort($"{original.Name}Stops", Interval.Bit, original.IsInput);
            companions[port] = companion;
            modules[port.Owner!].Ports.Add(companion);
            driving.Assignments.Add(new Assignment(companion, stops, driver.Place));
        }

        return companion;
    }
}

namespace HdlSeizure.Flow;

/// <param name="Cell">Null for a port of the design.</param>
/// <param name="Net">The net that the cell drives; at the path's end, the one that it samples.</param>
internal sealed record PathStep(string CellType, Cell? Cell, int Net, double ArrivalNanoseconds);

/// <summary>
/// The slowest path between registers. The design's ports are taken to have a flip-flop just outside.
/// </summary>
internal sealed record Timing(IReadOnlyList<PathStep> CriticalPath)
{
    public double PathNanoseconds => CriticalPath.Count == 0 ? 0 : CriticalPath[^1].ArrivalNanoseconds;

    /// <summary>The part of a period that the path may take: a half from one edge of a clock to the other.</summary>
    public double Periods { get; init; } = 1;

    /// <summary>Null if there is no path: every output is constant.</summary>
    public double? FmaxMhz => CriticalPath.Count == 0 ? null : 1000 * Periods / PathNanoseconds;

    public static Timing Slowest(IEnumerable<Timing> timings) =>
        timings.MaxBy(timing => timing.PathNanoseconds / timing.Periods)!;

    /// <param name="endsAt">Chooses the cells at which a path may end; null stands for the design's outputs.</param>
    public static Timing Of(Netlist netlist, Packing packing, Func<Cell?, bool> endsAt) =>
        Of(netlist, packing, (_, _) => true, (pin, _) => endsAt(pin?.Cell));

    /// <param name="startsAt">Chooses the pins, with their nets, at which a path may start; null is an input.</param>
    /// <param name="endsAt">The same for its end; null is an output.</param>
    public static Timing Of(
        Netlist netlist,
        Packing packing,
        Func<Pin?, int, bool> startsAt,
        Func<Pin?, int, bool> endsAt
    )
    {
        var paths = new Paths(netlist, packing, startsAt);
        var registers = netlist
            .Cells.SelectMany(cell => cell.InputPins)
            .Where(pin => CellDelays.Setup(pin) is not null && endsAt(pin, pin.Net))
            .Select(pin => (pin.Net, End: CellDelays.Setup(pin) + paths.ArrivalAt(pin), Cell: (Cell?)pin.Cell));
        var outputs = netlist
            .Outputs.Values.SelectMany(nets => nets)
            .Where(net => endsAt(null, net))
            .Select(net => (Net: net, End: paths.ArrivalOutside(net), Cell: (Cell?)null));
        var slowest = registers
            .Concat(outputs)
            .Where(end => end.End is not null)
            .DefaultIfEmpty()
            .MaxBy(end => end.End);
        return new(
            slowest.End is { } period
                ? [.. paths.To(slowest.Net), new(slowest.Cell?.Type ?? "output", slowest.Cell, slowest.Net, period)]
                : []
        );
    }

    /// <summary>The latest arrival at each net's driver, found in topological order.</summary>
    private sealed class Paths
    {
        private readonly Netlist netlist;
        private readonly Packing packing;
        private readonly Dictionary<int, (double Time, int? From)> arrivals = [];

        public Paths(Netlist netlist, Packing packing, Func<Pin?, int, bool> startsAt)
        {
            this.netlist = netlist;
            this.packing = packing;
            var arcs = (
                from cell in netlist.Cells
                from output in cell.OutputPins
                from input in cell.InputPins
                where input.Net > Netlist.High && netlist.LoadsOf(output.Net) > 0
                let delay = CellDelays.Through(input, output, packing)
                where delay is not null
                select (Input: input, To: output.Net, Delay: delay.Value)
            ).ToLookup(arc => arc.Input.Net);
            Dictionary<int, int> waitingFor = arcs.SelectMany(group => group).CountBy(arc => arc.To).ToDictionary();

            foreach (int net in netlist.DrivenNets.Where(net => startsAt(netlist.DriverOf(net), net)))
            {
                Reach(
                    net,
                    netlist.DriverOf(net) is { } driver ? CellDelays.AfterClock(driver) : Virtex5.ClockToOutput,
                    null
                );
            }

            var settled = new Queue<int>(
                netlist
                    .DrivenNets.Concat(arcs.Select(group => group.Key))
                    .Distinct()
                    .Where(net => !waitingFor.ContainsKey(net))
            );
            while (settled.TryDequeue(out int net))
            {
                foreach ((Pin input, int to, double delay) in arcs[net])
                {
                    Reach(to, ArrivalAt(input) + delay, net);
                    if (--waitingFor[to] == 0)
                    {
                        settled.Enqueue(to);
                    }
                }
            }

            if (waitingFor.Values.Any(count => count > 0))
            {
                throw new ToolException("Yosys's netlist has a combinational loop, so it cannot be timed.");
            }
        }

        public double? ArrivalAt(Pin pin)
        {
            if (!packing.IsLocal(pin))
            {
                return ArrivalOutside(pin.Net);
            }

            return arrivals.TryGetValue(pin.Net, out var arrival) ? arrival.Time : null;
        }

        public double? ArrivalOutside(int net) =>
            arrivals.TryGetValue(net, out var arrival)
                ? arrival.Time
                    + (netlist.DriverOf(net) is { Port: "CO" } ? Virtex5.OutOfCarry : 0)
                    + Virtex5.RouteDelay(netlist.LoadsOf(net))
                : null;

        public Stack<PathStep> To(int end)
        {
            var steps = new Stack<PathStep>();
            for (int? at = end; at is { } net; at = arrivals[net].From)
            {
                Cell? cell = netlist.DriverOf(net)?.Cell;
                steps.Push(new(cell?.Type ?? "input", cell, net, arrivals[net].Time));
            }

            return steps;
        }

        private void Reach(int net, double? time, int? from)
        {
            if (time > arrivals.GetValueOrDefault(net).Time)
            {
                arrivals[net] = (time.Value, from);
            }
        }
    }
}

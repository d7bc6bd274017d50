using System.Numerics;

namespace HdlSeizure.Flow;

/// <summary>Says which nets to watch, and prices a cycle from their values in it and in the cycle before.</summary>
internal sealed class EnergyModel
{
    private readonly Netlist netlist;
    private readonly Attribution attribution;
    private readonly ClockNets clockNets;
    private readonly Dictionary<int, int> places;
    private readonly (Cost Logic, Cost Loads)[] toggles;
    private readonly (Cost Cost, long[] Operands)[] dsps;
    private readonly Charge[] clocks;
    private readonly Charge[] ramPorts;

    public EnergyModel(Netlist netlist, Area area, Attribution attribution, ClockNets clockNets)
    {
        this.clockNets = clockNets;
        this.netlist = netlist;
        this.attribution = attribution;
        Probes =
        [
            .. netlist.DrivenNets.Where(net =>
                netlist.LoadsOf(net) > 0
                && !netlist.ReadersOf(net).Any(pin => pin.IsClock)
                && clockNets.RiseOf(net) is null
            ),
            .. clockNets.Strobes.Values,
        ];
        places = Probes.Index().ToDictionary(probe => probe.Item, probe => probe.Index);
        toggles = [.. Probes.Select(ToggleOf)];
        dsps =
        [
            .. netlist
                .CellsOf(CellKind.Dsp)
                .Select(dsp => (CostOf(dsp, Virtex5.DspOperationPicojoules), Mask(dsp.InputPins))),
        ];
        clocks = [.. ClockCharges(area).OfType<Charge>()];
        ramPorts =
        [
            .. netlist
                .CellsOf(CellKind.BlockRam)
                .SelectMany(ram => ram.InputPins)
                .Select(AccessThrough)
                .OfType<Charge>(),
        ];
    }

    public int[] Probes { get; }

    public int ProbeWords => (Probes.Length + 63) / 64;

    public Energy Price(ReadOnlySpan<long> before, ReadOnlySpan<long> now)
    {
        double[] accounts = new double[attribution.FreeClockAccount + 1];
        double logic = 0;
        double nets = 0;
        double dsp = 0;
        for (int word = 0; word < now.Length; word++)
        {
            for (long toggled = before[word] ^ now[word]; toggled != 0; toggled &= toggled - 1)
            {
                (Cost ofLogic, Cost ofLoads) = toggles[(word * 64) + BitOperations.TrailingZeroCount(toggled)];
                logic += ofLogic.Book(accounts);
                nets += ofLoads.Book(accounts);
            }
        }

        foreach ((Cost cost, long[] operands) in dsps)
        {
            long toggled = 0;
            for (int word = 0; word < now.Length; word++)
            {
                toggled |= (before[word] ^ now[word]) & operands[word];
            }

            if (toggled != 0)
            {
                dsp += cost.Book(accounts);
            }
        }

        return new(Book(clocks, now, accounts), logic, nets, Book(ramPorts, now, accounts), dsp)
        {
            Accounts = accounts,
        };
    }

    private static double Book(Charge[] charges, ReadOnlySpan<long> now, double[] accounts)
    {
        double picojoules = 0;
        foreach (Charge charge in charges)
        {
            if (charge.IsDue(now))
            {
                picojoules += charge.Cost.Book(accounts);
            }
        }

        return picojoules;
    }

    /// <summary>
    /// A load is paid for by the cell that reads the net, and an output of the design by the cell that drives it.
    /// </summary>
    private (Cost Logic, Cost Loads) ToggleOf(int net)
    {
        Cell? driver = netlist.DriverOf(net)?.Cell;
        IEnumerable<Cell?> loads = netlist
            .ReadersOf(net)
            .Select(pin => (Cell?)pin.Cell)
            .Append(driver)
            .Take(netlist.LoadsOf(net));
        return (
            driver?.Luts > 0 ? CostOf(driver, Virtex5.LutTogglePicojoules) : new([]),
            CostOf(loads.Select(cell => (cell, Virtex5.LoadTogglePicojoules)))
        );
    }

    private IEnumerable<Charge?> ClockCharges(Area area)
    {
        foreach (Cell buffer in netlist.CellsOf(CellKind.ClockBuffer))
        {
            yield return While(GatesOf(buffer.Outputs["O"][0]), CostOf(buffer, Virtex5.GlobalBufferPicojoules));
        }

        // Each domain's slices are rounded up, so together they may exceed the design's.
        Cell[][] domains =
        [
            .. netlist
                .Cells.Where(cell => Area.ClockedShare(cell) > 0)
                .GroupBy(cell => cell.Clock, (_, cells) => cells.ToArray()),
        ];
        double slicePicojoules =
            Virtex5.ClockedSlicePicojoules * area.ClockedSlices / Math.Max(1, domains.Sum(Area.SlicesClocking));
        foreach (Cell[] domain in domains)
        {
            double each = slicePicojoules * Area.SlicesClocking(domain) / domain.Sum(Area.ClockedShare);
            yield return While(
                GatesOf(domain[0].Clock),
                CostOf(domain.Select(cell => ((Cell?)cell, each * Area.ClockedShare(cell))))
            );
        }
    }

    /// <summary>Null for a pin that is no port's enable.</summary>
    private Charge? AccessThrough(Pin pin)
    {
        string? clock = pin.Port switch
        {
            "ENA" => "CLKA",
            "ENB" => "CLKB",
            "RDEN" => "RDCLK",
            "WREN" => "WRCLK",
            _ => null,
        };
        if (clock is null)
        {
            return null;
        }

        IEnumerable<int> gates = pin.Cell.Inputs.GetValueOrDefault(clock, []).SelectMany(GatesOf);
        return While(gates.Append(pin.Net), CostOf(pin.Cell, Virtex5.BlockRamAccessPicojoules));
    }

    /// <summary>The nets that must be high for this clock to run.</summary>
    private IEnumerable<int> GatesOf(int clock) =>
        clockNets.RiseOf(clock) is { } edge ? EnablesOf(clock).Append(clockNets.Strobes[edge]) : EnablesOf(clock);

    private IEnumerable<int> EnablesOf(int clock) =>
        netlist.DriverOf(clock)?.Cell is { Kind: CellKind.ClockBuffer } buffer
            ? EnablesOf(buffer.Clock).Concat(buffer.Inputs.GetValueOrDefault("CE", []))
            : [];

    /// <summary>Null if an enable is neither high nor probed, and so low for good.</summary>
    private Charge? While(IEnumerable<int> enables, Cost cost)
    {
        int[] changing = [.. enables.Where(net => net != Netlist.High)];
        return changing.All(places.ContainsKey) ? new(cost, [.. changing.Select(net => places[net])]) : null;
    }

    private Cost CostOf(Cell cell, double picojoules) => new([(attribution.AccountOf(cell), picojoules)]);

    private Cost CostOf(IEnumerable<(Cell? Cell, double Picojoules)> parts) =>
        new([
            .. parts.GroupBy(
                part => attribution.AccountOf(part.Cell),
                (account, own) => (account, own.Sum(part => part.Picojoules))
            ),
        ]);

    private long[] Mask(IEnumerable<Pin> pins)
    {
        long[] mask = new long[ProbeWords];
        foreach (Pin pin in pins.Where(pin => places.ContainsKey(pin.Net)))
        {
            mask[places[pin.Net] / 64] |= 1L << places[pin.Net];
        }

        return mask;
    }

    /// <summary>What an event costs, and whom.</summary>
    private readonly record struct Cost((int Account, double Picojoules)[] Shares)
    {
        /// <summary>Adds each share to its account, and returns their sum.</summary>
        public double Book(double[] accounts)
        {
            double sum = 0;
            foreach ((int account, double picojoules) in Shares)
            {
                accounts[account] += picojoules;
                sum += picojoules;
            }

            return sum;
        }
    }

    /// <summary>The cost of each cycle in which all of some probes are high.</summary>
    private sealed record Charge(Cost Cost, int[] Enables)
    {
        public bool IsDue(ReadOnlySpan<long> now)
        {
            foreach (int enable in Enables)
            {
                if (((now[enable / 64] >> enable) & 1) == 0)
                {
                    return false;
                }
            }

            return true;
        }
    }
}

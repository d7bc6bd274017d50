namespace HdlSeizure.Flow;

/// <summary>What a netlist takes of the device. Cells are counted; slices are estimated.</summary>
internal sealed record Area
{
    /// <summary>What ISE would be likely to report.</summary>
    public required int Slices { get; init; }

    public required int SlicesLow { get; init; }

    public required int SlicesHigh { get; init; }

    /// <summary>The slices that it would take if every slice were full.</summary>
    public required int SlicesFloor { get; init; }

    /// <summary>All LUTs, with those inside LUT RAM and shift registers and those that only feed a carry bit.</summary>
    public required int Luts { get; init; }

    public required int FlipFlops { get; init; }

    /// <summary>LUT and flip-flop pairs of which one or both are used.</summary>
    public required int Pairs { get; init; }

    /// <summary>Slices that hold a flip-flop, LUT RAM or a shift register.</summary>
    public required int ClockedSlices { get; init; }

    /// <summary>The number of 36-kbit block RAMs; two of 18 kbit share one.</summary>
    public required int BlockRams { get; init; }

    public required int Dsps { get; init; }

    /// <summary>One for each free-running clock that anything uses, and one for each gated clock.</summary>
    public required int GlobalBuffers { get; init; }

    public static Area Of(Netlist netlist, Packing packing)
    {
        int luts = netlist.Cells.Sum(packing.LutsOf);
        int pairs = netlist.Cells.Sum(packing.PairsOf);
        (int flipFlopSlices, int memorySlices) = FewestClockedSlices(netlist.Cells);
        int forced = Math.Max(flipFlopSlices, memorySlices + netlist.CellsOf(CellKind.Carry).Count());
        int SlicesAt(double pairsPerSlice) => Math.Max(SlicesFor(pairs, pairsPerSlice), forced);

        return new()
        {
            Slices = SlicesAt(Virtex5.PairsPerSlice),
            SlicesLow = SlicesAt(Virtex5.MostPairsPerSlice),
            SlicesHigh = SlicesAt(Virtex5.FewestPairsPerSlice),
            SlicesFloor = Ceiling(pairs, Virtex5.PairsInFullSlice),
            Luts = luts,
            FlipFlops = netlist.CellsOf(CellKind.FlipFlop).Count(),
            Pairs = pairs,
            ClockedSlices = Math.Min(
                netlist.Cells.GroupBy(cell => cell.Clock).Sum(domain => SlicesClocking([.. domain])),
                SlicesAt(Virtex5.PairsPerSlice)
            ),
            BlockRams = Ceiling(netlist.Cells.Sum(cell => cell.BlockRamHalves), 2),
            Dsps = netlist.CellsOf(CellKind.Dsp).Count(),
            GlobalBuffers = netlist.CellsOf(CellKind.ClockBuffer).Count(),
        };
    }

    /// <summary>Before the limits that control sets and carry chains force.</summary>
    public static int SlicesFor(int pairs, double pairsPerSlice) => Ceiling(pairs, pairsPerSlice);

    /// <summary>The slices that the clock must reach for these cells, which are one clock domain's.</summary>
    public static int SlicesClocking(IReadOnlyList<Cell> cells)
    {
        (int flipFlopSlices, int memorySlices) = FewestClockedSlices(cells);
        return memorySlices
            + Math.Max(
                flipFlopSlices,
                Ceiling(cells.Count(cell => cell.Kind == CellKind.FlipFlop), Virtex5.PairsPerSlice)
            );
    }

    /// <summary>The part of a clocked slice that a cell takes, before any rounding.</summary>
    public static double ClockedShare(Cell cell) =>
        cell.Kind switch
        {
            CellKind.FlipFlop => 1 / Virtex5.PairsPerSlice,
            CellKind.LutRam or CellKind.ShiftRegister => (double)cell.Luts / Virtex5.PairsInFullSlice,
            _ => 0,
        };

    private static (int FlipFlops, int Memory) FewestClockedSlices(IReadOnlyList<Cell> cells)
    {
        int Slices(Func<Cell, int> size) =>
            cells
                .Where(cell => size(cell) > 0)
                .GroupBy(ControlSet)
                .Sum(set => Ceiling(set.Sum(size), Virtex5.PairsInFullSlice));
        return (
            Slices(cell => cell.Kind == CellKind.FlipFlop ? 1 : 0),
            Slices(cell => cell.Kind is CellKind.LutRam or CellKind.ShiftRegister ? cell.Luts : 0)
        );
    }

    // Set and reset are one wire of the slice, so they count as the same.
    private static string ControlSet(Cell cell) =>
        string.Join(
            ' ',
            cell.InputPins.Where(pin => pin.IsClock || pin.Port is "CE" or "WE" or "R" or "S" or "CLR" or "PRE")
                .Select(pin => $"{(pin.Port == "S" ? "R" : pin.Port)}={pin.Net}")
                .Order(StringComparer.Ordinal)
        );

    private static int Ceiling(int count, double each) => (int)Math.Ceiling(Math.Round(count / each, 9));
}

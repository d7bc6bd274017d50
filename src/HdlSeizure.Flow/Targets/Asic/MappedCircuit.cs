using System.Text;
using static System.FormattableString;

namespace HdlSeizure.Flow;

/// <param name="Nets">By pin and state variable. Every output has one, even if nothing reads it.</param>
internal sealed record PlacedCell(LibraryCell Type, IReadOnlyDictionary<string, int> Nets);

/// <summary>
/// A net as a function of at most six others: bit n of the table is its value when input k has bit k of n.
/// </summary>
internal sealed record LogicNode(int Net, int[] Inputs, ulong Table);

/// <summary>
/// It stores the net <paramref name="Data"/> in the net <paramref name="State"/> when the net <paramref name="Clock"/>
/// rises.
/// </summary>
internal readonly record struct FlipFlop(int Clock, int Data, int State);

/// <summary>
/// A netlist of standard cells, taken apart into truth tables and flip-flops by the library's own functions.
/// </summary>
internal sealed class MappedCircuit
{
    public const string VerilogTop = "mapped";

    private readonly List<LogicNode> nodes = [];

    public MappedCircuit(Netlist netlist, CellLibrary library, string clockPort = "clk")
    {
        Netlist = netlist;
        Clock = netlist.Inputs.GetValueOrDefault(clockPort)?[0];
        NetCount =
            1
            + netlist
                .DrivenNets.Concat(netlist.Outputs.Values.SelectMany(nets => nets))
                .Concat(netlist.Cells.SelectMany(cell => cell.InputPins).Select(pin => pin.Net))
                .Append(Netlist.High)
                .Max();
        Cells = [.. netlist.Cells.Select(cell => Place(cell, library))];

        // A pin that floats is pulled up.
        nodes.AddRange(netlist.Pads.Select(pad => new LogicNode(pad.Net, [pad.Data, pad.Enable], Table: 0b1011)));
        Nodes = InOrder();
        IsClock = new bool[NetCount];
        if (Clock is int clock)
        {
            IsClock[clock] = true;
        }

        foreach (LogicNode node in Nodes.Where(node => !node.Inputs.Contains(node.Net)))
        {
            IsClock[node.Net] = node.Inputs.Any(net => IsClock[net]);
        }
    }

    public Netlist Netlist { get; }

    public int NetCount { get; private set; }

    public IReadOnlyList<PlacedCell> Cells { get; }

    /// <summary>Each comes after those that it reads. A stored bit reads itself.</summary>
    public LogicNode[] Nodes { get; }

    public List<FlipFlop> FlipFlops { get; } = [];

    /// <summary>By net: the clock, and all that it reaches without being stored.</summary>
    public bool[] IsClock { get; }

    /// <summary>The inputs of cells that a clock reaches, as <see cref="PlainVerilog"/> names them.</summary>
    public IEnumerable<string> ClockPins =>
        Cells.SelectMany(
            (cell, index) =>
                cell
                    .Type.Inputs.Where(pin => IsClock[cell.Nets[pin.Name]])
                    .Select(pin => Invariant($"c{index}/{pin.Name}"))
        );

    private int? Clock { get; }

    /// <summary>With numbers for names and no buses, which any version of OpenSTA reads.</summary>
    public string PlainVerilog()
    {
        string Name(int net) =>
            net == Clock ? "clk"
            : net <= Netlist.High ? Invariant($"1'b{net}")
            : Invariant($"n{net}");
        int[] inputs = [.. Netlist.Inputs.Values.SelectMany(nets => nets)];
        int[] outputs =
        [
            .. Netlist.Outputs.Values.SelectMany(nets => nets).Where(net => net > Netlist.High).Except(inputs),
        ];
        var text = new StringBuilder(
            $"module {VerilogTop} ({string.Join(", ", inputs.Concat(outputs).Select(Name))});\n"
        );
        text.AppendJoin("", inputs.Select(net => $"input {Name(net)};\n"))
            .AppendJoin("", outputs.Select(net => $"output {Name(net)};\n"));
        foreach ((int index, PlacedCell cell) in Cells.Index())
        {
            IEnumerable<string> pins = cell
                .Type.Inputs.Concat(cell.Type.Outputs)
                .Select(pin => $".{pin.Name}({Name(cell.Nets[pin.Name])})");
            text.Append(Invariant($"{cell.Type.Name} c{index} ({string.Join(", ", pins)});\n"));
        }

        return text.Append("endmodule\n").ToString();
    }

    private PlacedCell Place(Cell cell, CellLibrary library)
    {
        LibraryCell type = library.Cells.GetValueOrDefault(cell.Type)
            ?? throw new ToolException($"Yosys left a {cell.Type} cell, which it could not map to {library.Name}.");
        var nets = type.Inputs.ToDictionary(
            pin => pin.Name,
            pin => cell.Inputs.GetValueOrDefault(pin.Name)?[0] ?? Netlist.Low
        );
        int Add(int net, BooleanFunction function)
        {
            nodes.Add(new(net, [.. function.Variables.Select(variable => nets[variable])], function.TruthTable));
            return net;
        }

        int NetOf(BooleanFunction function) =>
            function is { Variables: [var only], TruthTable: 0b10 } ? nets[only] : Add(NetCount++, function);
        if (type.Storage is { } storage)
        {
            nets[storage.State] = NetCount++;
            nets[storage.Inverse] = NetCount++;
            Add(nets[storage.State], storage.Level);
            nodes.Add(new(nets[storage.Inverse], [nets[storage.State]], Table: 0b01));
            if (!storage.IsLatch)
            {
                FlipFlops.Add(new(NetOf(storage.Clock), NetOf(storage.Data), nets[storage.State]));
            }
        }

        foreach (LibraryPin pin in type.Outputs)
        {
            nets[pin.Name] = Add(cell.Outputs.GetValueOrDefault(pin.Name)?[0] ?? NetCount++, type.Functions[pin.Name]);
        }

        return new(type, nets);
    }

    private LogicNode[] InOrder()
    {
        HashSet<int> computed = [.. nodes.Select(node => node.Net)];
        ILookup<int, LogicNode> readers = (
            from node in nodes
            from net in node.Inputs
            where net != node.Net && computed.Contains(net)
            select (net, node)
        ).ToLookup(read => read.net, read => read.node);
        var waiting = nodes.ToDictionary(
            node => node.Net,
            node => node.Inputs.Count(net => net != node.Net && computed.Contains(net))
        );
        List<LogicNode> ordered = [.. nodes.Where(node => waiting[node.Net] == 0)];
        for (int next = 0; next < ordered.Count; next++)
        {
            foreach (LogicNode reader in readers[ordered[next].Net])
            {
                if (--waiting[reader.Net] == 0)
                {
                    ordered.Add(reader);
                }
            }
        }

        if (ordered.Count != nodes.Count)
        {
            throw new DesignFaultException($"The mapped netlist has a combinational loop, so it cannot be simulated.");
        }

        return [.. ordered];
    }
}

using System.Text.RegularExpressions;
using HdlSeizure.Compiler;
using HdlSeizure.Hdl;

namespace HdlSeizure.Flow;

/// <summary>Writes a netlist as a <see cref="Shell"/>, with probed nets as further outputs, 64 to each.</summary>
internal static partial class NetlistShell
{
    /// <param name="cellLibrary">
    /// Yosys's own models of the primitives. Only the modules in use are kept, which saves Verilator seconds.
    /// </param>
    public static Shell Write(
        Netlist netlist,
        PortTable ports,
        IReadOnlyList<int> probes,
        string cellLibrary,
        ClockNets? clocks = null
    )
    {
        VerilogDesign design = ports.Design;
        int[][] outputs =
        [
            .. ports.Outputs.Select(lane => Extended(lane.NetsIn(netlist.Outputs), lane.IsSigned)),
            .. probes.Chunk(64),
        ];
        IEnumerable<int> nets = netlist
            .DrivenNets.Concat(netlist.Cells.SelectMany(cell => cell.InputPins).Select(pin => pin.Net))
            .Concat(outputs.SelectMany(word => word));
        IEnumerable<string> body =
        [
            .. nets.Where(net => net > Netlist.High).Distinct().Select(net => $"wire {Name(net)};"),
            .. DomainWires.For(design, lane => $"i{lane}[0]"),
            .. (clocks?.Strobes ?? []).Select(strobe =>
                $"assign {Name(strobe.Value)} = {Strobe(ports, strobe.Key.Clock, strobe.Key.Edge)};"
            ),
            .. design.DomainPorts.Values.Select(port =>
                $"assign {Join(netlist.Inputs[port])} = {DomainWires.Name(design, port)};"
            ),
            .. netlist
                .Inputs.Where(port => (port.Key == "clk" && design.HasClock) || (port.Key == "rst" && design.HasReset))
                .Select(port => $"assign {Join(port.Value)} = {port.Key};"),
            .. ports.Inputs.SelectMany(
                (lane, index) =>
                    (lane.Port.IsControl ? [] : lane.NetsIn(netlist.Inputs)).Select(
                        (net, bit) => $"assign {Name(net)} = i{index}[{bit}];"
                    )
            ),
            .. netlist.Pads.Select(pad => $"assign {Name(pad.Net)} = {Name(pad.Enable)} ? {Name(pad.Data)} : 1'b1;"),
            .. netlist.Cells.Select(Instance),
            .. outputs.Select((word, index) => $"assign o{index} = {Join(word)};"),
        ];

        HashSet<string> types = [.. netlist.Cells.Select(cell => cell.Type)];
        IEnumerable<string> models = Module()
            .Matches(cellLibrary)
            .Where(module => types.Contains(module.Groups["name"].Value))
            .Select(module => module.Value + "\n");
        VerilogFile[] files =
        [
            new("cells.v", string.Concat(models)),
            SourceFiles.Embedded("dsp48e.v"),
            SourceFiles.Embedded("block_ram.v"),
            SourceFiles.Embedded("bufgce.v"),
        ];
        return Shell.Of(body, files, ports.Inputs.Length, outputs.Length);
    }

    private static string Strobe(PortTable ports, ClockLine clock, ClockEdge edge)
    {
        string ticks = $"i{ports.IndexOfInput(clock.Ticks)}[0]";
        string level = DomainWires.Name(ports.Design, ports.Design.DomainPorts[clock.Name]);
        return clock.UsesBothEdges ? $"{ticks} && {(edge == ClockEdge.Rising ? "!" : "")}{level}" : ticks;
    }

    private static string Instance(Cell cell, int index)
    {
        // As an instance, each truth table would be a module of its own for Verilator to elaborate.
        if (cell.Kind == CellKind.Lut && cell.Parameters.TryGetValue("INIT", out string? table))
        {
            IEnumerable<int> address = cell
                .Inputs.OrderBy(port => port.Key, StringComparer.Ordinal)
                .Select(port => port.Value[0]);
            return $"assign {Join(cell.Outputs["O"])} = {Literal(table)} >> {Join(address)};";
        }

        if (cell.Kind == CellKind.Carry)
        {
            return CarryChain(cell, index);
        }

        IEnumerable<string> parameters = ParametersOf(cell)
            .Select(parameter => $".{parameter.Key}({Literal(parameter.Value)})");
        IEnumerable<string> connections = cell
            .Inputs.Concat(cell.Outputs)
            .Select(port => $".{port.Key}({Join(port.Value)})");
        return $"{cell.Type} #({string.Join(", ", parameters)}) c{index} ({string.Join(", ", connections)});";
    }

    // Yosys's model feeds a vector back into itself, which Verilator can only evaluate again and again until it
    // settles.
    private static string CarryChain(Cell cell, int index)
    {
        string Input(string port, int bit) =>
            Name(cell.Inputs.TryGetValue(port, out int[]? nets) ? nets[bit] : Netlist.Low);
        string Carry(int bit) => $"c{index}_{bit}";
        IEnumerable<string> lines =
        [
            $"wire {Carry(0)} = {Input("CI", 0)} | {Input("CYINIT", 0)};",
            .. Enumerable
                .Range(0, 4)
                .Select(bit => $"wire {Carry(bit + 1)} = {Input("S", bit)} ? {Carry(bit)} : {Input("DI", bit)};"),
            .. cell.OutputPins.Select(pin =>
                $"assign {Name(pin.Net)} = "
                + $"{(pin.Port == "CO" ? Carry(pin.Bit + 1) : $"{Input("S", pin.Bit)} ^ {Carry(pin.Bit)}")};"
            ),
        ];
        return string.Join(' ', lines);
    }

    private static IEnumerable<KeyValuePair<string, string>> ParametersOf(Cell cell) =>
        cell
            .Parameters.OrderByDescending(parameter => parameter.Key, StringComparer.Ordinal)
            .GroupBy(parameter =>
                BlockRamRow().Match(parameter.Key) is { Success: true } row
                    ? (row.Groups["parity"].Success ? "PARITY" : "CONTENTS")
                    : parameter.Key
            )
            .Select(rows => KeyValuePair.Create(rows.Key, string.Concat(rows.Select(row => row.Value))));

    private static string Literal(string value)
    {
        if (value.AsSpan().ContainsAnyExcept("01xz"))
        {
            return $"\"{value}\"";
        }

        IEnumerable<char> digits = value
            .PadLeft((value.Length + 3) / 4 * 4, '0')
            .Chunk(4)
            .Select(bits => "0123456789abcdef"[bits.Aggregate(0, (digit, bit) => (digit * 2) + (bit == '1' ? 1 : 0))]);
        return $"{value.Length}'h0{string.Concat(digits).TrimStart('0')}";
    }

    private static int[] Extended(int[] nets, bool isSigned) =>
        isSigned ? [.. nets, .. Enumerable.Repeat(nets[^1], 64 - nets.Length)] : nets;

    private static string Join(IEnumerable<int> nets) => $"{{{string.Join(", ", nets.Reverse().Select(Name))}}}";

    private static string Name(int net) => net <= Netlist.High ? $"1'b{net}" : $"n{net}";

    [GeneratedRegex(@"^module\s+(?<name>\w+).*?^endmodule", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Module();

    [GeneratedRegex("^INIT(?<parity>P)?_[0-9A-F]{2}$")]
    private static partial Regex BlockRamRow();
}

using HdlSeizure.Compiler;

namespace HdlSeizure.Flow;

/// <summary>
/// Verilog whose top module looks the same for every design: <c>clk</c>, <c>rst</c>, and 64-bit ports <c>i0</c>,
/// <c>i1</c> ... and <c>o0</c>, <c>o1</c> .... The harness and the bench need no names, widths or signs.
/// </summary>
internal sealed record Shell(IReadOnlyList<VerilogFile> Files, int InputCount, int OutputCount)
{
    public const string Top = "hdlseizure__shell";

    public IEnumerable<string> InputNames => Enumerable.Range(0, InputCount).Select(index => $"i{index}");

    public IEnumerable<string> OutputNames => Enumerable.Range(0, OutputCount).Select(index => $"o{index}");

    /// <summary>
    /// Connects <c>clk</c> and <c>rst</c> where the design has them, or its <see cref="DomainWires"/>.
    /// </summary>
    public static List<string> ClockAndReset(VerilogDesign design)
    {
        List<string> connections =
        [
            .. design.DomainPorts.Values.Select(port => $".{port}({DomainWires.Name(design, port)})"),
        ];
        if (design.HasClock)
        {
            connections.Add(".clk(clk)");
        }

        if (design.HasReset)
        {
            connections.Add(".rst(rst)");
        }

        return connections;
    }

    /// <summary>Connects each input to the shell's ports for its lanes, and each output to its raw wires.</summary>
    public static IEnumerable<string> Connections(PortTable ports, int firstInput, int firstOutput)
    {
        static IEnumerable<string> Connect(PortLane[] lanes, Func<PortLane, int, string> wireOf) =>
            lanes
                .Index()
                .Where(lane => !lane.Item.Port.IsControl)
                .GroupBy(lane => lane.Item.Name, lane => wireOf(lane.Item, lane.Index))
                .Select(port => $".{port.Key}({Concatenation([.. port.Reverse()])})");
        static string Concatenation(string[] wires) => wires is [var only] ? only : $"{{{string.Join(", ", wires)}}}";
        return
        [
            .. Connect(ports.Inputs, (lane, index) => $"i{firstInput + index}[{lane.Width - 1}:0]"),
            .. Connect(ports.Outputs, (_, index) => $"raw{firstOutput + index}"),
        ];
    }

    /// <summary>Declares <c>raw0</c>, <c>raw1</c> ..., each with the width and the sign of an output's lane.</summary>
    public static IEnumerable<string> RawWires(PortTable ports, int firstOutput) =>
        ports.Outputs.Select(
            (lane, index) => $"wire {(lane.IsSigned ? "signed " : "")}[{lane.Width - 1}:0] raw{firstOutput + index};"
        );

    public static Shell Around(VerilogDesign design)
    {
        design = PadAdapter.Around(design);
        var ports = new PortTable(design);
        List<string> connections = ClockAndReset(design);
        connections.AddRange(Connections(ports, firstInput: 0, firstOutput: 0));

        // An X in idle data must not hide one in a later output, since only the first is reported.
        int[] valids = StreamData.ValidIndices(design, [.. ports.Outputs.Select(port => port.Signal)]);
        string Value(int index) => valids[index] < 0 ? $"raw{index}" : $"raw{valids[index]} ? raw{index} : 64'sd0";
        IEnumerable<string> body =
        [
            .. DomainWires.For(design, lane => $"i{lane}[0]"),
            .. RawWires(ports, firstOutput: 0),
            .. ports.Outputs.Select((_, index) => $"assign o{index} = {Value(index)};"),
            $"{design.Top} dut ({string.Join(", ", connections)});",
        ];
        return Of(body, SourceFiles.Of(design), ports.Inputs.Length, ports.Outputs.Length);
    }

    public static Shell Of(IEnumerable<string> body, IEnumerable<VerilogFile> modules, int inputCount, int outputCount)
    {
        var shell = new Shell([], inputCount, outputCount);
        IEnumerable<string> ports =
        [
            "input wire clk",
            "input wire rst",
            .. shell.InputNames.Select(name => "input wire [63:0] " + name),
            .. shell.OutputNames.Select(name => "output wire [63:0] " + name),
        ];
        string text =
            $"module {Top} (\n  {string.Join(",\n  ", ports)}\n);\n  {string.Join("\n  ", body)}\nendmodule\n";
        return shell with { Files = [new($"{Top}.v", text), .. modules] };
    }
}

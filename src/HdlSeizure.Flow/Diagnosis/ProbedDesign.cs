using System.Numerics;
using HdlSeizure.Compiler;
using HdlSeizure.Hdl;

namespace HdlSeizure.Flow;

/// <summary>
/// A design whose outputs are probes. Its inputs are the original's; then, if it reads deep RAMs, one that stops the
/// clock and an address for each RAM.
/// </summary>
/// <param name="Probes">The outputs in order, and then the top's inputs, which need not be read back.</param>
/// <param name="Reported">How many probes are outputs.</param>
/// <param name="HasUnknownMasks">Further outputs have a bit for each probe that holds an X.</param>
internal sealed record ProbedDesign(VerilogDesign Design, Probe[] Probes, int Reported, bool HasUnknownMasks = false)
{
    private const string Top = "hdlseizure__probed";

    /// <summary>Where each output begins among the words of a report.</summary>
    private readonly int[] firstLanes =
    [
        .. new PortTable(Design).Outputs.Index().Where(lane => lane.Item.Number == 0).Select(lane => lane.Index),
    ];

    /// <summary>The indices of the probes that are addresses. The fields of the word at each come next.</summary>
    public int[] Addresses { get; } =
    [.. Enumerable.Range(0, Reported).Where(index => Probes[index].Kind == ProbeKind.WrittenAddress)];

    /// <summary>The indices of the probes that are fields of those words.</summary>
    public int[] WrittenWords { get; } =
    [.. Enumerable.Range(0, Reported).Where(index => Probes[index].Kind == ProbeKind.WrittenWord)];

    public static ProbedDesign PortsOf(VerilogDesign design)
    {
        var ports = new PortTable(design);
        return new(
            design,
            [.. ports.OutputPorts.Concat(ports.InputPorts).Select(port => new Probe(port.Signal))],
            ports.OutputPorts.Length
        );
    }

    /// <param name="words">Words of deep RAMs to watch in every cycle.</param>
    public static ProbedDesign Around(
        VerilogDesign design,
        VerilogNames names,
        IEnumerable<Probe> words,
        bool seesUnknowns
    )
    {
        design = design.WithSplitPads();
        var ports = new PortTable(design);
        Dictionary<Element, string> paths = new(names.Paths);
        Array.ForEach(ports.OutputPorts, port => paths[port.Signal] = port.Name);
        Probe[] probes =
        [
            .. ports.OutputPorts.Select(port => new Probe(port.Signal)),
            .. names.Paths.Keys.Except(design.Ports.Select(port => port.Signal)).SelectMany(Probe.Of),
            .. words,
        ];
        int[] indices = [.. Enumerable.Range(0, probes.Length)];
        string[] addresses =
        [
            .. indices.Where(index => probes[index].Kind == ProbeKind.WrittenAddress).Select(index => $"a{index}"),
        ];
        string PathOf(int index) => $"dut.{paths[probes[index].Element]}";
        string Source(int index) =>
            probes[index].Kind switch
            {
                ProbeKind.WrittenAddress => $"a{index}",
                ProbeKind.WrittenWord => $"{PathOf(index)}[a{AddressOf(probes, index)}]{Select(probes[index])}",
                ProbeKind.Word => $"{PathOf(index)}[{probes[index].Address}]{Select(probes[index])}",
                _ => PathOf(index),
            };

        List<(VerilogPort Port, string Value)> outputs =
        [
            .. indices.Select(index => (Port($"p{index}", isInput: false, probes[index].Field), Source(index))),
        ];
        if (seesUnknowns)
        {
            outputs.AddRange(indices.Chunk(64).Select(UnknownMask));
        }

        List<VerilogPort> all =
        [
            .. ports.InputPorts.Select((port, index) => port with { Name = $"i{index}", IsControl = false }),
        ];
        if (addresses.Length > 0)
        {
            all.Add(Port("frozen", isInput: true, Unsigned(1)));
            all.AddRange(addresses.Select(name => Port(name, isInput: true, Unsigned(32))));
        }

        all.AddRange(outputs.Select(output => output.Port));
        string clock = addresses.Length > 0 ? "clk && !frozen" : "clk";
        string InputOf(int lane) => $"i{Array.IndexOf(ports.InputPorts, ports.Inputs[lane].Port)}";
        List<string> connections = design.Clocking is null ? [] : Shell.ClockAndReset(design);
        if (design.HasClock)
        {
            connections.Add($".clk({clock})");
        }

        if (design.HasReset)
        {
            connections.Add(".rst(rst)");
        }

        connections.AddRange(
            ports.InputPorts.Index().Where(one => !one.Item.IsControl).Select(one => $".{one.Item.Name}(i{one.Index})")
        );
        string text = $"""
            module {Top} (input wire clk, input wire rst{string.Concat(all.Select(Declaration))});
              {string.Join("\n  ", DomainWires.For(design, InputOf, clock))}
              {design.Top} dut ({string.Join(", ", connections)});
              {string.Join("\n  ", outputs.Select(output => $"assign {output.Port.Name} = {output.Value};"))}
            endmodule

            """;
        return new(
            design with
            {
                Top = Top,
                Files = [new($"{Top}.v", text), .. design.Files],
                Ports = all,
                Clocking = null,
                DomainPorts = new Dictionary<string, string>(),
                HasClock = true,
                HasReset = true,
            },
            [.. probes, .. ports.InputPorts.Select(port => new Probe(port.Signal))],
            probes.Length,
            seesUnknowns
        );
    }

    /// <summary>The index of the address at which a probe of a written word is read.</summary>
    public int AddressOf(int word) => AddressOf(Probes, word);

    /// <summary>The Verilog's raw value of a probe; null for X.</summary>
    public BigInteger? Read(CycleView cycle, int probe)
    {
        bool isUnknown = HasUnknownMasks
            ? Bits.Bit(cycle.Outputs[firstLanes[Reported + (probe / 64)]], probe % 64)
            : ReferenceEquals(cycle.UnknownOutput?.Port.Signal, Probes[probe].Element);
        return isUnknown ? null : Probes[probe].Field.Join(cycle.Outputs[firstLanes[probe]..]);
    }

    private static int AddressOf(Probe[] probes, int word) => word - 1 - probes[word].FieldIndex;

    /// <summary>Selects a field's bits from a RAM's word.</summary>
    private static string Select(Probe word)
    {
        IReadOnlyList<FieldShape> fields = ((IRam)word.Element).WordFields;
        int lowest = PackedWord.OffsetOf(fields, word.FieldIndex);
        return fields.Count == 1 ? "" : $"[{lowest + word.Field.Width - 1}:{lowest}]";
    }

    /// <summary>An output with a bit for each of up to 64 probes, which is set while the probe holds an X.</summary>
    private static (VerilogPort Port, string Value) UnknownMask(int[] probes, int index)
    {
        string bits = string.Join(", ", probes.Reverse().Select(probe => $"^p{probe} === 1'bx"));
        return (Port($"x{index}", isInput: false, FieldShape.OfWidth(typeof(long), 64, signed: true)), $"{{{bits}}}");
    }

    private static string Declaration(VerilogPort port) =>
        $",\n  {(port.IsInput ? "input" : "output")} wire [{port.Width - 1}:0] {port.Name}";

    private static FieldShape Unsigned(int bits) => FieldShape.OfWidth(typeof(long), bits, signed: false);

    private static VerilogPort Port(string name, bool isInput, FieldShape field)
    {
        var shape = new PlainShape<long>(field);
        return new(name, isInput, field.Width, field.IsSigned, isInput ? Input.Of(shape) : Output.Of(shape));
    }
}

using HdlSeizure.Compiler;
using HdlSeizure.Hdl;

[assembly: Parallelizable(ParallelScope.Fixtures)]

namespace HdlSeizure.Flow.Tests;

/// <summary>Designs written directly in Verilog, so that the flow is judged apart from the compiler.</summary>
internal static class HandWritten
{
    public static VerilogPort Port(string name, Signal signal) =>
        new(name, ((IPort)signal).IsInput, signal.Field.Width, signal.Field.IsSigned, signal);

    public static VerilogPort In(string name, int bits, bool signed = false) =>
        Port(name, signed ? Input.Signed(bits) : Input.Unsigned(bits));

    public static VerilogPort Out(string name, int bits, bool signed = false) =>
        Port(name, signed ? Output.Signed(bits) : Output.Unsigned(bits));

    /// <summary>A module named <c>top</c>, with <c>clk</c> and <c>rst</c> if its body uses them.</summary>
    public static VerilogDesign Design(VerilogPort[] ports, string body, params VerilogFile[] others)
    {
        string[] controls = [.. new[] { "clk", "rst" }.Where(body.Contains)];
        IEnumerable<string> declarations = controls
            .Select(name => "input " + name)
            .Concat(
                ports.Select(port =>
                    $"{(port.IsInput ? "input" : "output")} "
                    + $"{(port.IsSigned ? "signed " : "")}[{port.Width - 1}:0] {port.Name}"
                )
            );
        return new()
        {
            Top = "top",
            Files = [new("top.v", $"module top ({string.Join(", ", declarations)});\n{body}\nendmodule\n"), .. others],
            Ports = ports,
            HasClock = controls.Contains("clk"),
            HasReset = controls.Contains("rst"),
        };
    }

    public static VectorStimulus Vectors(params long[][] rows) => new(rows.Select(row => new InputVector(row)));

    public static CosimResult RunStream(
        Component component,
        VerilogDesign design,
        EngineKind kind,
        StreamStimulus stream
    ) => Cosimulation.Compare(component, design, kind, Cosimulation.Streaming(stream), CancellationToken.None);

    public static List<Energy> Energies(VerilogDesign design, Stimulus stimulus)
    {
        List<Energy> cycles = [];
        Virtex5Netlist.Of(design).TraceEnergy(stimulus, (_, energy) => cycles.Add(energy), CancellationToken.None);
        return cycles;
    }

    public static List<long[]> Outputs(VerilogDesign design, EngineKind kind, Stimulus stimulus)
    {
        List<long[]> rows = [];
        Engine.Build(design, kind).Run(stimulus, cycle => rows.Add(cycle.Outputs.ToArray()));
        return rows;
    }
}

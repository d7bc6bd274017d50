using HdlSeizure.Compiler;
using HdlSeizure.Hdl;

namespace HdlSeizure.Flow;

/// <summary>
/// Verilog that makes a design's own clocks and resets from a harness's <c>clk</c> and <c>rst</c>, and from the hidden
/// inputs of its <see cref="Clocking"/>.
/// </summary>
internal static class DomainWires
{
    /// <summary>The wire for one of <see cref="VerilogDesign.DomainPorts"/>.</summary>
    public static string Name(VerilogDesign design, string port) => $"{design.Top}__{port}";

    /// <param name="inputOf">Gives the bit that holds a hidden input, by its index among the lanes.</param>
    /// <param name="step">Rises once in each step.</param>
    public static List<string> For(VerilogDesign design, Func<int, string> inputOf, string step = "clk")
    {
        if (design.Clocking is not { } clocking)
        {
            return [];
        }

        var ports = new PortTable(design);
        string Wire(string name) => Name(design, design.DomainPorts[name]);
        string Input(Signal control) => inputOf(ports.IndexOfInput(control));
        List<string> lines = [];
        List<string> edges = [];
        List<string> returns = [];
        foreach (ResetLine reset in clocking.Resets)
        {
            lines.Add($"wire {Wire(reset.Name)} = {Input(reset.Level)} {(reset.IsActiveLow ? "&& !rst" : "|| rst")};");
        }

        foreach (ClockLine clock in clocking.Clocks)
        {
            string wire = Wire(clock.Name);
            int idle = clock.FirstEdge == ClockEdge.Rising ? 0 : 1;
            if (clock.UsesBothEdges)
            {
                // Icarus would take the step from X to a first value of 0 for a falling edge.
                lines.AddRange([$"reg {wire};", "`ifdef VERILATOR", $"initial {wire} = 1'b0;", "`endif"]);
                edges.Add($"if ({Input(clock.Ticks)}) {wire} <= {wire} !== 1'b1;");
            }
            else
            {
                lines.Add($"reg {wire} = 1'b{idle};");
                edges.Add($"if ({Input(clock.Ticks)}) {wire} <= 1'b{1 - idle};");
                returns.Add($"{wire} <= 1'b{idle};");
            }
        }

        // One process moves every clock, so that no domain sees what another stores at the same instant.
        string pulse = Name(design, "0");
        lines.Add($"wire {pulse} = {step};");
        lines.Add($"always @(posedge {pulse} or negedge {pulse})");
        lines.Add($"  if ({pulse}) begin {string.Join(' ', edges)} end else begin {string.Join(' ', returns)} end");
        return lines;
    }
}

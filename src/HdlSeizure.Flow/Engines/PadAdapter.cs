using HdlSeizure.Compiler;
using HdlSeizure.Compiler.Rtl;
using static System.FormattableString;

namespace HdlSeizure.Flow;

/// <summary>
/// Stands for the outside of a design's <c>inout</c> ports, so that a simulator runs the real pins and a bench sees the
/// plain ports of <see cref="VerilogDesign.Ports"/>.
/// </summary>
internal static class PadAdapter
{
    private const string Top = "hdlseizure__pads";
    private const string Inner = "hdlseizure__design";

    /// <summary>
    /// The design itself if it has no <c>inout</c> of its own; otherwise the adapter's file comes first.
    /// </summary>
    public static VerilogDesign Around(VerilogDesign design)
    {
        if (design.SplitTop is not { } split)
        {
            return design;
        }

        Dictionary<string, string> wires = split.Ports.ToDictionary(port => port.Name, port => port.Name);
        List<string> body = [];
        foreach ((int index, VerilogPad pad) in design.Pads.Index())
        {
            string pin = wires[pad.Name] = Invariant($"hdlseizure__pin{index}");
            body.AddRange([
                $"wire {pin};",
                $"assign {pin} = {pad.Enable} ? 1'bz : {pad.Name};",
                $"assign {pad.Enable} = {Inner}.{pad.Enable};",
                $"assign {pad.Out} = {pad.Enable} ? {pin} : {Inner}.{pad.Out};",
                $"assign {pad.In} = {Inner}.{pad.In};",
            ]);
        }

        IEnumerable<string> connections = split
            .Ports.Where(port => !design.Pads.Any(pad => pad.IsInside(port.Name)))
            .Select(port => $".{port.Name}({wires[port.Name]})");
        string text = $"""
            // Gives each inout a level while the design does not drive it, and shows what the design does.
            module {Top} (
              {string.Join(",\n  ", split.Ports.Select(Declaration))}
            );
              {string.Join("\n  ", body)}
              {design.Top} {Inner} ({string.Join(", ", connections)});
            endmodule

            """;
        return design with { Top = Top, Files = [new($"{Top}.v", text), .. design.Files], SplitTop = null };
    }

    private static string Declaration(RtlPort port) =>
        Invariant($"{port.Direction.ToString().ToLowerInvariant()} wire [{port.Type.Bits.Value - 1}:0] {port.Name}");
}

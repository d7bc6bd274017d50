using HdlSeizure.Compiler.Rtl;
using HdlSeizure.Compiler.Verilog;

namespace HdlSeizure.Compiler;

/// <summary>The names of a tristate pin's four ports in <see cref="VerilogDesign.Ports"/>.</summary>
/// <param name="Name">That of the <c>inout</c>, and of the input that holds the outside level.</param>
internal sealed record VerilogPad(string Name, string Out, string Enable, string In)
{
    public bool IsInside(string port) => port == Out || port == Enable || port == In;
}

/// <summary>The top module as the IR has it, with four plain ports for each tristate pin.</summary>
internal sealed record SplitTop(PrintedFile Printed, IReadOnlyList<RtlPort> Ports);

/// <summary>Changes between the two forms of a design with tristate pins.</summary>
internal static class VerilogPads
{
    /// <summary>The form that users get, with an <c>inout</c> for each pin.</summary>
    public static VerilogDesign WithJoinedPads(this VerilogDesign design, LoweredModule top)
    {
        if (top.Source.Pads.Count == 0)
        {
            return design;
        }

        string NameOf(Ir.IrPort port) => top.Scope[port].Name;
        return WithTop(design, ModulePrinter.Print(JoinPads.Run(top))) with
        {
            Pads =
            [
                .. top.Source.Pads.Select(pad => new VerilogPad(
                    NameOf(pad.Outside),
                    NameOf(pad.Out),
                    NameOf(pad.Enable),
                    NameOf(pad.In)
                )),
            ],
            SplitTop = new(ModulePrinter.Print(top.Definition), top.Definition.Ports),
        };
    }

    /// <summary>The form for synthesis and proofs, which know only two levels.</summary>
    public static VerilogDesign WithSplitPads(this VerilogDesign design) =>
        design.SplitTop is { } split ? WithTop(design, split.Printed) with { SplitTop = null } : design;

    private static VerilogDesign WithTop(VerilogDesign design, PrintedFile top) =>
        design with
        {
            Files = [.. design.Files.Select(file => file.Name == top.File.Name ? top.File : file)],
            SourceMaps = new Dictionary<string, SourceMap>(design.SourceMaps) { [top.File.Name] = top.Map },
        };
}

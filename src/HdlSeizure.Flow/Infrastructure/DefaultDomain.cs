using HdlSeizure.Compiler;

namespace HdlSeizure.Flow;

/// <summary>Guards what knows only <c>clk</c> and <c>rst</c>, and would else give a wrong result in silence.</summary>
internal static class DefaultDomain
{
    public static void Require(VerilogDesign design, string job)
    {
        if (design.Clocking is { } clocking)
        {
            throw new UsageException(
                $"{job} knows only the default clock domain, and {design.Top} uses ClockedBy "
                    + $"({string.Join(", ", clocking.Domains)}); emit its Verilog, and use that in your own flow."
            );
        }
    }
}

using HdlSeizure.Compiler.Ir;

namespace HdlSeizure.Compiler.Passes;

/// <summary>
/// Brings the gates their clock straight from its pin, through an input of its own. On a Xilinx part a gate is a clock
/// buffer, and one that stood behind the buffer of <c>clk</c> would run late.
/// </summary>
internal static class BypassClockBuffer
{
    public static void Run(Module top)
    {
        // With other domains, each gate stays behind the buffer of its own clock.
        if (top.DomainPorts is null)
        {
            AddInput(top);
        }
    }

    /// <summary>The module's new input; null if it holds no gate.</summary>
    private static IrClock? AddInput(Module module)
    {
        var input = new IrClock("unbuffered_clk") { Summary = "The same clock before its buffer, for the gates." };
        bool isNeeded = false;
        foreach (Child child in module.Children)
        {
            if (AddInput(child.Module) is { } inner)
            {
                child.Clocks[inner] = input;
                isNeeded = true;
            }
        }

        foreach (IrClock gated in module.GatedClocks)
        {
            gated.Gate = gated.Gate! with { Source = input };
            isNeeded = true;
        }

        if (!isNeeded)
        {
            return null;
        }

        module.Clocks.Add(input);
        return input;
    }
}

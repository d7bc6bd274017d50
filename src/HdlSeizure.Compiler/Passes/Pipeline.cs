using HdlSeizure.Compiler.Ir;

namespace HdlSeizure.Compiler.Passes;

/// <summary>The passes that stand between the front end and the trees, in their order.</summary>
internal static class Pipeline
{
    public static void ForHardware(Module top, CompilerOptions options)
    {
        options.FirstPass?.Invoke(top);
        if (options.LatenessSeed is int lateness)
        {
            DelaySynchronizers.Run(top, lateness);
        }

        WireDomains.Run(top, isForProof: false);
        InEveryModule(top, MarkSynchronizers.Run);
        if (options.ClockGating != ClockGating.Off)
        {
            GateClocks.Run(top, options.ClockGating);
        }

        if (options.PowerUpSeed is int seed)
        {
            RandomisePowerUp.Run(top, seed);
        }

        // Sums come first, so that they are the designer's; a division may leave a product with a constant.
        InEveryModule(top, FactorSums.Run);
        InEveryModule(top, BalanceSums.Run);
        InEveryModule(top, ShareQuotients.Run);
        InEveryModule(top, DivideByConstants.Run);
        InEveryModule(top, MultiplyByConstants.Run);
        InEveryModule(top, JoinFields.Run);
        InEveryModule(top, TestHighBits.Run);
        InEveryModule(top, GatherCases.Run);
        InEveryModule(top, ShareAdders.Run);
        InEveryModule(top, SliceDelayLines.Run);
        if (options.IsForXst)
        {
            BypassClockBuffer.Run(top);
            InEveryModule(top, UseLongDivision.Run);
        }
    }

    /// <summary>Gives the number of the ways in which the C# could stop.</summary>
    public static int ForProof(Module top)
    {
        WireDomains.Run(top, isForProof: true);
        var checks = new AddChecks(top);
        checks.Run();
        AddRangeChecks.Run(top);
        InEveryModule(top, TestHighBits.Run);
        return checks.Failures;
    }

    private static void InEveryModule(Module top, Action<Module> pass)
    {
        foreach (Module module in top.SelfAndDescendants())
        {
            pass(module);
        }
    }
}

using System.Globalization;
using HdlSeizure.Compiler.Execution;
using HdlSeizure.Compiler.Frontend;
using HdlSeizure.Compiler.Ir;
using HdlSeizure.Compiler.Passes;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler;

/// <summary>Turns a constructed component into Verilog.</summary>
public static class VerilogCompiler
{
    /// <summary>
    /// Unrolled logic is walked by recursion, and may be as deep as it is large. Only the stack that is used takes
    /// memory.
    /// </summary>
    private const int StackBytes = 1 << 30;

    /// <exception cref="CompileException">The design is wired wrongly, or uses C# that cannot be hardware.</exception>
    public static VerilogDesign Compile(Component top, CompilerOptions? options = null) =>
        OnDeepStack(top, Purpose.Hardware, (module, warnings) =>
        {
            List<string> skipped = options?.SelfCheck == false ? [] : SelfCheck.Run(module);
            warnings.AddRange(
                module
                    .SelfAndDescendants()
                    .SelectMany(CheckMemories.Run)
                    .Select(found => Rules.UnrealMemory.At(found.Place, found.Ram.Source!.Path, found.Problem))
            );
            Dictionary<Signal, ClockDomain> portDomains =
                options?.AllowsCrossings == true ? [] : FindCrossings.Run(module);
            Pipeline.ForHardware(module, options ?? new CompilerOptions());
            bool isForXst = options?.IsForXst ?? false;
            VerilogDesign design = VerilogBackEnd.Run(module, isForXst, usesParameters: true) with
            {
                Warnings =
                [
                    .. warnings.DistinctBy(warning => (warning.Code, warning.File, warning.Line, warning.Column)),
                ],
                StartsUnknown = options?.PowerUpSeed is not null,
                Component = top,
                PortDomains = portDomains,
                LatenessSeed = options?.LatenessSeed,
                SkippedBySelfCheck = skipped,
            };
            return OfferWithoutParameters(design, module, isForXst);
        });

    /// <summary>
    /// The Verilog with an assertion for each way in which the C# could stop, and the number of those.
    /// </summary>
    internal static (VerilogDesign Design, int Assertions) CompileForProof(Component top, bool selfCheck = true) =>
        OnDeepStack(top, Purpose.Proof, (module, _) =>
        {
            List<string> skipped = selfCheck ? SelfCheck.Run(module) : [];
            FindCrossings.Run(module);
            int assertions = Pipeline.ForProof(module);
            VerilogDesign design = VerilogBackEnd.Run(module, isForXst: false, usesParameters: false).WithSplitPads();
            return (design with { SkippedBySelfCheck = skipped }, assertions);
        });

    /// <summary>The design as .NET code, with a check wherever the C# could stop.</summary>
    internal static Executable CompileToRun(Component top, int? latenessSeed = null) =>
        OnDeepStack(top, Purpose.Execution, (module, _) =>
        {
            if (latenessSeed is int seed)
            {
                DelaySynchronizers.Run(module, seed);
            }

            return new Executable(module);
        });

    internal static BranchCoverage Branches(Component top) =>
        OnDeepStack(top, Purpose.Coverage, (module, _) => new BranchCoverage(module));

    private static VerilogDesign OfferWithoutParameters(VerilogDesign design, Module top, bool isForXst)
    {
        if (design.ModuleParameters.Values.All(parameters => parameters.Count == 0))
        {
            return design;
        }

        VerilogDesign Plain() =>
            VerilogBackEnd.Run(top, isForXst, usesParameters: false) with
            {
                Warnings = design.Warnings,
                StartsUnknown = design.StartsUnknown,
                Component = design.Component,
                PortDomains = design.PortDomains,
                LatenessSeed = design.LatenessSeed,
                SkippedBySelfCheck = design.SkippedBySelfCheck,
            };
        return design with { WithoutParameters = new(() => OnDeepStack(Plain)) };
    }

    private static T OnDeepStack<T>(Component top, Purpose purpose, Func<Module, List<CompilerMessage>, T> finish)
    {
        ArgumentNullException.ThrowIfNull(top);
        return OnDeepStack(() =>
        {
            List<CompilerMessage> warnings = [];
            Module module = BuildModules.Run(Elaborate(top), warnings, purpose);
            return FindLoops.Run(module) is { } loop
                ? throw Refusal(
                    Rules.CombinationalLoop,
                    LoopFound.Describe([.. loop.Select(port => port.Source!)]),
                    top
                )
                : finish(module, warnings);
        });
    }

    private static T OnDeepStack<T>(Func<T> work)
    {
        var compilation = new Task<T>(work);
        var thread = new Thread(compilation.RunSynchronously, StackBytes)
        {
            CurrentCulture = CultureInfo.InvariantCulture,
            IsBackground = true,
        };
        thread.Start();
        return compilation.GetAwaiter().GetResult();
    }

    internal static Circuit Elaborate(Component top)
    {
        try
        {
            Circuit circuit = Circuit.Of(top);
            circuit.Tables.CheckAll();
            return circuit;
        }
        catch (CircuitException fault)
        {
            throw Refusal(Rules.Wiring, fault, top);
        }
    }

    private static CompileException Refusal(Rule rule, CircuitException fault, Component top) =>
        new(
            rule.At(
                fault.Place.Path is null
                    ? Summaries.DeclarationOf((fault.Component ?? top).GetType()).Line()
                    : fault.Place,
                fault.Message.TrimEnd('.')
            )
        );
}

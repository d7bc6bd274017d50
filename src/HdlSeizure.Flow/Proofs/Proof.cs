using System.Diagnostics;
using HdlSeizure.Compiler;
using HdlSeizure.Hdl;

namespace HdlSeizure.Flow;

public enum ProofResult
{
    /// <summary>By induction, for every input and any number of cycles.</summary>
    Proved,

    /// <summary>Nothing fails in the first <see cref="Proof.Depth"/> cycles; nothing is known of later ones.</summary>
    Bounded,

    /// <summary>Some input stops the simulation.</summary>
    Failed,
}

/// <summary>Whether any input that keeps a component's assumptions can stop its simulation.</summary>
public sealed record Proof
{
    internal const int DefaultDepth = 64;
    internal const int DefaultSeconds = 60;

    internal Proof() { }

    public ProofResult Result { get; internal init; }

    /// <summary>In cycles: the length of the induction, the bound, or the length of the counterexample.</summary>
    public int Depth { get; internal init; }

    /// <summary>The checks that ranges alone did not settle.</summary>
    public int Checks { get; internal init; }

    /// <summary>The bound comes from the time limit.</summary>
    public bool TimedOut { get; internal init; }

    /// <summary>
    /// What the C# simulator said when it replayed the counterexample, or why only the Verilog fails.
    /// </summary>
    public string? Failure { get; internal init; }

    /// <summary>The file and line of the check that fails.</summary>
    public string? Source { get; internal init; }

    /// <summary>The inputs of each cycle from power-up, as CSV.</summary>
    public string? Counterexample { get; internal init; }

    /// <summary>The counterexample breaks a check of the Verilog, and the C# runs on.</summary>
    internal bool FailsOnlyInVerilog { get; init; }

    /// <summary>Black boxes entered with their Verilog, and their models were only tried.</summary>
    internal bool HasBoxes { get; init; }

    internal IReadOnlyList<string> SkippedBySelfCheck { get; init; } = [];

    /// <summary>
    /// Proves that no signal leaves its range, no index its bounds, no divisor is zero, no assertion fails and nothing
    /// throws.
    /// </summary>
    /// <exception cref="CompileException">The component cannot be hardware.</exception>
    /// <exception cref="StimulusException">No input keeps the assumptions.</exception>
    /// <exception cref="ToolException">Yosys or z3 is missing or broke.</exception>
    public static Proof Of(
        Component component,
        ProofOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        options ??= new();
        (VerilogDesign design, int checks) = VerilogCompiler.CompileForProof(component, options.SelfCheck);
        if (design.Boxes.Count > 0)
        {
            DefaultDomain.Require(design, "A proof with a black box");
        }

        Tool.Require(Tool.Yosys, Tool.ModelChecker, Tool.Z3);
        if (design.Boxes.FirstOrDefault(box => BlackBoxCheck.FileOf(box, design) is null) is { } primitive)
        {
            throw BlackBoxCheck.NoVerilog(primitive, "part of a proof");
        }

        BlackBoxCheck.Run(design, Tool.Yosys, isForProof: true, cancellationToken);
        var clock = Stopwatch.StartNew();
        Proof Prove(VerilogDesign verilog) =>
            new Prover(component, verilog, options.Depth, options.TimeLimit - clock.Elapsed).Run(cancellationToken);

        // Some modules shrink or stub their logic for a proof of their own. The real logic must hold too.
        Proof proof = Prove(design);
        if (proof.Result != ProofResult.Failed && ProofModel.WithoutFormal(design) is { } real)
        {
            proof = Weaker(proof, Prove(real)) with { Checks = proof.Checks };
        }

        if (proof.Result != ProofResult.Failed)
        {
            ModelRules.Refuse(design);
        }

        return proof with
        {
            Checks = Math.Max(checks, proof.Checks),
            HasBoxes = design.Boxes.Count > 0,
            SkippedBySelfCheck = design.SkippedBySelfCheck,
        };
    }

    private static Proof Weaker(Proof first, Proof second)
    {
        if (first.Result != second.Result)
        {
            return first.Result > second.Result ? first : second;
        }

        // Of two bounds the shorter holds for both, and of two inductions the longer.
        return (first.Depth < second.Depth) == (first.Result == ProofResult.Bounded) ? first : second;
    }
}

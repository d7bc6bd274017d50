using System.CommandLine;
using HdlSeizure.CommandKit;
using HdlSeizure.Compiler;
using HdlSeizure.Detection;
using HdlSeizure.Flow;
using HdlSeizure.Flow.Infrastructure;
using HdlSeizure.Reports;
using static HdlSeizure.Flow.Infrastructure.Figures;

namespace HdlSeizure.Cli.Commands;

internal sealed class CosimCommand : DesignCommand
{
    private readonly ChoiceOption engine = new("--engine", "verilator", "icarus", "netlist", "compiled")
    {
        Description = "What runs the Verilog; netlist is the synthesised circuit, and compiled needs no outside tool",
        Default = "verilator",
    };
    private readonly StimulusOptions stimulus;
    private readonly Option<bool> golden = new("--golden")
    {
        Description = "Hold a detector's results on EEG against its golden model, in place of the C#",
    };
    private readonly NumberOption stalls = new("--stalls", 0, 0.99)
    {
        HelpName = "P",
        Description = "With EEG, the chance in each cycle that the samples pause, and that the results are held back",
    };
    private readonly Option<bool> randomContents = new("--random-contents")
    {
        Description = "Power the Verilog up with random registers and RAMs, as a chip does, and reset it once",
    };
    private readonly Option<string[]> ownVerilog = new("--verilog")
    {
        HelpName = "FILE...",
        Description = "Your own or edited Verilog, as files or a folder, in place of the generated modules",
        Arity = ArgumentArity.OneOrMore,
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<string> vcd = new("--vcd")
    {
        HelpName = "FILE",
        Description = "Write every signal of the C# simulation to this .vcd file",
    };
    private readonly Option<bool> ranges = new("--ranges")
    {
        Description = "Report each signal's declared and seen range, and the bits that it never used",
    };
    private readonly Option<string> output = OutputOption.Folder(
        "Keep the Verilog that was simulated here, and the waveform of a mismatch"
    );

    public CosimCommand(SystemCatalog systems)
        : base("cosim", "Run the C# beside its Verilog, and compare every output in every cycle", systems)
    {
        stimulus = new StimulusOptions(this);
        AddOptions(engine, golden, stalls, randomContents, ownVerilog, vcd, ranges, output);
    }

    public override ExitCode Execute(ParseResult parsed, Terminal terminal, CancellationToken cancel)
    {
        StimulusRequest inputs = stimulus.Read(parsed) with { StallChance = stalls.ValueIn(parsed) ?? 0 };
        string[] own = parsed.GetValue(ownVerilog) ?? [];
        bool startsUnknown = parsed.GetValue(randomContents);
        if (startsUnknown && own.Length > 0)
        {
            throw new UsageException(
                "--random-contents changes the generated Verilog, and --verilog replaces it; give one of them."
            );
        }

        EngineKind kind = engine.As<EngineKind>(parsed)!.Value;
        if (kind == EngineKind.Compiled && (startsUnknown || own.Length > 0))
        {
            string flag = startsUnknown ? "--random-contents" : "--verilog";
            throw new UsageException($"--engine compiled runs no Verilog, which {flag} needs; choose another engine.");
        }

        // Requiring .vcd keeps a user who forgets the file name from overwriting the design or an input.
        if (
            parsed.GetValue(vcd) is { } waves
            && (!waves.EndsWith(".vcd", StringComparison.OrdinalIgnoreCase) || Directory.Exists(waves))
        )
        {
            throw new UsageException($"--vcd cannot write {waves}; give it a file whose name ends in .vcd.");
        }

        bool isGolden = parsed.GetValue(golden);
        if (isGolden && (parsed.GetValue(vcd) is not null || stimulus.CountsCycles(parsed)))
        {
            throw new UsageException(
                "--golden runs whole windows of EEG and no C# simulation; leave out --cycles and --vcd."
            );
        }

        if (isGolden && parsed.GetValue(ranges))
        {
            throw new UsageException("--golden runs no C# simulation, which --ranges watches; give one of them.");
        }

        (Design design, VerilogDesign verilog) = Compile(parsed, terminal, cancel, startsUnknown ? inputs.Seed : null);
        bool RunsEeg() => isGolden || (inputs.InputPath is { } file && design.ReadsAsEeg(file));
        if (stalls.ValueIn(parsed) is not null && !RunsEeg())
        {
            throw new UsageException(
                "--stalls pauses a stream of EEG; give a recording with --input, or add --golden."
            );
        }

        if (own.Length > 0)
        {
            verilog = UserVerilog.Substitute(verilog, own, kind, terminal.Note, cancel);
        }

        var request = new CosimRequest(kind, inputs)
        {
            VcdPath = parsed.GetValue(vcd),
            WantsRanges = parsed.GetValue(ranges),
            Folder = parsed.GetValue(output),
            Command = ShellCommand.Of(parsed.Tokens.Select(token => token.Value)),
        };
        CosimReport report = isGolden
            ? CosimReport.AgainstGolden(design, verilog, request, cancel)
            : CosimReport.AgainstCSharp(design, verilog, request, terminal.Progress, cancel);
        if (own.Length == 0 && parsed.GetValue(output) is { } folder)
        {
            VerilogFolder.Write(verilog, folder);
        }

        string outcome = isGolden
            ? $"{report.Results} differ from the golden model"
            : $"{Count(report.Cycles, "cycle")} differ from the C#";
        terminal.Print(
            report,
            table: null,
            $"{verilog.Top} on {parsed.GetValue(engine)}: "
                + $"{Whole(report.Mismatches)} of {outcome} ({Whole(report.CyclesPerSecond)} cycles a second).",
            report.FirstMismatch,
            startsUnknown && report.Mismatches > 0
                ? "If it agrees without --random-contents, "
                    + "an output depends on a RAM word or a register that no reset sets."
                : report.Diagnosis?.ToString()
        );
        terminal.Append(table: null, report.Mismatches == 0 ? report.Coverage?.Lines() ?? [] : []);
        if (report.Ranges is not null)
        {
            terminal.Append(RangeTable.Of(report.Ranges));
        }

        return report.Mismatches == 0 ? ExitCode.Done : ExitCode.CheckFailed;
    }
}

using System.Runtime.CompilerServices;
using HdlSeizure.Compiler;
using HdlSeizure.Flow.Infrastructure;
using HdlSeizure.Hdl;

namespace HdlSeizure.Flow.Tests;

/// <summary>Faults planted in a design whose output shows them long after they happen.</summary>
internal sealed class DiagnosisTests
{
    private string folder = "";

    [SetUp]
    public void MakeFolder() => folder = Directory.CreateTempSubdirectory().FullName;

    [TearDown]
    public void DeleteFolder() => Directory.Delete(folder, recursive: true);

    [Test]
    public void TheRegisterIsFoundLongBeforeTheOutput(
        [Values(EngineKind.Icarus, EngineKind.Verilator)] EngineKind engine
    )
    {
        MismatchReport report = Explain(engine, ("total <= ", "total <= total == 9 ? 0 : "));

        Assert.That(
            (
                report.Register?.Name,
                report.Register?.Cycle,
                (int?)report.Register?.Expected,
                (int?)report.Register?.Actual
            ),
            Is.EqualTo(("Logger.tally.total", 10, 10, 0))
        );
        Assert.That(
            (report.Output?.Name, report.Output?.Cycle, report.Wire),
            Is.EqualTo(("Logger.Word", 100, (Difference?)null))
        );
        Assert.That(SourceAt(report.Register!.Line), Does.Contain("Register<long> total"));
        Assert.That(
            SourceAt(int.Parse(report.Register.AssignedAt.Single().Split(':')[1], null)),
            Does.Contain("total.Next")
        );
        Assert.That(
            File.ReadAllLines(report.Vcd!),
            Is.SupersetOf(new[] { "$scope module csharp $end", "$scope module verilog $end", "#100", "#1000" })
                .And.No.Member("#500")
        );
    }

    [TestCase(
        "words[tally_count] <= ",
        "words[tally_count] <= tally_count == 7 ? 1 : ",
        "Logger.words[7] is -7 in C# but 1 in cycle 8"
    )]
    [TestCase(
        "words[tally_count] <= ",
        "if (tally_count == 50) words[3] <= 0; words[tally_count] <= ",
        "Logger.words[3] is -3 in C# but 0 in cycle 51"
    )]
    [TestCase("total = 7'd0", "total", "Logger.tally.total is 0 in C# but X in cycle 0")]
    public void StateIsNamed(string right, string wrong, string expected) =>
        Assert.That(Explain(EngineKind.Icarus, (right, wrong)).Register?.ToString(), Does.StartWith(expected));

    [Test]
    public void WrongLogicIsFoundAtItsWire() =>
        Assert.That(
            Explain(EngineKind.Icarus, ("count = total", "count = total == 20 ? 21 : total")).Wire?.ToString(),
            Does.StartWith("Logger.tally.Count is 20 in C# but 21 in cycle 20")
        );

    [Test]
    public void ARenamedRegisterIsLeftOut()
    {
        MismatchReport report = Explain(
            EngineKind.Icarus,
            ("total <= ", "total <= total == 9 ? 0 : "),
            ("total", "renamed")
        );

        Assert.That(
            (report.Wire?.Name, report.Note),
            Is.EqualTo(
                (
                    "Logger.tally.Count",
                    "The Verilog lacks 1 of the C#'s 2 registers and RAMs, "
                        + "such as Logger.tally.total; they were not compared."
                )
            )
        );
    }

    [Test]
    public void ProbesThatDoNotBuildLeaveThePorts()
    {
        MismatchReport report = Explain(
            EngineKind.Icarus,
            ("total <= ", "total <= total == 9 ? 0 : "),
            ("total", "renamed"),
            ("endmodule", "`ifdef OLD\nreg total;\n`endif\nendmodule")
        );

        Assert.That((report.Output?.Cycle, report.Register), Is.EqualTo((100, (Difference?)null)));
        Assert.That(report.Note, Does.Contain("only the ports"));
    }

    private static string SourceAt(int line, [CallerFilePath] string file = "") =>
        File.ReadLines(Path.Combine(TestContext.CurrentContext.TestDirectory, "../../..", Path.GetFileName(file)))
            .ElementAt(line - 1);

    private MismatchReport Explain(EngineKind engine, params (string Right, string Wrong)[] edits)
    {
        var logger = new Logger();
        VerilogDesign design = VerilogCompiler.Compile(logger);
        design = design with
        {
            Files =
            [
                .. design.Files.Select(file =>
                    file with
                    {
                        Text = edits.Aggregate(file.Text, (text, edit) =>
                            text.Replace(edit.Right, edit.Wrong, StringComparison.Ordinal)
                        ),
                    }
                ),
            ],
        };

        // Word n is written in cycle n, and read in cycle 100 + n.
        var setup = new CosimSetup(logger, design, reference =>
            reference.Given(
                Enumerable.Range(0, 127).Select(cycle => new InputVector([-cycle, cycle < 100 ? 127 : cycle - 100]))
            )
        );
        return Diagnosis.Explain(setup, engine, setup.Run(engine, default).First!, folder, default);
    }

    private sealed class Logger : Component
    {
        private readonly Tally tally = new();
        private readonly Ram<long> words = Ram.Signed(8, 128);

        public Logger() => Word.Drive(() => words[Address]);

        public Input<long> Sample { get; } = Input.Signed(8);

        public Input<long> Address { get; } = Input.Unsigned(7);

        public Output<long> Word { get; } = Output.Signed(8);

        protected override void Step() => words.Write(tally.Count, Sample);
    }

    private sealed class Tally : Component
    {
        private readonly Register<long> total = Register.Unsigned(7);

        public Tally() => Count.Drive(total);

        public Output<long> Count { get; } = Output.Unsigned(7);

        protected override void Step() => total.Next = Bits.WrapUnsigned(total + 1, 7);
    }
}

using HdlSeizure.Flow;
using HdlSeizure.Fuzz;

namespace HdlSeizure.Compiler.Tests;

public class RandomComponentTests
{
    private static readonly TimeSpan SolverTime = TimeSpan.FromSeconds(30);

    [Test]
    public void ABatchAgreesOnBothSimulatorsAndPassesLint()
    {
        Case[] cases = Generate(20_000, 60);
        new MismatchChecker(isThorough: true).Check(cases);

        Assert.That(Failures(cases), Is.Empty);
        Assert.That(Tally.Of(cases)["CompiledEngine"], Is.EqualTo(Tally.Of(cases)["accepted"]));
        Assert.That(Tally.Of(cases)["live"], Is.GreaterThan(48), "a refusal or a constant output tests little");
        Assert.That(Tally.Of(cases)["shaped"], Is.GreaterThan(40));
        Assert.That(Tally.Of(cases)["Verilator"], Is.EqualTo(Tally.Of(cases)["accepted"]));
    }

    /// <summary>The measurement of coverage asks for more components than the suite has time for.</summary>
    [Test]
    public void AWiderBatchAgreesOnIcarus()
    {
        int count = int.TryParse(Environment.GetEnvironmentVariable("HDLSEIZURE_COMPONENTS"), out int asked)
            ? asked
            : 120;
        foreach (Case[] cases in Generate(0, count).Chunk(300))
        {
            new MismatchChecker(isThorough: false).Check(cases);

            using IDisposable all = Assert.EnterMultipleScope();
            Assert.That(Failures(cases), Is.Empty);
            Assert.That(Tally.Of(cases)["finished"], Is.GreaterThan(cases.Length * 0.8));
        }
    }

    [Test]
    public void NoComponentThatStopsIsProved()
    {
        Case[] cases = Generate(0, 20, isForProof: true);
        new ProofChecker(sample: 8) { TimeLimit = SolverTime }.Check(cases);

        Assert.That(Failures(cases), Is.Empty);
        Assert.That(Tally.Of(cases)["stopped Failed"], Is.GreaterThan(4));
    }

    [TestCase("a false proof")]
    [TestCase("a false bound")]
    [TestCase("a failure without a place")]
    [TestCase("a trace that does not stop the C#")]
    public void AFaultOfTheProverIsFound(string fault)
    {
        const string source = """
            public class Top : Component
            {
                public Input<long> A { get; } = Input.Unsigned(3);
                public Output<long> Y { get; } = Output.Signed(8);
                public Top() => Y.Drive(() => 100 / A);
            }
            """;
        Proof Spoiled(Proof proof) =>
            fault switch
            {
                "a false proof" => proof with { Result = ProofResult.Proved },
                "a false bound" => proof with { Result = ProofResult.Bounded },
                "a failure without a place" => proof with { Source = null },
                _ => proof with { Counterexample = "rst,a\n0,1\n" },
            };
        var found = new Case(source, new(1, IsForProof: true));

        new ProofChecker(sample: 1)
        {
            Prove = (component, options) => Spoiled(Proof.Of(component, options)),
            TimeLimit = SolverTime,
        }.Check([found]);

        Assert.That(found.Failure?.Kind, Is.EqualTo(fault));
    }

    [Test]
    public void AFaultOfTheCompilerIsFoundAndShrunk()
    {
        var checker = new MismatchChecker(isThorough: false)
        {
            Compile = (component, options) =>
            {
                VerilogDesign design = VerilogCompiler.Compile(component, options);
                return design with
                {
                    Files = [.. design.Files.Select(file => file with { Text = file.Text.Replace(" ^ ", " | ") })],
                };
            },
        };
        Case[] cases = Generate(0, 12);
        checker.Check(cases);
        Case failed = cases.Where(found => found.Failure?.Stage == Stage.Icarus).MinBy(found => found.Source.Length)!;

        Case shrunk = new Shrinker(checker, failed).Run();

        Assert.That(shrunk.Failure?.Stage, Is.EqualTo(Stage.Icarus));
        Assert.That(shrunk.Source, Has.Length.LessThan(failed.Source.Length * 2 / 3));
    }

    private static Case[] Generate(int first, int count, bool isForProof = false) =>
        [.. Enumerable.Range(first, count).Select(seed => Case.Generate(new(seed, isForProof)))];

    private static IEnumerable<string> Failures(Case[] cases) =>
        cases.Where(found => found.Failure is not null).Select(found => $"Seed {found.Seed}, {found.Failure}");
}

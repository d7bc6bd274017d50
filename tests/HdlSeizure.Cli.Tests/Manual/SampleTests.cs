using System.Text.RegularExpressions;

namespace HdlSeizure.Cli.Tests.Manual;

/// <summary>The manual's C# runs, and its Verilog is what the compiler makes of that.</summary>
public sealed partial class SampleTests : CommandTest
{
    /// <summary>Other tests compile and run these, so a sample may be a part of one.</summary>
    private static readonly string[] TestedFiles =
    [
        "src/HdlSeizure.Cli/Starter/Template/Pwm.cs",
        "tests/HdlSeizure.Flow.Tests/FixedPointSampleTests.cs",
        "tests/HdlSeizure.Flow.Tests/TargetApiTests.cs",
        "tests/HdlSeizure.Library.Tests/BenchSampleTests.cs",
        "tests/HdlSeizure.Library.Tests/Echo.cs",
    ];

    private static IEnumerable<Page> Pages =>
        Page.All(RepositoryRoot).Where(page => page.Code("csharp").Concat(page.Code("verilog")).Any());

    [TestCaseSource(nameof(Pages))]
    public void EverySampleRunsAndGivesTheVerilogShown(Page page)
    {
        string[] tested = [.. TestedFiles.Select(file => Bare(File.ReadAllText(Path.Combine(RepositoryRoot, file))))];
        string verilog = string.Concat(
            page.Code("csharp")
                .Where(sample => !tested.Any(file => file.Contains(Bare(sample), StringComparison.Ordinal)))
                .Select(CheckedVerilog)
        );
        foreach (string shown in page.Code("verilog"))
        {
            // A whole module is shown to the letter, and a part of one without its comments.
            Assert.That(
                shown.StartsWith("module", StringComparison.Ordinal)
                    ? verilog.Contains(shown, StringComparison.Ordinal)
                    : Bare(verilog).Contains(Bare(shown), StringComparison.Ordinal),
                verilog
            );
        }
    }

    private static string Bare(string code) => Layout().Replace(code, "");

    private string CheckedVerilog(string sample)
    {
        string name = ClassName().Match(sample).Groups[1].Value;
        File.WriteAllText(PathOf($"{name}.cs"), sample);
        Assert.That(
            (int)
                Hdlseizure(
                    "cosim",
                    PathOf($"{name}.cs"),
                    "--engine",
                    "icarus",
                    "--cycles",
                    "500",
                    "-o",
                    PathOf(name),
                    "--json"
                ).Json["mismatches"]!,
            Is.Zero
        );
        return string.Concat(
            Directory.GetFiles(PathOf(name), "*.v", SearchOption.AllDirectories).Select(File.ReadAllText)
        );
    }

    [GeneratedRegex(@"^using .*|//.*|\s", RegexOptions.Multiline)]
    private static partial Regex Layout();

    [GeneratedRegex(@"class (\w+)")]
    private static partial Regex ClassName();
}

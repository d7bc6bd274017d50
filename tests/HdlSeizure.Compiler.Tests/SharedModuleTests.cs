using HdlSeizure.Flow;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Tests;

/// <summary>Instances that differ only in widths and constants share one module with parameters.</summary>
internal sealed class SharedModuleTests
{
    private const string Parts = """
        public class Stage : Component
        {
            public Input<long> X { get; }
            public Output<long> Y { get; }
            readonly Register<long> total, place;
            readonly Ram<long> history;
            readonly int bits, depth;
            readonly long gain;
            public Stage(int bits, long gain, int depth)
            {
                (this.bits, this.gain, this.depth) = (bits, gain, depth);
                X = Input.Signed(bits);
                Y = Output.Signed(bits + 3);
                total = Register.Signed(bits + 3, initial: -2);
                place = Register.Range(0, depth - 1);
                history = Ram.Signed(bits, depth);
                Y.Drive(total);
            }
            protected override void Step()
            {
                history.Write(place, X);
                place.Next = place == depth - 1 ? 0 : place + 1;
                long scaled = gain == 0 ? 0 : (history[place] * (X == 0 ? -2 : gain)) >> 2;
                total.Next = X < 0 ? 3 : Bits.WrapSigned(total + scaled + Math.Abs(X), bits + 3);
            }
        }
        public class Pair : Component
        {
            public Input<long> X { get; }
            public Output<long> Y { get; }
            readonly Stage first, second;
            public Pair(int bits, long gain)
            {
                X = Input.Signed(bits);
                Y = Output.Signed(bits + 6);
                first = new(bits, gain, 5);
                second = new(bits + 3, 11, 6);
                first.X.Drive(X);
                second.X.Drive(first.Y);
                Y.Drive(second.Y);
            }
        }
        """;

    [TestCase("new Stage(6, 7, 5)", "new Stage(9, 13, 12)", "new Stage(40, 9, 3)")]
    [TestCase("new Stage(6, 7, 5)", "new Stage(6, 7, 5)", "new Stage(6, -7, 5)")]
    [TestCase("new Pair(6, 7)", "new Pair(8, 13)", "new Pair(20, 7)")]
    public void VariantsShareAModuleAndBehaveAsTheirCSharp(params string[] parts)
    {
        VerilogDesign design = Snippet.Verify(Top(parts));

        Assert.That(design.Files.Select(file => file.Name), Is.SubsetOf(new[] { "top.v", "stage.v", "pair.v" }));
        Assert.That(design.Files.Single(file => file.Name == "stage.v").Text, Does.Contain("] GAIN = "));
    }

    [Test]
    public void SynthesisBuildsTheSharedModulesAsTheySimulate()
    {
        Component top = Top("new Pair(4, 7)", "new Pair(5, 13)");
        VerilogDesign design = VerilogCompiler.Compile(top);

        Assert.That(Cosimulation.RunRandom(top, design, EngineKind.Netlist, cycles: 300).First, Is.Null);
    }

    [Test]
    public void VariantsOfAnotherFormKeepTheirOwnModules() =>
        Assert.That(
            Snippet.Verify(Top("new Stage(6, 7, 5)", "new Stage(6, 0, 5)")).Files.Select(file => file.Name),
            Is.EqualTo(new[] { "top.v", "stage.v", "stage_part1.v" })
        );

    [Test]
    public void AUsersModuleWithoutParametersStandsForOneVariant()
    {
        Component top = Top("new Stage(6, 7, 5)", "new Stage(9, 13, 12)");
        VerilogDesign design = VerilogCompiler.Compile(top);
        VerilogFile variant = design.WithoutParameters!.Value.Files.Single(file => file.Name == "stage_part1.v");
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        try
        {
            string path = Path.Combine(folder.FullName, variant.Name);
            File.WriteAllText(path, variant.Text.Replace("d13;", "d14;", StringComparison.Ordinal));
            VerilogDesign mixed = UserVerilog.Substitute(design, [path], EngineKind.Icarus, _ => { });

            Assert.That(
                Cosimulation.RunRandom(top, mixed, EngineKind.Icarus, cycles: 300).First?.Port,
                Is.EqualTo("y1")
            );
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static Component Top(params string[] parts)
    {
        IEnumerable<string> members = parts.Select(
            (part, i) =>
                $"readonly {part[4..part.IndexOf('(')]} part{i} = {part};"
                + $"public Output<long> Y{i} {{ get; }} = Output.Signed(48);"
        );
        IEnumerable<string> wiring = parts.Select(
            (part, i) => $"part{i}.X.Drive(() => Bits.WrapSigned(X, {part.Split('(', ',')[1]})); Y{i}.Drive(part{i}.Y);"
        );
        return Snippet.File(
            $$"""
            {{Parts}}
            public class Top : Component
            {
                public Input<long> X { get; } = Input.Signed(40);
                {{string.Concat(members)}}
                public Top() { {{string.Concat(wiring)}} }
            }
            """
        );
    }
}

using System.Numerics;
using HdlSeizure.Compiler;
using HdlSeizure.Flow.Infrastructure;
using HdlSeizure.Hdl;

namespace HdlSeizure.Flow.Tests;

/// <summary>Structs, wide numbers and fixed point, in waveforms and in the report of a mismatch.</summary>
public sealed class ShapedDiagnosisTests
{
    [Test]
    public void AWaveformHasWholeFieldsAndReals()
    {
        var top = new EveryShape();
        var simulator = new Simulator(top);
        using var text = new StringWriter();
        using (simulator.WriteVcd(text))
        {
            top.Term.Set(-2);
            top.Word.Set(1UL << 63);
            top.In.Valid.Set(true);
            top.In.Data.Set(new(new(ParcelKind.Last, 9, Urgent: true), UInt128.One << 100, Fixed.From(-0.375, 6)));
            simulator.Tick();
        }

        string[][] lines = [.. text.ToString().Split('\n').Select(line => line.Split(' '))];
        string Last(string kind, int width, string name)
        {
            string code = lines.Single(line =>
                line is ["$var", ..] && line.AsSpan()[1..3].SequenceEqual([kind, $"{width}"]) && line[4] == name
            )[3];
            return lines.Last(line => line.Length == 2 && line[1] == code)[0];
        }

        Assert.That(Last("reg", 200, "sum"), Is.EqualTo($"b{new string('1', 199)}0"));
        Assert.That(Last("wire", 64, "Word"), Is.EqualTo($"b1{new string('0', 63)}"));
        Assert.That(Last("reg", 128, "log_1_Key"), Is.EqualTo($"b1{new string('0', 100)}"));
        Assert.That(Last("reg", 8, "held_Gain"), Is.EqualTo("b11101000"));
        Assert.That(Last("real", 64, "log_1_Gain_real"), Is.EqualTo("r-0.375"));
        Assert.That(Last("string", 1, "log_1_Header_Kind_name"), Is.EqualTo("sLast"));
    }

    [Test]
    public void AWideRegisterIsShownWhole([Values(EngineKind.Icarus, EngineKind.Verilator)] EngineKind engine)
    {
        MismatchReport report = Explain(new EveryShape(), engine, "held_key = 128'd0", "held_key = 128'd1 << 127");

        Assert.That(
            report.Register?.ToString(),
            Does.StartWith("EveryShape.held.Key is 0 in C# but 0x80000000000000000000000000000000 in cycle 0")
        );
        Assert.That(
            (report.Output?.Name, report.Output?.Actual),
            Is.EqualTo(("EveryShape.Out.Data.Key", BigInteger.One << 127))
        );
    }

    [Test]
    public void AnUnknownWideRegisterIsX() =>
        Assert.That(
            Explain(new EveryShape(), EngineKind.Icarus, "held_key = 128'd0", "held_key = {1'bx, 127'd0}")
                .Register?.ToString(),
            Does.StartWith("EveryShape.held.Key is 0 in C# but X in cycle 0")
        );

    [TestCase("parcels[3][7:0] <= 8'hf0", "parcels[3].Gain is 0 in C# but -0.25 in cycle 10")]
    [TestCase("parcels[40][72] <= 1", "parcels[40].Key is 0 in C# but 0x10000000000000000 in cycle 10")]
    public void AStrayWriteNamesItsField(string write, string expected) =>
        Assert.That(
            Explain(
                new ParcelLog(),
                EngineKind.Icarus,
                "endmodule",
                $"always @(posedge clk) if (next == 9) {write};\nendmodule"
            )
                .Register?.ToString(),
            Does.StartWith($"ParcelLog.{expected}")
        );

    private static MismatchReport Explain(Component top, EngineKind engine, string right, string wrong)
    {
        VerilogDesign design = VerilogCompiler.Compile(top);
        Assert.That(design.Files.Single().Text, Does.Contain(right));
        design = design with { Files = [design.Files[0] with { Text = design.Files[0].Text.Replace(right, wrong) }] };
        var setup = new CosimSetup(top, design, run =>
            run.Given(Enumerable.Repeat(new InputVector(run.Ports.Resting()), 80))
        );
        return Diagnosis.Explain(setup, engine, setup.Run(engine, default).First!, folder: null, default);
    }
}

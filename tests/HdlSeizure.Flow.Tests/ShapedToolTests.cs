using System.Diagnostics;
using System.Numerics;
using HdlSeizure.Compiler;
using HdlSeizure.Flow.Targets;
using HdlSeizure.Hdl;

namespace HdlSeizure.Flow.Tests;

/// <summary>Structs, wide numbers and fixed point, in black boxes, proofs, the exported bench and synthesis.</summary>
public sealed class ShapedToolTests
{
    private string folder = "";

    [SetUp]
    public void MakeFolder() => folder = Directory.CreateTempSubdirectory().FullName;

    [TearDown]
    public void DeleteFolder() => Directory.Delete(folder, recursive: true);

    [Test]
    public void TheNameOfABoxsStructIsAPrefix([Values(EngineKind.Icarus, EngineKind.Compiled)] EngineKind engine) =>
        Assert.That(TestBench.RunRandom(Box(keyBits: 128), 200, new() { Engines = [engine] }), Is.EqualTo(200));

    [Test]
    public void ABoxsWideFieldIsChecked() =>
        Assert.That(
            () => TestBench.RunRandom(Box(keyBits: 64), 200, new() { Engines = [EngineKind.Icarus] }),
            Throws.Exception.With.Message.Match(@"s_key is .*64.* in the Verilog, but .*128.* in the C# \(In.Key\)")
        );

    [Test]
    public void AFieldThatABoxLacksIsRefused() =>
        Assert.That(
            () => new KeyBox("box.v", "Kind"),
            Throws.ArgumentException.With.Message.StartWith("The port has no field 'Kind' to name; it has Header.Kind,")
        );

    [Test]
    public void ACounterexampleHasWholeValues()
    {
        Proof proof = Proof.Of(new Trap());

        Assert.That(proof.Failure, Does.Contain("sprung"));
        Assert.That(
            proof.Counterexample,
            Is.EqualTo($"rst,key,term,gain\n0,0xfffffffffffffffffffffffffffffff8,{Trap.Secret},-0.375\n")
        );
    }

    [TestCase("-big", "PASS: 100 cycles")]
    [TestCase("-big ^ (128'd1 << 100)", "FAIL: 100 of 100 cycles differ")]
    public void TheExportedBenchChecksEveryLane(string negation, string verdict)
    {
        var top = new EveryShape();
        var setup = new CosimSetup(top, VerilogCompiler.Compile(top), run => run.Random(100, seed: 1));
        string design = ExportedBenchFolder.Write(setup, folder, default)[0];
        File.WriteAllText(design, File.ReadAllText(design).Replace("-big", negation));

        Printed(Tool.Icarus.Location, "-o", "bench", "every_shape.v", "every_shape_tb.v");
        Assert.That(Printed(Tool.IcarusRuntime.Location, "bench"), Does.Contain(verdict));
    }

    [Test]
    public void EveryTargetKeepsAWideRegister()
    {
        ISynthesisFigures[] figures =
        [
            SynthesisTargets.Ice40.Estimate(new WideDelay()),
            SynthesisTargets.Asic.Estimate(new WideDelay()),
            SynthesisTargets.Virtex5.Estimate(new WideDelay()),
        ];

        Assert.That(figures.Select(target => target.FlipFlops), Is.All.EqualTo(70));
        Assert.That(figures.Select(target => target.Failure), Is.All.Null);
        Assert.That(figures[1..].Select(target => target.PicojoulesPerCycle), Is.All.Positive);
    }

    private string Printed(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
        };
        using var process = Process.Start(start)!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return output;
    }

    private KeyBox Box(int keyBits)
    {
        string path = Path.Combine(folder, "key_box.v");
        File.WriteAllText(
            path,
            $$"""
            module key_box (
              input [1:0] s_header_kind, input [3:0] s_header_length, input urgent, input [{{keyBits - 1}}:0] s_key,
              input [7:0] s_gain, output [199:0] q, output [7:0] gain
            );
              assign q = {s_key, 72'd0} | urgent;
              assign gain = s_gain;
            endmodule
            """
        );
        return new(path, "Header.Urgent");
    }

    private sealed class KeyBox : BlackBox
    {
        public KeyBox(string path, string urgentField)
            : base("key_box", path)
        {
            ClockPort = null;
            ResetPort = null;
            NamePort(In, "s");
            NamePort(In, urgentField, "urgent");
            NamePort(Shifted, "q");
            Shifted.Drive(() => ((BigInteger)In.Value.Key << 72) + (In.Value.Header.Urgent ? 1 : 0));
            Gain.Drive(() => In.Value.Gain);
        }

        public Input<Parcel> In { get; } = Input.Of<Parcel>();
        public Output<BigInteger> Shifted { get; } = Output.Of(Shape.BigUnsigned(200));
        public Output<Fixed> Gain { get; } = Output.Of(Shape.Fixed(2, 6));
    }

    private sealed class Trap : Component
    {
        public static readonly BigInteger Secret = -(BigInteger.One << 150) - 5;
        private static readonly Fixed SecretGain = Fixed.From(-0.375, 6);

        public Input<UInt128> Key { get; } = Input.Of<UInt128>();
        public Input<BigInteger> Term { get; } = Input.Of(Shape.BigSigned(200));
        public Input<Fixed> Gain { get; } = Input.Of(Shape.Fixed(2, 6));

        protected override void Step() =>
            Assert(Key.Value != UInt128.MaxValue - 7 || Term.Value != Secret || Gain.Value != SecretGain, "sprung");
    }

    private sealed class WideDelay : Component
    {
        private readonly Register<Fixed> held = Register.Of(Shape.Fixed(4, 66));

        public WideDelay() => Out.Drive(held);

        public Input<Fixed> In { get; } = Input.Of(Shape.Fixed(4, 66));
        public Output<Fixed> Out { get; } = Output.Of(Shape.Fixed(4, 66));

        protected override void Step() => held.Next = In;
    }
}

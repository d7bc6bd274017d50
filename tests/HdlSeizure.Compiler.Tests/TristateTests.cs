using System.Diagnostics;
using HdlSeizure.Flow;
using HdlSeizure.Flow.Targets;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Tests;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class TristateTests
{
    private string folder = "";

    [SetUp]
    public void MakeFolder() => folder = Directory.CreateTempSubdirectory().FullName;

    [TearDown]
    public void DeleteFolder() => Directory.Delete(folder, recursive: true);

    [Test]
    public void TheTopHasOneInout()
    {
        VerilogDesign design = Snippet.Verify(new Gpio());

        Assert.That(
            design.Files[0].Text,
            Does.Contain("inout  wire IO").And.Contain("assign IO = IO_enable ? IO_out : 1'bz;")
        );
        Assert.That(design.Files[0].Text, Does.Not.Contain("output wire IO"));
        Assert.That(design.Files[1].Text, Does.Contain("output wire pin_enable"));
    }

    [Test]
    public void APinWorksInAnotherDomain()
    {
        var top = new Gpio();
        top.ClockedBy(new ClockDomain("aclk", reset: "aresetn", style: ResetStyle.AsyncLow));

        Assert.That(TestBench.RunRandom(top, 300, Engines.All), Is.EqualTo(300));
    }

    [Test]
    public void APinThatNothingReadsMayFloat()
    {
        var top = new Blinker();
        Snippet.Verify(top);
        var simulator = new Simulator(top);
        simulator.Tick(3);

        Assert.That(top.Pin.In.Value, Is.True);
    }

    [Test]
    public void ABenchActsOnTheOutside()
    {
        var top = new Gpio();
        void Sees(TestBench bench, bool level)
        {
            bench.Tick();
            bench.Expect(top.Seen, level);
        }

        TestBench.Run(
            top,
            bench =>
            {
                top.Listens.Set(true);
                top.Pin.PullUp();
                Sees(bench, true);
                top.Pin.HoldLow();
                Sees(bench, false);
                top.Drives.Set(true);
                Sees(bench, false);
                top.Pin.Release();
                Sees(bench, false);
                top.Pin.PullDown();
                top.Level.Set(true);
                Sees(bench, true);
                top.Drives.Set(false);
                Sees(bench, false);
                top.Pin.Set(true);
                Sees(bench, true);
            },
            Engines.All
        );
    }

    [TestCase(false, false, "the design drives it low and the bench low")]
    [TestCase(true, true, "the design drives it high and the bench low")]
    public void TwoDriversStopTheSimulation(bool level, bool isOpenDrain, string sides)
    {
        var top = new Gpio();
        var simulator = new Simulator(top);
        top.Drives.Set(true);
        top.Level.Set(level);
        if (isOpenDrain)
        {
            top.Pin.HoldLow();
        }
        else
        {
            top.Pin.Set(false);
        }

        Assert.That(
            Assert.Throws<SimulationException>(() => simulator.Tick())!.Message,
            Does.StartWith($"Cycle 0: Gpio.Pin has two drivers: {sides};")
        );
    }

    [Test]
    public void ReadingAFloatingPinStopsTheSimulation()
    {
        var top = new Gpio();
        var simulator = new Simulator(top);
        using var waves = new StringWriter();
        using (simulator.WriteVcd(waves))
        {
            simulator.Tick(2);
        }

        // The self-check borrows the circuit, and must leave the pin floating.
        VerilogCompiler.Compile(top);
        top.Listens.Set(true);

        Assert.That(waves.ToString(), Does.Contain("Outside").And.Match(@"\n(b?x)"));
        Assert.That(
            Assert.Throws<SimulationException>(() => simulator.Tick())!.Message,
            Does.StartWith("Cycle 2: Gpio.Pin is read while it floats; in the bench, call PullUp")
        );
    }

    [Test]
    public void ALoopThroughThePinIsRefused() =>
        Assert.That(
            Snippet.Refusal(
                Snippet.File(
                    """
                    public class Top : Component { public InOut P { get; } = InOut.Bit();
                    public Top() { P.Enable.Drive(true); P.Out.Drive(() => !P.In); } }
                    """
                )
            ),
            Does.Contain("HDL014").And.Contain("Top.P.In")
        );

    [Test]
    public void AFaultyPadIsFound([Values("IO_enable ? !IO_out", "!IO_enable ? IO_out")] string faulty)
    {
        var top = new Gpio();
        VerilogDesign design = VerilogCompiler.Compile(top);
        VerilogFile edited = design.Files[0] with { Text = design.Files[0].Text.Replace("IO_enable ? IO_out", faulty) };
        design = design with { Files = [edited, .. design.Files.Skip(1)] };

        Assert.That(Cosimulation.RunRandom(top, design, EngineKind.Icarus, cycles: 200).First, Is.Not.Null);
    }

    [Test]
    public void AProofChoosesTheOutsideLevel()
    {
        Proof proof = Proof.Of(new Sensor(trustsOutside: true));
        string table = Path.Combine(folder, "trace.csv");
        File.WriteAllText(table, proof.Counterexample);

        Assert.That(Proof.Of(new Sensor(trustsOutside: false)).Result, Is.EqualTo(ProofResult.Proved));
        Assert.That(proof.Counterexample, Is.EqualTo("rst,drives,pin\n0,0,1\n"));
        Assert.That(
            () => TestBench.RunFile(new Sensor(trustsOutside: true), table),
            Throws.TypeOf<SimulationException>().With.Message.Contains("The line is low.")
        );
    }

    [Test]
    public void TheExportedBenchRunsTheInout()
    {
        var top = new Gpio();
        var setup = new CosimSetup(top, VerilogCompiler.Compile(top), run => run.Random(100, seed: 1));
        ExportedBenchFolder.Write(setup, folder, default);

        Printed(Tool.Icarus.Location, ["-o", "bench", .. Directory.GetFiles(folder, "*.v")]);
        Assert.That(Printed(Tool.IcarusRuntime.Location, ["bench"]), Does.Contain("PASS: 100 cycles"));
    }

    [Test]
    public void EveryTargetTakesAPin()
    {
        ISynthesisFigures[] figures =
        [
            SynthesisTargets.Ice40.Estimate(new Gpio()),
            SynthesisTargets.Asic.Estimate(new Gpio()),
            SynthesisTargets.Virtex5.Estimate(new Gpio()),
        ];

        Assert.That(figures.Select(target => target.FlipFlops), Is.All.EqualTo(1));
        Assert.That(figures.Select(target => target.Failure), Is.All.Null);
    }

    [Test]
    public void ThePinReachesABitstream()
    {
        string pins = Path.Combine(folder, "own.pcf");
        File.WriteAllText(
            pins,
            "set_io clk 35\nset_io drives 2\nset_io level 3\nset_io "
                + "listens 4\nset_io seen 11\nset_io -pullup yes io 43\n"
        );

        SynthesisTargets.Ice40.Estimate(new Gpio(), new() { PinsFile = pins, Folder = folder });

        Assert.That(File.ReadAllText(Path.Combine(folder, "gpio_pins.v")), Does.Contain("SB_IO"));
        Assert.That(new FileInfo(Path.Combine(folder, "gpio_pins.bin")).Length, Is.GreaterThan(100_000));
    }

    [Test]
    public void AnExportForIseKeepsTheInout()
    {
        string pins = Path.Combine(folder, "own.ucf");
        string[] nets = ["clk", "drives", "level", "listens", "seen", "io"];
        File.WriteAllLines(pins, nets.Select((net, index) => $"NET \"{net}\" LOC = \"AH{15 + index}\";"));
        Board board = Board.All.First(one => one.Name == "ml505");

        var export = BoardExport.ForIse(
            new Gpio(),
            ClockGating.Off,
            board,
            board.Pins(pins),
            folder,
            _ => { },
            default
        );

        Assert.That(
            File.ReadAllText(Path.Combine(folder, "gpio_pins.v")),
            Does.Contain("inout  wire io").And.Contain(".IO(io)")
        );
        Assert.That(export.Warnings, Is.Empty);
    }

    private string Printed(string program, string[] arguments)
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

    private sealed class PinDriver : Component
    {
        public Input<bool> Drives { get; } = Input.Bit();
        public Input<bool> Level { get; } = Input.Bit();
        public Input<bool> Listens { get; } = Input.Bit();
        public Output<bool> Seen { get; } = Output.Bit();
        public InOut Pin { get; } = InOut.Bit();
        private readonly Register<bool> seen = Register.Bit();

        public PinDriver()
        {
            Pin.Enable.Drive(Drives);
            Pin.Out.Drive(Level);
            Seen.Drive(seen);
        }

        protected override void Step() => seen.Next = Listens && Pin.In;
    }

    private sealed class Gpio : Component
    {
        public Input<bool> Drives { get; } = Input.Bit();
        public Input<bool> Level { get; } = Input.Bit();
        public Input<bool> Listens { get; } = Input.Bit();
        public Output<bool> Seen { get; } = Output.Bit();

        [VerilogName("IO")]
        public InOut Pin { get; } = InOut.Bit();
        private readonly PinDriver driver = new();

        public Gpio()
        {
            driver.Drives.Drive(Drives);
            driver.Level.Drive(Level);
            driver.Listens.Drive(Listens);
            Seen.Drive(driver.Seen);
            Pin.Drive(driver.Pin);
        }
    }

    private sealed class Blinker : Component
    {
        public InOut Pin { get; } = InOut.Bit();
        private readonly Register<bool> isOn = Register.Bit();

        public Blinker()
        {
            Pin.Enable.Drive(isOn);
            Pin.Out.Drive(true);
        }

        protected override void Step() => isOn.Next = !isOn;
    }

    private sealed class Sensor(bool trustsOutside) : Component
    {
        public Input<bool> Drives { get; } = Input.Bit();
        public InOut Pin { get; } = InOut.Bit();

        protected override void Connect()
        {
            Pin.Enable.Drive(Drives);
            Pin.Out.Drive(false);
        }

        protected override void Step() => Assert(!(Drives || trustsOutside) || !Pin.In, "The line is low.");
    }
}

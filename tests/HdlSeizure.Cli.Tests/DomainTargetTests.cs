using HdlSeizure.Compiler;
using HdlSeizure.Flow;
using HdlSeizure.Flow.Targets;
using HdlSeizure.Flow.Targets.Results;
using HdlSeizure.Hdl;
using HdlSeizure.Library;

namespace HdlSeizure.Cli.Tests;

/// <summary>The targets, boards and exports, on designs with their own clocks and resets.</summary>
public sealed class DomainTargetTests
{
    private const string Pcf = "set_io aclk 35\nset_io bclk 37\nset_io aresetn 10\nset_io breset_n 18\nset_io led 11\n";

    private static readonly ClockDomain A = new("aclk", "aresetn", ResetStyle.AsyncLow);
    private static readonly ClockDomain B = new("bclk", "breset");
    private static readonly ClockDomain Falling = new("aclk", edge: ClockEdge.Falling);

    private string folder = "";

    [SetUp]
    public void MakeFolder() => folder = Directory.CreateTempSubdirectory().FullName;

    [TearDown]
    public void RemoveFolder() => Directory.Delete(folder, recursive: true);

    [Test]
    public void AVirtex5TimesEachClockByItself()
    {
        var report = (Virtex5Report)SynthesisTargets.Virtex5.Estimate(new Pair(A, B));
        TestContext.Out.WriteLine(string.Join(", ", report.FmaxMhzByClock));

        Assert.That(report.FmaxMhzByClock["bclk"], Is.GreaterThan(report.FmaxMhzByClock["aclk"]!));
        Assert.That((report.FmaxMhz, report.ClockBuffers), Is.EqualTo((report.FmaxMhzByClock["aclk"], 2L)));
        Assert.That(report.Warnings, Has.Some.Contain("this run's ratio"));
    }

    [TestCase(16, false)]
    [TestCase(1024, true)]
    public void ARamsOutputIsTimedOnlyOnTheClockThatChangesIt(int depth, bool isBlockRam)
    {
        var netlist = Virtex5Netlist.Of(VerilogCompiler.Compile(new AsyncFifo<long>(Shape.Range(0, 255), depth, A, B)));
        CellKind kind = isBlockRam ? CellKind.BlockRam : CellKind.LutRam;
        Cell ram = netlist.Cells.First(cell => cell.Kind == kind);
        Assert.That(
            ram.OutputPins.Select(pin => netlist.ClockNets.EdgeOf(pin)?.Clock.Name),
            Has.Some.EqualTo(isBlockRam ? "bclk" : "aclk")
        );

        // A LUT RAM is written on aclk and read on bclk, and a block RAM's output is bclk's.
        Assert.That(netlist.Clocks[isBlockRam ? "aclk" : "bclk"].CriticalPath[0].Cell?.Kind, Is.Not.EqualTo(kind));
    }

    [Test]
    public void APathBetweenTwoEdgesHasHalfAPeriod()
    {
        SynthesisResult result = Synthesis.Estimate(new Relay(new("aclk"), Falling));
        Assert.That(result.FmaxMhz, Is.EqualTo(500 / (Virtex5.ClockToOutput + Virtex5.RouteDelay(1))).Within(1e-6));
        double tree = Virtex5.GlobalBufferPicojoules;
        Assert.That(result.Run.PerCycle.ClockPicojoules, Is.InRange(tree, tree + 1), "the tree costs once a period");
    }

    [Test]
    public void AClockCostsOnlyInItsOwnPeriods()
    {
        double ClockEnergy(string rows)
        {
            string input = Write("edges.csv", "aclk_edge,bclk_edge,aresetn,breset\n" + rows);
            return Synthesis.Estimate(new Pair(A, B), new() { InputFile = input }).Run.PerCycle.ClockPicojoules;
        }

        double alone = ClockEnergy("1,0,1,0\n0,0,1,0\n1,0,1,0\n");
        double both = ClockEnergy("1,1,1,0\n1,1,1,0\n");
        Assert.That(both - alone, Is.InRange(Virtex5.GlobalBufferPicojoules, Virtex5.GlobalBufferPicojoules + 1));
        Assert.That(ClockEnergy("1,1,1,0\n1,0,1,0\n"), Is.EqualTo((alone + both) / 2).Within(1e-9));
    }

    [TestCase(48, true)]
    [TestCase(900, false)]
    public void AnIce40HasABitstreamIfEachClockMeetsItsRate(int mhz, bool meets)
    {
        string pins = Write("pair.pcf", Pcf + $"set_frequency bclk {mhz}\n");
        var report = (Ice40Report)
            SynthesisTargets.Ice40.Estimate(new Pair(A, B), new() { PinsFile = pins, Folder = folder });
        TestContext.Out.WriteLine(string.Join(", ", report.FmaxMhzByClock));
        Assert.That(report.FmaxMhzByClock["bclk"], Is.GreaterThan(report.FmaxMhzByClock["aclk"]!));
        Assert.That(report.FmaxMhz, Is.EqualTo(report.FmaxMhzByClock["aclk"]));
        Assert.That((report.MeetsClock, File.Exists(report.Bitstream)), Is.EqualTo(((bool?)meets, meets)));
        Assert.That(report.Stimulus, Is.Not.Null);
        Assert.That(File.ReadAllText(Path.Combine(folder, "pair_pins.pcf")), Does.EndWith("set_frequency aclk 12\n"));
    }

    [Test]
    public void AnIce40TimesDomainsWithoutPins()
    {
        var pair = (Ice40Report)SynthesisTargets.Ice40.Estimate(new Pair(A, B));
        Assert.That(pair.FmaxMhzByClock.Values, Has.Exactly(2).GreaterThan(12));
        var lone = (Ice40Report)SynthesisTargets.Ice40.Estimate(new Relay(new("aclk"), Falling));
        Assert.That(lone.FmaxMhzByClock["aclk"], Is.Positive.And.EqualTo(lone.FmaxMhz));
    }

    [Test]
    public void ThePllMakesAClock([Values] bool isAlone)
    {
        string text = isAlone
            ? "set_pll clk 48\nset_io high 11\n"
            : Pcf.Replace("set_io aclk 35", "set_pll aclk 48", StringComparison.Ordinal) + "set_frequency bclk 5\n";
        Component top = isAlone ? new Counter(ClockDomain.Default) : new Pair(A, B);
        var report = (Ice40Report)
            SynthesisTargets.Ice40.Estimate(top, new() { PinsFile = Write("own.pcf", text), Folder = folder });
        Assert.That(isAlone ? report.FmaxMhz : report.FmaxMhzByClock["aclk"], Is.GreaterThan(48));
        Assert.That(report.Bitstream, Does.Exist);
        Assert.That(report.Warnings, Has.None.Contain("PLL"));

        // nextpnr works out the rate from the dividers.
        Assert.That(
            File.ReadAllText(Path.Combine(folder, "nextpnr.log")),
            Does.Match(@"Derived frequency constraint of 48\.0 MHz")
        );
    }

    [TestCase("set_pll aclk 50", "the nearest is 50.25")]
    [TestCase("set_pll aclk 48\nset_io aresetn 35", "pin 35 is given to both")]
    [TestCase("set_io aclk 37\nset_pll aresetn 48", "aresetn is none of the design's")]
    public void WhatThePllCannotDoIsRefused(string lines, string cause)
    {
        PinFile pins = Board.IceBreaker.Pins(Write("own.pcf", $"{lines}\nset_io high 11\n"));
        Assert.That(new Pinout(VerilogCompiler.Compile(new Counter(A)), pins).Mismatch, Does.Contain(cause));
    }

    [Test]
    public void AResetIsHeldUntilThePllLocks([Values(ResetStyle.AsyncLow, ResetStyle.SyncLow)] ResetStyle style)
    {
        PinFile pins = Board.IceBreaker.Pins(Write("own.pcf", "set_pll aclk 48\nset_io aresetn 10\nset_io high 11\n"));
        BoardExport.ForIce40(VerilogCompiler.Compile(new Counter(new("aclk", "aresetn", style))), pins, folder);
        Write(
            "bench.v",
            """
            module SB_PLL40_PAD (input PACKAGEPIN, RESETB, BYPASS, output PLLOUTGLOBAL, LOCK);
              parameter FEEDBACK_PATH = "", DIVR = 0, DIVF = 0, DIVQ = 0, FILTER_RANGE = 0;
              assign {PLLOUTGLOBAL, LOCK} = {PACKAGEPIN, bench.locked};
            endmodule
            module bench;
              reg clock = 0, locked = 0, button = 1;
              counter_pins dut (.aclk_pll_reference(clock), .aresetn(button), .high());
              task tick; begin #1 clock = 1; #1 clock = 0; $write("%b", dut.u_design.aresetn); end endtask
              initial begin repeat (3) tick; locked = 1; repeat (2) tick; button = 0; repeat (2) tick; end
            endmodule
            """
        );
        Assert.That(RunIcarus(), Is.EqualTo(style == ResetStyle.AsyncLow ? "0000100" : "0000110"));
    }

    [Test]
    public void AClockOffTheOscillatorNeedsARate() =>
        Assert.That(
            new Pinout(VerilogCompiler.Compile(new Pair(A, B)), Board.IceBreaker.Pins(Write("pair.pcf", Pcf))).Mismatch,
            Does.Contain("gives the clock bclk no rate")
        );

    [Test]
    public void TheWrapperSynchronisesEachResetInItsStyle()
    {
        PinFile pins = Board.IceBreaker.Pins(Write("pair.pcf", Pcf + "set_frequency bclk 48\n"));
        BoardExport.ForIce40(VerilogCompiler.Compile(new Pair(A, B)), pins, folder);
        Write(
            "bench.v",
            """
            module bench;
              reg clock = 0, a = 1, b = 1;
              pair_pins dut (.aclk(clock), .bclk(clock), .aresetn(a), .breset_n(b), .led());
              task show; #1 $write("%b%b ", dut.u_design.aresetn, dut.u_design.breset); endtask
              task tick; begin #1 clock = 1; #1 clock = 0; show; end endtask
              initial begin show; a = 0; b = 0; show; tick; tick; a = 1; b = 1; show; tick; tick; end
            endmodule
            """
        );
        Assert.That(RunIcarus(), Is.EqualTo("10 00 00 01 01 01 10 "));
    }

    [Test]
    public void AUcfNamesEachClockAndBoundsTheCrossings()
    {
        Board board = Board.All.Single(one => one.Name == "ml505");
        string text =
            $"NET \"aclk\" LOC = {board.Pins(null).ClockPin!.Location};\nNET \"bclk\" LOC = AH17;\n"
            + "NET \"bclk\" PERIOD = 1 ns;\nNET \"led\" LOC = H18;\n";
        PinFile pins = board.Pins(Write("own.ucf", text));
        var export = BoardExport.ForIse(new Pair(A, B), ClockGating.Off, board, pins, folder, _ => { }, default);
        string written = Path.Combine(folder, "pair_pins.ucf");
        Assert.That(
            board.Pins(written).Rates,
            Is.EquivalentTo(new Dictionary<string, double> { ["aclk"] = 100, ["bclk"] = 1000 })
        );
        Assert.That(
            File.ReadAllText(written),
            Does.Contain("FROM \"domain_aclk\" TO \"domain_bclk\" 1 ns DATAPATHONLY;")
        );
        Assert.That(export.Warnings, Has.Exactly(1).Items.And.All.Contain("MHz of bclk"));
    }

    [Test]
    public void TheUsersModuleHasTheDomainsPorts()
    {
        var top = new Counter(A);
        VerilogDesign design = VerilogCompiler.Compile(top);
        long Mismatches(string before, string after)
        {
            string path = Write("own.v", design.Files[0].Text.Replace(before, after, StringComparison.Ordinal));
            VerilogDesign own = UserVerilog.Substitute(design, [path], EngineKind.Icarus, _ => { });
            return new CosimSetup(top, own, reference => reference.Random(2000, seed: 1))
                .Run(EngineKind.Icarus, default)
                .Mismatches;
        }

        Assert.That(Mismatches("counter", "mine"), Is.Zero);
        Assert.That(Mismatches(" or negedge aresetn", ""), Is.Positive);
        Assert.That(
            () => Mismatches("aclk", "clk"),
            Throws.TypeOf<LoadException>().With.Message.Contain("aclk is missing")
        );
    }

    [Test]
    public void AnExportedBenchDrivesEachClock([Values] bool usesBothEdges)
    {
        Component top = usesBothEdges ? new Relay(A, Falling) : new Pair(A, B);
        var setup = new CosimSetup(top, VerilogCompiler.Compile(top), reference => reference.Random(2000, seed: 1));
        ExportedBenchFolder.Write(setup, folder, default);
        Assert.That(RunIcarus(), Does.StartWith("PASS: 2000 cycles"));
    }

    [Test]
    public void AChipTakesOneClockWithAnyReset([Values(ResetStyle.AsyncLow, ResetStyle.SyncHigh)] ResetStyle style)
    {
        // The reset comes at an edge, and then between two.
        string levels = style == ResetStyle.AsyncLow ? "1111011101111" : "0000100010000";
        IEnumerable<string> rows = "1111111101111".Zip(levels, (edge, level) => $"{edge},{level}\n");
        string input = Write("edges.csv", "clock_edge,clear\n" + string.Concat(rows));
        var top = new Counter(new("clock", "clear", style));
        ISynthesisFigures chip = SynthesisTargets.Asic.Estimate(top, new() { Options = new() { InputFile = input } });
        TestContext.Out.WriteLine($"{chip.FmaxMhz} MHz, {chip.PicojoulesPerCycle} pJ");
        Assert.That(chip.FlipFlops, Is.EqualTo(8));
        Assert.That(chip.FmaxMhz, Is.InRange(100, 2000));
        Assert.That(chip.Warnings, Has.None.Contain("differs"));
    }

    [Test]
    public void AChipRefusesSeveralClocks() =>
        Assert.That(
            () => SynthesisTargets.Asic.Estimate(new Pair(A, B)),
            Throws.Exception.With.Message.Contain("rising edge of one clock")
        );

    private string Write(string name, string text)
    {
        string path = Path.Combine(folder, name);
        File.WriteAllText(path, text);
        return path;
    }

    private string RunIcarus()
    {
        string Run(string program, IEnumerable<string> arguments)
        {
            var start = new System.Diagnostics.ProcessStartInfo(program, arguments)
            {
                WorkingDirectory = folder,
                RedirectStandardOutput = true,
            };
            using var process = System.Diagnostics.Process.Start(start)!;
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            Assert.That(process.ExitCode, Is.Zero, output);
            return output;
        }

        Run("iverilog", ["-o", "bench", .. Directory.GetFiles(folder, "*.v")]);
        return Run("vvp", ["bench"]);
    }

    private sealed class Counter : Component
    {
        private readonly Register<long> count = Register.Unsigned(8);

        public Counter(ClockDomain domain)
        {
            ClockedBy(domain);
            Count.Drive(() => count.Value);
            High.Drive(() => count >= 128);
        }

        public Output<long> Count { get; } = Output.Unsigned(8);

        public Output<bool> High { get; } = Output.Bit();

        protected override void Step() => count.Next = Bits.WrapUnsigned(count + 1, 8);
    }

    private sealed class Stage : Component
    {
        private readonly Register<bool> held = Register.Bit();

        public Stage(ClockDomain domain)
        {
            ClockedBy(domain);
            Q.Drive(() => held.Value);
        }

        public Input<bool> D { get; } = Input.Bit();

        public Output<bool> Q { get; } = Output.Bit();

        protected override void Step() => held.Next = D;
    }

    private sealed class Relay : Component
    {
        private readonly Stage first;
        private readonly Stage second;

        public Relay(ClockDomain from, ClockDomain to)
        {
            first = new(from);
            second = new(to);
            first.D.Drive(D);
            second.D.Drive(first.Q);
            Q.Drive(second.Q);
        }

        public Input<bool> D { get; } = Input.Bit();

        public Output<bool> Q { get; } = Output.Bit();
    }

    private sealed class Pair : Component
    {
        private readonly Counter counter;
        private readonly Stage high;
        private readonly Synchronizer crossing;

        public Pair(ClockDomain from, ClockDomain to)
        {
            counter = new(from);
            high = new(from);
            crossing = new(to);
            high.D.Drive(counter.High);
            crossing.In.Drive(high.Q);
            Led.Drive(crossing.Out);
        }

        public Output<bool> Led { get; } = Output.Bit();
    }
}

using System.Diagnostics;
using System.Text.RegularExpressions;
using HdlSeizure.Compiler;
using HdlSeizure.Flow;
using HdlSeizure.Fuzz;
using HdlSeizure.Hdl;

namespace HdlSeizure.Library.Tests;

internal sealed partial class BusTests
{
    private static readonly BenchOptions Quick = new() { Engines = [EngineKind.Compiled, EngineKind.Icarus] };

    [Test]
    public void RegistersAreWrittenAndRead()
    {
        var top = new Tally();
        TestBench.Run(
            top,
            bench =>
            {
                var host = new Host(bench, top.Bus);
                Assert.That(host.Read(0), Is.EqualTo((0x123, 0)));
                Assert.That(host.Write(0, 0xFFFF_FA55, strobes: 0b1110), Is.Zero);
                Assert.That(host.Read(0), Is.EqualTo((0xA23, 0)));

                // Each pulse adds the step once, however long the response waits.
                host.Write(4, 1);
                host.Write(4, 0);
                host.Write(4, 1);
                Assert.That(host.Read(4), Is.EqualTo((0, 0)));
                Assert.That(host.Read(8), Is.EqualTo((2 * 0xA23, 0)));

                Assert.That(new[] { host.Write(8, 1), host.Write(12, 1) }, Is.All.EqualTo(2));
                Assert.That(host.Read(12), Is.EqualTo((0, 2)));
                Assert.That(host.Read(0), Is.EqualTo((0xA23, 0)));
            },
            new() { Engines = Enum.GetValues<EngineKind>() }
        );
    }

    [Test]
    public void TheMapHasTheStandardNamesAndLintsClean()
    {
        VerilogDesign design = VerilogCompiler.Compile(new Tally());

        Assert.That(
            PortsOf(design).Replace("s_axi_", ""),
            Is.EqualTo(
                "clk rst awaddr awprot awvalid awready wdata wstrb wvalid wready bresp bvalid bready "
                    + "araddr arprot arvalid arready rdata rresp rvalid rready"
            )
        );
        Assert.That(design.Warnings, Is.Empty);
        Assert.That(Lint.Verilator(design), Is.Empty);
        Assert.That(TestBench.RunRandom(new Tally(), 2000, Quick), Is.EqualTo(2000));
    }

    [Test]
    public void TheHeaderCompilesWithTheMapsNumbers()
    {
        string folder = Directory.CreateTempSubdirectory().FullName;
        string source = Path.Combine(folder, "check.cpp");
        File.WriteAllText(
            source,
            new Tally().Map.CHeader("tally")
                + "static_assert(TALLY_STEP_SIZE_RESET == 0x123 && TALLY_STEP_SIZE_MASK == 0xFFF);\n"
                + "static_assert(TALLY_ADD_OFFSET == 4 && TALLY_SUM_OFFSET == 8 && TALLY_SUM_MASK == 0xFFFFFFFF);\n"
        );
        using var compiler = Process.Start(
            Tool.Cxx.Location,
            ["-std=c++17", "-Wall", "-Werror", "-fsyntax-only", source]
        );
        compiler.WaitForExit();
        Directory.Delete(folder, recursive: true);

        Assert.That(compiler.ExitCode, Is.Zero);
    }

    [Test]
    public void TheTableHasARowForEachRegister() =>
        Assert.That(
            new Tally().Map.MarkdownTable().Split('\n')[2..],
            Is.EqualTo(
                new List<string>
                {
                    "| 0x00 | `StepSize` | 12 | read and write | 0x123 | What a pulse adds. |",
                    @"| 0x04 | `Add` | 1 | pulse |  | a \| b \*/ c |",
                    "| 0x08 | `Sum` | 32 | read only |  | The total. |",
                    "",
                }
            )
        );

    [TestCase("rx count", "cannot be a name in C")]
    [TestCase("RX_COUNT", "are both RX_COUNT in C")]
    [TestCase("Other", "leave no room for Other")]
    public void ARegisterThatDoesNotFitTheMapIsRefused(string name, string problem)
    {
        var map = new AxiLiteRegisters(addressBits: 2);
        map.ReadOnly("RxCount", 8, "");

        Assert.That(() => map.ReadOnly(name, 8, ""), Throws.Exception.With.Message.Contains(problem));
    }

    [Test]
    public void EndsOfDifferentWidthsAreRefused() =>
        Assert.That(
            () => new AxiLiteSlave(4).Drive(new AxiLiteMaster(8)),
            Throws.ArgumentException.With.Message.Contains("has 8 bits where the other has 4")
        );

    [Test]
    public void EachWireOfABusReachesItsNamesake()
    {
        var top = new Bridges(depth: 1);
        var simulator = new Simulator(top);
        var random = new Random(1);
        (object Slave, object Master)[] buses = [(top.SAxi, top.MAxi), (top.SWb, top.MWb), (top.SAxis, top.MAxis)];
        object[][] wires =
        [
            .. from bus in buses
            from port in bus.Slave.GetType().GetProperties()
            where port.PropertyType.IsAssignableTo(typeof(Signal))
            select new[]
            {
                port.GetValue(bus.Slave)!,
                bus.Master.GetType().GetProperty(port.Name)!.GetValue(bus.Master)!,
            },
        ];
        for (int cycle = 0; cycle < 40; cycle++)
        {
            foreach (object end in wires.SelectMany(wire => wire))
            {
                (end as Input<bool>)?.Set(random.Next(2) == 0);
                (end as Input<long>)?.Set(random.Next(4));
            }

            simulator.Tick();
            Assert.That(wires.Select(wire => $"{wire[0]}"), Is.EqualTo(wires.Select(wire => $"{wire[1]}")));
        }

        Assert.That(wires, Has.Length.EqualTo(19 + 9 + 4));
        Assert.That(
            PortsOf(VerilogCompiler.Compile(top)),
            Does.Contain("m_wb_cyc_o m_wb_stb_o m_wb_we_o m_wb_adr_o m_wb_sel_o m_wb_dat_o m_wb_dat_i m_wb_ack_i")
                .And.Contain("s_axis_tvalid s_axis_tready s_axis_tdata s_axis_tlast")
        );
        Assert.That(TestBench.RunRandom(top, 100, Quick), Is.EqualTo(100));
    }

    private static string PortsOf(VerilogDesign design) =>
        string.Join(' ', PortName().Matches(design.Files[0].Text).Select(port => port.Groups[1].Value));

    [GeneratedRegex(@"put +wire +(?:\[\d+:0\] )?(\w+)")]
    private static partial Regex PortName();

    /// <summary>A master that offers the data late and is slow to take an answer.</summary>
    private sealed class Host(TestBench bench, AxiLiteSlave bus)
    {
        public long Write(long address, long value, long strobes = 0b1111)
        {
            bus.AwAddr.Set(address);
            bus.AwValid.Set(true);
            bench.Tick(2);
            bus.WData.Set(value);
            bus.WStrb.Set(strobes);
            bus.WValid.Set(true);
            bench.TickUntil(() => bus.AwReady && bus.WReady);
            Assert.That(bus.BValid.Value, Is.False);
            bench.Tick();
            bus.AwValid.Set(false);
            bus.WValid.Set(false);
            return Take(bus.BValid, bus.BReady, () => bus.BResp.Value);
        }

        public (long Value, long Response) Read(long address)
        {
            bus.ArAddr.Set(address);
            bus.ArValid.Set(true);
            bench.TickUntil(() => bus.ArReady);
            bench.Tick();
            bus.ArValid.Set(false);
            bus.ArAddr.Set(address ^ 4);
            return Take(bus.RValid, bus.RReady, () => (bus.RData.Value, bus.RResp.Value));
        }

        private T Take<T>(Output<bool> valid, Input<bool> ready, Func<T> answer)
        {
            bench.Tick(3);
            bench.Expect(valid, true);
            T taken = answer();
            ready.Set(true);
            bench.Tick();
            ready.Set(false);
            bench.Expect(valid, false);
            return taken;
        }
    }

    private sealed class Tally : Component
    {
        [VerilogName("s_axi")]
        public AxiLiteSlave Bus { get; } = new(addressBits: 4);
        public AxiLiteRegisters Map { get; } = new(addressBits: 4);

        private readonly Output<long> stepSize;
        private readonly Output<long> add;
        private readonly Register<long> sum = Register.Unsigned(32);

        public Tally()
        {
            Map.Bus.Drive(Bus);
            stepSize = Map.ReadWrite("StepSize", 12, "What a pulse adds.", initial: 0x123);
            add = Map.Pulse("Add", 1, "a | b */\nc");
            Map.ReadOnly("Sum", 32, "The total.").Drive(sum);
        }

        protected override void Step() => sum.Next = Bits.WrapUnsigned(sum + (add == 1 ? stepSize : 0L), 32);
    }

    /// <summary>Passes each bus through two children in a row, which takes every kind of join.</summary>
    private sealed class Bridges : Component
    {
        public AxiLiteSlave SAxi { get; } = new(8);
        public AxiLiteMaster MAxi { get; } = new(8);
        public WishboneSlave SWb { get; } = new(8);
        public WishboneMaster MWb { get; } = new(8);
        public AxiStreamInput<long> SAxis { get; } = new(Shape.Unsigned(16));
        public AxiStreamOutput<long> MAxis { get; } = new(Shape.Unsigned(16));

        private readonly Bridges[] inner;

        public Bridges(int depth)
        {
            inner = depth == 0 ? [] : [new(0), new(0)];
            if (inner is not [var first, var second])
            {
                MAxi.Drive(SAxi);
                MWb.Drive(SWb);
                MAxis.Drive(SAxis);
                return;
            }

            first.SAxi.Drive(SAxi);
            second.SAxi.Drive(first.MAxi);
            MAxi.Drive(second.MAxi);
            first.SWb.Drive(SWb);
            second.SWb.Drive(first.MWb);
            MWb.Drive(second.MWb);
            first.SAxis.Drive(SAxis);
            second.SAxis.Drive(first.MAxis);
            MAxis.Drive(second.MAxis);
        }
    }
}

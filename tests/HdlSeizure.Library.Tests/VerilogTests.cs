using System.Runtime.CompilerServices;
using HdlSeizure.Compiler;
using HdlSeizure.Flow;
using HdlSeizure.Fuzz;
using HdlSeizure.Hdl;

namespace HdlSeizure.Library.Tests;

internal sealed class VerilogTests
{
    private static IEnumerable<TestCaseData> Parts() =>
        [
            Case(() => new Counter(1)),
            Case(() => new Counter(22)),
            Case(() => new StreamRegister(-5, 300)),
            Case(() => new SkidBuffer(-5, 300)),
            Case(() => new SkidBuffer(long.MinValue, long.MaxValue)),
            Case(() => new Fifo(0, 1, 2)),
            Case(() => new Fifo(-5, 300, 11)),
            Case(() => new Fifo(10, 300, 65)),
            Case(() => new Fifo(long.MinValue, long.MaxValue, 128)),
            Case(() => new Fifo<Beat>(Shape.Of<Beat>(), 65)),
            Case(() => new StreamFork<Beat>(Shape.Of<Beat>(), 1)),
            Case(() => new StreamArbiter<Beat>(Shape.Of<Beat>(), 1)),
            Case(() => new StreamArbiter<Beat>(Shape.Of<Beat>(), 5, isLast: beat => beat.Last)),
            Case(() => new StreamUpsizer<bool, bool>(Shape.Bit(), Shape.Bit(), 1, parts => parts[0])),
            Case(() => new StreamDownsizer<bool, bool>(Shape.Bit(), Shape.Bit(), 1, (word, _) => word)),
            Case(() => new CobsDecoder()),
            Case(() => new CrcGenerator(new Crc(1, 1), 3)),
            Case(() => new CrcGenerator(new Crc(64, 0x1B), 8)),
            Case(() => new CrcGenerator(Crc.Crc32, 128)),
            Case(() => new Fir(Shape.Fixed(1, 15), Shape.Fixed(40, 40), [1e6, -0.3, 0], 40)),
            Case(() => new CicDecimator(Shape.Fixed(30, 30), 2, 3)),
            Case(() => new CicInterpolator(Shape.Fixed(1, 0), 3, 2)),
            Case(() => new Cordic(CordicMode.Rotation, Shape.Fixed(1, 7), 6)),
            Case(() => new Cordic(CordicMode.Vectoring, Shape.Fixed(6, 0), 8)),
            Case(() => new UartTransmitter(1, 1)),
            Case(() => new UartTransmitter(5, 1)),
            Case(() => new UartReceiver(8, 1)),
            Case(() => new UartReceiver(11, 1)),
            Case(() => new SpiMaster(2, 1)),
            Case(() => new SpiMaster(10, 1, 3)),
            Case(() => new I2cMaster(5, 1)),
            Case(() => new I2cMaster(15, 1)),
            Case(() => new Lfsr([16, 14, 13, 11], 0xACE1)),
            Case(() => new Lfsr([63, 62], 1)),
            Case(() => new Log2(1, 1)),
            Case(() => new Log2(100_000, 4)),
            Case(() => new Log2(long.MaxValue, 8)),
            Case(() => new Divider(1, 1)),
            Case(() => new Divider(12, 5)),
            Case(() => new Divider(63, 62)),
            Case(() => new SquareRoot(1)),
            Case(() => new SquareRoot(15)),
            Case(() => new SquareRoot(62)),
            Case(() => new BiquadBank([new(1, 0, 0, 0, 0)], 2, 1, 1)),
            Case(() => new BiquadBank(BiquadBankTests.Assorted, 25, 3, 16)),
            Case(() => new BiquadBank(BiquadBankTests.Assorted, 29, 1, 30)),
            Case(() => new RealFft(8, 2)),
            Case(() => new RealFft(64, 24)),
            Case(() => new Rounders(8, 0)),
            Case(() => new Rounders(8, 1)),
            Case(() => new Rounders(8, 3)),
            Case(() => new Rounders(64, 63)),
        ];

    [TestCaseSource(nameof(Parts))]
    public void APartLintsCleanAndRunsAlikeOnIcarus(Func<Component> build)
    {
        Component part = build();
        VerilogDesign design = VerilogCompiler.Compile(part);

        Assert.That(design.Warnings, Is.Empty);
        Assert.That(Lint.Verilator(design), Is.Empty);
        Assert.That(Cosimulation.RunRandom(part, design, EngineKind.Icarus, cycles: 5000).First, Is.Null);
    }

    [Test]
    public void TheSummaryOfAStreamWithoutBackPressureStandsBesideItsData()
    {
        VerilogDesign design = VerilogCompiler.Compile(new Fir(Shape.Fixed(1, 3), Shape.Fixed(1, 3), [0.5]));

        Assert.That(design.Files.Single().Text, Does.Match("out_data +// The result, rounded"));
    }

    [TestCase(64, 0)]
    [TestCase(512, 1)]
    public void AFifosWordsGoIntoRam(int depth, int blockRams)
    {
        Area area = Virtex5Netlist.Of(VerilogCompiler.Compile(new Fifo(short.MinValue, short.MaxValue, depth))).Area;

        Assert.That(area.BlockRams, Is.EqualTo(blockRams));
        Assert.That(area.FlipFlops, Is.LessThan(64));
    }

    private static TestCaseData Case(
        Func<Component> build,
        [CallerArgumentExpression(nameof(build))] string text = ""
    ) => new TestCaseData(build).SetArgDisplayNames(text["() => new ".Length..]);

    private sealed class Rounders(int bits, int droppedBits) : Component
    {
        public Input<long> In { get; } = Input.Signed(bits);
        public Output<long> HalfUp { get; } = Output.Signed(bits);
        public Output<long> HalfToEven { get; } = Output.Signed(bits);
        public Output<long> HalfAwayFromZero { get; } = Output.Signed(bits);
        public Output<long> TowardZero { get; } = Output.Signed(bits);

        protected override void Connect()
        {
            HalfUp.Drive(() => FixedPoint.RoundHalfUp(In, droppedBits));
            HalfToEven.Drive(() => FixedPoint.RoundHalfToEven(In, droppedBits));
            HalfAwayFromZero.Drive(() => FixedPoint.RoundHalfAwayFromZero(In, droppedBits));
            TowardZero.Drive(() => FixedPoint.RoundTowardZero(In, droppedBits));
        }
    }
}

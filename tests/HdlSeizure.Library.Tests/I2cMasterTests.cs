using HdlSeizure.Flow;
using HdlSeizure.Flow.Targets;
using HdlSeizure.Hdl;
using static HdlSeizure.Library.I2cAction;

namespace HdlSeizure.Library.Tests;

internal sealed class I2cMasterTests
{
    private const byte ToWrite = I2cEeprom.Address << 1;
    private const byte ToRead = ToWrite | 1;

    private static readonly BenchOptions Quick = new() { Engines = [EngineKind.Compiled, EngineKind.Icarus] };

    [Test]
    public void BytesAreWrittenAndReadBackOnEveryEngine()
    {
        I2cEeprom device = WriteAndReadBack(
            12_000_000,
            400_000,
            stretchCycles: 70,
            new() { Engines = Enum.GetValues<EngineKind>() }
        );

        Assert.That(device.Memory[0x10..0x13], Is.EqualTo(new byte[] { 0xC1, 0x35, 0 }));
        Assert.That(device.Conditions, Is.EqualTo("SPSSP"));
    }

    [Test]
    public void TheFastestBusStillWaitsForAStretchedClock([Values(0, 4, 5, 6, 30)] int stretchCycles) =>
        Assert.That(WriteAndReadBack(5, 1, stretchCycles, Quick).Conditions, Is.EqualTo("SPSSP"));

    // The least times of the bus, in nanoseconds: low, high, before a repeated start, and for data before a rise.
    [TestCase(100_000, 4700, 4000, 4700, 250)]
    [TestCase(400_000, 1300, 600, 600, 100)]
    [TestCase(1_000_000, 500, 260, 260, 50)]
    public void TheBussTimesAreMet(long busHz, int low, int high, int beforeStart, int setup)
    {
        I2cEeprom device = WriteAndReadBack(20_000_000, busHz, stretchCycles: 0, new() { Engines = [] });
        long Nanoseconds(string from, string to) => device.Shortest[(from, to)] * 50;

        Assert.That(Nanoseconds("rise", "rise"), Is.InRange(1e9 / busHz, (1e9 / busHz) + 200));
        Assert.That(new[] { Nanoseconds("fall", "rise"), Nanoseconds("stop", "start") }, Is.All.AtLeast(low));
        Assert.That(
            new[] { Nanoseconds("rise", "fall"), Nanoseconds("start", "fall"), Nanoseconds("rise", "stop") },
            Is.All.AtLeast(high)
        );
        Assert.That(Nanoseconds("rise", "start"), Is.AtLeast(beforeStart));
        Assert.That(Nanoseconds("data", "rise"), Is.AtLeast(setup));
    }

    [Test]
    public void AnAbsentDeviceDoesNotAcknowledge()
    {
        I2cEeprom device = Run(new(10, 1), 0, [new(Start), new(Write, 0x42), new(Stop)], [new(0x42, false)], Quick);

        Assert.That(device.Conditions, Is.EqualTo("SP"));
    }

    [Test]
    public void AWriteWithoutAStartAddressesNobody()
    {
        I2cEeprom device = Run(new(10, 1), 0, [new(Write, 0x50), new(Stop)], [new(0x50, false)], Quick);

        Assert.That(device.Conditions, Is.EqualTo("P"));
    }

    [Test]
    public void ItReachesABitstream()
    {
        string folder = Directory.CreateTempSubdirectory().FullName;
        string pins = Path.Combine(folder, "own.pcf");
        File.WriteAllText(
            pins,
            "set_io clk 35\nset_io -pullup yes scl 2\nset_io -pullup yes sda 4\nset_io found_n 11\n"
        );

        SynthesisTargets.Ice40.Estimate(new Prober(), new() { PinsFile = pins, Folder = folder });

        Assert.That(new FileInfo(Path.Combine(folder, "prober_pins.bin")).Length, Is.GreaterThan(100_000));
        Directory.Delete(folder, recursive: true);
    }

    private static I2cEeprom WriteAndReadBack(long clockHz, long busHz, int stretchCycles, BenchOptions options)
    {
        I2cCommand[] address = [new(Start), new(Write, ToWrite), new(Write, 0x10)];
        I2cCommand[] write = [.. address, new(Write, 0xC1), new(Write, 0x35), new(Stop)];
        I2cCommand[] read = [.. address, new(Start), new(Write, ToRead), new(Read), new(ReadLast), new(Stop)];
        byte[] acknowledged = [ToWrite, 0x10, 0xC1, 0x35, ToWrite, 0x10, ToRead, 0xC1];
        I2cReply[] replies = [.. acknowledged.Select(value => new I2cReply(value, true)), new(0x35, false)];
        return Run(new(clockHz, busHz), stretchCycles, [.. write, .. read], replies, options);
    }

    private static I2cEeprom Run(
        I2cMaster master,
        int stretchCycles,
        I2cCommand[] commands,
        I2cReply[] replies,
        BenchOptions options
    )
    {
        var device = new I2cEeprom(master.Scl, master.Sda, stretchCycles);
        TestBench.Run(
            master,
            bench =>
            {
                master.Scl.PullUp();
                master.Sda.PullUp();
                bench.Send(master.In, commands);
                bench.Expect(master.Out, replies);
                int taken = 0;
                bench.TickUntil(() =>
                {
                    device.Follow();
                    bool isDone = taken == commands.Length && master.In.Ready;
                    taken += master.In.Fires ? 1 : 0;
                    return isDone;
                });
            },
            options
        );
        return device;
    }

    /// <summary>Asks again and again whether the EEPROM is there.</summary>
    private sealed class Prober : Component
    {
        public InOut Scl { get; } = InOut.Bit();
        public InOut Sda { get; } = InOut.Bit();
        public Output<bool> Found { get; } = Output.Bit();

        private readonly I2cMaster master = new(clockHz: 12_000_000, busHz: 400_000);
        private readonly Register<long> step = Register.Range(0, 2);
        private readonly Register<bool> found = Register.Bit();

        public Prober()
        {
            I2cAction[] actions = [Start, Write, Stop];
            Scl.Drive(master.Scl);
            Sda.Drive(master.Sda);
            master.In.Valid.Drive(true);
            master.In.Data.Drive(() => new I2cCommand(actions[step], ToWrite));
            master.Out.Ready.Drive(true);
            Found.Drive(found);
        }

        protected override void Step()
        {
            step.Next = master.In.Fires ? (step + 1) % 3 : step;
            found.Next = master.Out.Valid ? master.Out.Data.Value.IsAcknowledged : found;
        }
    }
}

using HdlSeizure.Flow;

namespace HdlSeizure.Library.Tests;

internal sealed class SpiMasterTests
{
    [Test]
    public void BytesPassBothWays([Range(0, 3)] int mode, [Values(1, 3)] int halfCycles)
    {
        var master = new SpiMaster(clockHz: 12, sclkHz: 6 / halfCycles, mode);
        byte[] replies = [0x81, 0x5A, 0x0F];
        var device = new Device(master, mode, halfCycles, replies);

        TestBench.Run(
            master,
            bench =>
            {
                bench.Send(master.In, [new(0xC1, false), new(0x35, true), new(0x80, true)]);
                bench.Expect(master.Out, replies, stallChance: 0.7);
                for (int cycle = 0; cycle < 400; cycle++)
                {
                    device.Follow();
                    bench.Tick();
                }
            },
            new() { Engines = [EngineKind.Compiled, EngineKind.Icarus] }
        );

        Assert.That(device.Frames, Is.EqualTo(new List<string> { "1100000100110101", "10000000" }));
    }

    [Test]
    public void AModeThatDoesNotExistIsRefused() =>
        Assert.That(() => new SpiMaster(12, 1, mode: 4), Throws.Exception.With.Message.Contains("0 to 3"));

    /// <summary>Samples on one edge and changes its output on the other, and checks the master's timing.</summary>
    private sealed class Device(SpiMaster master, int mode, int halfCycles, byte[] replies)
    {
        private readonly bool idleLevel = mode >= 2;
        private readonly bool samplesLate = mode % 2 == 1;
        private (bool Sclk, bool Mosi, bool CsN) before = (mode >= 2, false, true);
        private int sampled;
        private int steadyCycles = 100;

        public List<string> Frames { get; } = [];

        public void Follow()
        {
            (bool Sclk, bool Mosi, bool CsN) now = (master.Sclk, master.Mosi, master.CsN);
            if (now.CsN != before.CsN || now.Sclk != before.Sclk)
            {
                Assert.That(steadyCycles, Is.GreaterThanOrEqualTo(halfCycles));
                steadyCycles = 0;
            }

            if (now.CsN || before.CsN)
            {
                Assert.That((now.Sclk, before.Sclk), Is.EqualTo((idleLevel, idleLevel)));
            }

            if (before.CsN && !now.CsN)
            {
                Frames.Add("");
                master.Miso.Set(NextBit() != samplesLate);
            }
            else if (now.Sclk != before.Sclk && (now.Sclk == idleLevel) == samplesLate)
            {
                Assert.That(now.Mosi, Is.EqualTo(before.Mosi));
                Frames[^1] += now.Mosi ? '1' : '0';

                // The wrong level until the next edge shows a master that samples late.
                master.Miso.Set(!NextBit());
                sampled++;
            }
            else if (now.Sclk != before.Sclk)
            {
                master.Miso.Set(NextBit());
            }

            steadyCycles++;
            before = now;
        }

        private bool NextBit() => ((replies.ElementAtOrDefault(sampled / 8) << (sampled % 8)) & 0x80) != 0;
    }
}

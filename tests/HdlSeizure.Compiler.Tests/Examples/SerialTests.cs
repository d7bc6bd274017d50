using Examples;
using HdlSeizure.Flow;
using HdlSeizure.Hdl;
using HdlSeizure.Library;

namespace HdlSeizure.Compiler.Tests;

/// <summary>The UART that is written as routines, beside the library's.</summary>
public sealed class SerialTests
{
    private const int BitCycles = 9;
    private const long Baud = 115_200;

    [Test]
    public void EachHalfUnderstandsTheLibrarys([Values] bool routineSends)
    {
        var link = new Link(routineSends);
        long[] bytes = [0x00, 0xFF, 0x55, 0x80, 0x01, 0xC3];
        var simulator = new Simulator(link);
        link.Out.Ready.Set(true);
        List<long> received = [];
        for (int sent = 0; simulator.Cycle < 80 * BitCycles; simulator.Tick())
        {
            link.In.Valid.Set(sent < bytes.Length);
            link.In.Data.Set(bytes.ElementAtOrDefault(sent));
            sent += link.In.Fires ? 1 : 0;
            if (link.Out.Fires)
            {
                received.Add(link.Out.Data);
            }
        }

        Assert.That(received, Is.EqualTo(bytes));
        Snippet.Verify(link);
    }

    [Test]
    public void TheReceiverEqualsItsVerilogOnNoise() => Snippet.Verify(new SerialReceiver(bitCycles: 3));

    [Test]
    public void TheRoutinesAreAboutAsSmallAsTheLibrarys()
    {
        const int bitCycles = 104;
        static int Luts(Component top) => Synthesis.Estimate(top, new() { ClockMhz = 12 }).Luts;
        int[] own = [Luts(new SerialSender(bitCycles)), Luts(new SerialReceiver(bitCycles))];
        int[] library =
        [
            Luts(new UartTransmitter(bitCycles * Baud, Baud)),
            Luts(new UartReceiver(bitCycles * Baud, Baud)),
        ];
        TestContext.Out.WriteLine($"LUTs: {own[0]} and {own[1]}; the library's: {library[0]} and {library[1]}");
        Assert.That(own[0], Is.LessThanOrEqualTo(1.15 * library[0]));
        Assert.That(own[1], Is.LessThanOrEqualTo(1.15 * library[1]));
    }

    private sealed class Link : Component
    {
        public StreamInput<long> In { get; } = StreamInput.Unsigned(8);
        public StreamOutput<long> Out { get; } = StreamOutput.Unsigned(8);

        public Link(bool routineSends)
        {
            if (routineSends)
            {
                var sender = new SerialSender(BitCycles);
                var receiver = new UartReceiver(BitCycles * Baud, Baud);
                sender.In.Drive(In);
                receiver.Rx.Drive(sender.Tx);
                Out.Drive(receiver.Out);
                Halves = [sender, receiver];
            }
            else
            {
                var sender = new UartTransmitter(BitCycles * Baud, Baud);
                var receiver = new SerialReceiver(BitCycles);
                sender.In.Drive(In);
                receiver.Rx.Drive(sender.Tx);
                Out.Drive(receiver.Out);
                Halves = [sender, receiver];
            }
        }

        public Component[] Halves { get; }
    }
}

using HdlSeizure.Hdl;

namespace HdlSeizure.Library.Tests;

/// <summary>Sends back each byte that it receives.</summary>
public sealed class Echo : Component
{
    public Input<bool> Rx { get; } = Input.Bit();
    public Output<bool> Tx { get; } = Output.Bit();

    private readonly UartReceiver receiver = new(clockHz: 12_000_000, baudRate: 115_200);
    private readonly Fifo<long> queue = new(Shape.Unsigned(8), depth: 16);
    private readonly UartTransmitter transmitter = new(clockHz: 12_000_000, baudRate: 115_200);

    public Echo()
    {
        receiver.Rx.Drive(Rx);
        queue.In.Drive(receiver.Out);
        transmitter.In.Drive(queue.Out);
        Tx.Drive(transmitter.Tx);
    }
}

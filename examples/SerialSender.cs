using HdlSeizure.Hdl;

namespace Examples;

/// <summary>A UART's transmitter as a routine: a start bit, eight data bits from the lowest, and a stop bit.</summary>
public sealed class SerialSender(int bitCycles = 16) : Component
{
    public StreamInput<long> In { get; } = StreamInput.Unsigned(8);

    /// <summary>The line, high when idle.</summary>
    public Output<bool> Tx { get; } = Output.Bit();

    private readonly Register<bool> isIdle = Register.Bit(initial: true);
    private readonly Register<bool> line = Register.Bit(initial: true);

    protected override void Connect()
    {
        In.Ready.Drive(isIdle);
        Tx.Drive(line);
    }

    protected override async Routine RunRoutine()
    {
        while (true)
        {
            await Wait.Until(() => In.Fires);
            isIdle.Next = false;

            // The stop bit is the highest one, so the frame is empty once that has been sent.
            long frame = (0x100 | In.Data) << 1;
            do
            {
                line.Next = Bits.Bit(frame, 0);
                frame >>= 1;
                await Wait.Cycles(bitCycles);
            } while (frame != 0);

            isIdle.Next = true;
        }
    }
}

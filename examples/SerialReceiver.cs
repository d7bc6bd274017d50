using HdlSeizure.Hdl;

namespace Examples;

/// <summary>A UART's receiver as a routine. It samples the middle of each bit.</summary>
public sealed class SerialReceiver(int bitCycles = 16) : Component
{
    /// <summary>The line, high when idle. It may change at any time, as two registers synchronise it.</summary>
    public Input<bool> Rx { get; } = Input.Bit();
    public StreamOutput<long> Out { get; } = StreamOutput.Unsigned(8);

    /// <summary>High for one cycle when a stop bit was low, and its byte is dropped.</summary>
    public Output<bool> FramingError { get; } = Output.Bit();

    /// <summary>High for one cycle when a byte is dropped because the one before it still waits at Out.</summary>
    public Output<bool> Overrun { get; } = Output.Bit();

    private readonly Register<bool> unsettledLine = Register.Bit(initial: true);
    private readonly Register<bool> line = Register.Bit(initial: true);
    private readonly Register<long> data = Register.Unsigned(8);
    private readonly Register<long> received = Register.Unsigned(8);
    private readonly Register<bool> isFull = Register.Bit();
    private readonly Register<bool> framingError = Register.Bit();
    private readonly Register<bool> overrun = Register.Bit();

    protected override void Connect()
    {
        Out.Valid.Drive(isFull);
        Out.Data.Drive(received);
        FramingError.Drive(framingError);
        Overrun.Drive(overrun);
    }

    // The routine runs after this, so its stores win.
    protected override void Step()
    {
        unsettledLine.Next = Rx;
        line.Next = unsettledLine;
        isFull.Next = isFull && !Out.Ready;
        framingError.Next = false;
        overrun.Next = false;
    }

    protected override async Routine RunRoutine()
    {
        while (true)
        {
            await Wait.Until(() => !line);
            await Wait.Cycles((bitCycles - 1) / 2);

            // A pulse that has ended by the middle of the start bit was noise.
            if (line)
            {
                continue;
            }

            // The start bit is shifted in too, and the last data bit pushes it out.
            for (int i = 0; i < 9; i++)
            {
                data.Next = (line ? 0x80L : 0) | (data >> 1);
                await Wait.Cycles(bitCycles);
            }

            if (!line)
            {
                framingError.Next = true;
                await Wait.Until(() => line);
            }
            else if (isFull && !Out.Ready)
            {
                overrun.Next = true;
            }
            else
            {
                received.Next = data;
                isFull.Next = true;
            }
        }
    }
}

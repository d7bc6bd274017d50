using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>The only master of an I2C bus. It waits for as long as a device stretches the clock.</summary>
public sealed class I2cMaster : Component
{
    public StreamInput<I2cCommand> In { get; } = StreamInput.Of<I2cCommand>();

    /// <summary>One for each write and each read. The clock stays low until it is taken.</summary>
    public StreamOutput<I2cReply> Out { get; } = StreamOutput.Of<I2cReply>();

    /// <summary>The clock line, open-drain.</summary>
    public InOut Scl { get; } = InOut.Bit();

    /// <summary>The data line, open-drain.</summary>
    public InOut Sda { get; } = InOut.Bit();

    // The clock is low for three fifths of a bit and high for two, which meets the bus's times at each of its rates.
    private readonly long fifthCycles;
    private readonly Register<bool> holdsClock = Register.Bit();
    private readonly Register<bool> holdsData = Register.Bit();
    private readonly Register<bool> isReady = Register.Bit();
    private readonly Register<bool> hasReply = Register.Bit();

    /// <summary>A byte and its acknowledge: sent from the top, while the line's levels come in at the bottom.</summary>
    private readonly Register<long> frame = Register.Unsigned(9);

    private readonly Synchronizer clockLine = new();
    private readonly Synchronizer dataLine = new();

    /// <param name="clockHz">The rate of the design's clock.</param>
    /// <param name="busHz">The highest rate of the bus's clock.</param>
    public I2cMaster(long clockHz, long busHz = 100_000)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(clockHz);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(busHz);
        fifthCycles = ((clockHz - 1) / busHz / 5) + 1;

        Scl.Out.Drive(false);
        Scl.Enable.Drive(holdsClock);
        Sda.Out.Drive(false);
        Sda.Enable.Drive(holdsData);
        clockLine.In.Drive(Scl.In);
        dataLine.In.Drive(Sda.In);
        In.Ready.Drive(isReady);
        Out.Valid.Drive(hasReply);
        Out.Data.Drive(() => new I2cReply((byte)(frame >> 1), !Bits.Bit(frame, 0)));
    }

    protected override async Routine RunRoutine()
    {
        while (true)
        {
            isReady.Next = true;
            await Wait.Cycles(1);
            await Wait.Until(() => In.Valid);
            isReady.Next = false;
            (I2cAction action, byte value) = In.Data.Value;
            if (action == I2cAction.Start)
            {
                await Start();
            }
            else if (action == I2cAction.Stop)
            {
                await Stop();
            }
            else
            {
                // A one leaves the line to the device.
                long sent = action == I2cAction.Write ? value : 0xFF;
                frame.Next = (sent << 1) | (action == I2cAction.Read ? 0L : 1);
                await ExchangeFrame();
            }
        }
    }

    private async Routine Start()
    {
        await Wait.Cycles(fifthCycles);
        holdsData.Next = false;
        await RaiseClock();
        await Wait.Cycles(3 * fifthCycles);
        holdsData.Next = true;
        await Wait.Cycles(2 * fifthCycles);
        holdsClock.Next = true;
    }

    private async Routine Stop()
    {
        // The clock is low already, unless no start came before; then this keeps the data from making one.
        holdsClock.Next = true;
        await Wait.Cycles(fifthCycles);
        holdsData.Next = true;
        await RaiseClock();
        await Wait.Cycles(2 * fifthCycles);
        holdsData.Next = false;
    }

    private async Routine ExchangeFrame()
    {
        holdsClock.Next = true;
        for (int bit = 0; bit < 9; bit++)
        {
            await Wait.Cycles(fifthCycles);
            holdsData.Next = !Bits.Bit(frame, 8);
            await RaiseClock();
            await Wait.Cycles(2 * fifthCycles);
            frame.Next = Bits.WrapUnsigned((frame << 1) | (dataLine.Out ? 1L : 0), 9);
            holdsClock.Next = true;
        }

        hasReply.Next = true;
        await Wait.Cycles(1);
        await Wait.Until(() => Out.Ready);
        hasReply.Next = false;
    }

    /// <summary>Lets the data settle, releases the clock, and waits until every device has released it too.</summary>
    private async Routine RaiseClock()
    {
        await Wait.Cycles(2 * fifthCycles);
        holdsClock.Next = false;
        await Wait.Until(() => clockLine.Out);
    }
}

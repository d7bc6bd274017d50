using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>
/// A first-in, first-out queue between two clocks, whose pointers cross in Gray code. Reset both sides together.
/// </summary>
public sealed class AsyncFifo<T> : Component
    where T : struct
{
    public StreamInput<T> In { get; }
    public StreamOutput<T> Out { get; }

    private readonly int depth;
    private readonly bool resetsAsOne;
    private readonly AsyncFifoWriter<T> writer;
    private readonly AsyncFifoReader<T> reader;
    private readonly PointerSynchronizer written;
    private readonly PointerSynchronizer read;

    /// <param name="shape">What a word holds.</param>
    /// <param name="depth">The words in its RAM: a power of two, 2 or more. One more waits at the output.</param>
    /// <param name="writeClock">The domain of <see cref="In"/>.</param>
    /// <param name="readClock">The domain of <see cref="Out"/>.</param>
    public AsyncFifo(Shape<T> shape, int depth, ClockDomain writeClock, ClockDomain readClock)
    {
        ArgumentNullException.ThrowIfNull(writeClock);
        ArgumentNullException.ThrowIfNull(readClock);
        if (depth < 2 || !int.IsPow2(depth))
        {
            throw new ArgumentOutOfRangeException(nameof(depth), depth, "The depth is a power of two, 2 or more.");
        }

        static bool IsInstant(ClockDomain domain) =>
            domain.Reset is null || domain.Style is ResetStyle.AsyncHigh or ResetStyle.AsyncLow;
        this.depth = depth;
        resetsAsOne = writeClock.Reset == readClock.Reset && IsInstant(writeClock) && IsInstant(readClock);
        In = StreamInput.Of(shape);
        Out = StreamOutput.Of(shape);
        writer = new(shape, depth);
        reader = new(shape, depth);
        written = new(writer.Pointer.Shape);
        read = new(writer.Pointer.Shape);
        writer.ClockedBy(writeClock);
        read.ClockedBy(writeClock);
        reader.ClockedBy(readClock);
        written.ClockedBy(readClock);

        writer.In.Valid.Drive(In.Valid);
        writer.In.Data.Drive(In.Data);
        In.Ready.Drive(CheckedReady);
        written.In.Drive(writer.Pointer);
        reader.Written.Drive(written.Out);
        read.In.Drive(reader.Pointer);
        writer.Read.Drive(read.Out);
        writer.ReadAddress.Drive(reader.Address);
        reader.Word.Drive(writer.Word);
        Out.Drive(reader.Out);
    }

    /// <summary>
    /// The rules concern both clocks, so they stand in a driver, which runs in every step. They hold only if no reset
    /// can reach one side before the other.
    /// </summary>
    private bool CheckedReady()
    {
        if (resetsAsOne)
        {
            long Ahead(long pointer) =>
                (GrayCode.Decode(pointer, depth) - GrayCode.Decode(read.Out, depth)) & ((2 * depth) - 1);
            Assert(Ahead(writer.Pointer) <= depth, "The queue never overflows.");
            Assert(
                Ahead(read.FirstStage) <= Ahead(reader.Pointer)
                    && Ahead(reader.Pointer) <= Ahead(written.Out)
                    && Ahead(written.Out) <= Ahead(written.FirstStage)
                    && Ahead(written.FirstStage) <= Ahead(writer.Pointer),
                "No word is read before it is written, and each side's copy of the other's pointer lags."
            );
        }

        return writer.In.Ready;
    }
}

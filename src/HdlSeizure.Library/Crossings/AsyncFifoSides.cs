using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>The pointers of a queue count to twice its depth, so that full differs from empty.</summary>
internal static class GrayCode
{
    public static Shape<long> Pointer(int depth) => Shape.Range(0, (2 * depth) - 1);

    public static long Encode(long count) => count ^ (count >> 1);

    public static long Decode(long code, int depth)
    {
        long count = code;
        for (int shift = 1; shift <= int.Log2(depth); shift *= 2)
        {
            count ^= count >> shift;
        }

        return count;
    }
}

/// <summary>Counts words, in binary for the address and in Gray code for the other clock.</summary>
internal sealed class GrayPointer(int depth) : Component
{
    public Input<bool> Advance { get; } = Input.Bit();
    public Output<long> Address { get; } = Output.Range(0, depth - 1);
    public Output<long> Code { get; } = Output.Of(GrayCode.Pointer(depth));

    private readonly Register<long> count = Register.Of(GrayCode.Pointer(depth));
    private readonly Register<long> gray = Register.Of(GrayCode.Pointer(depth));

    protected override void Connect()
    {
        Address.Drive(() => count % depth);
        Code.Drive(() =>
        {
            Assert(gray == GrayCode.Encode(count), "The two forms of the pointer agree.");
            return gray;
        });
    }

    protected override void Step()
    {
        if (Advance)
        {
            long next = (count + 1) % (2 * depth);
            count.Next = next;
            gray.Next = GrayCode.Encode(next);
        }
    }
}

/// <summary>Brings a pointer in Gray code from another clock.</summary>
internal sealed class PointerSynchronizer(Shape<long> pointer) : Component
{
    public Input<long> In { get; } = Input.Of(pointer);
    public Output<long> Out { get; } = Output.Of(pointer);

    /// <summary>Only for assertions, since it may be metastable.</summary>
    public Output<long> FirstStage { get; } = Output.Of(pointer);

    private readonly Register<long> first = Register.Of(pointer).AcrossClocks(ClockCrossing.SynchronizerStage);
    private readonly Register<long> second = Register.Of(pointer).AcrossClocks(ClockCrossing.SynchronizerStage);

    protected override void Connect()
    {
        FirstStage.Drive(first);
        Out.Drive(second);
    }

    protected override void Step()
    {
        first.Next = In;
        second.Next = first;
    }
}

/// <summary>The writing side of a queue between two clocks, with its RAM.</summary>
internal sealed class AsyncFifoWriter<T>(Shape<T> shape, int depth) : Component
    where T : struct
{
    public StreamInput<T> In { get; } = StreamInput.Of(shape);
    public Output<long> Pointer { get; } = Output.Of(GrayCode.Pointer(depth));

    /// <summary>The reader's pointer, on this clock.</summary>
    public Input<long> Read { get; } = Input.Of(GrayCode.Pointer(depth));
    public Input<long> ReadAddress { get; } = Input.Range(0, depth - 1);
    public Output<T> Word { get; } = Output.Of(shape);

    private readonly GrayPointer tail = new(depth);
    private readonly Ram<T> words = Ram.Of(shape, depth);

    protected override void Connect()
    {
        // Pointers that are the depth apart differ in the two highest bits of their Gray codes.
        In.Ready.Drive(() => (tail.Code ^ Read) != GrayCode.Encode(depth));
        tail.Advance.Drive(() => In.Fires);
        Pointer.Drive(tail.Code);
        Word.Drive(() => words[ReadAddress]);
    }

    protected override void Step()
    {
        if (In.Fires)
            words.Write(tail.Address, In.Data);
    }
}

/// <summary>The reading side of a queue between two clocks. It fetches the oldest word ahead.</summary>
internal sealed class AsyncFifoReader<T>(Shape<T> shape, int depth) : Component
    where T : struct
{
    public StreamOutput<T> Out { get; } = StreamOutput.Of(shape);
    public Output<long> Pointer { get; } = Output.Of(GrayCode.Pointer(depth));

    /// <summary>The writer's pointer, on this clock.</summary>
    public Input<long> Written { get; } = Input.Of(GrayCode.Pointer(depth));
    public Output<long> Address { get; } = Output.Range(0, depth - 1);
    public Input<T> Word { get; } = Input.Of(shape);

    private readonly GrayPointer front = new(depth);
    private readonly Register<bool> hasHead = Register.Bit();

    // A block RAM's output has no reset.
    private readonly Register<T> head = Register.Of(shape).IgnoringReset().AcrossClocks(ClockCrossing.StableData);

    protected override void Connect()
    {
        front.Advance.Drive(() => front.Code != Written && (!hasHead || Out.Ready));
        Pointer.Drive(front.Code);
        Address.Drive(front.Address);
        Out.Valid.Drive(hasHead);
        Out.Data.Drive(head);
    }

    protected override void Step()
    {
        hasHead.Next = front.Advance || (hasHead && !Out.Ready);
        if (front.Advance)
            head.Next = Word;
    }
}

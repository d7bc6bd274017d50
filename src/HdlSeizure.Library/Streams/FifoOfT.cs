using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>
/// A first-in, first-out queue that takes and gives a word in every cycle. No output depends on an input of the same
/// cycle. Up to 64 words deep it is LUT RAM, one cycle late; deeper, it reads through a register as block RAM needs,
/// two cycles late.
/// </summary>
public class Fifo<T> : Component
    where T : struct
{
    private const int DeepestLutRam = 64;

    public StreamInput<T> In { get; }
    public StreamOutput<T> Out { get; }

    /// <summary>The words that have entered and not yet left.</summary>
    public Output<long> Count { get; }

    private readonly Ram<T> words;
    private readonly Counter writeAddress;
    private readonly Counter readAddress;
    private readonly Register<long> held;

    // Only in a deep queue: the oldest word, fetched ahead. A block RAM's output has no reset.
    private readonly Register<T>? head;
    private readonly Register<bool>? hasHead;

    /// <param name="shape">What a word holds.</param>
    /// <param name="depth">How many words it holds: 2 or more, and not only a power of two.</param>
    public Fifo(Shape<T> shape, int depth)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(depth, 2);
        In = StreamInput.Of(shape);
        Out = StreamOutput.Of(shape);
        Count = Output.Range(0, depth);
        words = Ram.Of(shape, depth);
        writeAddress = new Counter(depth);
        readAddress = new Counter(depth);
        held = Register.Range(0, depth);

        In.Ready.Drive(() => held != depth);
        Count.Drive(held);
        writeAddress.Advance.Drive(() => In.Fires);
        if (depth <= DeepestLutRam)
        {
            Out.Valid.Drive(() => held != 0);
            Out.Data.Drive(() => words[readAddress.Count]);
            readAddress.Advance.Drive(() => Out.Fires);
        }
        else
        {
            head = Register.Of(shape, reset: false);
            hasHead = Register.Bit();
            Out.Valid.Drive(hasHead);
            Out.Data.Drive(head);

            // The head takes a word as soon as there is one, so the RAM never fills, and equal addresses mean that it
            // is empty.
            readAddress.Advance.Drive(() => readAddress.Count != writeAddress.Count && (!Out.Valid || Out.Ready));
        }
    }

    protected override void Step()
    {
        AssertInvariants();
        if (In.Fires)
        {
            words.Write(writeAddress.Count, In.Data);
        }

        if (In.Fires != Out.Fires)
        {
            held.Next = held + (In.Fires ? 1 : -1);
        }

        if (head is null || hasHead is null)
            return;

        hasHead.Next = readAddress.Advance || (hasHead && !Out.Ready);
        if (readAddress.Advance)
        {
            head.Next = words[readAddress.Count];
        }
    }

    private void AssertInvariants()
    {
        long inRam = held;
        if (hasHead is not null)
        {
            Assert(hasHead ? held >= 1 : held <= 1, "The head is counted, and is fetched without delay.");
            inRam -= hasHead ? 1 : 0;
        }

        long gap = writeAddress.Count - readAddress.Count;
        Assert(inRam == gap || inRam == gap + words.Depth, "The addresses are as far apart as the RAM has words.");
    }
}

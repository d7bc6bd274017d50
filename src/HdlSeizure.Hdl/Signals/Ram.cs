using System.Numerics;
using static System.FormattableString;

namespace HdlSeizure.Hdl;

/// <summary>A memory that is read at once and written at the clock edge. A reset leaves it as it is.</summary>
public sealed class Ram<T> : Element, IRam
    where T : struct
{
    private const int MaxDepth = 1 << 20;

    /// <summary>The simulator and the compiled engine each keep all the lanes in one array.</summary>
    private const int MostLanes = 1 << 24;

    // A word takes this many lanes in each of the arrays.
    private readonly int stride;
    private readonly long[] contents;
    private readonly long[] defaultWord;
    private readonly long[] passing;
    private readonly List<(int Index, long Lane)> writes = [];
    private long[] lanes = [];
    private int writtenIndex;

    internal Ram(Shape<T> shape, int depth, IEnumerable<T>? contents)
        : base(PackedWord.ShapeOf(shape.Complete().Fields, typeof(T)))
    {
        stride = shape.LaneCount;
        int deepest = Math.Min(MaxDepth, MostLanes / stride);
        if (depth < 1 || depth > deepest)
        {
            throw new ArgumentOutOfRangeException(
                nameof(depth),
                Invariant($"A RAM has 1 to {deepest} words, not {depth}.")
            );
        }

        Shape = shape;
        Depth = depth;
        passing = new long[stride];
        defaultWord = new long[stride];
        shape.Pack(shape.Default, defaultWord);
        this.contents = LanesOf([.. (contents ?? []).Take(depth + 1)]);
    }

    public int Depth { get; }

    /// <summary>What a word holds.</summary>
    public Shape<T> Shape { get; }

    IEnumerable<BigInteger> IRam.Contents => contents.Chunk(stride).Select(word => PackedWord.Join(Shape.Fields, word));

    BigInteger IRam.DefaultWord => PackedWord.Join(Shape.Fields, defaultWord);

    IReadOnlyList<FieldShape> IRam.WordFields => Shape.Fields;

    int IRam.WrittenAddress => writtenIndex / stride;

    IEnumerable<int> IRam.PendingAddresses => writes.Select(write => write.Index / stride);

    private protected override string Kind => "a RAM";

    /// <summary>The present word: a write in this cycle shows only after the edge.</summary>
    public T this[long address]
    {
        get
        {
            CheckRead();
            return Raw.IsPlain<T>()
                ? Raw.To<T>(lanes[InBounds(address)])
                : Shape.Unpack(lanes.AsSpan(InBounds(address) * stride));
        }
    }

    /// <summary>Stores a word at the coming edge. Of two writes to one address, the last wins.</summary>
    public void Write(long address, T value)
    {
        CheckWrite();
        bool isFirst = writes.Count == 0;
        if (Raw.IsPlain<T>())
        {
            writes.Add((InBounds(address), InRange(Raw.From(value))));
        }
        else
        {
            WriteLanes(InBounds(address) * stride, value);
        }

        if (isFirst)
        {
            Run.NoteAssigned(this);
        }
    }

    BigInteger IRam.WordAt(int address) => PackedWord.Join(Shape.Fields, lanes.AsSpan(address * stride));

    void IRam.Fill(Func<FieldShape, BigInteger> next)
    {
        for (int index = 0; index < lanes.Length; )
        {
            foreach (FieldShape field in Shape.Fields)
            {
                field.Split(next(field), lanes.AsSpan(index));
                index += field.LaneCount;
            }
        }
    }

    // Powering up makes a new array, so the present one needs no copy.
    internal override Action SaveState()
    {
        long[] savedLanes = lanes;
        int savedIndex = writtenIndex;
        return () =>
        {
            lanes = savedLanes;
            writtenIndex = savedIndex;
        };
    }

    internal override void PowerUp()
    {
        writtenIndex = 0;
        lanes = new long[Depth * stride];
        contents.CopyTo(lanes, 0);
        for (int index = contents.Length; index < lanes.Length; index++)
        {
            lanes[index] = defaultWord[index % stride];
        }
    }

    internal override void Settle(bool commit)
    {
        for (int i = 0; commit && i < writes.Count; i++)
        {
            writtenIndex = writes[i].Index;
            lanes[writtenIndex] = writes[i].Lane;
        }

        writes.Clear();
    }

    internal override void DiscardInReset() => writes.Clear();

    private long[] LanesOf(T[] contents)
    {
        if (contents.Length > Depth)
        {
            throw new ArgumentException(
                $"The contents have more words than the RAM's depth of {Depth}.",
                nameof(contents)
            );
        }

        long[] all = new long[contents.Length * stride];
        for (int i = 0; i < contents.Length; i++)
        {
            if (Shape.Pack(contents[i], all.AsSpan(i * stride)) is { } misfit)
            {
                throw new ArgumentOutOfRangeException(
                    nameof(contents),
                    Raw.IsPlain<T>()
                        ? Invariant($"Word {i}, {misfit.Value}, is outside the RAM's range {Range}.")
                        : Invariant($"Word {i} does not fit: {misfit.Describe(typeof(T).Name)}")
                );
            }
        }

        return all;
    }

    private void WriteLanes(int start, T value)
    {
        Pack(Shape, value, passing);
        for (int i = 0; i < stride; i++)
        {
            writes.Add((start + i, passing[i]));
        }
    }

    private int InBounds(long address) => (ulong)address < (ulong)Depth ? (int)address : throw OutOfBounds(address);

    private SimulationException OutOfBounds(long address) =>
        new($"{Path} has no address {address}, its addresses are 0..{Depth - 1}.", Run.Cycle);
}

/// <summary>
/// Makes RAMs. Words that <c>contents</c> does not give are zero, or the least value when zero is out of range.
/// </summary>
public static class Ram
{
    /// <summary>One bit.</summary>
    public static Ram<bool> Bit(int depth, IEnumerable<bool>? contents = null) => new(Shape.Bit(), depth, contents);

    /// <summary>Two's complement, of 1 to 64 bits.</summary>
    public static Ram<long> Signed(int bits, int depth, IEnumerable<long>? contents = null) =>
        new(Shape.Signed(bits), depth, contents);

    /// <summary>Of 1 to 63 bits.</summary>
    public static Ram<long> Unsigned(int bits, int depth, IEnumerable<long>? contents = null) =>
        new(Shape.Unsigned(bits), depth, contents);

    /// <summary>From <paramref name="min"/> to <paramref name="max"/>, both included.</summary>
    public static Ram<long> Range(long min, long max, int depth, IEnumerable<long>? contents = null) =>
        new(Shape.Range(min, max), depth, contents);

    /// <summary>An enum, an integer type or a struct, as <see cref="Shape.Of{T}"/> describes it.</summary>
    public static Ram<TEnum> Of<TEnum>(int depth, IEnumerable<TEnum>? contents = null)
        where TEnum : struct => new(Shape.Of<TEnum>(), depth, contents);

    /// <summary>Of any shape.</summary>
    public static Ram<T> Of<T>(Shape<T> shape, int depth, IEnumerable<T>? contents = null)
        where T : struct => new(shape ?? throw new ArgumentNullException(nameof(shape)), depth, contents);
}

using HdlSeizure.Hdl;
using HdlSeizure.Library;
using HdlSeizure.Reports;

namespace HdlSeizure.Systems.NlaccSvm;

/// <summary>
/// y = Φx for a binary Φ with four ones in each column. It adds each sample to four sums, one a cycle, and after the
/// epoch sends them, channel after channel, while the input waits.
/// </summary>
internal sealed class SparseSampler : Sensor
{
    private readonly int rows;
    private readonly int shift;

    // The matrix's ones are listed column after column.
    private readonly Entry[] ones;
    private readonly Ram<long> sums;
    private readonly Counter one = new(SparseMatrix.OnesPerColumn);
    private readonly Counter channel;
    private readonly Counter position;
    private readonly Counter sent;
    private readonly Register<bool> isSending = Register.Bit();
    private readonly Register<bool> hasWord = Register.Bit();

    // First stage: the matrix has been read.
    private readonly Register<bool> isReading = Register.Bit();
    private readonly Register<Entry> entry;
    private readonly Register<long> channelStart;
    private readonly Register<long> sample = Register.Signed(16);

    // Second stage: the sum has been read.
    private readonly Register<bool> isWriting = Register.Bit();
    private readonly Register<bool> restarts = Register.Bit();
    private readonly Register<long> address;
    private readonly Register<long> term = Register.Signed(16);
    private readonly Register<long> sum;

    public SparseSampler(NlaccSettings settings)
        : base(StreamOutput.Signed(LinkWords.Bits))
    {
        const int PipelineCycles = 8;
        var matrix = new SparseMatrix(settings);
        rows = matrix.Rows;
        shift = LinkWords.MeasurementShift(settings);
        ones = Table(matrix);
        long min = (long)short.MinValue * matrix.MostOnesPerRow;
        long max = (long)short.MaxValue * matrix.MostOnesPerRow;
        int words = settings.Channels * rows;
        sums = Ram.Range(min, max, depth: words);
        sum = Register.Range(min, max, reset: false);
        entry = Register.Of(Shape.Of<Entry>().With(held => held.Row, Shape.Range(0, rows - 1)), reset: false);
        channelStart = Register.Range(0, words - rows);
        address = Register.Range(0, words - 1);
        channel = new Counter(settings.Channels);
        position = new Counter(settings.Window);
        sent = new Counter(words);
        DrainCycles = words + PipelineCycles;

        In.Ready.Drive(() => one.Count == 0 && !isSending && !hasWord);
        one.Advance.Drive(() => In.Fires || one.Count != 0);
        channel.Advance.Drive(one.IsLast);
        position.Advance.Drive(() => one.IsLast && channel.IsLast);
        sent.Advance.Drive(() => isSending && !isReading && !isWriting && (!hasWord || Out.Ready));
        Out.Valid.Drive(hasWord);
        Out.Data.Drive(() => hasWord ? Bits.SaturateSigned(sum >> shift, LinkWords.Bits) : 0);
    }

    public override long DrainCycles { get; }

    protected override void Step()
    {
        isReading.Next = one.Advance;
        if (one.Advance)
            entry.Next = ones[(position.Count * SparseMatrix.OnesPerColumn) + one.Count];
        if (In.Fires)
        {
            sample.Next = In.Data;
            channelStart.Next = channel.Count == 0 ? 0 : channelStart + rows;
        }

        isWriting.Next = isReading;
        long wanted = isReading ? channelStart + entry.Value.Row : sent.Count.Value;
        if (isReading || sent.Advance)
            sum.Next = sums[wanted];
        if (isReading)
        {
            address.Next = wanted;
            restarts.Next = entry.Value.IsFirstOfRow;
            term.Next = sample;
        }

        if (isWriting)
            sums.Write(address, term + (restarts ? 0 : sum.Value));

        if (position.Advance && position.IsLast)
            isSending.Next = true;
        if (sent.Advance && sent.IsLast)
            isSending.Next = false;
        if (sent.Advance || Out.Ready)
            hasWord.Next = sent.Advance;
    }

    /// <summary>
    /// No row comes twice running, since with one channel its sum would be read before it is written.
    /// </summary>
    private static Entry[] Table(SparseMatrix matrix)
    {
        List<int> order = [];
        foreach (int[] column in matrix.Columns)
        {
            bool repeatsRow = order.Count > 0 && order[^1] == column[0];
            order.AddRange(repeatsRow ? Enumerable.Reverse(column) : column);
        }

        HashSet<int> begun = [];
        return [.. order.Select(row => new Entry(row, IsFirstOfRow: begun.Add(row)))];
    }

    /// <summary>A one of the matrix.</summary>
    private readonly record struct Entry(long Row, bool IsFirstOfRow);
}

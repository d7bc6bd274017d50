using HdlSeizure.Hdl;
using HdlSeizure.Library;

namespace HdlSeizure.Systems.NlaccSvm;

/// <summary>
/// From an epoch's third sub-window on, gives the overlap (the paper's HV − LV) of the range of the sub-window two
/// before with that of the last two.
/// </summary>
internal sealed class RangeOverlaps : Component
{
    /// <summary>The range of each sub-window, channels interleaved.</summary>
    public StreamInput<SampleRange> In { get; } = StreamInput.Of<SampleRange>();

    public StreamOutput<long> Out { get; } = StreamOutput.Range(-ushort.MaxValue, ushort.MaxValue);

    private readonly Ram<SampleRange> lastRanges;
    private readonly Ram<SampleRange> olderRanges;
    private readonly Counter channel;
    private readonly Counter subWindow;

    public RangeOverlaps(int channels, int subWindows)
    {
        lastRanges = Ram.Of<SampleRange>(depth: channels);
        olderRanges = Ram.Of<SampleRange>(depth: channels);
        channel = new Counter(channels);
        subWindow = new Counter(subWindows);

        channel.Advance.Drive(() => In.Fires);
        subWindow.Advance.Drive(() => In.Fires && channel.IsLast);
        In.Ready.Drive(Out.Ready);
        Out.Valid.Drive(() => In.Valid && subWindow.Count >= 2);
        Out.Data.Drive(() => Overlap(olderRanges[channel.Count], lastRanges[channel.Count], In.Data));
    }

    protected override void Step()
    {
        if (!In.Fires)
            return;
        olderRanges.Write(channel.Count, lastRanges[channel.Count]);
        lastRanges.Write(channel.Count, In.Data);
    }

    private static long Overlap(SampleRange older, SampleRange last, SampleRange newest)
    {
        long highValue = Math.Min(older.High, Math.Max(last.High, newest.High));
        long lowValue = Math.Max(older.Low, Math.Min(last.Low, newest.Low));
        return highValue - lowValue;
    }
}

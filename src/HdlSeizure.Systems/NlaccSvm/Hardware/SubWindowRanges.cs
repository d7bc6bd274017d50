using HdlSeizure.Hdl;
using HdlSeizure.Library;

namespace HdlSeizure.Systems.NlaccSvm;

/// <summary>
/// Finds the highest and the lowest sample of each channel in each sub-window. Samples after the last whole one are
/// dropped.
/// </summary>
internal sealed class SubWindowRanges : Component
{
    public StreamInput<long> In { get; } = StreamInput.Signed(16);

    /// <summary>It changes once a sub-window, so the logic after it rests in between.</summary>
    public StreamOutput<SampleRange> Out { get; } = StreamOutput.Of<SampleRange>();

    // Each has a write enable of its own, so they are not one RAM of ranges.
    private readonly Ram<long> highs;
    private readonly Ram<long> lows;
    private readonly Counter channel;
    private readonly Counter position;
    private readonly Counter place = new(NlaccSettings.SubWindow);
    private readonly StreamRegister<SampleRange> result = new(Shape.Of<SampleRange>());

    public SubWindowRanges(int channels, int window)
    {
        highs = Ram.Signed(16, depth: channels);
        lows = Ram.Signed(16, depth: channels);
        channel = new Counter(channels);
        position = new Counter(window);

        channel.Advance.Drive(() => In.Fires);
        position.Advance.Drive(() => In.Fires && channel.IsLast);
        place.Advance.Drive(position.Advance);
        place.ResetWhen(() => position.Advance && position.IsLast);
        In.Ready.Drive(result.In.Ready);
        result.In.Valid.Drive(() => In.Valid && place.IsLast);
        result.In.Data.Drive(() => new SampleRange(IsHigher ? In.Data : High, IsLower ? In.Data : Low));
        Out.Drive(result.Out);
    }

    private long High => highs[channel.Count];

    private long Low => lows[channel.Count];

    private bool IsHigher => In.Data > High;

    private bool IsLower => In.Data < Low;

    protected override void Step()
    {
        if (!In.Fires)
            return;

        if (place.Count == 0 || IsHigher)
            highs.Write(channel.Count, In.Data);
        if (place.Count == 0 || IsLower)
            lows.Write(channel.Count, In.Data);
    }
}

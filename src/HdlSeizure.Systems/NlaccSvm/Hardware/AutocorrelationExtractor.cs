namespace HdlSeizure.Systems.NlaccSvm;

/// <summary>
/// The nonlinear autocorrelation: sums how far each sub-window's range overlaps that of the two after it.
/// </summary>
internal sealed class AutocorrelationExtractor : Extractor
{
    private readonly SubWindowRanges ranges;
    private readonly RangeOverlaps overlaps;

    public AutocorrelationExtractor(int channels, int window)
        : base(channels, (window / NlaccSettings.SubWindow) - 2, minTerm: -ushort.MaxValue, maxTerm: ushort.MaxValue)
    {
        ranges = new SubWindowRanges(channels, window);
        overlaps = new RangeOverlaps(channels, window / NlaccSettings.SubWindow);

        ranges.In.Drive(In);
        overlaps.In.Drive(ranges.Out);
        Terms.Drive(overlaps.Out);
    }

    public override int UsedSamples(int window) => window - (window % NlaccSettings.SubWindow);
}

using HdlSeizure.Hdl;
using HdlSeizure.Library;

namespace HdlSeizure.Systems.CwtSpike;

/// <summary>
/// Takes each sample through ten sections on one multiplier: the high-pass, C20, the envelope times β, and C5.
/// </summary>
internal sealed class WaveletFilters : Component
{
    /// <summary>
    /// The width of a DSP48E's wide operand. It leaves three bits above a sample's, which the worst input does not
    /// fill.
    /// </summary>
    public const int LevelBits = 25;

    /// <summary>A sample takes five cycles for each section, a sixth for the high-pass, and one at rest.</summary>
    public const int CyclesPerSample = 52;

    /// <summary>A jump from one end of the input's range to the other passes the high-pass whole.</summary>
    private const int HighPassedBits = 17 + CwtFilters.SignalFractionBits;

    private const int HighPass = 0;
    private const int FirstOfC20 = 1;
    private const int Envelope = 5;
    private const int FirstOfC5 = 6;
    private const int Finished = 10;

    /// <summary>The samples of the analysed channels.</summary>
    public StreamInput<long> In { get; } = StreamInput.Signed(16);

    public ValidOutput<FilterLevel> Out { get; } = new(Shape.Of<FilterLevel>());

    private readonly int c5DelayFrames;
    private readonly int startFrames;
    private readonly BiquadBank bank;
    private readonly TapDelay delay;
    private readonly StartLevel start;
    private readonly Counter channel;
    private readonly Register<long> nextSection = Register.Range(HighPass, Finished);
    private readonly Register<long> framesSeen;

    public WaveletFilters(int channels, CwtFilters filters, double beta)
    {
        c5DelayFrames = filters.C5DelayFrames;
        startFrames = filters.StartFrames;
        bank = new BiquadBank(
            [filters.HighPass, .. filters.C20, filters.Envelope(beta), .. filters.C5],
            LevelBits,
            channels,
            CwtFilters.CoefficientFractionBits
        );
        delay = new TapDelay(HighPassedBits, near: c5DelayFrames * channels, far: filters.LagFrames * channels);
        start = new StartLevel(HighPassedBits, channels, startFrames);
        channel = new Counter(channels);
        framesSeen = Register.Range(0, startFrames);

        In.Ready.Drive(() => nextSection == HighPass);
        bank.InValid.Drive(() => nextSection == HighPass ? In.Valid : nextSection != Finished);
        bank.In.Drive(SectionInput);
        bank.Section.Drive(() => nextSection == Finished ? HighPass : nextSection);
        bank.Channel.Drive(channel.Count);
        bank.Settle.Drive(() => nextSection == Envelope ? IsStarting : framesSeen == 0);
        channel.Advance.Drive(() => IsDoneBefore(Finished));

        delay.Push.Drive(() => IsDoneBefore(FirstOfC20));
        delay.In.Drive(() => HighPassed);
        delay.FetchNear.Drive(() => IsDoneBefore(Envelope));
        start.Add.Drive(() => IsDoneBefore(FirstOfC20) && IsStarting);
        start.IsFirst.Drive(() => framesSeen == 0);
        start.Channel.Drive(channel.Count);
        start.In.Drive(() => HighPassed);

        Out.Valid.Drive(() => IsDoneBefore(Envelope) || IsDoneBefore(FirstOfC5) || IsDoneBefore(Finished));
        Out.Data.Drive(() => new FilterLevel(bank.Out, IsC5: nextSection == Finished, channel.IsLast, IsStarting));
    }

    private bool IsStarting => framesSeen != startFrames;

    // The bank's output is wider for the sake of other sections, whose results these parts ignore.
    private long HighPassed => Bits.WrapSigned(bank.Out, HighPassedBits);

    protected override void Step()
    {
        Assert(!IsDoneBefore(FirstOfC20) || HighPassed == bank.Out, "The high-pass at most doubles the input's range.");
        if (In.Fires || bank.OutValid)
            nextSection.Next = nextSection == Finished ? HighPass : nextSection + 1;
        if (IsDoneBefore(Finished) && channel.IsLast && IsStarting)
            framesSeen.Next = framesSeen + 1;
    }

    /// <summary>The section before this one has its result on the bank's output.</summary>
    private bool IsDoneBefore(int section) => bank.OutValid && nextSection == section;

    private long SectionInput() =>
        nextSection.Value switch
        {
            HighPass => In.Data << CwtFilters.SignalFractionBits,
            Envelope => IsStarting ? start.Mean : Math.Abs(delay.Out.Value),
            FirstOfC5 => framesSeen < c5DelayFrames ? 0 : delay.Out,
            _ => bank.Out,
        };
}

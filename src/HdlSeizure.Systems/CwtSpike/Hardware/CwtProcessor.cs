using HdlSeizure.Detection;
using HdlSeizure.Hdl;
using HdlSeizure.Library;

namespace HdlSeizure.Systems.CwtSpike;

/// <summary>Finds spikes with two wavelet filters, and sends the EEG from before and after each.</summary>
internal sealed class CwtProcessor : Component
{
    /// <summary>
    /// A window's results are out within so many cycles of its last sample, if its words are taken at once.
    /// </summary>
    public const int DrainCycles = WaveletFilters.CyclesPerSample + 4;

    /// <summary>Samples, channels interleaved, from the first channel on.</summary>
    public StreamInput<long> In { get; } = StreamInput.Signed(16);

    /// <summary>
    /// The stretches. Bit 16 marks the two words that open one: its first frame's number, high half first.
    /// </summary>
    public StreamOutput<long> Out { get; } = StreamOutput.Unsigned(StretchWords.Bits);

    /// <summary>High three times for each analysed sample: with C20, with z·β, and with C5.</summary>
    public Output<bool> LevelValid { get; } = Output.Bit();
    public Output<long> Level { get; } = Output.Signed(WaveletFilters.LevelBits);

    public Output<bool> SpikeValid { get; } = Output.Bit();

    /// <summary>The verdict on the frame of 0.4 s ago. It holds until the next.</summary>
    public Output<bool> Spike { get; } = Output.Bit();

    public Output<bool> DecisionValid { get; } = Output.Bit();

    /// <summary>With a decision, whether any verdict of the window was a spike.</summary>
    public Output<bool> AnySpike { get; } = Output.Bit();

    private readonly Counter channel;
    private readonly WaveletFilters filters;
    private readonly SpikeRule rule = new();
    private readonly StretchRecorder recorder;
    private readonly WindowDecision decision;

    public CwtProcessor(CwtModel model)
    {
        CwtSettings settings = model.Settings.Checked();
        int analysed = settings.AnalysedCount;
        channel = new Counter(settings.Channels);
        filters = new WaveletFilters(analysed, new CwtFilters(settings.RateHz), Math.Sqrt(model.BetaSquared));
        recorder = new StretchRecorder(settings.Channels, settings.BufferFrames, settings.StretchFrames);
        decision = new WindowDecision(settings.Window);

        // Every sample waits for the filters, so a frame's verdict is there before the next frame begins.
        In.Ready.Drive(() => filters.In.Ready && recorder.In.Ready);
        channel.Advance.Drive(() => In.Fires);
        filters.In.Valid.Drive(() => In.Fires && channel.Count < analysed);
        filters.In.Data.Drive(In.Data);

        rule.In.Drive(filters.Out);
        decision.Spike.Drive(rule.Spike);

        recorder.In.Valid.Drive(() => In.Fires);
        recorder.In.Data.Drive(() => new FrameSample(In.Data, IsFirstChannel: channel.Count == 0));
        recorder.Spike.Drive(rule.Spike.Data);

        Out.Drive(recorder.Out);
        LevelValid.Drive(filters.Out.Valid);
        Level.Drive(() => filters.Out.Data.Value.Level);
        SpikeValid.Drive(rule.Spike.Valid);
        Spike.Drive(rule.Spike.Data);
        DecisionValid.Drive(decision.AnySpike.Valid);
        AnySpike.Drive(decision.AnySpike.Data);
    }
}

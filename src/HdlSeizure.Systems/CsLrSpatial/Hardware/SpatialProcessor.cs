using HdlSeizure.Detection;
using HdlSeizure.Hdl;
using HdlSeizure.Systems.CsLr;

namespace HdlSeizure.Systems.CsLrSpatial;

/// <summary>
/// Detects seizures in compressed EEG: sampler, three features, logarithms, weights for each channel, evidence over
/// time.
/// </summary>
internal sealed class SpatialProcessor : Component
{
    /// <summary>Samples, channels interleaved, from the first channel of a window on.</summary>
    public StreamInput<long> In { get; } = StreamInput.Signed(16);

    public WeightPort? Weight { get; }

    public Output<bool> FeatureValid { get; } = Output.Bit();

    /// <summary>Log area, decay and log line length, for each channel in turn.</summary>
    public Output<long> Feature { get; }

    public Output<bool> ScoreValid { get; } = Output.Bit();

    /// <summary>The window's own log odds of a seizure, in 64ths.</summary>
    public Output<long> Score { get; }

    public Output<bool> DecisionValid { get; } = Output.Bit();

    /// <summary>The leaking, bounded sum of the scores since the reset.</summary>
    public Output<long> Evidence { get; } = Output.Signed(SpatialFormat.EvidenceBits);

    /// <summary>The decision on a window. It holds until the next.</summary>
    public Output<bool> Seizure { get; } = Output.Bit();

    private readonly Sampler sampler;
    private readonly FeatureExtractor extractor;
    private readonly LogFeatures logarithms;
    private readonly SpatialClassifier classifier;
    private readonly EvidenceTracker tracker;

    /// <param name="hasWeightPort">
    /// With a weight port, the hardware depends on the model's settings alone, and must be given <see cref="Words"/>.
    /// </param>
    public SpatialProcessor(SpatialModel model, bool hasWeightPort = false)
    {
        CsLrSettings settings = model.Checked().Settings.Sensing;
        Words = [.. model.HardwareWeights.ByChannel, model.HardwareWeights.Bias, model.EvidenceThreshold];
        long[] byChannel = [.. model.HardwareWeights.ByChannel];
        WeightSource weights = hasWeightPort
            ? new LoadedWeights(Words.Count, byChannel.Length, WeightPort.WordBits)
            : new ConstantWeights(byChannel, model.HardwareWeights.Bias);
        INumberSource threshold = hasWeightPort
            ? new LoadedNumber(Words.Count, address: Words.Count - 1, SpatialFormat.EvidenceBits)
            : new ConstantNumber(model.EvidenceThreshold);
        sampler = Sampler.For(settings);
        extractor = new FeatureExtractor(sampler.Format, hasExtrema: false);
        logarithms = new LogFeatures(
            extractor.Out.Shape,
            maxDecay: (settings.Measurements - 1) << SpatialFormat.FractionBits
        );
        classifier = new SpatialClassifier(weights, logarithms.Out.Shape);
        tracker = new EvidenceTracker(threshold, classifier.Out.Shape);
        Weight = WeightPort.Feeding(classifier.Load, tracker.Load);
        Feature = Output.Of(logarithms.Out.Shape);
        Score = Output.Of(classifier.Out.Shape);

        sampler.In.Drive(In);
        extractor.In.Drive(sampler.Out);
        logarithms.In.Drive(extractor.Out);
        classifier.In.Drive(logarithms.Out);
        tracker.In.Drive(classifier.Out);
        DecisionValid.Drive(tracker.Out.Valid);
        Evidence.Drive(() => tracker.Out.Data.Value.Evidence);
        Seizure.Drive(() => tracker.Out.Data.Value.IsSeizure);

        FeatureValid.Drive(logarithms.Out.Valid);
        Feature.Drive(logarithms.Out.Data);
        ScoreValid.Drive(classifier.Out.Valid);
        Score.Drive(classifier.Out.Data);
    }

    /// <summary>The model as the weight port takes it, by address.</summary>
    public IReadOnlyList<long> Words { get; }

    /// <inheritdoc cref="Sampler.Loader"/>
    public (Component Part, Signal Passes)? Loader => sampler.Loader;

    /// <summary>A window's decision is out within so many cycles of its last sample.</summary>
    public static long DrainCycles(CsLrSettings settings)
    {
        const int PipelineCycles = 12;
        return Sampler.DrainCycles(settings) + settings.Channels * (1 + SpatialFormat.Features) + PipelineCycles;
    }
}

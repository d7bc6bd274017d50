using HdlSeizure.Detection;
using HdlSeizure.Hdl;

namespace HdlSeizure.Systems.CsLr;

/// <summary>Detects seizures in compressed EEG: sampler, five features, logistic regression, vote.</summary>
internal sealed class CsLrProcessor : Component
{
    /// <summary>Samples, channels interleaved, from the first channel of a window on.</summary>
    public StreamInput<long> In { get; } = StreamInput.Signed(16);

    public WeightPort? Weight { get; }

    public Output<bool> FeatureValid { get; } = Output.Bit();

    /// <summary>Area, decay, line length, peak and valley, for each channel in turn.</summary>
    public Output<long> Feature { get; }

    public Output<bool> ClassValid { get; } = Output.Bit();

    /// <summary>For each channel in turn, whether it looks like a seizure.</summary>
    public Output<bool> ChannelClass { get; } = Output.Bit();

    public Output<bool> DecisionValid { get; } = Output.Bit();

    /// <summary>The decision on a window. It holds until the next.</summary>
    public Output<bool> Seizure { get; } = Output.Bit();

    private readonly Sampler sampler;
    private readonly FeatureExtractor extractor;
    private readonly LogisticClassifier classifier;
    private readonly MajorityVote vote;

    /// <param name="hasWeightPort">
    /// With a weight port, the hardware depends on the model's settings alone, and must be given <see cref="Words"/>.
    /// </param>
    public CsLrProcessor(CsLrModel model, bool hasWeightPort = false)
    {
        CsLrSettings settings = model.Checked().Settings;
        sampler = Sampler.For(settings);
        extractor = new FeatureExtractor(sampler.Format);
        var layout = new CsLrWords(settings.Channels, extractor.Out.Shape.Max);
        classifier = new LogisticClassifier(layout.Weights(model, hasWeightPort), extractor.Out.Shape);
        vote = new MajorityVote(settings.Channels, layout.Threshold(model, hasWeightPort));
        Words = layout.Of(model);
        Weight = WeightPort.Feeding(classifier.Load, vote.Load);
        Feature = Output.Of(extractor.Out.Shape);

        sampler.In.Drive(In);
        extractor.In.Drive(sampler.Out);
        classifier.In.Drive(extractor.Out);
        vote.In.Drive(classifier.Out);
        DecisionValid.Drive(vote.Out.Valid);
        Seizure.Drive(vote.Out.Data);

        FeatureValid.Drive(extractor.Out.Valid);
        Feature.Drive(extractor.Out.Data);
        ClassValid.Drive(classifier.Out.Valid);
        ChannelClass.Drive(classifier.Out.Data);
    }

    /// <inheritdoc cref="Sampler.Loader"/>
    public (Component Part, Signal Passes)? Loader => sampler.Loader;

    /// <summary>The model as the weight port takes it, by address.</summary>
    public IReadOnlyList<long> Words { get; }

    /// <summary>A window's decision is out within so many cycles of its last sample.</summary>
    public static long DrainCycles(CsLrSettings settings)
    {
        const int PipelineCycles = 8;
        return Sampler.DrainCycles(settings) + settings.Channels * Serialiser.CyclesPerChannel + PipelineCycles;
    }
}

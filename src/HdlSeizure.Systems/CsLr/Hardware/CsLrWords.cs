using HdlSeizure.Detection;

namespace HdlSeizure.Systems.CsLr;

/// <summary>
/// How a cs-lr model lies in the words of the weight port: five weights, the bias, the vote threshold.
/// </summary>
internal sealed record CsLrWords(int Channels, long MaxFeature)
{
    /// <summary>No five loadable weights give a sum of products further from zero.</summary>
    public long MaxProducts => (FeatureFormat.Count * MaxFeature) << (FeatureFormat.WeightBits - 1);

    public int BiasBits => (int)long.Log2(MaxProducts + 1) + 2;

    public int ThresholdAddress => FeatureFormat.Count + WeightPort.WordsFor(BiasBits);

    public int ThresholdBits => int.Log2(Channels) + 2;

    public int Count => ThresholdAddress + 1;

    public WeightSource Weights(CsLrModel model, bool isLoaded) =>
        isLoaded
            ? new LoadedWeights(Count, FeatureFormat.Count, BiasBits)
            : new ConstantWeights(model.HardwareWeights.ByFeature(), model.HardwareWeights.Bias);

    public INumberSource Threshold(CsLrModel model, bool isLoaded) =>
        isLoaded ? new LoadedNumber(Count, ThresholdAddress, ThresholdBits) : new ConstantNumber(model.VoteThreshold);

    // A bias that outweighs all products decides alone, however much larger it is.
    public long[] Of(CsLrModel model) =>
        [
            .. model.HardwareWeights.ByFeature(),
            .. WeightPort.Split(Math.Clamp(model.HardwareWeights.Bias, -MaxProducts - 1, MaxProducts), BiasBits),
            model.VoteThreshold,
        ];
}

using HdlSeizure.Detection;
using HdlSeizure.Hdl;
using HdlSeizure.Library;

namespace HdlSeizure.Systems.CsLr;

/// <summary>The sign of the bias plus five weighted features, one product a cycle. A sign needs no sigmoid.</summary>
internal sealed class LogisticClassifier : Component
{
    public WeightPort? Load { get; }

    /// <summary>The features of each channel in turn.</summary>
    public ValidInput<long> In { get; }

    /// <summary>For each channel, whether it looks like a seizure.</summary>
    public ValidOutput<bool> Out { get; } = new(Shape.Bit());

    private readonly WeightSource weights;
    private readonly Counter term = new(FeatureFormat.Count);

    // Fetched a cycle ahead, so that the multiplier starts from registers.
    private readonly Register<long> weight;
    private readonly Register<long> score;
    private readonly Register<bool> isDone = Register.Bit();
    private readonly Register<bool> isNegative = Register.Bit(initial: true);

    public LogisticClassifier(WeightSource weights, Shape<long> feature)
    {
        this.weights = weights;
        Shape<long> bias = weights.BiasShape;
        weight = Register.Of(weights.Weight.Shape, initial: weights.WeightShapes[0].Default);
        score = Register.Range(
            bias.Min + feature.Max * weights.WeightShapes.Sum(shape => Math.Min(shape.Min, 0)),
            bias.Max + feature.Max * weights.WeightShapes.Sum(shape => Math.Max(shape.Max, 0)),
            initial: bias.Default
        );
        Load = WeightPort.Feeding(weights.Load);
        In = new(feature);

        term.Advance.Drive(In.Valid);
        weights.Index.Drive(() => weights.IsStale || term.IsLast ? 0 : term.Count + 1);
        Out.Valid.Drive(isDone);
        Out.Data.Drive(() => !isNegative);
    }

    protected override void Step()
    {
        isDone.Next = In.Valid && term.IsLast;
        if (weights.IsStale)
        {
            weight.Next = weights.Weight;
            score.Next = weights.Bias;
        }

        if (!In.Valid)
            return;

        long newScore = score + weight * In.Data;
        weight.Next = weights.Weight;
        if (term.IsLast)
        {
            isNegative.Next = newScore < 0;
            score.Next = weights.Bias;
        }
        else
        {
            score.Next = newScore;
        }
    }
}

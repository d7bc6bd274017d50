using HdlSeizure.Detection;
using HdlSeizure.Hdl;
using HdlSeizure.Library;
using HdlSeizure.Systems.CsLr;

namespace HdlSeizure.Systems.CsLrSpatial;

/// <summary>
/// A window's log odds of a seizure: the bias plus every feature of every channel times its own weight.
/// </summary>
internal sealed class SpatialClassifier : Component
{
    public WeightPort? Load { get; }

    /// <summary>The features of each channel in turn.</summary>
    public ValidInput<long> In { get; }

    /// <summary>The score of each window.</summary>
    public ValidOutput<long> Out { get; }

    private readonly WeightSource weights;
    private readonly Counter term;

    // The feature and its weight are registered, so that the multiplier starts from registers.
    private readonly Register<bool> adds = Register.Bit();
    private readonly Register<bool> opens = Register.Bit(initial: true);
    private readonly Register<bool> closes = Register.Bit();
    private readonly Register<long> factor;
    private readonly Register<long> weight = Register.Signed(FeatureFormat.WeightBits);
    private readonly Register<long> sum;
    private readonly Register<bool> isDone = Register.Bit();

    public SpatialClassifier(WeightSource weights, Shape<long> feature)
    {
        const int Point = SpatialFormat.WeightFractionBits;
        static long Magnitude(Shape<long> shape) => Math.Max(-shape.Min, shape.Max);
        long maxScore =
            Magnitude(weights.BiasShape) + ((weights.WeightShapes.Sum(Magnitude) * feature.Max) >> Point) + 1;
        this.weights = weights;
        term = new Counter(weights.WeightShapes.Count);
        factor = Register.Of(feature);
        sum = Register.Range(-maxScore << Point, maxScore << Point);
        Load = WeightPort.Feeding(weights.Load);
        In = new(feature);
        Out = new(Shape.Range(-maxScore, maxScore));

        term.Advance.Drive(In.Valid);
        weights.Index.Drive(term.Count);
        Out.Valid.Drive(isDone);
        Out.Data.Drive(() => sum >> Point);
    }

    protected override void Step()
    {
        adds.Next = In.Valid;
        isDone.Next = adds && closes;
        if (In.Valid)
        {
            factor.Next = In.Data;
            weight.Next = weights.Weight;
            closes.Next = term.IsLast;
        }

        if (adds)
        {
            long kept = opens ? weights.Bias << SpatialFormat.WeightFractionBits : sum;
            sum.Next = kept + weight * factor;
            opens.Next = closes;
        }
    }
}

using HdlSeizure.Hdl;

namespace HdlSeizure.Detection;

/// <summary>A classifier's weights in a ROM, and its bias as a constant.</summary>
public sealed class ConstantWeights(long[] weights, long bias)
    : WeightSource([.. weights.Select(weight => Shape.Range(weight, weight))], Shape.Range(bias, bias))
{
    public override WeightPort? Load => null;

    public override long Bias { get; } = bias;

    public override bool IsStale => false;

    private readonly long[] table = [.. weights];

    protected override void Connect() => Weight.Drive(() => table[Index]);
}

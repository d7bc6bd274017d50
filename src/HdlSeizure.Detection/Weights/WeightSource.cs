using HdlSeizure.Hdl;

namespace HdlSeizure.Detection;

/// <summary>A classifier's weights, one at a time, and its bias: built in, or loaded through a port.</summary>
/// <param name="weights">The values that each weight may have.</param>
/// <param name="bias">The values that the bias may have.</param>
public abstract class WeightSource(IReadOnlyList<Shape<long>> weights, Shape<long> bias) : Component
{
    public Input<long> Index { get; } = Input.Range(0, weights.Count - 1);

    /// <summary>The weight at the index.</summary>
    public Output<long> Weight { get; } = Output.Signed(WeightPort.WordBits);

    public IReadOnlyList<Shape<long>> WeightShapes => weights;

    public Shape<long> BiasShape => bias;

    /// <summary>The port through which they are loaded; null for constants.</summary>
    public abstract WeightPort? Load { get; }

    public abstract long Bias { get; }

    /// <summary>
    /// A copy of a weight or of the bias is out of date: a word has just been loaded, or a reset has given the copy
    /// its shape's default.
    /// </summary>
    public abstract bool IsStale { get; }
}

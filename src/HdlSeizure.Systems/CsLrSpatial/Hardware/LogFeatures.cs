using HdlSeizure.Hdl;
using HdlSeizure.Library;

namespace HdlSeizure.Systems.CsLrSpatial;

/// <summary>Takes the logarithm of each channel's area and line length, and lets its decay wait for them.</summary>
internal sealed class LogFeatures : Component
{
    /// <summary>A channel's three features come in consecutive cycles.</summary>
    public ValidInput<long> In { get; }
    public ValidOutput<long> Out { get; }

    private readonly Log2 logarithm;
    private readonly Counter arriving = new(SpatialFormat.Features);
    private readonly Counter leaving = new(SpatialFormat.Features);

    // One register is enough, since the next channel's decay does not arrive before this one has left.
    private readonly Register<long> decay;

    public LogFeatures(Shape<long> feature, long maxDecay)
    {
        logarithm = new Log2(feature.Max, SpatialFormat.FractionBits);
        decay = Register.Range(0, maxDecay);
        In = new(feature);
        Out = new(Shape.Range(0, Math.Max(logarithm.MaxResult, maxDecay)));

        logarithm.InValid.Drive(In.Valid);
        logarithm.In.Drive(In.Data);
        arriving.Advance.Drive(In.Valid);
        leaving.Advance.Drive(logarithm.OutValid);
        Out.Valid.Drive(logarithm.OutValid);
        Out.Data.Drive(() => leaving.Count == SpatialFormat.Decay ? decay.Value : logarithm.Out.Value);
    }

    protected override void Step()
    {
        if (In.Valid && arriving.Count == SpatialFormat.Decay)
            decay.Next = In.Data;
    }
}

using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>Cuts every path through a stream of whole numbers, Ready's too, and is one cycle late.</summary>
/// <param name="min">The least word.</param>
/// <param name="max">The greatest word.</param>
public sealed class SkidBuffer(long min, long max) : SkidBuffer<long>(Shape.Range(min, max))
{
    // Released programs look for these members in this class.
    public new StreamInput<long> In => base.In;
    public new StreamOutput<long> Out => base.Out;
}

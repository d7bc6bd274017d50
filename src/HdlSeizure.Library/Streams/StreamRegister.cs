using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>One register in a stream of whole numbers: a word a cycle, one cycle late.</summary>
/// <param name="min">The least word.</param>
/// <param name="max">The greatest word.</param>
public sealed class StreamRegister(long min, long max) : StreamRegister<long>(Shape.Range(min, max))
{
    // Released programs look for these members in this class.
    public new StreamInput<long> In => base.In;
    public new StreamOutput<long> Out => base.Out;
}

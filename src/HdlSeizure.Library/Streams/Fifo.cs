using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>A first-in, first-out queue of whole numbers, which takes and gives a word in every cycle.</summary>
/// <param name="min">The least word.</param>
/// <param name="max">The greatest word.</param>
/// <param name="depth">How many words it holds: 2 or more, and not only a power of two.</param>
public sealed class Fifo(long min, long max, int depth) : Fifo<long>(Shape.Range(min, max), depth)
{
    // Released programs look for these members in this class.
    public new StreamInput<long> In => base.In;
    public new StreamOutput<long> Out => base.Out;

    /// <summary>The words that have entered and not yet left.</summary>
    public new Output<long> Count => base.Count;
}

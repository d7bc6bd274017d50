using HdlSeizure.Hdl;

namespace HdlSeizure.Flow;

/// <summary>The bench's end of a stream, whatever its type.</summary>
/// <param name="ready">Null for a stream that cannot be stalled by its receiver.</param>
internal abstract class StreamEnd(Signal valid, Signal? ready, Signal data)
{
    public Signal Valid => valid;

    /// <summary>Every word has passed.</summary>
    public abstract bool IsDone { get; }

    /// <summary>Says what this end is waiting for, for the message of a bench that times out.</summary>
    public abstract string Complaint { get; }

    public Signal Data => data;

    protected Signal? Ready => ready;

    protected bool Fires => valid.RawValue != 0 && ready?.RawValue != 0;

    /// <summary>Sets its inputs for the cycle that has just begun.</summary>
    public abstract void Drive();

    /// <summary>Looks at the cycle before its edge, and tells whether a word passes.</summary>
    public abstract bool Observe(bool reset);

    protected static void Set(Signal input, long value) => ((IPort)input).SetRaw(value);
}

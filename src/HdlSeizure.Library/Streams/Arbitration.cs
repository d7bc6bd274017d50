namespace HdlSeizure.Library;

/// <summary>How a <see cref="StreamArbiter{T}"/> chooses among the inputs that offer a word.</summary>
public enum Arbitration
{
    /// <summary>The next after the one that was served last, so that none waits for ever.</summary>
    RoundRobin,

    /// <summary>The one with the lowest index.</summary>
    Priority,
}

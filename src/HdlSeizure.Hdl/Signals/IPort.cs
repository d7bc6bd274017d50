using System.Numerics;

namespace HdlSeizure.Hdl;

/// <summary>What drives a port: a delegate, a <see cref="Signal"/> or a boxed constant.</summary>
internal sealed record Driver(object Source, SourceLine Place);

/// <summary>A <see cref="Port{T}"/>, whatever its type.</summary>
internal interface IPort
{
    bool IsInput { get; }

    Driver? Driver { get; }

    Driver? SecondDriver { get; }

    /// <summary>Sets a lane of a top-level input.</summary>
    void SetRaw(long value);
}

/// <summary>A <see cref="Register{T}"/>, whatever its type.</summary>
internal interface IRegister
{
    BigInteger Initial { get; }

    bool Resets { get; }

    /// <summary>It neither resets nor holds in a reset, but takes what <c>Step()</c> gives it.</summary>
    bool IgnoresReset => false;

    ClockCrossing Crossing => ClockCrossing.None;

    /// <summary>The value that a lane of a synchroniser's stage will have after the coming edge.</summary>
    long Coming
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    /// <summary>Schedules a lane's initial value for the coming edge.</summary>
    void Reset();
}

/// <summary>A <see cref="Ram{T}"/>, whatever its type.</summary>
internal interface IRam
{
    int Depth { get; }

    /// <summary>The first words at power-up; the rest hold <see cref="DefaultWord"/>.</summary>
    IEnumerable<BigInteger> Contents { get; }

    BigInteger DefaultWord { get; }

    /// <summary>The fields of a word, of which the first has the highest bits.</summary>
    IReadOnlyList<FieldShape> WordFields { get; }

    /// <summary>The address of the latest write that took effect; 0 before the first.</summary>
    int WrittenAddress { get; }

    /// <summary>The addresses that the coming edge will write.</summary>
    IEnumerable<int> PendingAddresses { get; }

    /// <summary>A word as the hardware holds it.</summary>
    BigInteger WordAt(int address);

    /// <summary>For a <see cref="Sandbox"/>: gives every field of every word a new value.</summary>
    void Fill(Func<FieldShape, BigInteger> next);
}

using static System.FormattableString;

namespace HdlSeizure.Hdl;

/// <summary>
/// The declared and the seen range of one field. The ends are exact, since a <see cref="Fixed"/> holds any integer.
/// </summary>
public sealed record SignalRange
{
    internal SignalRange() { }

    /// <summary>Such as <c>Filter.taps[2].Value</c>.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>Its width, with the sign and the fraction.</summary>
    public int Bits { get; internal init; }

    public int FractionBits { get; internal init; }

    public Fixed DeclaredMin { get; internal init; }

    public Fixed DeclaredMax { get; internal init; }

    /// <summary>Null for a port before the first clock edge.</summary>
    public Fixed? SeenMin { get; internal init; }

    /// <inheritdoc cref="SeenMin"/>
    public Fixed? SeenMax { get; internal init; }

    /// <summary>By how many bits it could be narrower at the top. A signed field keeps its sign.</summary>
    public int UnusedHighBits { get; internal init; }

    /// <summary>How many of its lowest bits were zero in every value; none if every value was zero.</summary>
    public int UnusedLowBits { get; internal init; }

    public override string ToString() =>
        SeenMin is null
            ? $"{Name}: never seen"
            : Invariant($"{Name}: {SeenMin}..{SeenMax} of {DeclaredMin}..{DeclaredMax}; ")
                + Invariant($"of {Bits} bits, {UnusedHighBits} high and {UnusedLowBits} low are unused");
}

using HdlSeizure.Hdl;

namespace HdlSeizure.Flow;

/// <summary>The memory that a design declares, before any synthesis.</summary>
internal static class MemoryBits
{
    /// <summary>The bits of its RAMs. A RAM of one word is a register, and is left out.</summary>
    public static long OfRams(Component top) =>
        Circuit
            .Of(top)
            .Instances.SelectMany(part => part.Elements)
            .Sum(element => element is IRam { Depth: > 1 } ram ? (long)ram.Depth * element.Field.Width : 0);

    /// <param name="bitsOf">What one component holds itself.</param>
    public static long Sum(Component top, Func<Component, long> bitsOf) =>
        Circuit.Of(top).Instances.Sum(part => bitsOf(part.Component));
}

using HdlSeizure.Hdl;

namespace HdlSeizure.Systems.HuffmanRatio;

/// <summary>What gets one code: a difference, or a run of zeros.</summary>
/// <param name="Change">As in <see cref="Difference"/>.</param>
/// <param name="Run">Above zero, the symbol stands for so many zeros, and its change means nothing.</param>
/// <param name="IsLast">It ends a window.</param>
internal readonly record struct Symbol(long Change, long Run, bool IsLast)
{
    public static Shape<Symbol> ShapeOf(Shape<Difference> differences, long maxRun) =>
        Shape
            .Of<Symbol>()
            .With(symbol => symbol.Change, Shape.Range(differences.Min.Change, differences.Max.Change))
            .With(symbol => symbol.Run, Shape.Range(0, maxRun));
}

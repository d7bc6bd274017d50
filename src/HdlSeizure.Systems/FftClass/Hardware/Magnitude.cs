using HdlSeizure.Hdl;

namespace HdlSeizure.Systems.FftClass;

/// <summary>The size of one bin.</summary>
/// <param name="Size">|X|.</param>
/// <param name="IsPair">The bin stands for its conjugate too, as all but the first and the last do.</param>
/// <param name="IsLast">It ends a pass.</param>
internal readonly record struct Magnitude(long Size, bool IsPair, bool IsLast)
{
    public static Shape<Magnitude> ShapeOf(int bits) =>
        Shape.Of<Magnitude>().With(magnitude => magnitude.Size, Shape.Unsigned(bits));
}

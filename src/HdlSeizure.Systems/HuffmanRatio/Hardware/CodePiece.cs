using HdlSeizure.Hdl;

namespace HdlSeizure.Systems.HuffmanRatio;

/// <summary>Up to a word of code.</summary>
/// <param name="Code">The piece in the low bits, with zeros above.</param>
/// <param name="Length">The number of its bits.</param>
/// <param name="IsLast">It ends a window.</param>
internal readonly record struct CodePiece(
    [Unsigned(StreamFormat.WordBits)] long Code,
    [InRange(0, StreamFormat.WordBits)] long Length,
    bool IsLast
);

namespace HdlSeizure.Systems.HuffmanRatio;

/// <summary>A sample less its channel's last.</summary>
/// <param name="Change">Less one if it is negative: the ones' complement in which JPEG sends it.</param>
/// <param name="IsLast">It ends a window.</param>
internal readonly record struct Difference(long Change, bool IsLast);

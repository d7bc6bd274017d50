using HdlSeizure.Hdl;

namespace HdlSeizure.Systems.HuffmanRatio;

/// <summary>A word of the coded stream.</summary>
/// <param name="Code">Its bits, the first one highest.</param>
/// <param name="IsLast">It ends a window.</param>
internal readonly record struct CodeWord([Unsigned(StreamFormat.WordBits)] long Code, bool IsLast);

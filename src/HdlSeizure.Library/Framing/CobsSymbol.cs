using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>A byte of a frame, or the mark that follows its last byte.</summary>
/// <param name="IsEnd">The frame has ended, and the value is zero.</param>
/// <param name="Value">The byte.</param>
public readonly record struct CobsSymbol(bool IsEnd, [Unsigned(8)] long Value);

using HdlSeizure.Hdl;

namespace HdlSeizure.Detection.Board;

/// <summary>What the board has to say of one frame.</summary>
/// <param name="Outcome">What became of it.</param>
/// <param name="Number">The window's number, or the signature that came with the weights.</param>
/// <param name="Age">
/// How many windows the detector had seen since its restart, before this one. It stops at its greatest value.
/// </param>
/// <param name="Check">The sum of the window's results. For weights it is the board's signature.</param>
internal readonly record struct AnswerFields(
    Outcome Outcome,
    [Unsigned(BoardProtocol.FieldBits)] long Number,
    [Unsigned(BoardProtocol.FieldBits)] long Age,
    [Unsigned(BoardProtocol.FieldBits)] long Check
);

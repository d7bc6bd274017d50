using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>What a <see cref="Cordic"/> takes and gives.</summary>
/// <param name="X">The first coordinate.</param>
/// <param name="Y">The second coordinate.</param>
/// <param name="Angle">In half turns, from -1 to just under 1: 0.5 is a right angle.</param>
public readonly record struct CordicVector(Fixed X, Fixed Y, Fixed Angle);

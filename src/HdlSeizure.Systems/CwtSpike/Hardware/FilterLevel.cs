using HdlSeizure.Hdl;

namespace HdlSeizure.Systems.CwtSpike;

/// <summary>One of a sample's three levels: C20, z·β, and last C5.</summary>
/// <param name="Level">With <see cref="CwtFilters.SignalFractionBits"/> bits below a step of the input.</param>
/// <param name="IsC5">It is the last of the three.</param>
/// <param name="IsLastChannel">Its sample ends a frame.</param>
/// <param name="IsStarting">The envelope has yet to find the signal's level.</param>
internal readonly record struct FilterLevel(
    [Signed(WaveletFilters.LevelBits)] long Level,
    bool IsC5,
    bool IsLastChannel,
    bool IsStarting
);

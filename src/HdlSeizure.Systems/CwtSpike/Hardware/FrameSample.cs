using HdlSeizure.Hdl;

namespace HdlSeizure.Systems.CwtSpike;

/// <summary>A sample, and whether it begins a frame.</summary>
internal readonly record struct FrameSample([Signed(16)] long Sample, bool IsFirstChannel);

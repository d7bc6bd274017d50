using HdlSeizure.Hdl;

namespace HdlSeizure.Systems.NlaccSvm;

/// <summary>The highest and the lowest sample of one channel in one sub-window.</summary>
internal readonly record struct SampleRange([Signed(16)] long High, [Signed(16)] long Low);

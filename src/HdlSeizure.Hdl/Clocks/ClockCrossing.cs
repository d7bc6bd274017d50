namespace HdlSeizure.Hdl;

/// <summary>Why a register may store a value of another clock.</summary>
public enum ClockCrossing
{
    /// <summary>It may not.</summary>
    None,

    /// <summary>It is a stage of a synchroniser, whose value changes by at most one bit at a time.</summary>
    SynchronizerStage,

    /// <summary>It stores the value only while a handshake keeps that unchanged.</summary>
    StableData,
}

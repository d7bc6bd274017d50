using HdlSeizure.Flow;

namespace HdlSeizure.Detection;

public sealed record CosimRequest(EngineKind Engine, StimulusRequest Stimulus)
{
    /// <summary>The file for the waveform of the C# simulation.</summary>
    public string? VcdPath { get; init; }

    /// <summary>Whether to report the declared and the seen range of each signal.</summary>
    public bool WantsRanges { get; init; }

    /// <summary>The folder for the waveform of a mismatch; null for the cache.</summary>
    public string? Folder { get; init; }

    /// <summary>The command line that makes this run.</summary>
    public string? Command { get; init; }
}

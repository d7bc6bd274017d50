using HdlSeizure.Detection;
using HdlSeizure.Hdl;

namespace HdlSeizure.Systems.CsLr;

/// <summary>Computes y = Φx for each channel. Samples and measurements both run with channels interleaved.</summary>
internal abstract class Sampler : Component, ISamplerHardware
{
    protected Sampler(CsLrSettings settings)
    {
        Settings = settings.Checked();
        (Min, Max) = SerialLfsrSampler.HasMixedRows(settings)
            ? (1 - (32768L * settings.Window), (32768L * settings.Window) - 1)
            : SensingMatrix.MeasurementRange(settings);
        Out = StreamOutput.Range(Min, Max);
    }

    public StreamInput<long> In { get; } = StreamInput.Signed(16);
    public StreamOutput<long> Out { get; }

    public CsLrSettings Settings { get; }

    /// <summary>The least measurement.</summary>
    public long Min { get; }

    /// <summary>The greatest measurement.</summary>
    public long Max { get; }

    public MeasurementFormat Format => new(Settings.Channels, Settings.Measurements, Min, Max);

    /// <summary>The size of the ROM that holds Φ, if there is one.</summary>
    public virtual long TableBits => Settings.Matrix?.Entries.Length ?? 0;

    /// <summary>
    /// Whether the sampler does arithmetic on every sample that it takes, so no cycle only drops or buffers one.
    /// </summary>
    public virtual bool ComputesOnArrival => false;

    /// <inheritdoc cref="EegHardware.Loader"/>
    public (Component Part, Signal Passes)? Loader => ComputesOnArrival ? null : (this, Out.Valid);

    public static Sampler For(CsLrSettings settings) =>
        settings.Sampler switch
        {
            SamplerKind.Drm => new DrmSampler(settings),
            SamplerKind.BufferedDrm => new BufferedDrmSampler(settings),
            SamplerKind.SerialLfsr => new SerialLfsrSampler(settings),
            SamplerKind.ParallelLfsr => new ParallelLfsrSampler(settings),
            _ => throw new ArgumentOutOfRangeException(nameof(settings), $"There is no sampler {settings.Sampler}."),
        };

    /// <summary>The place, in an interleaved window, of the last sample that is not dropped on arrival.</summary>
    public static int LastKeptSample(CsLrSettings settings) =>
        (settings.Sampler == SamplerKind.Drm ? SensingMatrix.DrmRows(settings)[^1] + 1 : settings.Window)
            * settings.Channels
        - 1;

    /// <summary>
    /// With the output never blocked, the last measurement is out within so many cycles of a window's last sample.
    /// </summary>
    public static long DrainCycles(CsLrSettings settings) =>
        (long)settings.Channels
        * settings.Measurements
        * settings.Sampler switch
        {
            SamplerKind.BufferedDrm => 2,
            SamplerKind.SerialLfsr => 3 * settings.Window,
            SamplerKind.ParallelLfsr => 1,
            _ => 0,
        };
}

using HdlSeizure.Hdl;
using HdlSeizure.Library;

namespace HdlSeizure.Systems.CsLr;

/// <summary>
/// Keeps running sums for each channel as measurements arrive, so that no window is stored. After the last one it sends
/// out the features of each channel, and its input waits.
/// </summary>
internal sealed class FeatureExtractor : Component
{
    public StreamInput<long> In { get; }
    public ValidOutput<long> Out { get; }

    private readonly StreamRegister<long> latest;
    private readonly Serialiser serialiser;
    private readonly PreviousMeasurements history;
    private readonly WaveformSums waveform;
    private readonly ExtremumAmplitudes? extrema;
    private readonly FeatureSelector selector;

    /// <param name="hasExtrema">Without peak and valley there are three features, and no multiplier.</param>
    public FeatureExtractor(MeasurementFormat format, bool hasExtrema = true)
    {
        latest = new(format.Value);
        serialiser = new Serialiser(format, hasExtrema ? Phase.SendValley : Phase.SendLineLength);
        history = new PreviousMeasurements(format);
        waveform = new WaveformSums(format);
        extrema = hasExtrema ? new ExtremumAmplitudes(format) : null;
        selector = new FeatureSelector(waveform.Out.Shape, extrema?.Amplitude.Shape);
        In = StreamInput.Of(format.Value);
        Out = new(selector.Out.Shape);

        latest.In.Drive(In);
        latest.Out.Ready.Drive(serialiser.IsCollecting);
        serialiser.Takes.Drive(() => latest.Out.Fires);

        history.In.Valid.Drive(serialiser.Takes);
        history.In.Data.Drive(latest.Out.Data);
        history.Channel.Drive(serialiser.Channel);
        history.Row.Drive(serialiser.Row);

        waveform.In.Drive(history.Out);
        waveform.Channel.Drive(serialiser.Channel);
        selector.Waveform.Drive(waveform.Out);
        if (extrema is not null)
        {
            extrema.In.Drive(history.Out);
            extrema.Channel.Drive(serialiser.Channel);
            extrema.Now.Drive(serialiser.Now);
            selector.Amplitude!.Drive(extrema.Amplitude);
        }

        selector.Now.Drive(serialiser.Now);
        Out.Drive(selector.Out);
    }
}

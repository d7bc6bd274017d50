using HdlSeizure.Hdl;
using HdlSeizure.Library;

namespace HdlSeizure.Systems.CsLr;

/// <summary>Sends the feature that the phase names, a cycle later.</summary>
internal sealed class FeatureSelector : Component
{
    public Input<Phase> Now { get; } = Input.Of<Phase>();
    public Input<Waveform> Waveform { get; }

    /// <summary>The amplitude of the peaks or of the valleys; null if there are no such features.</summary>
    public Input<long>? Amplitude { get; }
    public ValidOutput<long> Out { get; }

    private readonly Register<bool> hasSelected = Register.Bit();
    private readonly Register<long> selected;

    public FeatureSelector(Shape<Waveform> waveform, Shape<long>? amplitude)
    {
        Waveform most = waveform.Max;
        long[] maxima = [most.Area, most.Decay, most.LineLength, amplitude?.Max ?? 0];
        selected = Register.Range(0, maxima.Max());
        Waveform = Input.Of(waveform);
        Amplitude = amplitude is null ? null : Input.Of(amplitude);
        Out = new(selected.Shape);

        Out.Valid.Drive(hasSelected);
        Out.Data.Drive(selected);
    }

    protected override void Step()
    {
        bool sends = Now != Phase.SelectChannel;
        hasSelected.Next = sends;
        if (sends)
        {
            selected.Next = Now.Value switch
            {
                Phase.SendArea => Waveform.Value.Area,
                Phase.SendDecay => Waveform.Value.Decay,
                Phase.SendLineLength => Waveform.Value.LineLength,
                _ => Amplitude?.Value ?? Waveform.Value.LineLength,
            };
        }
    }
}

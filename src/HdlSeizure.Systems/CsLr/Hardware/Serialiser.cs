using HdlSeizure.Hdl;
using HdlSeizure.Library;

namespace HdlSeizure.Systems.CsLr;

/// <summary>
/// The steps in which one channel's features are read out. Between windows the phase rests at the first.
/// </summary>
internal enum Phase
{
    SelectChannel,
    SendArea,
    SendDecay,
    SendLineLength,
    SendPeak,
    SendValley,
}

/// <summary>Counts a window's measurements in, then steps through the features of each channel, one a cycle.</summary>
internal sealed class Serialiser : Component
{
    public const int CyclesPerChannel = 1 + FeatureFormat.Count;

    /// <summary>A measurement is taken in this cycle.</summary>
    public Input<bool> Takes { get; } = Input.Bit();
    public Output<bool> IsCollecting { get; } = Output.Bit();
    public Output<Phase> Now { get; } = Output.Of<Phase>();
    public Output<long> Channel { get; }
    public Output<long> Row { get; }

    // Collecting has its own flip-flop, since the handshake and the clock gates wait for it.
    private readonly Register<bool> isCollecting = Register.Bit(initial: true);
    private readonly Register<Phase> phase = Register.Of<Phase>();
    private readonly Phase last;
    private readonly Counter channels;
    private readonly Counter rows;

    /// <param name="last">A channel's features end with this one.</param>
    public Serialiser(MeasurementFormat format, Phase last)
    {
        this.last = last;
        channels = new Counter(format.Channels);
        rows = new Counter(format.Rows);
        Channel = Output.Of(format.Channel);
        Row = Output.Of(format.Row);

        channels.Advance.Drive(() => Takes || phase == last);
        rows.Advance.Drive(() => Takes && channels.IsLast);
        IsCollecting.Drive(isCollecting);
        Now.Drive(phase);
        Channel.Drive(channels.Count);
        Row.Drive(rows.Count);
    }

    protected override void Step()
    {
        if (isCollecting)
        {
            if (Takes && channels.IsLast && rows.IsLast)
                isCollecting.Next = false;
            return;
        }

        isCollecting.Next = phase == last && channels.IsLast;
        phase.Next = phase.Value switch
        {
            Phase.SelectChannel => Phase.SendArea,
            Phase.SendArea => Phase.SendDecay,
            Phase.SendDecay => Phase.SendLineLength,
            Phase.SendLineLength when last == Phase.SendValley => Phase.SendPeak,
            Phase.SendPeak when last == Phase.SendValley => Phase.SendValley,
            _ => Phase.SelectChannel,
        };
    }
}

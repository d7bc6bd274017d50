using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>Gives one pulse of a cycle on one clock for each on another. Reset both sides together.</summary>
public sealed class PulseCrossing : Component
{
    /// <summary>A pulse is taken only while <see cref="Ready"/> is high.</summary>
    public Input<bool> In { get; } = Input.Bit();

    /// <summary>The last pulse has arrived.</summary>
    public Output<bool> Ready { get; } = Output.Bit();
    public Output<bool> Out { get; } = Output.Bit();

    private readonly HandshakeCrossing<long> handshake;

    public PulseCrossing(ClockDomain sendClock, ClockDomain receiveClock)
    {
        // A word with one possible value needs no flip-flop.
        handshake = new(Shape.Range(0, 0), sendClock, receiveClock);
        handshake.In.Valid.Drive(In);
        handshake.In.Data.Drive(0);
        handshake.Out.Ready.Drive(true);
        Ready.Drive(handshake.In.Ready);
        Out.Drive(handshake.Out.Valid);
    }
}

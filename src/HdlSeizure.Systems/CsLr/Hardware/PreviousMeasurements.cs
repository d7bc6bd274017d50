using HdlSeizure.Hdl;
using HdlSeizure.Library;

namespace HdlSeizure.Systems.CsLr;

/// <summary>Keeps each channel's last measurement, and passes it on beside the next, in the same cycle.</summary>
internal sealed class PreviousMeasurements(MeasurementFormat format) : Component
{
    public ValidInput<long> In { get; } = new(format.Value);
    public Input<long> Channel { get; } = Input.Of(format.Channel);
    public Input<long> Row { get; } = Input.Of(format.Row);
    public ValidOutput<Measurement> Out { get; } = new(format.Measurement);

    private readonly Ram<long> previous = Ram.Of(format.Value, depth: format.Channels);

    protected override void Connect()
    {
        Out.Valid.Drive(In.Valid);
        Out.Data.Drive(() => new Measurement(Row, In.Data, previous[Channel], In.Data - previous[Channel]));
    }

    protected override void Step()
    {
        if (In.Valid)
            previous.Write(Channel, In.Data);
    }
}

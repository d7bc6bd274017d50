using System.Runtime.CompilerServices;
using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>The sending end of an AXI4-Stream, under its standard names.</summary>
public sealed class AxiStreamOutput<T>(Shape<T> shape)
    where T : struct
{
    [VerilogName("tvalid")]
    public Output<bool> Valid { get; } = Output.Bit();

    [VerilogName("tready")]
    public Input<bool> Ready { get; } = Input.Bit();

    [VerilogName("tdata")]
    public Output<T> Data { get; } = Output.Of(shape);

    [VerilogName("tlast")]
    public Output<bool> Last { get; } = Output.Bit();

    /// <summary>A word passes at the coming edge.</summary>
    public bool Fires => Valid && Ready;

    /// <summary>Feeds this stream from a child's.</summary>
    public void Drive(AxiStreamOutput<T> source, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(source);
        Data.Drive(source.Data, file, line);
        new BusWires([Valid, Last], [Ready]).Follow(new([source.Valid, source.Last], [source.Ready]), file, line);
    }

    /// <summary>Passes on the component's own input.</summary>
    public void Drive(AxiStreamInput<T> source, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(source);
        Data.Drive(source.Data, file, line);
        new BusWires([Valid, Last], [Ready]).Follow(new([source.Valid, source.Last], [source.Ready]), file, line);
    }
}

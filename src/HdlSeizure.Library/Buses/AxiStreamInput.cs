using System.Runtime.CompilerServices;
using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>The receiving end of an AXI4-Stream, under its standard names.</summary>
public sealed class AxiStreamInput<T>(Shape<T> shape)
    where T : struct
{
    [VerilogName("tvalid")]
    public Input<bool> Valid { get; } = Input.Bit();

    [VerilogName("tready")]
    public Output<bool> Ready { get; } = Output.Bit();

    [VerilogName("tdata")]
    public Input<T> Data { get; } = Input.Of(shape);

    [VerilogName("tlast")]
    public Input<bool> Last { get; } = Input.Bit();

    /// <summary>A word passes at the coming edge.</summary>
    public bool Fires => Valid && Ready;

    /// <summary>Feeds a child's stream from another child's.</summary>
    public void Drive(AxiStreamOutput<T> source, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(source);
        Data.Drive(source.Data, file, line);
        new BusWires([Valid, Last], [Ready]).Follow(new([source.Valid, source.Last], [source.Ready]), file, line);
    }

    /// <summary>Feeds a child's stream from its parent's.</summary>
    public void Drive(AxiStreamInput<T> source, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(source);
        Data.Drive(source.Data, file, line);
        new BusWires([Valid, Last], [Ready]).Follow(new([source.Valid, source.Last], [source.Ready]), file, line);
    }
}

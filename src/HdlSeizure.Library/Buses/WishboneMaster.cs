using System.Runtime.CompilerServices;
using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>The ports of a classic Wishbone master with 32 bits of data, under their standard names.</summary>
public sealed class WishboneMaster(int addressBits)
{
    [VerilogName("cyc_o")]
    public Output<bool> Cycle { get; } = Output.Bit();

    [VerilogName("stb_o")]
    public Output<bool> Strobe { get; } = Output.Bit();

    [VerilogName("we_o")]
    public Output<bool> Writes { get; } = Output.Bit();

    [VerilogName("adr_o")]
    public Output<long> Address { get; } = Output.Unsigned(addressBits);

    [VerilogName("sel_o")]
    public Output<long> Select { get; } = Output.Unsigned(4);

    [VerilogName("dat_o")]
    public Output<long> WriteData { get; } = Output.Unsigned(32);

    [VerilogName("dat_i")]
    public Input<long> ReadData { get; } = Input.Unsigned(32);

    [VerilogName("ack_i")]
    public Input<bool> Acknowledge { get; } = Input.Bit();

    [VerilogName("err_i")]
    public Input<bool> Error { get; } = Input.Bit();

    internal BusWires Wires => new([Cycle, Strobe, Writes, Address, Select, WriteData], [ReadData, Acknowledge, Error]);

    /// <summary>Lets a child's master drive this one.</summary>
    public void Drive(WishboneMaster inner, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(inner);
        Wires.Follow(inner.Wires, file, line);
    }

    /// <summary>Passes on what the component's own slave gets.</summary>
    public void Drive(WishboneSlave slave, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(slave);
        Wires.Follow(slave.Wires, file, line);
    }
}

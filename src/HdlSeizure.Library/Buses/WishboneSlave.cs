using System.Runtime.CompilerServices;
using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>The ports of a classic Wishbone slave with 32 bits of data, under their standard names.</summary>
public sealed class WishboneSlave(int addressBits)
{
    [VerilogName("cyc_i")]
    public Input<bool> Cycle { get; } = Input.Bit();

    [VerilogName("stb_i")]
    public Input<bool> Strobe { get; } = Input.Bit();

    [VerilogName("we_i")]
    public Input<bool> Writes { get; } = Input.Bit();

    [VerilogName("adr_i")]
    public Input<long> Address { get; } = Input.Unsigned(addressBits);

    [VerilogName("sel_i")]
    public Input<long> Select { get; } = Input.Unsigned(4);

    [VerilogName("dat_i")]
    public Input<long> WriteData { get; } = Input.Unsigned(32);

    [VerilogName("dat_o")]
    public Output<long> ReadData { get; } = Output.Unsigned(32);

    [VerilogName("ack_o")]
    public Output<bool> Acknowledge { get; } = Output.Bit();

    [VerilogName("err_o")]
    public Output<bool> Error { get; } = Output.Bit();

    internal BusWires Wires => new([Cycle, Strobe, Writes, Address, Select, WriteData], [ReadData, Acknowledge, Error]);

    /// <summary>Joins a child's slave to another child's master.</summary>
    public void Drive(WishboneMaster master, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(master);
        Wires.Follow(master.Wires, file, line);
    }

    /// <summary>Joins a child's slave to its parent's.</summary>
    public void Drive(WishboneSlave outer, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(outer);
        Wires.Follow(outer.Wires, file, line);
    }
}

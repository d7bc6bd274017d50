using System.Runtime.CompilerServices;
using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>The ports of an AXI4-Lite slave with 32 bits of data, under their standard names.</summary>
public sealed class AxiLiteSlave(int addressBits)
{
    [VerilogName("awaddr")]
    public Input<long> AwAddr { get; } = Input.Unsigned(addressBits);

    [VerilogName("awprot")]
    public Input<long> AwProt { get; } = Input.Unsigned(3);

    [VerilogName("awvalid")]
    public Input<bool> AwValid { get; } = Input.Bit();

    [VerilogName("awready")]
    public Output<bool> AwReady { get; } = Output.Bit();

    [VerilogName("wdata")]
    public Input<long> WData { get; } = Input.Unsigned(32);

    [VerilogName("wstrb")]
    public Input<long> WStrb { get; } = Input.Unsigned(4);

    [VerilogName("wvalid")]
    public Input<bool> WValid { get; } = Input.Bit();

    [VerilogName("wready")]
    public Output<bool> WReady { get; } = Output.Bit();

    [VerilogName("bresp")]
    public Output<long> BResp { get; } = Output.Unsigned(2);

    [VerilogName("bvalid")]
    public Output<bool> BValid { get; } = Output.Bit();

    [VerilogName("bready")]
    public Input<bool> BReady { get; } = Input.Bit();

    [VerilogName("araddr")]
    public Input<long> ArAddr { get; } = Input.Unsigned(addressBits);

    [VerilogName("arprot")]
    public Input<long> ArProt { get; } = Input.Unsigned(3);

    [VerilogName("arvalid")]
    public Input<bool> ArValid { get; } = Input.Bit();

    [VerilogName("arready")]
    public Output<bool> ArReady { get; } = Output.Bit();

    [VerilogName("rdata")]
    public Output<long> RData { get; } = Output.Unsigned(32);

    [VerilogName("rresp")]
    public Output<long> RResp { get; } = Output.Unsigned(2);

    [VerilogName("rvalid")]
    public Output<bool> RValid { get; } = Output.Bit();

    [VerilogName("rready")]
    public Input<bool> RReady { get; } = Input.Bit();

    internal BusWires Wires =>
        new(
            [AwAddr, AwProt, AwValid, WData, WStrb, WValid, BReady, ArAddr, ArProt, ArValid, RReady],
            [AwReady, WReady, BResp, BValid, ArReady, RData, RResp, RValid]
        );

    /// <summary>Joins a child's slave to another child's master.</summary>
    public void Drive(AxiLiteMaster master, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(master);
        Wires.Follow(master.Wires, file, line);
    }

    /// <summary>Joins a child's slave to its parent's.</summary>
    public void Drive(AxiLiteSlave outer, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(outer);
        Wires.Follow(outer.Wires, file, line);
    }
}

using System.Runtime.CompilerServices;
using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>The ports of an AXI4-Lite master with 32 bits of data, under their standard names.</summary>
public sealed class AxiLiteMaster(int addressBits)
{
    [VerilogName("awaddr")]
    public Output<long> AwAddr { get; } = Output.Unsigned(addressBits);

    [VerilogName("awprot")]
    public Output<long> AwProt { get; } = Output.Unsigned(3);

    [VerilogName("awvalid")]
    public Output<bool> AwValid { get; } = Output.Bit();

    [VerilogName("awready")]
    public Input<bool> AwReady { get; } = Input.Bit();

    [VerilogName("wdata")]
    public Output<long> WData { get; } = Output.Unsigned(32);

    [VerilogName("wstrb")]
    public Output<long> WStrb { get; } = Output.Unsigned(4);

    [VerilogName("wvalid")]
    public Output<bool> WValid { get; } = Output.Bit();

    [VerilogName("wready")]
    public Input<bool> WReady { get; } = Input.Bit();

    [VerilogName("bresp")]
    public Input<long> BResp { get; } = Input.Unsigned(2);

    [VerilogName("bvalid")]
    public Input<bool> BValid { get; } = Input.Bit();

    [VerilogName("bready")]
    public Output<bool> BReady { get; } = Output.Bit();

    [VerilogName("araddr")]
    public Output<long> ArAddr { get; } = Output.Unsigned(addressBits);

    [VerilogName("arprot")]
    public Output<long> ArProt { get; } = Output.Unsigned(3);

    [VerilogName("arvalid")]
    public Output<bool> ArValid { get; } = Output.Bit();

    [VerilogName("arready")]
    public Input<bool> ArReady { get; } = Input.Bit();

    [VerilogName("rdata")]
    public Input<long> RData { get; } = Input.Unsigned(32);

    [VerilogName("rresp")]
    public Input<long> RResp { get; } = Input.Unsigned(2);

    [VerilogName("rvalid")]
    public Input<bool> RValid { get; } = Input.Bit();

    [VerilogName("rready")]
    public Output<bool> RReady { get; } = Output.Bit();

    internal BusWires Wires =>
        new(
            [AwAddr, AwProt, AwValid, WData, WStrb, WValid, BReady, ArAddr, ArProt, ArValid, RReady],
            [AwReady, WReady, BResp, BValid, ArReady, RData, RResp, RValid]
        );

    /// <summary>Lets a child's master drive this one.</summary>
    public void Drive(AxiLiteMaster inner, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(inner);
        Wires.Follow(inner.Wires, file, line);
    }

    /// <summary>Passes on what the component's own slave gets.</summary>
    public void Drive(AxiLiteSlave slave, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(slave);
        Wires.Follow(slave.Wires, file, line);
    }
}

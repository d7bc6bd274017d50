using HdlSeizure.Hdl;

namespace HdlSeizure.Flow;

internal delegate void CycleHandler(CycleView cycle);

/// <summary>The outputs of one cycle, just before its clock edge.</summary>
internal readonly ref struct CycleView(PortTable ports, ReadOnlySpan<long> report)
{
    private readonly ReadOnlySpan<long> report = report;

    /// <summary>The number of edges before this cycle.</summary>
    public long Number => report[Protocol.CycleAt];

    /// <summary>The stream's words accepted in earlier cycles, which is also the index of the word on offer.</summary>
    public long WordsBefore => report[Protocol.WordsAt];

    public bool Offered => (report[Protocol.FlagsAt] & Protocol.Offered) != 0;

    public bool Accepted => (report[Protocol.FlagsAt] & Protocol.Accepted) != 0;

    /// <summary>The stimulus keeps <see cref="StreamStimulus.SinkReady"/> low.</summary>
    public bool HeldBack => (report[Protocol.FlagsAt] & Protocol.HeldBack) != 0;

    /// <summary>The first lane of an output with an X or Z, which only Icarus can see.</summary>
    public PortLane? UnknownOutput
    {
        get
        {
            long number = report[Protocol.FlagsAt] >> Protocol.UnknownShift;
            return number > 0 ? ports.Outputs[number - 1] : null;
        }
    }

    public ReadOnlySpan<long> Outputs => report.Slice(Protocol.OutputsAt, ports.Outputs.Length);

    /// <summary>The nets of a netlist, 64 to a word.</summary>
    public ReadOnlySpan<long> Probes => report[(Protocol.OutputsAt + ports.Outputs.Length)..];

    /// <summary>An output as a number: 0 or 1 for a bit, the member's value for an enum.</summary>
    public long this[Signal output] =>
        UnknownOutput is { } unknown
            ? throw new DesignFaultException($"Cycle {Number}: the Verilog's {unknown.Name} is unknown (X).")
            : Outputs[ports.IndexOfOutput(output)];
}

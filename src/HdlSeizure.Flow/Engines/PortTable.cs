using HdlSeizure.Compiler;
using HdlSeizure.Hdl;

namespace HdlSeizure.Flow;

/// <summary>The lanes of a design's inputs and outputs, in the order in which vectors and reports hold them.</summary>
internal sealed class PortTable
{
    private readonly Dictionary<Signal, int> inputIndices;
    private readonly Dictionary<Signal, int> outputIndices;

    public PortTable(VerilogDesign design)
    {
        Design = design;
        InputPorts = [.. design.Ports.Where(port => port.IsInput)];
        OutputPorts = [.. design.Ports.Where(port => !port.IsInput)];
        Inputs = [.. InputPorts.SelectMany(PortLane.Of)];
        Outputs = [.. OutputPorts.SelectMany(PortLane.Of)];
        inputIndices = Inputs.Index().ToDictionary(entry => entry.Item.Signal, entry => entry.Index);
        outputIndices = Outputs.Index().ToDictionary(entry => entry.Item.Signal, entry => entry.Index);
    }

    public VerilogDesign Design { get; }

    public string Top => Design.Top;

    public VerilogPort[] InputPorts { get; }

    public VerilogPort[] OutputPorts { get; }

    public PortLane[] Inputs { get; }

    public PortLane[] Outputs { get; }

    /// <summary>A new vector in which every input has its default value.</summary>
    public long[] Resting() =>
        [.. Inputs.Select(lane => lane.Port.IsControl ? (long)lane.Port.Resting : lane.Signal.Range.Default)];

    public int IndexOfInput(Signal signal) =>
        inputIndices.TryGetValue(signal, out int index) ? index : throw ForeignSignal(signal, "input");

    public int IndexOfOutput(Signal signal) =>
        outputIndices.TryGetValue(signal, out int index) ? index : throw ForeignSignal(signal, "output");

    /// <summary>Verilog would cut a value that is out of range without a word, so none is sent.</summary>
    public long InRange(int input, long value) =>
        Inputs[input].Signal.Range.Contains(value)
            ? value
            : throw new StimulusException(
                $"The input {Inputs[input].Name} cannot hold {value}; its range is {Inputs[input].Signal.Range}."
            );

    private ArgumentException ForeignSignal(Signal signal, string kind) =>
        new($"{signal.Path} is no {kind} of the component that {Top} was compiled from.", nameof(signal));
}

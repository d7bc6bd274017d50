using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Execution;

/// <summary>
/// Runs the C# models of a design's black boxes, on the values that the compiled code gives their inputs.
/// </summary>
internal sealed class BoxModels : IDisposable
{
    private readonly Machine machine;
    private readonly RunState run;
    private readonly Sandbox sandbox;
    private readonly (Simulator Model, int ResetSlot)[] boxes;

    /// <summary>At an edge the registers have moved on, so the models read the inputs that were last shown.</summary>
    private bool isAtEdge;

    public BoxModels(Executable executable, Machine machine)
    {
        this.machine = machine;
        FlatCircuit circuit = executable.Circuit;
        run = circuit.Top.Run;
        sandbox = new Sandbox(circuit.Top);
        foreach ((Signal input, Code compute) in executable.BoxInputs)
        {
            foreach (Signal lane in input.Lanes)
            {
                int slot = circuit.SlotOf(lane);
                lane.Feed(() => ReadInput(compute, slot));
            }
        }

        boxes = [.. circuit.Boxes.Select(box => (Simulator.OfPart(box), circuit.SlotOf(box)))];
    }

    public void BeforeCycle()
    {
        run.Cycle = machine.Cycles;
        sandbox.Invalidate();
    }

    public void Edge()
    {
        isAtEdge = true;
        foreach ((Simulator model, int resetSlot) in boxes)
        {
            run.Cycle = machine.Cycles;
            if (machine.Words[resetSlot] == FlatCircuit.NoEdge)
            {
                continue;
            }

            if (machine.Words[resetSlot] != 0)
            {
                model.Reset();
            }
            else
            {
                model.Tick();
            }
        }

        isAtEdge = false;
    }

    public void Dispose() => sandbox.Dispose();

    private long ReadInput(Code compute, int slot)
    {
        if (!isAtEdge)
        {
            compute(machine, machine.Words);
        }

        return machine.Words[slot];
    }
}

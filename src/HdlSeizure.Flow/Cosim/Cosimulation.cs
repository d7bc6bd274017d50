using System.Collections.Concurrent;
using HdlSeizure.Compiler;
using HdlSeizure.Hdl;

namespace HdlSeizure.Flow;

/// <summary>Runs a component beside its Verilog from power-up, and compares every output in every cycle.</summary>
internal static class Cosimulation
{
    private const int BlockCycles = 512;

    public static CosimResult Agreed(CosimResult result, FormattableString circumstances) =>
        result.First is null
            ? result
            : throw new DesignFaultException(
                $"{result.First} {result.Mismatches} of {result.Cycles} cycles differ {circumstances}."
            );

    public static CosimResult RunRandom(
        Component component,
        VerilogDesign design,
        EngineKind engine,
        long cycles,
        int seed = 1,
        CancellationToken cancel = default
    ) => Compare(component, design, engine, reference => reference.Random(cycles, seed), cancel);

    public static CosimResult Run(
        Component component,
        VerilogDesign design,
        EngineKind engine,
        IEnumerable<InputVector> vectors,
        CancellationToken cancel = default
    ) => Compare(component, design, engine, reference => reference.Given(vectors), cancel);

    public static Func<ReferenceRun, IEnumerable<InputVector>> Streaming(StreamStimulus stream) =>
        reference => reference.Given(stream.FollowSimulation(reference.Ports, reference.Outputs));

    /// <param name="runVerilog">Applies the stimulus to the Verilog, and shows every cycle to the handler.</param>
    public static CosimResult Compare(
        Component component,
        VerilogDesign design,
        Func<ReferenceRun, IEnumerable<InputVector>> stimulate,
        Func<Stimulus, CycleHandler, RunSummary> runVerilog
    )
    {
        var reference = new ReferenceRun(component, design);
        PortLane[] outputs = reference.Ports.Outputs;

        // The engine answers a vector only after it was sent, so each row is filled before it is read.
        var expectedBlocks = new ConcurrentQueue<long[]>();
        var earlyResets = new ConcurrentQueue<long>();
        IEnumerable<InputVector> RecordExpected()
        {
            long[] block = [];
            int row = 0;
            long cycle = 0;
            bool resetsAtOnce = design.ResetsAtOnce;
            foreach (InputVector vector in stimulate(reference))
            {
                if (row == 0)
                {
                    block = new long[BlockCycles * outputs.Length];
                    expectedBlocks.Enqueue(block);
                }

                reference.Outputs.CopyTo(block, row * outputs.Length);
                if (resetsAtOnce && vector.Reset)
                {
                    earlyResets.Enqueue(cycle);
                }

                row = (int)(++cycle % BlockCycles);
                yield return vector;
            }
        }

        int[] validOf = StreamData.ValidIndices(design, [.. outputs.Select(port => port.Signal)]);
        long[]? expectedBlock = null;
        long mismatches = 0;
        Mismatch? first = null;
        void CompareCycle(CycleView cycle)
        {
            int row = (int)(cycle.Number % BlockCycles);
            if (row == 0)
            {
                expectedBlocks.TryDequeue(out expectedBlock);
            }

            if (earlyResets.TryPeek(out long reset) && reset == cycle.Number)
            {
                earlyResets.TryDequeue(out _);
                return;
            }

            // From random contents, nothing counts before the first reset.
            if (design.StartsUnknown && cycle.Number == 0)
            {
                return;
            }

            ReadOnlySpan<long> expected = expectedBlock.AsSpan(row * outputs.Length, outputs.Length);
            int unknown = cycle.UnknownOutput is { } found ? Array.IndexOf(outputs, found) : outputs.Length;
            int port = unknown < outputs.Length ? unknown : expected.CommonPrefixLength(cycle.Outputs);

            // The data of a stream that offers none does not count. An X shows there only if the Verilog offers it.
            while (port < unknown && validOf[port] >= 0 && expected[validOf[port]] == 0)
            {
                port += 1 + expected[(port + 1)..].CommonPrefixLength(cycle.Outputs[(port + 1)..]);
            }

            if (port < outputs.Length)
            {
                mismatches++;
                first ??= Mismatch.At(cycle.Number, outputs[port], port, expected, cycle.Outputs, port == unknown);
            }
        }

        RunSummary run = runVerilog(new VectorStimulus(RecordExpected()), CompareCycle);
        return new(run.Cycles, mismatches, run.CyclesPerSecond, first);
    }

    public static CosimResult Compare(
        Component component,
        VerilogDesign design,
        EngineKind engine,
        Func<ReferenceRun, IEnumerable<InputVector>> stimulate,
        CancellationToken cancel
    ) =>
        Compare(component, design, stimulate, (stimulus, onCycle) =>
            Engine.Build(design, engine, cancel).Run(stimulus, onCycle, cancel)
        );
}

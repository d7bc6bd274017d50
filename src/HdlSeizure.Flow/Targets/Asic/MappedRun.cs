using System.Diagnostics;
using HdlSeizure.Hdl;

namespace HdlSeizure.Flow;

/// <summary>
/// Applies a stimulus to a mapped circuit, and reports each cycle as an <see cref="Engine"/> does. One cycle of reset
/// comes first, and is not counted.
/// </summary>
/// <param name="isRandom">Whether the flip-flops power up at random, or as zeros.</param>
internal sealed class MappedRun(PortTable ports, MappedCircuit circuit, NetEnergies energies, bool isRandom)
{
    private const int PowerUpSeed = 1;

    public RunSummary Trace(Stimulus stimulus, EnergyHandler onCycle, CancellationToken cancel)
    {
        long start = Stopwatch.GetTimestamp();
        var gates = new GateSimulator(circuit, energies, isRandom ? new Random(PowerUpSeed) : null);
        int[][] inputs =
        [
            .. ports.Inputs.Select(lane => lane.Port.IsControl ? [] : lane.NetsIn(circuit.Netlist.Inputs)),
        ];
        int[][] outputs = [.. ports.Outputs.Select(lane => lane.NetsIn(circuit.Netlist.Outputs))];
        int[] DomainPort(string name) => circuit.Netlist.Inputs[ports.Design.DomainPorts[name]];
        ClockLine? ownClock = ports.Design.Clocking?.Clocks.Single();
        ResetLine[] ownResets = ports.Design.Clocking?.Resets ?? [];
        int[] clock = ownClock is null
            ? circuit.Netlist.Inputs.GetValueOrDefault("clk", [])
            : DomainPort(ownClock.Name);
        int[] reset = ports.Design.HasReset ? circuit.Netlist.Inputs.GetValueOrDefault("rst", []) : [];
        long[] shown = new long[outputs.Length];
        long[] report = new long[Protocol.OutputsAt + outputs.Length];
        Energy Cycle(InputVector vector)
        {
            gates.Write(reset, vector.Reset ? 1 : 0);
            bool isInOwnReset = false;
            foreach (ResetLine line in ownResets)
            {
                long active = line.IsActiveLow ? 0 : 1;
                long level = vector.Reset ? active : vector.Values[ports.IndexOfInput(line.Level)];
                gates.Write(DomainPort(line.Name), level);
                isInOwnReset |= level == active;
            }

            for (int port = 0; port < inputs.Length; port++)
            {
                gates.Write(inputs[port], ports.InRange(port, vector.Values[port]));
            }

            gates.Settle();
            gates.Write(clock, 0);
            gates.Settle();
            for (int port = 0; port < outputs.Length; port++)
            {
                shown[port] = gates.Read(outputs[port], ports.Outputs[port].IsSigned);
            }

            gates.Write(clock, ownClock is null ? 1 : vector.Values[ports.IndexOfInput(ownClock.Ticks)]);
            gates.Step();
            if (isInOwnReset)
            {
                // An asynchronous reset must overrule what this edge stores before the next step releases it.
                gates.Settle();
            }

            return gates.TakeEnergy();
        }

        Cycle(new(ports.Resting(), Reset: true));
        var stream = stimulus as StreamStimulus;
        (int valid, int ready) = stream is null
            ? default
            : (ports.IndexOfInput(stream.Input.Valid), ports.IndexOfOutput(stream.Input.Ready));
        foreach (InputVector vector in stream?.FollowSimulation(ports, shown) ?? ((VectorStimulus)stimulus).Vectors)
        {
            cancel.ThrowIfCancellationRequested();
            Energy energy = Cycle(vector);
            bool isOffered = stream is not null && vector.Values[valid] != 0;
            bool isAccepted = isOffered && shown[ready] != 0;
            report[Protocol.FlagsAt] = (isOffered ? Protocol.Offered : 0) | (isAccepted ? Protocol.Accepted : 0);
            shown.CopyTo(report, Protocol.OutputsAt);
            onCycle(new CycleView(ports, report), energy);
            report[Protocol.CycleAt]++;
            if (isAccepted)
            {
                report[Protocol.WordsAt]++;
            }
            else if (isOffered)
            {
                report[Protocol.StalledAt]++;
            }
        }

        return new(
            report[Protocol.CycleAt],
            report[Protocol.WordsAt],
            report[Protocol.StalledAt],
            Stopwatch.GetElapsedTime(start)
        );
    }
}

using System.Collections.Concurrent;
using System.Numerics;
using HdlSeizure.Hdl;

namespace HdlSeizure.Flow;

/// <summary>Every probe's value in one cycle, on both sides. Null is X.</summary>
internal sealed record ProbedCycle(long Number, bool Reset, BigInteger[] CSharp, BigInteger?[] Verilog)
{
    /// <summary>For each probe of a stream's data, the probe of its <c>Valid</c>; otherwise -1.</summary>
    public required int[] Valids { get; init; }

    public required bool IsCompared { get; init; }

    public bool Differs(int probe) =>
        CSharp[probe] != Verilog[probe] && IsCompared && (Valids[probe] < 0 || CSharp[Valids[probe]] != 0);
}

/// <summary>
/// Runs a co-simulation again, with probes. The C# is ahead of the engine by no more than the pipes between them hold.
/// </summary>
internal sealed class ProbedRun(CosimSetup setup, ProbedDesign probed, EngineKind kind, CancellationToken cancel)
{
    private const int MostStrayWords = 8;

    private readonly Engine engine = Engine.Build(probed.Design, kind, cancel);

    /// <summary>
    /// Compares the probes up to the cycle in which an output is known to differ, and a little beyond.
    /// </summary>
    public Divergence Follow(long outputCycle)
    {
        var divergence = new Divergence(probed);
        Run(outputCycle + 1 + Divergence.CyclesAfter, scanWords: 0, divergence.Add);
        return divergence;
    }

    /// <summary>Stops the clock in a cycle, and reads the deep RAMs through for words that differ.</summary>
    public List<Probe> ScanRams(long cycle)
    {
        List<Probe> found = [];
        void Compare(ProbedCycle row) =>
            found.AddRange(
                from index in probed.WrittenWords
                let word = probed.Probes[index].At((int)row.CSharp[probed.AddressOf(index)])
                where row.Number >= cycle && row.Differs(index) && found.Count < MostStrayWords && !found.Contains(word)
                select word
            );

        if (probed.Addresses.Length > 0)
        {
            Run(cycle, probed.Addresses.Max(index => ((IRam)probed.Probes[index].Element).Depth), Compare);
        }

        return found;
    }

    private void Run(long cycles, long scanWords, Action<ProbedCycle> onCycle)
    {
        var pending = new ConcurrentQueue<(bool Reset, BigInteger[] Values)>();
        int[] valids = StreamData.ValidIndices(setup.Design, [.. probed.Probes.Select(probe => probe.Element)]);
        void Join(CycleView cycle)
        {
            pending.TryDequeue(out var expected);
            var actual = new BigInteger?[probed.Probes.Length];
            for (int i = 0; i < actual.Length; i++)
            {
                actual[i] = i < probed.Reported ? probed.Read(cycle, i) : expected.Values[i];
            }

            onCycle(
                new(cycle.Number, expected.Reset, expected.Values, actual)
                {
                    Valids = valids,
                    IsCompared = !(expected.Reset && setup.Design.ResetsAtOnce),
                }
            );
        }

        engine.Run(new VectorStimulus(Vectors(cycles, scanWords, pending)), Join, cancel);
    }

    private IEnumerable<InputVector> Vectors(long cycles, long scanWords, ConcurrentQueue<(bool, BigInteger[])> pending)
    {
        var reference = new ReferenceRun(setup.Component, setup.Design);
        var sampled = new BigInteger[probed.Probes.Length];
        reference.Simulator.BeforeEdge += _ => sampled = Array.ConvertAll(probed.Probes, probe => probe.Read() ?? 0);
        InputVector Send(InputVector vector, bool frozen)
        {
            pending.Enqueue((vector.Reset, sampled));
            return probed.Addresses.Length == 0
                ? vector
                : vector with
                {
                    Values =
                    [
                        .. vector.Values,
                        frozen ? 1 : 0,
                        .. probed.Addresses.Select(index => (long)sampled[index]),
                    ],
                };
        }

        foreach (InputVector vector in setup.Until(cycles).Stimulate(reference))
        {
            yield return Send(vector, frozen: false);
        }

        long[] resting = reference.Ports.Resting();
        for (int address = 0; address < scanWords; address++)
        {
            sampled = new BigInteger[probed.Probes.Length];
            foreach (int index in probed.Addresses)
            {
                var ram = (IRam)probed.Probes[index].Element;
                sampled[index] = Math.Min(address, ram.Depth - 1);
            }

            foreach (int index in probed.WrittenWords)
            {
                sampled[index] = probed.Probes[index].At((int)sampled[probed.AddressOf(index)]).Read()!.Value;
            }

            yield return Send(new(resting), frozen: true);
        }
    }
}

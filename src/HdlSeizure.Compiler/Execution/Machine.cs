using System.Numerics;
using System.Runtime.CompilerServices;
using HdlSeizure.Compiler.Ir;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Execution;

/// <summary>
/// One run of an <see cref="Executable"/>, from power-up. Without black boxes it shares nothing with the C# objects.
/// With them it runs their models, so nothing else may simulate the design until it is disposed.
/// </summary>
internal sealed class Machine : IDisposable
{
    private readonly Executable executable;
    private readonly Code cycle;
    private readonly int registerWords;
    private readonly (int Slot, long Word)[] writes;
    private readonly BoxModels? boxes;
    private int writeCount;

    public Machine(Executable executable)
    {
        this.executable = executable;
        cycle = executable.Cycle;
        registerWords = executable.Circuit.RegisterWords;
        writes = new (int, long)[executable.MostWrites];
        Words = executable.Circuit.PowerUp();
        Spills = new Int128[executable.SpillCount];
        WideSpills = new BigInteger[executable.SpillCount];
        boxes = executable.Circuit.Boxes.Count > 0 ? new BoxModels(executable, this) : null;
    }

    /// <summary>The state and the ports, at the slots that <see cref="FlatCircuit"/> gives.</summary>
    public long[] Words { get; }

    public Int128[] Spills { get; }

    public BigInteger[] WideSpills { get; }

    public long Cycles { get; private set; }

    public static long ReadModel(Signal output) => output.RawValueUnchecked;

    public static BigInteger ReadWideModel(Signal output) => output.Number;

    /// <summary>Gives the outputs for the present inputs, and then takes the clock edge.</summary>
    /// <exception cref="SimulationException">The C# would stop in this cycle.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RunCycle()
    {
        long[] words = Words;
        if (executable.Prelude is { } prelude)
        {
            prelude(this, words);
            words.AsSpan(registerWords, registerWords).CopyTo(words);
        }

        boxes?.BeforeCycle();
        int failure = cycle(this, words);
        if (failure != Executable.NoFailure)
        {
            throw Failure(executable.Checks[failure]);
        }

        words.AsSpan(registerWords, registerWords).CopyTo(words);
        for (int i = 0; i < writeCount; i++)
        {
            words[writes[i].Slot] = writes[i].Word;
        }

        writeCount = 0;
        boxes?.Edge();
        Cycles++;
    }

    /// <summary>Stores a RAM's word at the coming edge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(int slot, long word) => writes[writeCount++] = (slot, word);

    /// <summary>As <see cref="Write"/>, for a word of several lanes.</summary>
    public void WriteWide(int slot, int count, BigInteger word)
    {
        Span<long> lanes = stackalloc long[count];
        Lanes.Split(word, lanes);
        for (int i = 0; i < count; i++)
        {
            Write(slot + i, lanes[i]);
        }
    }

    public void Dispose() => boxes?.Dispose();

    private SimulationException Failure(Watchpoint check) =>
        new($"{check.Text.TrimEnd('.')}, at {check.Place}.", Cycles)
        {
            BrokeAssumption = check.Kind == WatchpointKind.BrokenAssumption,
        };
}

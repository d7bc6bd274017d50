using System.Runtime.CompilerServices;

namespace HdlSeizure.Flow;

/// <summary>What an engine applies to a design's inputs, from power-up.</summary>
internal abstract record Stimulus
{
    public abstract void Send(PortTable ports, bool reportEveryCycle, WordSink sink);
}

/// <summary>
/// One cycle's inputs, a word for each lane of the ports. A source may refill the same array for the next cycle.
/// </summary>
internal readonly record struct InputVector(long[] Values, bool Reset = false);

/// <summary>Gives the inputs of each cycle. Every cycle is reported.</summary>
internal sealed record VectorStimulus(IEnumerable<InputVector> Vectors) : Stimulus
{
    public override void Send(PortTable ports, bool reportEveryCycle, WordSink sink)
    {
        SendCycles(ports, sink);
        sink([Protocol.End]);
    }

    public void SendCycles(PortTable ports, WordSink sink)
    {
        var block = new BlockWriter(Protocol.Vectors, 1 + ports.Inputs.Length, sink);
        foreach ((long[] values, bool reset) in Vectors)
        {
            ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, ports.Inputs.Length);
            block.Add(reset ? 1 : 0);
            for (int i = 0; i < values.Length; i++)
            {
                block.Add(ports.InRange(i, values[i]));
            }
        }

        block.Flush();
    }
}

/// <summary>Gathers the items of one command into blocks.</summary>
internal sealed class BlockWriter(long command, int itemWords, WordSink sink)
{
    private const int HeaderWords = 2;

    private readonly long[] block = new long[HeaderWords + (itemWords * (1 + (Protocol.BlockWords / itemWords)))];
    private int filled = HeaderWords;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(long word)
    {
        block[filled++] = word;
        if (filled == block.Length)
        {
            Flush();
        }
    }

    public void Add(ReadOnlySpan<short> words)
    {
        foreach (short word in words)
        {
            Add(word);
        }
    }

    public void Flush()
    {
        block[0] = command;
        block[1] = (filled - HeaderWords) / itemWords;
        sink(block.AsSpan(0, filled));
        filled = HeaderWords;
    }
}

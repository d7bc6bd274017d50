using HdlSeizure.Hdl;

namespace HdlSeizure.Flow;

/// <summary>The bench's end of a stream, with the words that have yet to pass.</summary>
internal abstract class StreamEnd<TWord>(Signal valid, Signal? ready, Signal data, Random random)
    : StreamEnd(valid, ready, data)
    where TWord : struct
{
    private readonly Queue<(IEnumerator<TWord> Words, double StallChance)> batches = [];
    private double stallChance;

    public override bool IsDone => Next is null;

    /// <summary>The word that is to pass next; null when all have.</summary>
    protected TWord? Next { get; private set; }

    protected long Passed { get; private set; }

    public void Add(IEnumerable<TWord> words, double stallChance)
    {
        batches.Enqueue((words.GetEnumerator(), stallChance));
        if (Next is null)
        {
            Fetch();
            Drive();
        }
    }

    protected bool Stalls() => random.NextDouble() < stallChance;

    protected void Advance()
    {
        Passed++;
        Fetch();
    }

    private void Fetch()
    {
        while (batches.TryPeek(out var batch))
        {
            if (batch.Words.MoveNext())
            {
                Next = batch.Words.Current;
                stallChance = batch.StallChance;
                return;
            }

            batches.Dequeue().Words.Dispose();
        }

        Next = null;
    }
}

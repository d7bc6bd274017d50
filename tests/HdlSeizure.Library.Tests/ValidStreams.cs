using HdlSeizure.Flow;
using HdlSeizure.Hdl;

namespace HdlSeizure.Library.Tests;

internal static class ValidStreams
{
    /// <summary>Sends words with gaps on every engine, and returns the results and the cycles of both.</summary>
    public static (TOut[] Results, long[] SentAt, long[] ReceivedAt) Run<TIn, TOut>(
        Component part,
        ValidInput<TIn> input,
        ValidOutput<TOut> output,
        IEnumerable<TIn> words,
        BenchOptions? options = null
    )
        where TIn : struct
        where TOut : struct
    {
        const int QuietCycles = 60;
        List<TOut> results = [];
        List<long> sentAt = [];
        List<long> receivedAt = [];
        var random = new Random(1);
        var waiting = new Queue<TIn>(words);
        TestBench.Run(part, Script, options);
        return ([.. results], [.. sentAt], [.. receivedAt]);

        void Script(TestBench bench)
        {
            for (; waiting.Count > 0 || bench.Cycle < sentAt[^1] + QuietCycles; bench.Tick())
            {
                input.Valid.Set(waiting.Count > 0 && random.Next(4) != 0);
                input.Data.Set(input.Valid ? waiting.Dequeue() : input.Shape.Max);
                if (input.Valid)
                    sentAt.Add(bench.Cycle);
                if (output.Valid)
                {
                    results.Add(output.Data);
                    receivedAt.Add(bench.Cycle);
                }
            }
        }
    }
}

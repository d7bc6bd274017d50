using HdlSeizure.Hdl;
using HdlSeizure.Library;

namespace HdlSeizure.Systems.CsLr;

/// <summary>
/// log2(sum / count) with no divider, three cycles late. A mean under one, or of nothing, gives zero.
/// </summary>
internal sealed class LogMean : Component
{
    public Input<bool> InValid { get; } = Input.Bit();
    public Input<long> Sum { get; }
    public Input<long> Count { get; }
    public Output<long> Out { get; }

    private readonly Log2 logOfSum;
    private readonly Pipeline counts = new();
    private readonly Output<long> logOfCount;

    public LogMean(long maxSum, long maxCount, int fractionBits)
    {
        long[] logs = [.. Enumerable.Range(0, (int)maxCount + 1).Select(count => LogOf(count, fractionBits))];
        logOfSum = new Log2(maxSum, fractionBits);
        Sum = Input.Range(0, maxSum);
        Count = Input.Range(0, maxCount);
        Out = Output.Range(0, logOfSum.MaxResult);

        logOfSum.InValid.Drive(InValid);
        logOfSum.In.Drive(Sum);

        // The count waits before its table rather than after, since it has fewer bits than its logarithm.
        counts.InValid.Drive(InValid);
        Staged<long> late = counts.Delay(counts.Enter(Count), logOfSum.LatencyCycles - 1);
        logOfCount = counts.Leave(counts.Stage("log", Shape.Range(0, logs[^1]), late, count => logs[count]));
        Out.Drive(() => Difference < 0 ? 0 : Difference);
    }

    private long Difference => logOfSum.Out - logOfCount;

    /// <summary>The logarithm to the nearest step, or zero for zero.</summary>
    private static long LogOf(int count, int fractionBits) =>
        (long)Math.Round(Math.ScaleB(Math.Log2(Math.Max(count, 1)), fractionBits));
}

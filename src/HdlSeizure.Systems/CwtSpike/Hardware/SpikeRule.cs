using HdlSeizure.Hdl;
using HdlSeizure.Library;

namespace HdlSeizure.Systems.CwtSpike;

/// <summary>
/// Calls a frame a spike when, on any channel, |C5| passes the largest of |C20|, |z·β| and one input step. One
/// comparator serves all three.
/// </summary>
internal sealed class SpikeRule : Component
{
    /// <summary>On a flat line all three levels are rounding errors, which stay below this.</summary>
    private const long InputStep = 1 << CwtFilters.SignalFractionBits;

    public ValidInput<FilterLevel> In { get; } = new(Shape.Of<FilterLevel>());

    /// <summary>The verdict on a frame. It holds until the next.</summary>
    public ValidOutput<bool> Spike { get; } = new(Shape.Bit());

    private readonly Register<long> bar = Register.Range(InputStep, 1L << (WaveletFilters.LevelBits - 1));
    private readonly Register<bool> onEarlierChannel = Register.Bit();
    private readonly Register<bool> verdict = Register.Bit();
    private readonly Register<bool> isFresh = Register.Bit();

    public SpikeRule()
    {
        Spike.Valid.Drive(isFresh);
        Spike.Data.Drive(verdict);
    }

    protected override void Step()
    {
        (long level, bool isC5, bool isLastChannel, bool isStarting) = In.Data.Value;
        isFresh.Next = In.Valid && isC5 && isLastChannel;
        if (!In.Valid)
            return;

        long size = Math.Abs(level);
        bool passes = size > bar;
        if (isC5)
        {
            bool onAnyChannel = onEarlierChannel || passes;
            bar.Next = InputStep;
            onEarlierChannel.Next = onAnyChannel && !isLastChannel;
            if (isLastChannel)
                verdict.Next = onAnyChannel && !isStarting;
        }
        else if (passes)
        {
            bar.Next = size;
        }
    }
}

namespace HdlSeizure.Hdl;

/// <summary>
/// Makes a stage of a synchroniser late at random, as metastability would: at about every second edge it takes the
/// value that it was offered one edge before. The compiler builds the same from flip-flops, so every engine agrees.
/// </summary>
internal sealed class LateSampler
{
    /// <summary>The taps of a Galois shift register with the longest period.</summary>
    public const int Taps = 0xB400;

    public const int Bits = 16;

    private readonly long[] offeredBefore;
    private readonly long[] offered;
    private int pattern;
    private bool hasSampled;
    private bool isReset;

    public LateSampler(Signal stage, int seed)
    {
        pattern = FirstPattern(stage, seed);
        offeredBefore = new long[stage.Lanes.Length];
        offered = new long[stage.Lanes.Length];
        Stage = stage;
        stage.Field.Split(((IRegister)stage).Initial, offeredBefore);
    }

    private Signal Stage { get; }

    /// <summary>The first stage of the synchroniser that this component is; null if it is none.</summary>
    public static Signal? StageOf(Instance instance) =>
        instance
            .Elements.OfType<Signal>()
            .FirstOrDefault(one => one is IRegister { Crossing: ClockCrossing.SynchronizerStage });

    /// <summary>Not zero, and the same in every process.</summary>
    public static int FirstPattern(Signal stage, int seed)
    {
        uint hash = stage.Path.Aggregate((uint)seed, (all, letter) => unchecked((all ^ letter) * 16_777_619));
        return (int)(hash % ((1u << Bits) - 1)) + 1;
    }

    /// <summary>Call it after the owner's <c>Step()</c>.</summary>
    public void Delay()
    {
        for (int i = 0; i < offered.Length; i++)
        {
            var lane = (IRegister)Stage.Lanes[i];
            offered[i] = lane.Coming;
            if ((pattern & 1) != 0)
            {
                lane.Coming = offeredBefore[i];
            }
        }

        hasSampled = true;
    }

    /// <summary>Call it when the owner is reset.</summary>
    public void Reset()
    {
        hasSampled &= ((IRegister)Stage).IgnoresReset;
        isReset = ((IRegister)Stage).Resets;
    }

    public void Settle(bool commit)
    {
        if (commit && hasSampled)
        {
            offered.CopyTo(offeredBefore, 0);
            pattern = (pattern >> 1) ^ ((pattern & 1) * Taps);
        }

        if (commit && isReset)
        {
            Stage.Field.Split(((IRegister)Stage).Initial, offeredBefore);
        }

        hasSampled = false;
        isReset = false;
    }
}

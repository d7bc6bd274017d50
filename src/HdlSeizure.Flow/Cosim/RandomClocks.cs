namespace HdlSeizure.Flow;

/// <summary>Seeded edges and resets for a design's own domains. Each clock keeps one pace for a while.</summary>
internal sealed class RandomClocks
{
    private const int LongestPaceSteps = 512;
    private const int SlowestRatio = 8;

    private readonly Random random;
    private readonly int[] clocks = [];
    private readonly (int Lane, long Resting)[] resets = [];
    private readonly double[] chances;
    private readonly double resetChance;
    private int paceLeft;

    public RandomClocks(PortTable ports, long steps, bool assertsResets, int seed)
    {
        random = new Random(~seed);
        if (ports.Design.Clocking is { } clocking)
        {
            clocks = [.. clocking.Clocks.Select(clock => ports.IndexOfInput(clock.Ticks))];
            resets =
            [
                .. clocking.Resets.Select(one => (ports.IndexOfInput(one.Level), clocking.RestingValue(one.Level))),
            ];
        }

        chances = new double[clocks.Length];

        // About two resets in a short run, and in a long one so few that counters still get far.
        resetChance = assertsResets ? Math.Min(0.02, 1 / Math.Pow(steps, 0.8)) : 0;
    }

    public void Draw(long[] values)
    {
        if (clocks.Length > 0 && --paceLeft <= 0)
        {
            paceLeft = (int)Math.Pow(LongestPaceSteps, random.NextDouble());
            for (int i = 0; i < clocks.Length; i++)
            {
                // A lone clock misses only a few steps, in which an asynchronous reset can come between its edges.
                chances[i] = clocks.Length == 1 ? 0.9 : Math.Pow(SlowestRatio, -random.NextDouble() * random.Next(2));
            }
        }

        for (int i = 0; i < clocks.Length; i++)
        {
            values[clocks[i]] = random.NextDouble() < chances[i] ? 1 : 0;
        }

        foreach ((int lane, long resting) in resets)
        {
            values[lane] = random.NextDouble() < resetChance ? 1 - resting : resting;
        }
    }
}

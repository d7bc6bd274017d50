namespace HdlSeizure.Hdl;

/// <summary>
/// The values that each signal and RAM has held, beside those that it could hold. Give it to
/// <see cref="Simulator.RecordRanges"/>. It adds up all the simulations that it is given to.
/// </summary>
public sealed class RangeLog
{
    private readonly List<RangeTally> tallies = [];

    /// <summary>An entry for each field of each port, register and RAM, as the simulations stand now.</summary>
    public IReadOnlyList<SignalRange> Signals
    {
        get
        {
            lock (tallies)
            {
                return [.. tallies.GroupBy(tally => (tally.Name, tally.Field)).Select(RangeTally.Sum)];
            }
        }
    }

    /// <summary>A line for each entry of more than one bit.</summary>
    public override string ToString() => string.Join(Environment.NewLine, Signals.Where(signal => signal.Bits > 1));

    internal RangeTally Add(string name, FieldShape field)
    {
        lock (tallies)
        {
            tallies.Add(new(name, field));
            return tallies[^1];
        }
    }
}

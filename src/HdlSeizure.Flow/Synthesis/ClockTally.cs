using HdlSeizure.Hdl;
using static System.FormattableString;

namespace HdlSeizure.Flow;

/// <summary>
/// Turns the steps of a run into cycles. In a design with its own clocks, a cycle is a period of the busiest one.
/// </summary>
internal sealed class ClockTally(PortTable ports)
{
    private readonly Dictionary<ClockLine, List<bool>> ticks = (ports.Design.Clocking?.Clocks ?? []).ToDictionary(
        clock => clock,
        _ => new List<bool>()
    );

    /// <summary>Notes which clocks make an edge in each step that passes.</summary>
    public IEnumerable<InputVector> Watch(IEnumerable<InputVector> steps)
    {
        foreach (InputVector step in steps)
        {
            foreach ((ClockLine clock, List<bool> own) in ticks)
            {
                own.Add(step.Values[ports.IndexOfInput(clock.Ticks)] != 0);
            }

            yield return step;
        }
    }

    /// <summary>The whole cycles that the first steps begin.</summary>
    public long CyclesIn(long steps)
    {
        if (ticks.Count == 0)
        {
            return steps;
        }

        long cycles = PeriodsOf(Busiest(), steps);
        return cycles > 0
            ? cycles
            : throw new StimulusException($"{Busiest().Name} makes no edge to measure; give input in which it runs.");
    }

    /// <summary>The energy of several clocks holds only for the ratio at which they ran.</summary>
    public IEnumerable<string> Warnings(long steps)
    {
        if (ticks.Count > 1)
        {
            IEnumerable<string> periods = ticks.Keys.Select(clock =>
                Invariant($"{PeriodsOf(clock, steps)} of {clock.Name}")
            );
            yield return $"Energy and power are for a cycle of {Busiest().Name}, and hold only for this run's ratio of "
                + $"periods: {string.Join(", ", periods)}; for another, give an input file with the clocks' edges.";
        }
    }

    private ClockLine Busiest() => ticks.Keys.MaxBy(clock => PeriodsOf(clock, int.MaxValue))!;

    private long PeriodsOf(ClockLine clock, long steps)
    {
        int edges = ticks[clock].Take((int)steps).Count(isEdge => isEdge);
        return clock.UsesBothEdges ? (edges + 1) / 2 : edges;
    }
}

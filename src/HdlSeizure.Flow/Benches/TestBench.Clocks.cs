using HdlSeizure.Compiler;
using HdlSeizure.Hdl;

namespace HdlSeizure.Flow;

// The time of a bench whose design has clocks of its own. Each step is the next instant at which a clock has an edge.
public sealed partial class TestBench
{
    private const long UsualPeriodPicoseconds = 10_000;

    private readonly Dictionary<ClockLine, (long Period, long NextEdge)> timetable = [];
    private long nowPicoseconds;

    /// <summary>Null if nothing needs it.</summary>
    private VerilogDesign? Design { get; init; }

    /// <summary>Gives a domain's clock a period, to the picosecond. Until then it has 10 ns.</summary>
    /// <param name="domain">Any domain of the clock.</param>
    /// <param name="periodNanoseconds">From one rising edge to the next.</param>
    /// <param name="phaseNanoseconds">Delays its edges by so much.</param>
    public void SetPeriod(ClockDomain domain, double periodNanoseconds, double phaseNanoseconds = 0)
    {
        ArgumentNullException.ThrowIfNull(domain);
        if (periodNanoseconds is not (>= 0.002 and <= 1e9) || phaseNanoseconds is not (>= 0 and <= 1e9))
        {
            throw new ArgumentOutOfRangeException(
                nameof(periodNanoseconds),
                "A period is 0.002 ns to 1 s, and a phase 0 to 1 s."
            );
        }

        if (ClockOf(domain) is { } clock)
        {
            long period = (long)Math.Round(periodNanoseconds * 1000);
            timetable[clock] = (
                period,
                nowPicoseconds + (long)Math.Round(phaseNanoseconds * 1000) + Gap(clock, period)
            );
        }
    }

    /// <summary>Runs all clocks until this domain has had so many edges.</summary>
    public void Tick(ClockDomain domain, long cycles = 1)
    {
        ArgumentNullException.ThrowIfNull(domain);
        ArgumentOutOfRangeException.ThrowIfNegative(cycles);
        bool isOnlyClock = ClockOf(domain) is null;
        for (long done = 0; done < cycles; Step(reset: false))
        {
            SelectNextEdges();
            done += isOnlyClock || simulator.Clocking!.HasEdge(domain) ? 1 : 0;
        }
    }

    /// <summary>
    /// Asserts or releases a domain's reset until the next call. Asserting an asynchronous one takes a step without an
    /// edge, so that the engines see it however soon it is released.
    /// </summary>
    public void SetReset(ClockDomain domain, bool asserted)
    {
        ArgumentNullException.ThrowIfNull(domain);
        Clocking? clocking = simulator.Clocking;
        bool actsAtOnce =
            asserted && clocking?.Domains.Any(one => one.ResetsAtOnce && one.Reset == domain.Reset) == true;
        if (actsAtOnce && expectations.Count > 0)
        {
            StepWithoutEdge();
        }

        simulator.SetReset(domain, asserted);
        if (actsAtOnce)
        {
            StepWithoutEdge();
        }
    }

    private static long Gap(ClockLine clock, long period) => clock.UsesBothEdges ? period / 2 : period;

    private void StepWithoutEdge()
    {
        simulator.Clocking!.Select([]);
        Step(reset: false);
    }

    private void Edge(bool reset)
    {
        if (reset && simulator.Clocking is { } clocking)
        {
            foreach (ClockLine[] ticking in clocking.StepsForAll())
            {
                // The outputs that were expected must reach the engines before an asynchronous reset changes them.
                if (expectations.Count > 0)
                {
                    StepWithoutEdge();
                }

                clocking.Select(ticking);
                Step(reset);
            }

            return;
        }

        SelectNextEdges();
        Step(reset);
    }

    private void SelectNextEdges()
    {
        if (simulator.Clocking is not { } clocking)
        {
            return;
        }

        foreach (ClockLine clock in clocking.Clocks)
        {
            timetable.TryAdd(clock, (UsualPeriodPicoseconds, nowPicoseconds + Gap(clock, UsualPeriodPicoseconds)));
        }

        nowPicoseconds = timetable.Values.Min(entry => entry.NextEdge);
        ClockLine[] ticking = [.. clocking.Clocks.Where(clock => timetable[clock].NextEdge == nowPicoseconds)];
        foreach (ClockLine clock in ticking)
        {
            long period = timetable[clock].Period;
            timetable[clock] = (period, nowPicoseconds + Gap(clock, period));
        }

        clocking.Select(ticking);
    }

    /// <summary>Null for the one clock of a design that has only the default domain.</summary>
    private ClockLine? ClockOf(ClockDomain domain) =>
        simulator.Clocking?.ClockOf(domain)
        ?? (
            domain == ClockDomain.Default
                ? null
                : throw new ArgumentException($"No component is clocked by this domain of {domain}.", nameof(domain))
        );

    private ClockDomain DomainOf(StreamEnd stream) =>
        Design?.PortDomains.GetValueOrDefault(stream.Valid) ?? simulator.Clocking!.Domains.First();

    private bool HasEdge(StreamEnd stream) => simulator.Clocking!.HasEdge(DomainOf(stream));

    private bool IsInReset(StreamEnd stream, bool resetsAll) =>
        simulator.Clocking?.IsInReset(DomainOf(stream), resetsAll) ?? resetsAll;
}

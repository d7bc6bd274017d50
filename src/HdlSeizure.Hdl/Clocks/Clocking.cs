namespace HdlSeizure.Hdl;

/// <summary>
/// The clocks and resets of a circuit that has others than the default's. It runs in steps: in each, some of the
/// clocks make an edge. Hidden inputs say which, and give each reset's level, so the flow records and replays them
/// like any other input.
/// </summary>
internal sealed class Clocking
{
    private readonly Dictionary<ClockDomain, (ClockLine Clock, ResetLine? Reset)> lines = [];

    private Clocking(Instance top, ClockDomain[] domains)
    {
        Clocks =
        [
            .. domains
                .GroupBy(domain => domain.Clock, domain => domain.Edge)
                .Select(edges => new ClockLine(
                    edges.Key,
                    edges.Contains(ClockEdge.Rising),
                    edges.Contains(ClockEdge.Falling)
                )),
        ];
        Resets =
        [
            .. domains
                .Where(domain => domain.Reset is not null)
                .DistinctBy(domain => (domain.Reset, domain.ResetIsActiveLow))
                .Select(domain => new ResetLine(domain.Reset!, domain.ResetIsActiveLow)),
        ];
        IEnumerable<string> names = Clocks.Select(clock => clock.Name).Concat(Resets.Select(reset => reset.Name));
        if (names.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
        {
            throw new CircuitException(
                $"The domains of {top.Path} use '{repeated}' as a clock and as a reset, or as resets of both "
                    + "polarities; give one of them another name."
            );
        }

        foreach (ClockDomain domain in domains)
        {
            lines[domain] = (
                Array.Find(Clocks, one => one.Name == domain.Clock)!,
                Array.Find(Resets, one => one.Name == domain.Reset)
            );
        }

        foreach ((string name, Signal input) in Controls)
        {
            input.Attach(top, MemberPath.None with { Text = name });
        }
    }

    public ClockLine[] Clocks { get; }

    public ResetLine[] Resets { get; }

    public IEnumerable<ClockDomain> Domains => lines.Keys;

    /// <summary>The hidden inputs, by the names that they have in a table of inputs.</summary>
    public IEnumerable<(string Name, Signal Input)> Controls =>
        Clocks
            .Select(clock => ($"{clock.Name}_edge", (Signal)clock.Ticks))
            .Concat(Resets.Select(reset => (reset.Name, (Signal)reset.Level)));

    /// <summary>Null if only the default domain is used.</summary>
    public static Clocking? Of(Instance top)
    {
        // A top that names its domain has those ports even if it has no state.
        ClockDomain[] domains =
        [
            .. top.SelfAndDescendants()
                .Where(one => one.IsClocked || (one == top && top.Component.OwnDomain is not null))
                .Select(one => one.Domain)
                .Distinct(),
        ];
        return domains.All(domain => domain == ClockDomain.Default) ? null : new(top, domains);
    }

    /// <summary>The value of a hidden input while every clock runs and no reset is asserted.</summary>
    public long RestingValue(Signal control) =>
        Resets.Any(reset => ReferenceEquals(reset.Level, control) && !reset.IsActiveLow) ? 0 : 1;

    public ClockLine ClockOf(ClockDomain domain) => LinesOf(domain).Clock;

    public ResetLine? ResetOf(ClockDomain domain) => LinesOf(domain).Reset;

    public bool HasEdge(ClockDomain domain) =>
        ClockOf(domain).Ticks.RawValueUnchecked != 0 && ClockOf(domain).NextEdge == domain.Edge;

    /// <param name="resetsAll">The step asserts every reset, whatever its level.</param>
    public bool IsInReset(ClockDomain domain, bool resetsAll) =>
        ResetOf(domain) is { } reset && (resetsAll || reset.IsAsserted);

    public void PowerUp()
    {
        Array.ForEach(Clocks, clock => clock.PowerUp());
        foreach ((_, Signal control) in Controls)
        {
            control.PowerUp();
            ((IPort)control).SetRaw(RestingValue(control));
        }
    }

    public void AfterStep() => Array.ForEach(Clocks, clock => clock.AfterStep());

    /// <summary>Says which clocks make an edge in the coming step.</summary>
    public void Select(IReadOnlyCollection<ClockLine> ticking)
    {
        foreach (ClockLine clock in Clocks)
        {
            clock.Ticks.Set(ticking.Contains(clock));
        }
    }

    /// <summary>The steps in which every domain gets one edge.</summary>
    public ClockLine[][] StepsForAll() =>
        Clocks.Any(clock => clock.UsesBothEdges) ? [Clocks, [.. Clocks.Where(clock => clock.UsesBothEdges)]] : [Clocks];

    /// <summary>
    /// The steps that end with an edge of these domains. A clock may have to make its other edge first.
    /// </summary>
    public ClockLine[][] StepsFor(ClockDomain[] domains)
    {
        if (
            domains.FirstOrDefault(one => domains.Any(other => other.Clock == one.Clock && other.Edge != one.Edge)) is
            { } both
        )
        {
            throw new ArgumentException($"{both.Clock} cannot rise and fall at once; tick one edge, then the other.");
        }

        ClockLine[] early = [.. domains.Where(one => ClockOf(one).NextEdge != one.Edge).Select(ClockOf)];
        ClockLine[] wanted = [.. domains.Select(ClockOf)];
        return early.Length > 0 ? [early, wanted] : [wanted];
    }

    private (ClockLine Clock, ResetLine? Reset) LinesOf(ClockDomain domain) =>
        lines.TryGetValue(domain, out var found)
            ? found
            : throw new ArgumentException(
                $"No component is clocked by this domain of {domain}; the circuit has {string.Join(", ", Domains)}."
            );
}

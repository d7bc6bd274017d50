namespace HdlSeizure.Hdl;

// Running a circuit that has other clocks or resets than the default's.
public sealed partial class Simulator
{
    private readonly List<LateSampler> lateSamplers = [];

    /// <summary>Null where every step is an edge of the one clock.</summary>
    internal Clocking? Clocking { get; }

    /// <summary>One edge of each of these domains, all at the same instant.</summary>
    /// <exception cref="ArgumentException">No component is in one of the domains.</exception>
    public void Tick(ClockDomain domain, params ClockDomain[] others)
    {
        ArgumentNullException.ThrowIfNull(domain);
        ArgumentNullException.ThrowIfNull(others);
        if (Clocking is not null)
        {
            Take(Clocking.StepsFor([domain, .. others]), reset: false);
            return;
        }

        if (others.Prepend(domain).FirstOrDefault(one => one != ClockDomain.Default) is { } foreign)
        {
            throw new ArgumentException($"No component is clocked by this domain of {foreign}.", nameof(domain));
        }

        Edge(reset: false);
    }

    /// <summary>Asserts or releases a domain's reset until the next call. An asynchronous one acts at once.</summary>
    /// <exception cref="ArgumentException">The domain has no reset, or the circuit only the default domain.</exception>
    public void SetReset(ClockDomain domain, bool asserted)
    {
        ArgumentNullException.ThrowIfNull(domain);
        ResetLine reset = Clocking?.ResetOf(domain)
            ?? throw new ArgumentException(
                Clocking is null
                    ? "The circuit has only the default domain; call Reset() for each cycle of its reset."
                    : $"The domain of {domain} has no reset.",
                nameof(domain)
            );
        reset.Set(asserted);
        ApplyAsynchronousResets(resetsAll: false);
    }

    /// <summary>One step, with the edges and resets that the hidden inputs now give.</summary>
    internal void Step(bool reset) => Edge(reset);

    /// <summary>A tool calls it before it reads the outputs of a step, which show such a reset already.</summary>
    internal void ApplyAsynchronousResets(bool resetsAll)
    {
        if (Clocking is null)
        {
            return;
        }

        foreach (Part part in parts)
        {
            if (
                part.Domain is { ResetsAtOnce: true } domain
                && part.Instance.Component is not BlackBox
                && Clocking.IsInReset(domain, resetsAll)
            )
            {
                Array.ForEach(part.ResetRegisters, register => register.Reset());
                part.Late?.Reset();
                run.Version++;
            }
        }

        Settle(commit: true);
    }

    /// <summary>Call it before the first edge. See <see cref="LateSampler"/>.</summary>
    internal void DelaySynchronizers(int? seed)
    {
        foreach (Part part in parts)
        {
            if (
                seed is int given
                && LateSampler.StageOf(part.Instance) is { } stage
                && part.Instance.Component is not BlackBox
            )
            {
                lateSamplers.Add(part.Late = new LateSampler(stage, given));
                stepsEveryPart = false;
            }
        }
    }

    private void Settle(bool commit)
    {
        run.Settle(commit);
        for (int i = 0; i < lateSamplers.Count; i++)
        {
            lateSamplers[i].Settle(commit);
        }
    }

    private void EdgeOfEveryClock(bool reset)
    {
        if (Clocking is null)
        {
            Edge(reset);
        }
        else
        {
            Take(Clocking.StepsForAll(), reset);
        }
    }

    private void Take(ClockLine[][] edges, bool reset)
    {
        foreach (ClockLine[] ticking in edges)
        {
            Clocking!.Select(ticking);
            Edge(reset);
        }
    }

    private bool HasEdge(Part part) => Clocking is null || (part.Domain is not null && Clocking.HasEdge(part.Domain));

    private bool IsDomainInReset(Part part, bool reset) => Clocking?.IsInReset(part.Domain!, reset) ?? reset;
}

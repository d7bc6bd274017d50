namespace HdlSeizure.Hdl;

/// <summary>One clock of a circuit. If both its edges are used, they take turns, and the rising one is first.</summary>
internal sealed class ClockLine(string name, bool rises, bool falls)
{
    public string Name => name;

    public bool UsesBothEdges => rises && falls;

    /// <summary>The edge that it makes next.</summary>
    public ClockEdge NextEdge { get; private set; } = rises ? ClockEdge.Rising : ClockEdge.Falling;

    public ClockEdge FirstEdge => rises ? ClockEdge.Rising : ClockEdge.Falling;

    /// <summary>High in a step in which this clock makes its next edge.</summary>
    public Input<bool> Ticks { get; } = Input.Bit();

    public void PowerUp() => NextEdge = FirstEdge;

    public void AfterStep()
    {
        if (UsesBothEdges && Ticks.RawValueUnchecked != 0)
        {
            NextEdge = NextEdge == ClockEdge.Rising ? ClockEdge.Falling : ClockEdge.Rising;
        }
    }
}

/// <summary>One reset of a circuit.</summary>
internal sealed record ResetLine(string Name, bool IsActiveLow)
{
    /// <summary>The level of its port.</summary>
    public Input<bool> Level { get; } = Input.Bit();

    public bool IsAsserted => Level.RawValueUnchecked != 0 != IsActiveLow;

    public void Set(bool asserted) => Level.Set(asserted != IsActiveLow);
}

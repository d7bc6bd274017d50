namespace HdlSeizure.Hdl;

/// <summary>When a reset acts, and at which level.</summary>
public enum ResetStyle
{
    /// <summary>At a clock edge, while it is high.</summary>
    SyncHigh,

    /// <summary>At a clock edge, while it is low.</summary>
    SyncLow,

    /// <summary>At once, while it is high.</summary>
    AsyncHigh,

    /// <summary>At once, while it is low.</summary>
    AsyncLow,
}

/// <summary>The edge of a clock at which <c>Step()</c> runs.</summary>
public enum ClockEdge
{
    Rising,
    Falling,
}

/// <summary>
/// A clock with one of its edges, and perhaps a reset. The names are those of the Verilog's ports, so domains that give
/// one name share that clock or that reset.
/// </summary>
public sealed record ClockDomain
{
    /// <param name="clock">The name of the clock's port.</param>
    /// <param name="reset">The name of the reset's port; null for a domain without one.</param>
    public ClockDomain(
        string clock,
        string? reset = null,
        ResetStyle style = ResetStyle.SyncHigh,
        ClockEdge edge = ClockEdge.Rising
    )
    {
        ArgumentNullException.ThrowIfNull(clock);
        if (!Enum.IsDefined(style) || (reset is null && style != ResetStyle.SyncHigh))
        {
            throw new ArgumentException($"The style {style} needs the name of a reset to go with it.", nameof(style));
        }

        Clock = BlackBox.Identifier(clock);
        Reset = reset is null ? null : BlackBox.Identifier(reset);
        Style = style;
        Edge = Enum.IsDefined(edge) ? edge : throw new ArgumentOutOfRangeException(nameof(edge));
    }

    /// <summary>The rising edge of <c>clk</c>, with the synchronous reset <c>rst</c>.</summary>
    public static ClockDomain Default { get; } = new("clk", "rst");

    public string Clock { get; }

    public string? Reset { get; }

    public ResetStyle Style { get; }

    public ClockEdge Edge { get; }

    internal bool ResetsAtOnce => Style is ResetStyle.AsyncHigh or ResetStyle.AsyncLow;

    internal bool ResetIsActiveLow => Style is ResetStyle.SyncLow or ResetStyle.AsyncLow;

    public override string ToString() => Edge == ClockEdge.Rising ? Clock : $"the falling edge of {Clock}";
}

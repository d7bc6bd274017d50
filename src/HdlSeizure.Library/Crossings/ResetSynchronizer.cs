using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>
/// Turns an asynchronous reset into one that starts at once, even while the clock stands still, and ends at an edge.
/// Give it to a child on the same clock with <c>ResetWhen</c>.
/// </summary>
public sealed class ResetSynchronizer : Component
{
    public Output<bool> IsReset { get; } = Output.Bit();

    private readonly Synchronizer release;

    /// <param name="clock">A domain with an asynchronous reset.</param>
    /// <param name="stages">The edges for which the reset lasts after its pin is released: 2 or more.</param>
    public ResetSynchronizer(ClockDomain clock, int stages = 2)
    {
        ArgumentNullException.ThrowIfNull(clock);
        if (clock.Style is not (ResetStyle.AsyncHigh or ResetStyle.AsyncLow))
        {
            throw new ArgumentException(
                $"The domain of {clock} has no asynchronous reset; for any other, use a Synchronizer.",
                nameof(clock)
            );
        }

        release = new Synchronizer(clock, stages, initial: true);
        release.In.Drive(false);
        IsReset.Drive(release.Out);
    }
}

using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>
/// Brings one bit from another clock, or from a pin, through a row of flip-flops. Drive it straight from a register,
/// since logic may glitch. Two bits that change together may arrive a cycle apart.
/// </summary>
public sealed class Synchronizer : Component
{
    public Input<bool> In { get; } = Input.Bit();
    public Output<bool> Out { get; } = Output.Bit();

    private readonly Register<bool>[] stages;

    /// <param name="clock">The domain of <see cref="Out"/>; by default, the parent's.</param>
    /// <param name="stages">The cycles that a change takes: 2 or more.</param>
    /// <param name="initial">What it gives after power-up and after a reset.</param>
    public Synchronizer(ClockDomain? clock = null, int stages = 2, bool initial = false)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(stages, 2);
        if (clock is not null)
            ClockedBy(clock);

        this.stages =
        [
            .. Enumerable
                .Range(0, stages)
                .Select(_ => Register.Bit(initial).AcrossClocks(ClockCrossing.SynchronizerStage)),
        ];
        Out.Drive(this.stages[^1]);
    }

    protected override void Step()
    {
        stages[0].Next = In;
        for (int i = 1; i < stages.Length; i++)
        {
            stages[i].Next = stages[i - 1];
        }
    }
}

using HdlSeizure.Detection;
using HdlSeizure.Hdl;
using HdlSeizure.Library;

namespace HdlSeizure.Systems.CsLrSpatial;

/// <summary>The decision on a window, and the evidence for it. Both hold until the next window.</summary>
internal readonly record struct Verdict([Signed(SpatialFormat.EvidenceBits)] long Evidence, bool IsSeizure);

/// <summary>
/// Adds each window's score to a leaking sum, and calls a seizure while that reaches the threshold. Its bound keeps an
/// artefact from lingering.
/// </summary>
internal sealed class EvidenceTracker : Component
{
    public WeightPort? Load { get; }

    /// <summary>The score of each window.</summary>
    public ValidInput<long> In { get; }
    public ValidOutput<Verdict> Out { get; } = new(Shape.Of<Verdict>());

    private readonly INumberSource threshold;
    private readonly Register<long> total = Register.Signed(SpatialFormat.EvidenceBits);
    private readonly Register<bool> compares = Register.Bit();
    private readonly Register<bool> isDone = Register.Bit();
    private readonly Register<bool> isSeizure = Register.Bit();

    public EvidenceTracker(INumberSource threshold, Shape<long> score)
    {
        this.threshold = threshold;
        Load = WeightPort.Feeding(threshold.Load);
        In = new(score);

        Out.Valid.Drive(isDone);
        Out.Data.Drive(() => new Verdict(total, isSeizure));
    }

    protected override void Step()
    {
        compares.Next = In.Valid;
        isDone.Next = compares;
        if (In.Valid)
        {
            total.Next = Bits.SaturateSigned(
                total - (total >> SpatialFormat.LeakShift) + In.Data,
                SpatialFormat.EvidenceBits
            );
        }

        if (compares)
            isSeizure.Next = total >= threshold.Number;
    }
}

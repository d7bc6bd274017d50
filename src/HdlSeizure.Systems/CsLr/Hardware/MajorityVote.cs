using HdlSeizure.Detection;
using HdlSeizure.Hdl;
using HdlSeizure.Library;

namespace HdlSeizure.Systems.CsLr;

/// <summary>Calls a window a seizure when more channels than the threshold do.</summary>
internal sealed class MajorityVote : Component
{
    public WeightPort? Load { get; }

    /// <summary>The class of each channel in turn.</summary>
    public ValidInput<bool> In { get; } = new(Shape.Bit());

    /// <summary>The decision on a window. It holds until the next.</summary>
    public ValidOutput<bool> Out { get; } = new(Shape.Bit());

    private readonly INumberSource threshold;
    private readonly Counter channel;
    private readonly Register<long> votes;
    private readonly Register<bool> isDone = Register.Bit();
    private readonly Register<bool> isSeizure = Register.Bit();

    public MajorityVote(int channels, INumberSource threshold)
    {
        this.threshold = threshold;
        channel = new Counter(channels);
        votes = Register.Range(0, channels - 1);
        Load = WeightPort.Feeding(threshold.Load);

        channel.Advance.Drive(In.Valid);
        Out.Valid.Drive(isDone);
        Out.Data.Drive(isSeizure);
    }

    protected override void Step()
    {
        Assert(votes <= channel.Count, "No channel votes twice.");
        isDone.Next = In.Valid && channel.IsLast;
        if (!In.Valid)
            return;

        long newVotes = votes + (In.Data ? 1 : 0);
        if (channel.IsLast)
        {
            isSeizure.Next = newVotes > threshold.Number;
            votes.Next = 0;
        }
        else
        {
            votes.Next = newVotes;
        }
    }
}

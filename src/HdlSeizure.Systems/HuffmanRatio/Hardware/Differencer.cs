using HdlSeizure.Hdl;
using HdlSeizure.Library;

namespace HdlSeizure.Systems.HuffmanRatio;

/// <summary>
/// Rounds each sample, and subtracts its channel's last. Rounding first gives what a quantiser inside the prediction
/// loop would, so no error builds up. A window starts from zero: it decodes without the one before, and the RAM's first
/// contents never count.
/// </summary>
internal sealed class Differencer : Component
{
    public StreamInput<long> In { get; } = StreamInput.Signed(16);
    public StreamOutput<Difference> Out { get; }

    private readonly int dropBits;
    private readonly Counter channel;
    private readonly Counter position;
    private readonly Ram<long> previous;
    private readonly StreamRegister<Difference> result;

    public Differencer(StreamFormat format)
    {
        dropBits = format.DropBits;
        long lowest = Rounded(short.MinValue);
        long highest = Rounded(short.MaxValue);
        Shape<long> changes = Shape.Range(~(highest - lowest), highest - lowest);
        channel = new Counter(format.Channels);
        position = new Counter(format.Window);
        previous = Ram.Range(lowest, highest, depth: format.Channels);
        Out = StreamOutput.Of(Shape.Of<Difference>().With(difference => difference.Change, changes));
        result = new(Out.Shape);

        channel.Advance.Drive(() => In.Fires);
        position.Advance.Drive(() => In.Fires && channel.IsLast);
        In.Ready.Drive(result.In.Ready);
        result.In.Valid.Drive(In.Valid);
        result.In.Data.Drive(NextDifference);
        Out.Drive(result.Out);
    }

    private long Level => Rounded(In.Data);

    protected override void Step()
    {
        if (In.Fires)
            previous.Write(channel.Count, Level);
    }

    private Difference NextDifference()
    {
        long change = Level - (position.Count == 0 ? 0 : previous[channel.Count]);
        return new(change - (change < 0 ? 1 : 0), IsLast: channel.IsLast && position.IsLast);
    }

    private long Rounded(long sample) => FixedPoint.RoundHalfUp(sample, dropBits);
}

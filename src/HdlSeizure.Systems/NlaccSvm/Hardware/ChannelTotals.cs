using HdlSeizure.Hdl;
using HdlSeizure.Library;

namespace HdlSeizure.Systems.NlaccSvm;

/// <summary>Adds up each channel's terms with one adder, and passes the total on with the last of them.</summary>
internal sealed class ChannelTotals : Component
{
    /// <summary>Terms, channels interleaved.</summary>
    public StreamInput<long> In { get; }

    public StreamOutput<long> Out { get; }

    private readonly StreamRegister<long> held;
    private readonly Ram<long> sums;
    private readonly Counter channel;
    private readonly Counter term;

    /// <param name="terms">The number of terms in a total.</param>
    public ChannelTotals(int channels, int terms, long minTerm, long maxTerm)
    {
        In = StreamInput.Range(minTerm, maxTerm);
        Out = StreamOutput.Range(minTerm * terms, maxTerm * terms);
        held = new(In.Shape);
        sums = Ram.Range(minTerm * terms, maxTerm * terms, depth: channels);
        channel = new Counter(channels);
        term = new Counter(terms);

        held.In.Drive(In);
        channel.Advance.Drive(() => held.Out.Fires);
        term.Advance.Drive(() => held.Out.Fires && channel.IsLast);
        held.Out.Ready.Drive(() => !term.IsLast || Out.Ready);
        Out.Valid.Drive(() => held.Out.Valid && term.IsLast);
        Out.Data.Drive(() => held.Out.Data + (term.Count == 0 ? 0 : sums[channel.Count]));
    }

    protected override void Step()
    {
        if (held.Out.Fires)
            sums.Write(channel.Count, Out.Data);
    }
}

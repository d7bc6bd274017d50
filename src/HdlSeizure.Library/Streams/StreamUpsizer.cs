using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>Gathers several narrow words into a wide one, which leaves as the last of them is taken.</summary>
public sealed class StreamUpsizer<TNarrow, TWide> : Component
    where TNarrow : struct
    where TWide : struct
{
    public StreamInput<TNarrow> In { get; }
    public StreamOutput<TWide> Out { get; }

    private readonly Counter place;

    /// <summary>A shift register of the parts before the last, with the oldest first.</summary>
    private readonly Register<TNarrow>[] earlier;

    /// <param name="narrow">What a part holds.</param>
    /// <param name="wide">What the whole word holds.</param>
    /// <param name="parts">The number of parts in a wide word.</param>
    /// <param name="join">Makes the word of its parts, in their order. It also sees unfinished sets of them.</param>
    public StreamUpsizer(Shape<TNarrow> narrow, Shape<TWide> wide, int parts, Func<TNarrow[], TWide> join)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(parts);
        ArgumentNullException.ThrowIfNull(join);
        In = StreamInput.Of(narrow);
        Out = StreamOutput.Of(wide);
        place = new Counter(parts);
        earlier = [.. Enumerable.Range(0, parts - 1).Select(_ => Register.Of(narrow))];

        place.Advance.Drive(() => In.Fires);
        In.Ready.Drive(() => !place.IsLast || Out.Ready);
        Out.Valid.Drive(() => In.Valid && place.IsLast);
        Out.Data.Drive(() => join(Parts()));
    }

    protected override void Step()
    {
        if (!In.Fires)
            return;

        for (int i = 0; i < earlier.Length; i++)
        {
            earlier[i].Next = Part(i + 1);
        }
    }

    private TNarrow Part(int index) => index < earlier.Length ? earlier[index].Value : In.Data.Value;

    private TNarrow[] Parts()
    {
        var parts = new TNarrow[earlier.Length + 1];
        for (int i = 0; i < parts.Length; i++)
        {
            parts[i] = Part(i);
        }

        return parts;
    }
}

using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>Sends each wide word as several narrow ones, and takes it with the last of them.</summary>
public sealed class StreamDownsizer<TWide, TNarrow> : Component
    where TWide : struct
    where TNarrow : struct
{
    public StreamInput<TWide> In { get; }
    public StreamOutput<TNarrow> Out { get; }

    private readonly Counter place;

    /// <param name="wide">What a word holds as it enters.</param>
    /// <param name="narrow">What each of its parts holds.</param>
    /// <param name="parts">The number of parts in a wide word.</param>
    /// <param name="part">Gives a word's part by its index, from 0. It also sees the data of an idle stream.</param>
    public StreamDownsizer(Shape<TWide> wide, Shape<TNarrow> narrow, int parts, Func<TWide, int, TNarrow> part)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(parts);
        ArgumentNullException.ThrowIfNull(part);
        In = StreamInput.Of(wide);
        Out = StreamOutput.Of(narrow);
        place = new Counter(parts);

        place.Advance.Drive(() => Out.Fires);
        In.Ready.Drive(() => Out.Ready && place.IsLast);
        Out.Valid.Drive(In.Valid);
        Out.Data.Drive(() => part(In.Data, (int)place.Count.Value));
    }
}

using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>Applies a function to each word of a stream, within the cycle.</summary>
public sealed class StreamMap<TIn, TOut> : Component
    where TIn : struct
    where TOut : struct
{
    public StreamInput<TIn> In { get; }
    public StreamOutput<TOut> Out { get; }

    /// <param name="input">What a word holds as it enters.</param>
    /// <param name="output">What it holds as it leaves.</param>
    /// <param name="map">Combinational logic, so it also sees the data of an idle stream.</param>
    public StreamMap(Shape<TIn> input, Shape<TOut> output, Func<TIn, TOut> map)
    {
        ArgumentNullException.ThrowIfNull(map);
        In = StreamInput.Of(input);
        Out = StreamOutput.Of(output);

        In.Ready.Drive(Out.Ready);
        Out.Valid.Drive(In.Valid);
        Out.Data.Drive(() => map(In.Data));
    }
}

using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>Waits for a word on each of two streams, and takes both at once to make one word.</summary>
public sealed class StreamJoin<TLeft, TRight, TOut> : Component
    where TLeft : struct
    where TRight : struct
    where TOut : struct
{
    public StreamInput<TLeft> Left { get; }
    public StreamInput<TRight> Right { get; }
    public StreamOutput<TOut> Out { get; }

    /// <param name="left">What a word of the first stream holds.</param>
    /// <param name="right">What a word of the second holds.</param>
    /// <param name="output">What the joined word holds.</param>
    /// <param name="join">Combinational logic, so it also sees the data of idle streams.</param>
    public StreamJoin(Shape<TLeft> left, Shape<TRight> right, Shape<TOut> output, Func<TLeft, TRight, TOut> join)
    {
        ArgumentNullException.ThrowIfNull(join);
        Left = StreamInput.Of(left);
        Right = StreamInput.Of(right);
        Out = StreamOutput.Of(output);

        Left.Ready.Drive(() => Right.Valid && Out.Ready);
        Right.Ready.Drive(() => Left.Valid && Out.Ready);
        Out.Valid.Drive(() => Left.Valid && Right.Valid);
        Out.Data.Drive(() => join(Left.Data, Right.Data));
    }
}

using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>
/// One register in a stream: a word a cycle, one cycle late. Its data changes only when a word enters.
/// </summary>
public class StreamRegister<T> : Component
    where T : struct
{
    public StreamInput<T> In { get; }
    public StreamOutput<T> Out { get; }

    private readonly Register<bool> isFull = Register.Bit();
    private readonly Register<T> word;

    /// <param name="shape">What a word holds.</param>
    public StreamRegister(Shape<T> shape)
    {
        In = StreamInput.Of(shape);
        Out = StreamOutput.Of(shape);
        word = Register.Of(shape);

        In.Ready.Drive(() => !isFull || Out.Ready);
        Out.Valid.Drive(isFull);
        Out.Data.Drive(word);
    }

    protected override void Step()
    {
        if (In.Ready)
        {
            isFull.Next = In.Valid;
        }

        if (In.Fires)
        {
            word.Next = In.Data;
        }
    }
}

using HdlSeizure.Hdl;

namespace HdlSeizure.Systems.HuffmanRatio;

/// <summary>
/// Counts the words of a window as they leave. The next window's words wait until that count has been taken.
/// </summary>
internal sealed class WordCounter(int maxWords) : Component
{
    public StreamInput<CodeWord> In { get; } = StreamInput.Of<CodeWord>();
    public StreamOutput<CodeWord> Out { get; } = StreamOutput.Of<CodeWord>();
    public StreamOutput<long> Size { get; } = StreamOutput.Range(0, maxWords);

    private readonly Register<long> count = Register.Range(0, maxWords);
    private readonly Register<bool> isComplete = Register.Bit();

    protected override void Connect()
    {
        In.Ready.Drive(() => Out.Ready && !isComplete);
        Out.Valid.Drive(() => In.Valid && !isComplete);
        Out.Data.Drive(In.Data);
        Size.Valid.Drive(isComplete);
        Size.Data.Drive(count);
    }

    protected override void Step()
    {
        if (Size.Fires)
        {
            count.Next = 0;
            isComplete.Next = false;
        }
        else if (In.Fires)
        {
            count.Next = count + 1;
            isComplete.Next = In.Data.Value.IsLast;
        }
    }
}

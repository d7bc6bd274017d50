using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>
/// Offers each word to several receivers. Each takes it once, in its own time, and the word leaves when all have.
/// </summary>
public sealed class StreamFork<T> : Component
    where T : struct
{
    public StreamInput<T> In { get; }
    public IReadOnlyList<StreamOutput<T>> Out { get; }

    /// <summary>This receiver already has the word on offer.</summary>
    private readonly Register<bool>[] hasTaken;

    /// <param name="shape">What a word holds.</param>
    /// <param name="outputs">The number of receivers.</param>
    public StreamFork(Shape<T> shape, int outputs)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(outputs);
        In = StreamInput.Of(shape);
        Out = [.. Enumerable.Range(0, outputs).Select(_ => StreamOutput.Of(shape))];
        hasTaken = [.. Out.Select(_ => Register.Bit())];

        In.Ready.Drive(NobodyRefuses);
        foreach ((StreamOutput<T> output, Register<bool> isServed) in Out.Zip(hasTaken))
        {
            output.Valid.Drive(() => In.Valid && !isServed);
            output.Data.Drive(In.Data);
        }
    }

    protected override void Step()
    {
        for (int i = 0; i < hasTaken.Length; i++)
        {
            hasTaken[i].Next = !In.Fires && (hasTaken[i] || Out[i].Fires);
        }
    }

    private bool NobodyRefuses()
    {
        bool allAccept = true;
        for (int i = 0; i < hasTaken.Length; i++)
        {
            allAccept &= hasTaken[i] || Out[i].Ready;
        }

        return allAccept;
    }
}

using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>
/// Merges streams, a word a cycle. An input keeps the grant until its word is taken, or until its packet ends.
/// </summary>
public sealed class StreamArbiter<T> : Component
    where T : struct
{
    public IReadOnlyList<StreamInput<T>> In { get; }
    public StreamOutput<T> Out { get; }

    /// <summary>The index of the input whose word is on offer.</summary>
    public Output<long> Grant { get; }

    private readonly Arbitration arbitration;
    private readonly Func<T, bool>? isLast;
    private readonly Register<long> previous;
    private readonly Register<bool> isLocked = Register.Bit();

    /// <param name="shape">What a word holds.</param>
    /// <param name="inputs">The number of senders.</param>
    /// <param name="arbitration">Who goes first.</param>
    /// <param name="isLast">Tells the word that ends a packet. Without it, each word is a packet.</param>
    public StreamArbiter(
        Shape<T> shape,
        int inputs,
        Arbitration arbitration = Arbitration.RoundRobin,
        Func<T, bool>? isLast = null
    )
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(inputs);
        if (!Enum.IsDefined(arbitration))
        {
            throw new ArgumentOutOfRangeException(nameof(arbitration), $"{arbitration} is no kind of arbitration.");
        }

        this.arbitration = arbitration;
        this.isLast = isLast;
        In = [.. Enumerable.Range(0, inputs).Select(_ => StreamInput.Of(shape))];
        Out = StreamOutput.Of(shape);
        Grant = Output.Range(0, inputs - 1);
        previous = Register.Range(0, inputs - 1, initial: inputs - 1);

        Grant.Drive(() => isLocked ? previous : Winner());
        Out.Valid.Drive(() => In[(int)Grant.Value].Valid);
        Out.Data.Drive(() => In[(int)Grant.Value].Data);
        foreach ((int index, StreamInput<T> input) in In.Index())
        {
            input.Ready.Drive(() => Out.Ready && Grant == index);
        }
    }

    protected override void Step()
    {
        if (Out.Valid)
        {
            previous.Next = Grant;
            isLocked.Next = !Out.Ready || (isLast is not null && !isLast(Out.Data));
        }
    }

    /// <summary>The loops run downwards, so that the lowest index wins in each.</summary>
    private long Winner()
    {
        long winner = In.Count - 1;
        for (int i = In.Count - 2; i >= 0; i--)
        {
            if (In[i].Valid)
                winner = i;
        }

        if (arbitration == Arbitration.RoundRobin)
        {
            for (int i = In.Count - 1; i > 0; i--)
            {
                if (In[i].Valid && previous < i)
                    winner = i;
            }
        }

        return winner;
    }
}

using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>
/// Cuts every path through a stream, Ready's too: each output comes from a register. It passes a word a cycle, one
/// cycle late. A second register catches the word that is on its way when the receiver stops.
/// </summary>
public class SkidBuffer<T> : Component
    where T : struct
{
    public StreamInput<T> In { get; }
    public StreamOutput<T> Out { get; }

    private readonly Register<bool> hasWord = Register.Bit();
    private readonly Register<T> word;
    private readonly Register<bool> spareIsFree = Register.Bit(initial: true);
    private readonly Register<T> spare;

    /// <param name="shape">What a word holds.</param>
    public SkidBuffer(Shape<T> shape)
    {
        In = StreamInput.Of(shape);
        Out = StreamOutput.Of(shape);
        word = Register.Of(shape);
        spare = Register.Of(shape);

        In.Ready.Drive(spareIsFree);
        Out.Valid.Drive(hasWord);
        Out.Data.Drive(word);
    }

    protected override void Step()
    {
        Assert(hasWord || spareIsFree, "The spare register fills only behind a waiting word.");
        bool isOffered = In.Valid || !spareIsFree;
        bool isBlocked = hasWord && !Out.Ready;

        hasWord.Next = isOffered || isBlocked;
        spareIsFree.Next = !(isOffered && isBlocked);
        if (spareIsFree)
        {
            spare.Next = In.Data;
        }

        if (isOffered && !isBlocked)
        {
            word.Next = spareIsFree ? In.Data.Value : spare.Value;
        }
    }
}

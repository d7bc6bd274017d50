using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>
/// One stage of a CIC filter, a cycle late. It wraps, which does no harm: the filter's result is in range, so it is
/// right in all the bits that are kept.
/// </summary>
internal abstract class CicStage : Component
{
    public ValidInput<long> In { get; }
    public ValidOutput<long> Out { get; }

    private readonly int bits;
    private readonly Register<bool> hasResult = Register.Bit();
    private readonly Register<long> result;

    protected CicStage(int bits)
    {
        this.bits = bits;
        In = new(Shape.Signed(bits));
        Out = new(In.Shape);
        result = Register.Of(In.Shape);

        Out.Valid.Drive(hasResult);
        Out.Data.Drive(result);
    }

    /// <summary>The result for the sample on offer, before it wraps.</summary>
    protected abstract long NextResult { get; }

    /// <summary>Feeds each stage from the one before.</summary>
    public static void Chain(CicStage[] stages)
    {
        foreach ((CicStage earlier, CicStage later) in stages.Zip(stages.Skip(1)))
        {
            later.In.Drive(earlier.Out);
        }
    }

    protected override void Step()
    {
        hasResult.Next = In.Valid;
        if (In.Valid)
            result.Next = Bits.WrapSigned(NextResult, bits);
    }
}

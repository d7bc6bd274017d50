using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>Each sample less the one before.</summary>
internal sealed class CicComb(int bits) : CicStage(bits)
{
    private readonly Register<long> previous = Register.Signed(bits);

    protected override long NextResult => In.Data - previous;

    protected override void Step()
    {
        base.Step();
        if (In.Valid)
            previous.Next = In.Data;
    }
}

using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>
/// Undoes consistent overhead byte stuffing. A zero on the line always ends a frame, whatever came before it.
/// </summary>
public sealed class CobsDecoder : Component
{
    /// <summary>The most bytes that one code covers. No zero follows such a run.</summary>
    private const int LongestRun = 254;

    public StreamInput<long> In { get; } = StreamInput.Unsigned(8);

    /// <summary>A frame's bytes, then its end.</summary>
    public StreamOutput<CobsSymbol> Out { get; } = StreamOutput.Of<CobsSymbol>();

    private readonly Register<long> runLeft = Register.Range(0, LongestRun);
    private readonly Register<bool> owesZero = Register.Bit();

    public CobsDecoder()
    {
        In.Ready.Drive(Out.Ready);
        Out.Valid.Drive(() => In.Valid && (In.Data == 0 || runLeft != 0 || owesZero));
        Out.Data.Drive(() => new CobsSymbol(IsEnd: In.Data == 0, Value: runLeft == 0 ? 0 : In.Data.Value));
    }

    protected override void Step()
    {
        if (!In.Fires)
            return;

        if (In.Data == 0)
        {
            runLeft.Next = 0;
            owesZero.Next = false;
        }
        else if (runLeft == 0)
        {
            runLeft.Next = In.Data - 1;
            owesZero.Next = In.Data <= LongestRun;
        }
        else
        {
            runLeft.Next = runLeft - 1;
        }
    }
}

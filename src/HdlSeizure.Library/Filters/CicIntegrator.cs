namespace HdlSeizure.Library;

/// <summary>The sum of all samples so far.</summary>
internal sealed class CicIntegrator(int bits) : CicStage(bits)
{
    protected override long NextResult => Out.Data + In.Data;
}

using HdlSeizure.Hdl;

namespace HdlSeizure.Benchmarks.Circuits;

/// <summary>The four decimal digits of a 12-bit reading, for a display.</summary>
internal sealed class DecimalDigits : Component
{
    public Input<long> Reading { get; } = Input.Unsigned(12);
    public Output<long> Thousands { get; } = Output.Range(0, 4);
    public Output<long> Hundreds { get; } = Output.Range(0, 9);
    public Output<long> Tens { get; } = Output.Range(0, 9);
    public Output<long> Ones { get; } = Output.Range(0, 9);

    public DecimalDigits()
    {
        Thousands.Drive(() => Reading / 1000);
        Hundreds.Drive(() => Reading / 100 % 10);
        Tens.Drive(() => Reading / 10 % 10);
        Ones.Drive(() => Reading % 10);
    }
}

using HdlSeizure.Hdl;

namespace HdlSeizure.Benchmarks.Circuits;

/// <summary>The brightness of a pixel, with the weights of BT.601 in 8 bits.</summary>
internal sealed class Luma : Component
{
    public Input<long> Red { get; } = Input.Unsigned(8);
    public Input<long> Green { get; } = Input.Unsigned(8);
    public Input<long> Blue { get; } = Input.Unsigned(8);
    public Output<long> Gray { get; } = Output.Unsigned(8);

    private readonly Register<long> gray = Register.Unsigned(8);

    public Luma() => Gray.Drive(gray);

    protected override void Step() => gray.Next = (77 * Red + 150 * Green + 29 * Blue) / 256;
}

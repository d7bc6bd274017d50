using HdlSeizure.Hdl;

namespace HdlSeizure.Benchmarks.Circuits;

/// <summary>A row of 16 registers, read at a tap that is chosen while it runs.</summary>
internal sealed class TappedDelay : Component
{
    private const int Length = 16;

    public Input<bool> Valid { get; } = Input.Bit();
    public Input<long> Sample { get; } = Input.Signed(12);
    public Input<long> Tap { get; } = Input.Range(0, Length - 1);
    public Output<long> Delayed { get; } = Output.Signed(12);

    private readonly Register<long>[] stages =
    [
        .. Enumerable.Range(0, Length).Select(_ => Register.Signed(12, reset: false)),
    ];

    public TappedDelay() => Delayed.Drive(() => stages[Tap]);

    protected override void Step()
    {
        if (!Valid)
            return;
        stages[0].Next = Sample;
        for (int i = 1; i < Length; i++)
            stages[i].Next = stages[i - 1];
    }
}

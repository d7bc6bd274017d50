using HdlSeizure.Hdl;

namespace HdlSeizure.Detection;

/// <summary>A classifier's weights from the first words of the weight port, and its bias from the next.</summary>
public sealed class LoadedWeights : WeightSource
{
    public override WeightPort Load { get; }
    public Output<long> LoadedBias { get; }
    public Output<bool> Changed { get; } = Output.Bit();

    private readonly Ram<long> weights;
    private readonly LoadedNumber bias;
    private readonly Register<bool> changed = Register.Bit(initial: true);

    /// <param name="words">The number of words in the whole model.</param>
    public LoadedWeights(int words, int count, int biasBits)
        : base([.. Enumerable.Repeat(Shape.Signed(WeightPort.WordBits), count)], Shape.Signed(biasBits))
    {
        weights = Ram.Of(Weight.Shape, depth: count);
        bias = new LoadedNumber(words, address: count, biasBits);
        Load = new WeightPort(words);
        LoadedBias = Output.Of(BiasShape);

        bias.Load.Drive(Load);
        Weight.Drive(() => weights[Index]);
        LoadedBias.Drive(bias.Value);
        Changed.Drive(changed);
    }

    public override long Bias => LoadedBias;

    public override bool IsStale => Changed;

    protected override void Step()
    {
        changed.Next = Load.Valid;
        if (Load.Valid && Load.Address < weights.Depth)
            weights.Write(Load.Address, Load.Data);
    }
}

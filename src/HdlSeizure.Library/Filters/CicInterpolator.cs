using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>
/// A cascaded integrator-comb interpolator: zeros after each sample, then moving sums in a row, with no multiplier. It
/// rounds nothing.
/// </summary>
public sealed class CicInterpolator : Component
{
    /// <summary>A sample is taken as the first of its results is begun.</summary>
    public StreamInput<Fixed> In { get; }

    /// <summary>Sets the pace: begins a result, unless that needs a sample and none is on offer.</summary>
    public Input<bool> Advance { get; } = Input.Bit();
    public ValidOutput<Fixed> Out { get; }

    private readonly Counter phase;
    private readonly CicStage[] combs;

    /// <summary>The results that were begun in the last cycles, which wait for the combs.</summary>
    private readonly Register<long> begun;
    private readonly CicStage[] integrators;

    /// <param name="input">What a sample holds. A result has more fraction bits.</param>
    /// <param name="ratio">The results for each sample, and the length of each sum: 2 or more.</param>
    /// <param name="order">The number of sums: 1 holds each sample, and 2 draws straight lines.</param>
    public CicInterpolator(Shape<Fixed> input, int ratio, int order)
    {
        (Shape<Fixed> output, Gain) = CicScaling.Of(input, ratio, order, sums: order - 1);
        In = StreamInput.Of(input);
        Out = new(output);
        phase = new Counter(ratio);
        combs = [.. Enumerable.Range(0, order).Select(_ => new CicComb(output.Width))];
        begun = Register.Unsigned(order);
        integrators = [.. Enumerable.Range(0, order).Select(_ => new CicIntegrator(output.Width))];
        int inputPoint = input.FractionBits;
        int outputPoint = output.FractionBits;

        In.Ready.Drive(() => Advance && phase.Count == 0);
        phase.Advance.Drive(() => Advance && (phase.Count != 0 || In.Valid));
        combs[0].In.Valid.Drive(() => In.Fires);
        combs[0].In.Data.Drive(() => In.Data.Value.ToRaw(inputPoint));
        CicStage.Chain(combs);

        ValidOutput<long> differences = combs[^1].Out;
        integrators[0].In.Valid.Drive(() => Bits.Bit(begun, order - 1));
        integrators[0].In.Data.Drive(() => differences.Valid ? differences.Data : 0);
        CicStage.Chain(integrators);

        Out.Valid.Drive(integrators[^1].Out.Valid);
        Out.Data.Drive(() => Fixed.FromRaw(integrators[^1].Out.Data.Value, outputPoint));
    }

    /// <summary>The gain at 0 Hz: 1 if the ratio is a power of two, and otherwise between 0.5 and 1.</summary>
    public double Gain { get; }

    /// <summary>The cycles from beginning a result to giving it.</summary>
    public int LatencyCycles => combs.Length + integrators.Length;

    protected override void Step() =>
        begun.Next = Bits.WrapUnsigned(begun << 1, combs.Length) | (phase.Advance ? 1L : 0L);
}

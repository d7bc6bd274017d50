using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>
/// A cascaded integrator-comb decimator: moving averages in a row, with no multiplier, of which it keeps one result in
/// so many. It rounds nothing.
/// </summary>
public sealed class CicDecimator : Component
{
    public ValidInput<Fixed> In { get; }

    /// <summary>A result for the last sample of each group.</summary>
    public ValidOutput<Fixed> Out { get; }

    private readonly CicStage[] integrators;
    private readonly Counter phase;
    private readonly CicStage[] combs;

    /// <param name="input">What a sample holds. A result has more fraction bits.</param>
    /// <param name="ratio">The samples for each result, and the length of each average: 2 or more.</param>
    /// <param name="order">The number of averages.</param>
    public CicDecimator(Shape<Fixed> input, int ratio, int order)
    {
        (Shape<Fixed> output, Gain) = CicScaling.Of(input, ratio, order, sums: order);
        In = new(input);
        Out = new(output);
        integrators = [.. Enumerable.Range(0, order).Select(_ => new CicIntegrator(output.Width))];
        phase = new Counter(ratio);
        combs = [.. Enumerable.Range(0, order).Select(_ => new CicComb(output.Width))];
        int inputPoint = input.FractionBits;
        int outputPoint = output.FractionBits;

        integrators[0].In.Valid.Drive(In.Valid);
        integrators[0].In.Data.Drive(() => In.Data.Value.ToRaw(inputPoint));
        CicStage.Chain(integrators);

        ValidOutput<long> sums = integrators[^1].Out;
        phase.Advance.Drive(sums.Valid);
        combs[0].In.Valid.Drive(() => sums.Valid && phase.IsLast);
        combs[0].In.Data.Drive(sums.Data);
        CicStage.Chain(combs);

        Out.Valid.Drive(combs[^1].Out.Valid);
        Out.Data.Drive(() => Fixed.FromRaw(combs[^1].Out.Data.Value, outputPoint));
    }

    /// <summary>The gain at 0 Hz: 1 if the ratio is a power of two, and otherwise between 0.5 and 1.</summary>
    public double Gain { get; }

    /// <summary>The cycles from a group's last sample to its result.</summary>
    public int LatencyCycles => integrators.Length + combs.Length;
}

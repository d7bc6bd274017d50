using HdlSeizure.Hdl;
using HdlSeizure.Library;

namespace HdlSeizure.Systems.FftClass;

/// <summary>
/// |X| within 0.7 % and three of its own steps, a bin a cycle, with no square root: it folds the bin into the first
/// octant, finds its sector by two comparisons, and projects it on that sector's middle.
/// </summary>
internal sealed class Magnitudes : Component
{
    private const int WeightFractionBits = 10;

    /// <summary>
    /// The widest unsigned operand of one DSP48E. The bits below are under the noise of the samples' own rounding.
    /// </summary>
    private const int MostBits = 24;

    public ValidInput<FftBin> In { get; }
    public ValidOutput<Magnitude> Out { get; }

    private readonly Fixed[] cosines = Weights(Math.Cos);
    private readonly Fixed[] sines = Weights(Math.Sin);
    private readonly Pipeline pipe = new();
    private readonly Register<bool> isFirst = Register.Bit(initial: true);

    /// <param name="bins">What a bin holds.</param>
    /// <param name="bits">
    /// The width of the real and the imaginary part, with the sign. A magnitude needs one less, as no bin but the first
    /// comes near full scale.
    /// </param>
    public Magnitudes(Shape<FftBin> bins, int bits)
    {
        In = new(bins);
        Out = new(Magnitude.ShapeOf(bits - 1));
        ZeroBits = Math.Max(0, bits - 1 - MostBits);
        Shape<long> part = Shape.Signed(bits);
        Shape<long> word = Shape.Unsigned(bits - 1 - ZeroBits);
        Shape<Octant> sides = Shape.Of<Octant>().With(bin => bin.Larger, word).With(bin => bin.Smaller, word);

        var real = pipe.EnterLogic("real", part, () => In.Data.Value.Real);
        var imaginary = pipe.EnterLogic("imaginary", part, () => In.Data.Value.Imaginary);
        var realSize = pipe.Stage("realSize", word, real, Size);
        var imaginarySize = pipe.Stage("imaginarySize", word, imaginary, Size);
        var folded = pipe.Stage("folded", sides, realSize, imaginarySize, Folded);
        Output<long> length = pipe.Leave(pipe.Stage("length", word, folded, Projected));
        Output<bool> isLast = pipe.Leave(pipe.EnterLogic("isLast", Shape.Bit(), () => In.Data.Value.IsLast));

        pipe.InValid.Drive(In.Valid);
        Out.Valid.Drive(pipe.OutValid);
        Out.Data.Drive(() => new Magnitude(length << ZeroBits, IsPair: !isFirst && !isLast, isLast));
    }

    public int LatencyCycles => pipe.LatencyCycles;

    /// <summary>The number of low bits that are zero in every magnitude.</summary>
    public int ZeroBits { get; }

    protected override void Step()
    {
        if (Out.Valid)
            isFirst.Next = Out.Data.Value.IsLast;
    }

    private static Octant Folded(long realSize, long imaginarySize) =>
        imaginarySize > realSize ? new(imaginarySize, realSize) : new(realSize, imaginarySize);

    private long Projected(Octant bin)
    {
        int sector =
            bin.Smaller > bin.Larger >> 1 ? 2
            : bin.Smaller > bin.Larger >> 2 ? 1
            : 0;
        return (bin.Larger * cosines[sector] + bin.Smaller * sines[sector]).Round(0, Rounding.Floor).ToRaw(0);
    }

    /// <summary>A negative part comes out one too small, which saves an adder.</summary>
    private long Size(long part) => (part < 0 ? ~part : part) >> ZeroBits;

    /// <summary>The gain makes the error in a sector's middle as large as that at its edges.</summary>
    private static Fixed[] Weights(Func<double, double> function)
    {
        double[] edges = [0, Math.Atan(0.25), Math.Atan(0.5), Math.Atan(1)];
        Fixed Weight(double low, double high)
        {
            double weight = function((low + high) / 2) * 2 / (1 + Math.Cos((high - low) / 2));
            return Fixed.From(weight, WeightFractionBits);
        }

        return [.. edges.Zip(edges[1..], Weight)];
    }

    /// <summary>A bin, mirrored into the first octant.</summary>
    private readonly record struct Octant(long Larger, long Smaller);
}

using HdlSeizure.Hdl;
using static System.FormattableString;

namespace HdlSeizure.Library;

/// <summary>
/// Turns a vector by ever smaller angles whose tangents are powers of two, one in each stage of a pipeline. It takes a
/// vector in every cycle, and takes the method's gain out again.
/// </summary>
public sealed class Cordic : Component
{
    /// <summary>The tables are computed as doubles, which must hold these bits and the guard bits.</summary>
    private const int MostBits = 40;

    public ValidInput<CordicVector> In { get; }

    /// <summary>X and Y have one more integer bit, as the diagonal is longer than the side.</summary>
    public ValidOutput<CordicVector> Out { get; }

    private readonly Pipeline pipe = new();
    private readonly CordicMode mode;

    /// <summary>The fraction bits of a coordinate between the stages.</summary>
    private readonly int point;

    /// <summary>The fraction bits of an angle between the stages.</summary>
    private readonly int anglePoint;

    /// <param name="mode">Rotation or vectoring.</param>
    /// <param name="coordinate">What X and Y hold as they enter, in 2 to 40 bits.</param>
    /// <param name="angleBits">The bits of an angle, 2 to 40. A full turn has two to this power steps.</param>
    public Cordic(CordicMode mode, Shape<Fixed> coordinate, int angleBits)
    {
        ArgumentNullException.ThrowIfNull(coordinate);
        if (!Enum.IsDefined(mode))
            throw new ArgumentOutOfRangeException(nameof(mode), $"{mode} is no mode of a CORDIC.");
        CheckBits(coordinate.Width, nameof(coordinate));
        CheckBits(angleBits, nameof(angleBits));

        // The last turn moves a vector of full length, and the angle, by less than half a step. The guard bits keep
        // the sum of all roundings as small.
        int turns = Math.Max(coordinate.Width, angleBits) + 2;
        int guardBits = int.Log2(turns) + 3;
        int resultPoint = coordinate.FractionBits;
        this.mode = mode;
        point = resultPoint + turns - coordinate.Width - 2 + guardBits;
        anglePoint = turns - 1 + guardBits;
        In = new(VectorShape(coordinate, angleBits - 1));
        Out = new(VectorShape(Shape.Fixed(coordinate.IntegerBits + 1, resultPoint), angleBits - 1));

        // The diagonal, √2, times the gain, 1.65, needs two more bits.
        Shape<CordicVector> inner = VectorShape(Shape.Fixed(coordinate.IntegerBits + 2, point), anglePoint);
        Staged<CordicVector> vector = pipe.Stage("folded", inner, pipe.Enter(In.Data, "vector"), Folded);
        double gain = 1;
        foreach (int shift in Enumerable.Range(0, turns))
        {
            double tangent = Math.ScaleB(1, -shift);
            Fixed angle = Fixed.From(Math.Atan(tangent) / Math.PI, anglePoint);
            vector = pipe.Stage(Invariant($"turn{shift}"), inner, vector, before => Turned(before, shift, angle));
            gain *= double.Hypot(1, tangent);
        }

        Fixed inverseGain = Fixed.From(1 / gain, coordinate.Width + 3);
        vector = pipe.Stage("result", Out.Shape, vector, turned => new CordicVector(
            (turned.X * inverseGain).Round(resultPoint, Rounding.HalfUp),
            mode == CordicMode.Vectoring ? 0 : (turned.Y * inverseGain).Round(resultPoint, Rounding.HalfUp),
            mode == CordicMode.Rotation ? 0 : Wrapped(turned.Angle.Round(angleBits - 1, Rounding.HalfUp), angleBits - 1)
        ));

        pipe.InValid.Drive(In.Valid);
        Out.Valid.Drive(pipe.OutValid);
        Out.Data.Drive(pipe.Leave(vector));
    }

    /// <summary>The cycles from a vector to its result.</summary>
    public int LatencyCycles => pipe.LatencyCycles;

    private static void CheckBits(int bits, string name)
    {
        if (bits is < 2 or > MostBits)
        {
            throw new ArgumentOutOfRangeException(name, Invariant($"A CORDIC takes 2 to {MostBits} bits, not {bits}."));
        }
    }

    private static Shape<CordicVector> VectorShape(Shape<Fixed> coordinate, int angleFractionBits) =>
        Shape
            .Of<CordicVector>()
            .With(vector => vector.X, coordinate)
            .With(vector => vector.Y, coordinate)
            .With(vector => vector.Angle, Shape.Fixed(1, angleFractionBits));

    /// <summary>The same direction, from -1 to just under 1.</summary>
    private static Fixed Wrapped(Fixed angle, int fractionBits) =>
        Fixed.FromRaw(Bits.WrapSigned(angle.ToRaw(fractionBits), fractionBits + 1), fractionBits);

    /// <summary>Inverting and adding a carry takes one adder, where a sum and a difference would take two.</summary>
    private static Fixed AddOrSubtract(Fixed left, Fixed right, bool subtracts, int fractionBits)
    {
        long raw = right.Round(fractionBits, Rounding.Floor).ToRaw(fractionBits);
        return left
            + Fixed.FromRaw(subtracts ? ~raw : raw, fractionBits)
            + Fixed.FromRaw(subtracts ? 1 : 0, fractionBits);
    }

    /// <summary>The turns reach only 99° either way, so a half turn comes first where more may be needed.</summary>
    private CordicVector Folded(CordicVector vector)
    {
        Fixed doubled = vector.Angle << 1;
        bool isBehind = mode == CordicMode.Rotation ? doubled >= 1 || doubled < -1 : vector.X < 0;
        return isBehind ? new(-vector.X, -vector.Y, Wrapped(vector.Angle + 1, anglePoint)) : vector;
    }

    private CordicVector Turned(CordicVector vector, int shift, Fixed angle)
    {
        bool isAnticlockwise = mode == CordicMode.Rotation ? vector.Angle >= 0 : vector.Y < 0;
        return new(
            AddOrSubtract(vector.X, vector.Y >> shift, subtracts: isAnticlockwise, point),
            AddOrSubtract(vector.Y, vector.X >> shift, subtracts: !isAnticlockwise, point),
            Wrapped(vector.Angle + (isAnticlockwise ? -angle : angle), anglePoint)
        );
    }
}

using System.Numerics;
using HdlSeizure.Flow;
using HdlSeizure.Hdl;

namespace HdlSeizure.Library.Tests;

/// <summary>Against complex doubles, to the bounds that docs/library.md states.</summary>
internal sealed class CordicTests
{
    private static readonly BenchOptions InProcess = new() { Engines = [EngineKind.Compiled] };

    private static readonly int[][] Formats =
    [
        [1, 1, 2],
        [2, 2, 4],
        [1, 15, 16],
        [12, 0, 20],
        [4, 16, 8],
        [8, 32, 40],
    ];

    [TestCaseSource(nameof(Formats))]
    public void RotationIsWithinOneStep(int integerBits, int fractionBits, int angleBits)
    {
        Shape<Fixed> coordinate = Shape.Fixed(integerBits, fractionBits);
        double step = Math.Pow(2, -fractionBits);
        foreach ((CordicVector given, CordicVector result) in Run(CordicMode.Rotation, coordinate, angleBits))
        {
            Complex expected = Point(given) * Complex.FromPolarCoordinates(1, Math.PI * given.Angle.ToDouble());
            Assert.That(result.X.ToDouble(), Is.EqualTo(expected.Real).Within(step), $"{given}");
            Assert.That(result.Y.ToDouble(), Is.EqualTo(expected.Imaginary).Within(step), $"{given}");
            Assert.That(result.Angle, Is.EqualTo(Fixed.Zero));
        }
    }

    [TestCaseSource(nameof(Formats))]
    public void VectoringIsWithinOneStep(int integerBits, int fractionBits, int angleBits)
    {
        Shape<Fixed> coordinate = Shape.Fixed(integerBits, fractionBits);
        double step = Math.Pow(2, -fractionBits);
        foreach ((CordicVector given, CordicVector result) in Run(CordicMode.Vectoring, coordinate, angleBits))
        {
            Complex point = Point(given);
            Assert.That(result.X.ToDouble(), Is.EqualTo(point.Magnitude).Within(step), $"{given}");
            Assert.That(result.Y, Is.EqualTo(Fixed.Zero));

            double missedRadians = Math.PI * (result.Angle.ToDouble() - given.Angle.ToDouble()) - point.Phase;
            double bound = Math.Tau / Math.Pow(2, angleBits) + step / 4 / point.Magnitude;
            Assert.That(Math.Abs(Math.IEEERemainder(missedRadians, Math.Tau)), Is.AtMost(bound), $"{given}");
        }
    }

    [Test]
    public void EveryEngineGivesAResultAfterTheLatency([Values] CordicMode mode)
    {
        Shape<Fixed> coordinate = Shape.Fixed(2, 6);
        var cordic = new Cordic(mode, coordinate, angleBits: 8);
        var run = ValidStreams.Run(cordic, cordic.In, cordic.Out, Vectors(coordinate, 8, count: 300));

        Assert.That(cordic.LatencyCycles, Is.EqualTo(12));
        Assert.That(run.ReceivedAt, Is.EqualTo(run.SentAt.Select(cycle => cycle + 12)));
    }

    [Test]
    public void BadFormatsAreRefused()
    {
        Assert.That(() => new Cordic(0, Shape.Fixed(1, 40), 8), Throws.Exception.With.Message.Contain("not 41"));
        Assert.That(() => new Cordic(0, Shape.Fixed(1, 7), 1), Throws.Exception.With.Message.Contain("not 1"));
        Assert.That(() => new Cordic((CordicMode)2, Shape.Fixed(1, 7), 8), Throws.InstanceOf<ArgumentException>());
    }

    private static Complex Point(CordicVector vector) => new(vector.X.ToDouble(), vector.Y.ToDouble());

    private static IEnumerable<(CordicVector, CordicVector)> Run(CordicMode mode, Shape<Fixed> shape, int angleBits)
    {
        var cordic = new Cordic(mode, shape, angleBits);
        CordicVector[] vectors = Vectors(shape, angleBits, count: 3000);
        CordicVector[] results = ValidStreams.Run(cordic, cordic.In, cordic.Out, vectors, InProcess).Results;
        Assert.That(results, Has.Length.EqualTo(vectors.Length));
        return vectors.Zip(results);
    }

    /// <summary>Half of the numbers are at an end of their range, near zero, or at a right angle.</summary>
    private static CordicVector[] Vectors(Shape<Fixed> coordinate, int angleBits, int count)
    {
        var random = new Random(1);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => new CordicVector(Draw(coordinate), Draw(coordinate), Draw(Shape.Fixed(1, angleBits - 1)))),
        ];

        Fixed Draw(Shape<Fixed> shape)
        {
            long half = 1L << (shape.Width - 1);
            long[] corners = [-half, half - 1, 0, 1, -1, half / 2, -half / 2];
            long raw = random.Next(2) == 0 ? corners[random.Next(corners.Length)] : random.NextInt64(-half, half);
            return Fixed.FromRaw(raw, shape.FractionBits);
        }
    }
}

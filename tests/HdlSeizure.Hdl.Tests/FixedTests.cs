using System.Numerics;

namespace HdlSeizure.Hdl.Tests;

public class FixedTests
{
    [TestCase(Rounding.Floor, MidpointRounding.ToNegativeInfinity)]
    [TestCase(Rounding.Ceiling, MidpointRounding.ToPositiveInfinity)]
    [TestCase(Rounding.TowardZero, MidpointRounding.ToZero)]
    [TestCase(Rounding.HalfAwayFromZero, MidpointRounding.AwayFromZero)]
    [TestCase(Rounding.HalfToEven, MidpointRounding.ToEven)]
    public void RoundsAsDoublesDo(Rounding rounding, MidpointRounding expected)
    {
        for (long raw = -100; raw <= 100; raw++)
        {
            Assert.That(
                Fixed.FromRaw(raw, 4).Round(1, rounding).ToDouble(),
                Is.EqualTo(Math.Round(raw / 8.0, expected) / 2)
            );
        }
    }

    [TestCase(-2.5, -2)]
    [TestCase(2.5, 3)]
    [TestCase(-2.75, -3)]
    public void HalfUpGoesUpWhateverTheSign(double value, long rounded) =>
        Assert.That(Fixed.From(value, 2).Round(0, Rounding.HalfUp).ToRaw(0), Is.EqualTo(rounded));

    [Test]
    public void ArithmeticIsExactOnEitherSideOfSixtyFourBits()
    {
        const int Common = 200;
        var random = new Random(1);
        (Fixed Value, BigInteger Steps) Draw()
        {
            BigInteger raw =
                random.Next(8) == 0
                    ? long.MinValue
                    : (BigInteger)random.NextInt64(long.MinValue, long.MaxValue) << random.Next(-60, 9);
            int fractionBits = random.Next(90);
            return (Fixed.FromRaw(raw, fractionBits), raw << (Common - fractionBits));
        }

        for (int i = 0; i < 3000; i++)
        {
            (Fixed a, BigInteger m) = Draw();
            (Fixed b, BigInteger n) = Draw();
            int shift = random.Next(100);
            Assert.That((a + b).ToString(), Is.EqualTo(Fixed.FromRaw(m + n, Common).ToString()));
            Assert.That((a - b).ToString(), Is.EqualTo(Fixed.FromRaw(m - n, Common).ToString()));
            Assert.That((a * b).ToString(), Is.EqualTo(Fixed.FromRaw(m * n, 2 * Common).ToString()));
            Assert.That((a << shift).ToString(), Is.EqualTo(Fixed.FromRaw(m << shift, Common).ToString()));
            Assert.That((a >> shift).ToString(), Is.EqualTo(Fixed.FromRaw(m >> shift, Common).ToString()));
            Assert.That(a.CompareTo(b), Is.EqualTo((m - n).Sign));
        }
    }

    [Test]
    public void EqualValuesCannotBeToldApart()
    {
        Fixed coarse = Fixed.From(-0.375, 3);
        Fixed fine = Fixed.From(-0.375, 80);
        Assert.That(
            (fine, fine.GetHashCode(), fine.ToString(), fine.ToRaw(3)),
            Is.EqualTo((coarse, coarse.GetHashCode(), "-0.375", -3L))
        );
    }

    [Test]
    public void SaturateKeepsWithinTheShapeAndRoundsNothing()
    {
        Shape<Fixed> shape = Shape.Fixed(2, 2);
        double[] values = [-9, -2, 0.125, 1.875, 9];
        Assert.That(
            values.Select(x => Fixed.From(x, 3).Saturate(shape).ToDouble()),
            Is.EqualTo([-2, -2, 0.125, 1.75, 1.75])
        );
        Assert.That((shape.IntegerBits, shape.FractionBits, shape.Width), Is.EqualTo((2, 2, 4)));
    }

    [Test]
    public void NothingElseLosesABit()
    {
        Assert.That(() => Fixed.From(0.25, 2).ToRaw(1), Throws.Exception.Message.Contains("call Round(1"));
        Assert.That(() => (Fixed.One << 63).ToRaw(0), Throws.Exception.Message.Contains("Saturate"));
        Assert.That(() => Fixed.From(double.NaN, 4), Throws.Exception.Message.Contains("no fixed-point form"));
    }
}

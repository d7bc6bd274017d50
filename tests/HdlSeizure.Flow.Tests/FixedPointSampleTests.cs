using HdlSeizure.Hdl;

namespace HdlSeizure.Flow.Tests;

/// <summary>The sample of "From doubles to fixed point" in docs/verification.md.</summary>
public sealed class FixedPointSampleTests
{
    [Test]
    public void TheSmootherFollowsItsModel()
    {
        var smoother = new Smoother();
        var ranges = new RangeLog();
        Accuracy? accuracy = null;
        void Script(TestBench bench)
        {
            double level = 0;
            for (int n = 0; n < 2000; n++)
            {
                double x = 0.2 * Math.Sin(n / 20.0);
                smoother.X.Set(Fixed.From(x, fractionBits: 12));
                accuracy = bench.ExpectNear(smoother.Y, level, tolerance: 1e-4, leastSnrDb: 70);
                bench.Tick();
                level += 0.1 * (x - level);
            }
        }

        TestBench.Run(smoother, Script, new() { Engines = [EngineKind.Compiled], Ranges = ranges });

        Assert.That(accuracy!.ToString(), Is.EqualTo("worst error 5.508e-05 and SNR 77.64 dB over 2,000 values"));
        Assert.That(ranges.Signals[0].ToString(), Does.EndWith("of 16 bits, 2 high and 3 low are unused"));
    }

    private sealed class Smoother : Component
    {
        private static readonly Fixed Gain = Fixed.From(0.1, fractionBits: 15);

        public Smoother() => Y.Drive(level);

        public Input<Fixed> X { get; } = Input.Of(Shape.Fixed(1, 15));
        public Output<Fixed> Y { get; } = Output.Of(Shape.Fixed(1, 20));
        private readonly Register<Fixed> level = Register.Of(Shape.Fixed(1, 20));

        protected override void Step() =>
            level.Next = (level + (Gain * (X - level))).Round(20, Rounding.HalfToEven).Saturate(level.Shape);
    }
}

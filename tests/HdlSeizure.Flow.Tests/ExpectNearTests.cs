using HdlSeizure.Hdl;

namespace HdlSeizure.Flow.Tests;

public sealed class ExpectNearTests
{
    private static readonly BenchOptions CSharpOnly = new() { Engines = [] };

    // Cut to whole numbers these are 3, 4 and 0, so the energy of the errors is 0.375.
    private static readonly double[] Model = [3.25, 4.5, 0.25];

    [Test]
    public void AStreamHasItsWorstErrorAndSnr()
    {
        Accuracy accuracy = Run(Model, tolerance: 0.5, leastSnrDb: 19);

        Assert.That((accuracy.Count, accuracy.WorstError), Is.EqualTo((3, 0.5)));
        Assert.That(
            accuracy.SnrDb,
            Is.EqualTo(10 * Math.Log10(((3.25 * 3.25) + (4.5 * 4.5) + 0.0625) / 0.375)).Within(1e-9)
        );
    }

    [Test]
    public void ARounderHasTheNoiseOfAnIdealQuantiser()
    {
        var top = new Cutter(Rounding.HalfToEven);
        double[] sine = [.. Enumerable.Range(0, 5000).Select(n => 127 * Math.Sin(n))];
        Accuracy? accuracy = null;
        TestBench.Run(
            top,
            bench =>
            {
                top.Out.Ready.Set(true);
                bench.Send(top.In, sine.Select(value => Fixed.From(value, 20)));
                accuracy = bench.ExpectNear(top.Out.Valid, top.Out.Data, sine, tolerance: 0.501);
            },
            new() { Engines = [EngineKind.Compiled] }
        );

        Assert.That(accuracy!.SnrDb, Is.EqualTo((6.02 * 8) + 1.76).Within(0.5));
    }

    [TestCase(0.25, null, "Out.Data is beyond its tolerance in 1 of 3 values, first in value 1 (cycle ")]
    [TestCase(
        0.25,
        null,
        "which is 4 where the model has 4.5 and the tolerance is 0.25; worst error 0.5 and SNR 19.16"
    )]
    [TestCase(1, 20, "should have an SNR of at least 20 dB; worst error 0.5 and SNR 19.16 dB over 3 values.")]
    public void AFailureGivesTheFigures(double tolerance, double? leastSnrDb, string message) =>
        Assert.That(
            () => Run(Model, tolerance, leastSnrDb),
            Throws.TypeOf<DesignFaultException>().With.Message.Contains(message)
        );

    [Test]
    public void AWordThatTheModelLacksFails() =>
        Assert.That(
            () => Run(Model[..2], 1, null),
            Throws.TypeOf<DesignFaultException>().With.Message.Contains("is 0, but nothing was expected")
        );

    [Test]
    public void AModelOrAToleranceThatIsNoNumberIsRefused()
    {
        Assert.That(
            () => Run([3, double.NaN, 0], 1, null),
            Throws.ArgumentException.With.Message.Contains("Value 1 of the model")
        );
        Assert.That(() => Run(Model, double.NaN, null), Throws.TypeOf<ArgumentOutOfRangeException>());
    }

    [Test]
    public void APlainOutputAddsUpOverCyclesWithBitsThatNoDoubleHas()
    {
        var top = new EveryShape();
        void Script(TestBench bench)
        {
            for (ulong low = 0; low < 4; low++)
            {
                top.Word.Set((1UL << 63) + low);
                bench.ExpectNear(top.Mixed, Math.Pow(2, 63), tolerance: 1);
                bench.Tick();
            }
        }

        Assert.That(
            () => TestBench.Run(top, Script, CSharpOnly),
            Throws
                .TypeOf<DesignFaultException>()
                .With.Message.Contains("in 2 of 4 values")
                .And.Message.Contains("worst error 3 ")
        );
    }

    [Test]
    public void AnSnrOfNoValuesMeetsNoDemand()
    {
        var top = new Cutter(Rounding.Floor);
        Assert.That(
            () => TestBench.Run(top, bench => bench.ExpectNear(top.Out, [], 1, leastSnrDb: 0), CSharpOnly),
            Throws.TypeOf<DesignFaultException>().With.Message.Contains("no value was compared")
        );
    }

    [Test]
    public void AStructIsRefused()
    {
        var top = new EveryShape();
        Assert.That(
            () => TestBench.Run(top, bench => bench.ExpectNear(top.Out, Model, 1), CSharpOnly),
            Throws.ArgumentException.With.Message.Contains("EveryShape.Out.Data is no number")
        );
    }

    private static Accuracy Run(double[] model, double tolerance, double? leastSnrDb)
    {
        var top = new Cutter(Rounding.Floor);
        Accuracy? accuracy = null;
        TestBench.Run(
            top,
            bench =>
            {
                bench.Send(top.In, Model.Select(value => Fixed.From(value, 2)));
                accuracy = bench.ExpectNear(top.Out, model, tolerance, leastSnrDb);
            },
            CSharpOnly
        );
        return accuracy!;
    }

    private sealed class Cutter : Component
    {
        public Cutter(Rounding rounding)
        {
            In.Ready.Drive(Out.Ready);
            Out.Valid.Drive(In.Valid);
            Out.Data.Drive(() => In.Data.Value.Round(0, rounding));
        }

        public StreamInput<Fixed> In { get; } = StreamInput.Of(Shape.Fixed(8, 20));
        public StreamOutput<Fixed> Out { get; } = StreamOutput.Of(Shape.Fixed(9, 0));
    }
}

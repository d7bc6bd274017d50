using System.Numerics;
using HdlSeizure.Compiler;
using HdlSeizure.Hdl;

namespace HdlSeizure.Flow.Tests;

/// <summary>Structs, wide numbers and fixed point, on the engines and in a bench.</summary>
public sealed class ShapedBenchTests
{
    private static readonly BenchOptions CSharpOnly = new() { Engines = [] };
    private static readonly Parcel Sample = new(new(ParcelKind.Data, 4, true), ulong.MaxValue, Fixed.From(-0.75, 6));

    [Test]
    public void EveryEngineAgreesOnRandomInput([Values] EngineKind engine) =>
        Assert.That(TestBench.RunRandom(new EveryShape(), 600, new() { Engines = [engine] }), Is.EqualTo(600));

    [Test]
    public void AFaultInTheHighestLaneShowsWholeValues()
    {
        var top = new EveryShape();
        VerilogDesign design = VerilogCompiler.Compile(top);
        VerilogFile faulty = new(design.Files[0].Name, design.Files[0].Text.Replace("-big", "-big ^ (128'd1 << 126)"));
        long[] inputs = new PortTable(design).Resting();

        CosimResult result = Cosimulation.Run(top, design with { Files = [faulty] }, EngineKind.Icarus, [new(inputs)]);

        Assert.That(result.First, Is.EqualTo(new Mismatch(0, "negated", "0", $"{BigInteger.One << 126}")));
    }

    [Test]
    public void StreamsCarryStructs()
    {
        var top = new EveryShape();
        long cycles = TestBench.Run(
            top,
            bench =>
            {
                Parcel[] parcels = bench.RandomValues(top.In.Data, 50);
                bench.Send(top.In, parcels);
                bench.Expect(top.Out, parcels.Select(parcel => parcel with { Key = parcel.Key + 1 }));
                top.Term.Set(-BigInteger.One << 150);
                bench.Tick(3);
                bench.Expect(top.Sum, -3 * (BigInteger.One << 150));
            },
            new() { Engines = [EngineKind.Compiled, EngineKind.Icarus] }
        );

        Assert.That(cycles, Is.GreaterThan(100));
    }

    [Test]
    public void RandomValuesReachTheEndsOfAWideRange()
    {
        var top = new EveryShape();
        BigInteger[] terms = [];
        TestBench.Run(top, bench => terms = bench.RandomValues(top.Term, 2000), CSharpOnly);

        Assert.That(terms, Is.SupersetOf(new[] { top.Term.Shape.Min, top.Term.Shape.Max, 0, -1 }));
        Assert.That(terms.Distinct().Count(), Is.GreaterThan(300));
    }

    [Test]
    public void AWrongStructNamesItsField()
    {
        var top = new EveryShape();
        void Script(TestBench bench)
        {
            bench.Send(top.In, [Sample]);
            bench.Expect(top.Out, [Sample]);
        }

        const string Header = "Header.Kind = Data, Header.Length = 4, Header.Urgent = 1";
        Assert.That(
            () => TestBench.Run(top, Script, CSharpOnly),
            Throws
                .TypeOf<DesignFaultException>()
                .With.Message.Contains(
                    $"word 0 of EveryShape.Out.Data is {{ {Header}, Key = 0x10000000000000000, Gain = -0.75 }}, but "
                        + $"{{ {Header}, Key = 0xffffffffffffffff, Gain = -0.75 }} was expected; they differ in Key."
                )
        );
    }

    [TestCase(0.5, "Logged is 0, but 0.5 was expected.")]
    [TestCase(2, "Logged is 0, but 2 was expected; it cannot hold 2, its range is -2..1.984375.")]
    public void AWrongFixedShowsItsValue(double expected, string message)
    {
        var top = new EveryShape();
        Assert.That(
            () => TestBench.Run(top, bench => bench.Expect(top.Logged, Fixed.From(expected, 6)), CSharpOnly),
            Throws.TypeOf<DesignFaultException>().With.Message.Contains(message)
        );
    }
}

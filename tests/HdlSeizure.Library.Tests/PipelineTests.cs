using HdlSeizure.Compiler;
using HdlSeizure.Flow;
using HdlSeizure.Fuzz;
using HdlSeizure.Hdl;

namespace HdlSeizure.Library.Tests;

internal sealed class PipelineTests
{
    [Test]
    public void ValuesStayAlignedThroughStalls()
    {
        var top = new Cubic();
        Beat[] beats = Beat.Random(300, source: 3);
        TestBench.Run(top, bench =>
        {
            bench.Send(top.In, beats);
            bench.Expect(top.Out, beats.Select(Golden), stallChance: 0.5);
        });

        static long Golden(Beat beat) => (long)Math.Pow(beat.Value, 3) + beat.Value + (beat.Last ? 1 : 0);
    }

    [Test]
    public void AResultComesAfterTheLatencyAndOneFollowsInEachCycle()
    {
        var top = new Quotient();
        TestBench.Run(top, bench =>
        {
            Assert.That(top.LatencyCycles, Is.EqualTo(2));
            for (int cycle = 0; cycle < 10; cycle++, bench.Tick())
            {
                // The idle cycles offer a divisor of zero, on which no stage may run.
                top.In.Valid.Set(cycle < 5);
                top.In.Data.Set(cycle < 5 ? cycle + 1 : 0);
                bool isDue = cycle is >= 2 and < 7;
                bench.Expect(top.Out.Valid, isDue);
                if (isDue)
                {
                    bench.Expect(top.Out.Data, 60 / (cycle - 1) + 1);
                    bench.Expect(top.Divisor, cycle - 1);
                }
            }
        });
    }

    [Test]
    public void TheVerilogNamesEachRegisterByItsStageAndValue()
    {
        VerilogDesign design = VerilogCompiler.Compile(new Cubic());
        string folder = Directory.CreateTempSubdirectory().FullName;
        design.WriteTo(folder);
        string text = File.ReadAllText(Path.Combine(folder, "pipeline.v"));
        Directory.Delete(folder, recursive: true);

        Assert.That(text, Does.Contain("stage_2_x <= stage_1_x;").And.Contain("stage_3_valid <= stage_2_valid;"));
        Assert.That(text, Does.Not.Contain("stage_3_x").And.Not.Contain("stage_2_square"));
        Assert.That(design.Warnings, Is.Empty);
        Assert.That(Lint.Verilator(design), Is.Empty);
    }

    [Test]
    public void AStageCannotReadASignalOfTheWrongCycle()
    {
        var top = new Peeker();
        var simulator = new Simulator(top);
        Assert.That(simulator.Tick, Throws.TypeOf<CircuitException>().With.Message.Contain("reaches into Peeker.X"));
    }

    [Test]
    public void MistakesAreNamed()
    {
        var pipe = new Pipeline();
        Input<long> port = Input.Signed(4);
        Staged<long> value = pipe.Enter(port);

        Assert.That(() => pipe.Enter(port), Throws.ArgumentException.With.Message.Contain("already has a 'port'"));
        Assert.That(() => new Pipeline().Leave(value), Throws.ArgumentException.With.Message.Contain("another"));
        Assert.That(() => pipe.InReady, Throws.InvalidOperationException.With.Message.Contain("canStall"));
    }

    private sealed class Cubic : Component
    {
        public StreamInput<Beat> In { get; } = StreamInput.Of<Beat>();
        public StreamOutput<long> Out { get; } = StreamOutput.Signed(36);
        private readonly Pipeline pipe = new(canStall: true);

        public Cubic()
        {
            var x = pipe.EnterLogic("x", Shape.Signed(12), () => In.Data.Value.Value);
            var last = pipe.EnterLogic("last", Shape.Bit(), () => In.Data.Value.Last);
            var square = pipe.Stage("square", Shape.Unsigned(23), x, x => x * x);
            var cube = pipe.Stage("cube", Shape.Signed(35), square, x, (square, x) => square * x);
            var sum = pipe.Stage("sum", Out.Shape, cube, x, last, (cube, x, last) => cube + x + (last ? 1 : 0));

            pipe.InValid.Drive(In.Valid);
            In.Ready.Drive(pipe.InReady);
            Out.Valid.Drive(pipe.OutValid);
            pipe.OutReady.Drive(Out.Ready);
            Out.Data.Drive(pipe.Leave(sum));
        }
    }

    private sealed class Quotient : Component
    {
        public ValidInput<long> In { get; } = new(Shape.Unsigned(4));
        public ValidOutput<long> Out { get; } = new(Shape.Unsigned(6));
        public Output<long> Divisor { get; } = Output.Unsigned(4);
        private readonly Pipeline pipe = new();

        public Quotient()
        {
            var divisor = pipe.Enter(In.Data);
            Divisor.Drive(pipe.Leave(divisor));
            var quotient = pipe.Stage("quotient", Out.Shape, divisor, divisor => 60 / divisor);
            Out.Data.Drive(pipe.Leave(pipe.Stage("next", Out.Shape, quotient, quotient => quotient + 1)));
            pipe.InValid.Drive(In.Valid);
            Out.Valid.Drive(pipe.OutValid);
        }

        public int LatencyCycles => pipe.LatencyCycles;
    }

    private sealed class Peeker : Component
    {
        public Input<long> X { get; } = Input.Unsigned(4);
        private readonly Pipeline pipe = new();

        public Peeker()
        {
            pipe.InValid.Drive(true);
            pipe.Stage("sum", Shape.Unsigned(5), pipe.Enter(X), x => x + X);
        }
    }
}

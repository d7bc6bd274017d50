namespace HdlSeizure.Hdl.Tests;

public sealed class RoutineTests
{
    [Test]
    public void CyclesGoesOnThatManyEdgesLaterAndAnEndedRoutineStaysEnded()
    {
        var dut = new Scripted(async self =>
        {
            self.Show(1);
            await Wait.Cycles(3);
            self.Show(2);
            await Wait.Cycles(1);
            self.Show(3);
        });
        Assert.That(Trace(dut, new Simulator(dut), "0000000"), Is.EqualTo("1002300"));
    }

    [Test]
    public void UntilGoesStraightOnOrTestsAtEachEdge()
    {
        var dut = new Scripted(async self =>
        {
            for (int i = 1; ; i++)
            {
                await Wait.Until(() => self.Go);
                self.Show(i);
                await Wait.Cycles(1);
            }
        });
        Assert.That(Trace(dut, new Simulator(dut), "1001101"), Is.EqualTo("1002304"));
    }

    [Test]
    public void ACallTakesNoEdgeAndAResetStartsAnew()
    {
        static async Routine<int> Doubled(int x)
        {
            await Wait.Cycles(2);
            return 2 * x;
        }

        var dut = new Scripted(async self =>
        {
            self.Show(await Doubled(1));
            self.Show(await Doubled(2));
        });
        var simulator = new Simulator(dut);
        Assert.That(Trace(dut, simulator, "000"), Is.EqualTo("002"));
        simulator.Reset();
        Assert.That(Trace(dut, simulator, "000000"), Is.EqualTo("002040"));
    }

    [Test]
    public void AnEdgeThatFailsChangesNoLocal()
    {
        static async Routine Count(Scripted self, int[] counts, Func<int> next)
        {
            for (int i = 1; ; i++)
            {
                await Wait.Cycles(1);
                counts[0]++;
                self.Show(self.Go ? 99 : i + counts[0] + next());
            }
        }

        var dut = new Scripted(async self =>
        {
            int captured = 0;
            await Count(self, new int[1], () => ++captured);
        });
        var simulator = new Simulator(dut);
        Assert.That(Trace(dut, simulator, "00"), Is.EqualTo("03"));
        Assert.That(() => Trace(dut, simulator, "1"), Throws.TypeOf<SimulationException>().With.Message.Contain("99"));
        Assert.That(Trace(dut, simulator, "00"), Is.EqualTo("69"));
    }

    [Test]
    public void AWaitOfNoCyclesStopsTheSimulation() =>
        Assert.That(
            () => new Simulator(new Scripted(async _ => await Wait.Cycles(0))).Tick(),
            Throws.TypeOf<SimulationException>().With.Message.Contain("at least 1 cycle, not 0")
        );

    [Test]
    public void ATaskCannotBeAwaited() =>
        Assert.That(
            () => new Simulator(new Scripted(async _ => await Task.Yield())).Tick(),
            Throws.TypeOf<CircuitException>().With.Message.Contain("knows no clock")
        );

    [Test]
    public void AWaveformShowsTheLineOfTheWait()
    {
        var simulator = new Simulator(new Scripted(async _ => await Wait.Cycles(2, line: 0b1101101)));
        using var text = new StringWriter();
        using (simulator.WriteVcd(text))
        {
            simulator.Tick(3);
        }

        Assert.That(text.ToString(), Does.Contain("RoutineLine").And.Match("b0*1101101 "));
    }

    /// <summary>Gives Go each digit in turn, and returns what is shown after each edge.</summary>
    private static string Trace(Scripted dut, Simulator simulator, string inputs) =>
        string.Concat(
            inputs.Select(digit =>
            {
                dut.Go.Set(digit == '1');
                simulator.Tick();
                return dut.Shown.Value;
            })
        );

    private sealed class Scripted(Func<Scripted, Routine> script) : Component
    {
        private readonly Register<long> shown = Register.Range(0, 9);

        public Input<bool> Go { get; } = Input.Bit();
        public Output<long> Shown { get; } = Output.Range(0, 9);

        public void Show(long digit) => shown.Next = digit;

        protected override void Connect() => Shown.Drive(shown);

        protected override void Step() => shown.Next = 0;

        protected override Routine RunRoutine() => script(this);
    }
}

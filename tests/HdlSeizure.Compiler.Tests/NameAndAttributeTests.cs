using HdlSeizure.Flow;
using HdlSeizure.Flow.Targets;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Tests;

public class NameAndAttributeTests
{
    private const string Named = """
        public readonly record struct Word([VerilogName("TDATA")] byte Value, bool IsLast);
        public class Bus { [VerilogName("AWADDR")] public Input<long> Address { get; } = Input.Unsigned(4); }
        [VerilogName("My_Core")] public class Top : Component {
        [VerilogName("s_axi")] public Bus Slave { get; } = new();
        [VerilogName("")] public Input<Word> In { get; } = Input.Of<Word>();
        [VerilogName("IRQ")] public Input<bool>[] Requests { get; } = [Input.Bit(), Input.Bit()];
        [VerilogName("reset")] public readonly Input<bool> Clear = Input.Bit();
        [VerilogName("Y")] public Output<long> Result { get; } = Output.Unsigned(8);
        [VerilogName("Held")] readonly Register<long> sum = Register.Unsigned(8);
        protected override void Connect() => Result.Drive(sum);
        protected override void Step() =>
            sum.Next = Clear || Requests[0] == Requests[1] ? 0 : In.Value.IsLast ? Slave.Address : In.Value.Value;
        }
        """;

    private const string WithoutClock = """
        public class Top : Component {
        [VerilogName("clk")] public Input<bool> A { get; } = Input.Bit();
        [VerilogName("rst")] public Input<bool> B { get; } = Input.Bit();
        public Output<bool> Y { get; } = Output.Bit();
        protected override void Connect() => Y.Drive(() => A && !B);
        }
        """;

    [Test]
    public void NamesAreKeptExactly()
    {
        VerilogDesign design = Snippet.Verify(Snippet.File(Named));

        Assert.That(design.Top, Is.EqualTo("My_Core"));
        Assert.That(
            string.Join(' ', design.Ports.Select(port => port.Name)),
            Is.EqualTo("s_axi_AWADDR TDATA is_last IRQ_0 IRQ_1 reset Y")
        );
        Assert.That(design.Files[0].Text, Does.Contain("reg [7:0] Held = "));
    }

    [Test]
    public void AModuleWithoutAClockMayUseItsName()
    {
        Component top = Snippet.File(WithoutClock);
        VerilogDesign design = Snippet.Verify(top);
        string table = Path.GetTempFileName();
        File.WriteAllText(table, "rst,clk\n1,0\n");
        InputVector row = PortCsv.Read(table, design).First();
        File.Delete(table);

        Assert.That(row.Values, Is.EqualTo(new long[] { 0, 1 }));
        Assert.That(row.Reset, Is.False);
        Assert.That(TestBench.RunRandom(top, 200, new() { Engines = [EngineKind.Netlist] }), Is.EqualTo(200));
        Assert.That(
            () => SynthesisTargets.Asic.Estimate(top),
            Throws.ArgumentException.With.Message.Contains("as a clock")
        );
    }

    [Test]
    public void PinsFollowTheNames()
    {
        string file = Path.Combine(Path.GetTempPath(), $"{Guid.NewGuid():N}.pcf");
        File.WriteAllText(file, "set_io clk_n 10\nset_io rst 11\nset_io y 37\n");
        var pinout = new Pinout(VerilogCompiler.Compile(Snippet.File(WithoutClock)), Board.IceBreaker.Pins(file));
        File.Delete(file);

        Assert.That(PinWrapper.Around(pinout.Checked()).Text, Does.Contain(".clk(~clk_n)").And.Contain(".rst(rst)"));
    }

    [TestCase("[VerilogName(\"a b\")] public Input<bool> P = Input.Bit();", "Top.P cannot be named 'a b': that is no")]
    [TestCase("[VerilogName(\"wire\")] public Input<bool> P = Input.Bit();", "that is a keyword")]
    [TestCase("[VerilogName(\"logic\")] public Input<bool> P = Input.Bit();", "that is a keyword")]
    [TestCase("[VerilogName(\"\")] public Input<bool> P = Input.Bit();", "it is empty")]
    [TestCase("[VerilogName(\"a\")] public Input<bool> P = Input.Bit();", "another port 'a'")]
    [TestCase("[VerilogName(\"A\")] public Input<bool> P = Input.Bit();", "another port 'a'")]
    [TestCase("[VerilogName(\"clk\")] public Input<bool> P = Input.Bit();", "another port 'clk'")]
    [TestCase("[VerilogName(\"rst\")] public Input<bool> P = Input.Bit();", "another port 'rst'")]
    [TestCase("[VerilogName(\"p\")] public Input<bool> P = Input.Bit(), Q = Input.Bit();", "Top.P is named 'p'")]
    [TestCase("[Vendor(\"a*)\")] public Input<bool> P = Input.Bit();", "cannot have the attribute 'a*)'")]
    [TestCase("[Vendor(\"a\", 0.5)] public Input<bool> P = Input.Bit();", "neither a string nor an int")]
    public void ABadMarkingIsRefusedAtItsLine(string member, string problem) =>
        Assert.That(
            Snippet.Refusal(Snippet.Step("R.Next = A;", member)),
            Does.StartWith("Top.cs(4,").And.Contain("error HDL022").And.Contain(problem)
        );

    [TestCase("[VerilogName(\"p\")] public Input<long> P => A;", "that property is computed")]
    [TestCase("[Keep] readonly Part part = new(); class Part : Component;", "that is a child")]
    public void AMarkingThatWouldDoNothingIsRefused(string member, string problem) =>
        Assert.That(Snippet.Refusal(Snippet.Step("R.Next = A;", member)), Does.Contain(problem));

    [Test]
    public void AttributesStandBeforeTheirDeclarations()
    {
        const string Members = """
            [Keep, Vendor("max_fanout", 8)] readonly Register<long> copy = Register.Signed(8);
            [Vendor("ram_style", "block")] readonly Ram<long> words = Ram.Signed(8, depth: 8);
            [Vendor("mark_debug"), Vendor("note", "\" *) `x\n")] public Input<bool> P = Input.Bit();
            """;
        Component top = Snippet.Step("copy.Next = A; words.Write(U, copy); if (P) R.Next = words[U];", Members);
        var options = new CompilerOptions
        {
            FirstPass = module => module.Registers[^1].Attributes.Add(new ToolAttribute("ASYNC_REG", "TRUE")),
        };

        Assert.That(
            Snippet.Verify(top, options).Files[0].Text,
            Does.Contain("(* keep = \"true\", max_fanout = 8 *) reg signed [7:0] copy")
                .And.Contain("(* ram_style = \"block\" *) reg [7:0] words")
                .And.Contain("(* mark_debug, note = \"\\042 *\\051 \\140x\\012\" *) input")
                .And.Contain("(* ASYNC_REG = \"TRUE\" *) reg signed [63:0] r")
        );
    }

    [TestCase("[Keep]", 8)]
    [TestCase("", 0)]
    public void SynthesisKeepsAMarkedRegisterThatNothingReads(string marking, int flipFlops)
    {
        Component top = Snippet.Step("copy.Next = A;", marking + " readonly Register<long> copy = Register.Signed(8);");

        Assert.That(Ice40Netlist.Of(VerilogCompiler.Compile(top)).CountOf("SB_DFF"), Is.EqualTo(flipFlops));
    }
}

using System.Text.Json.Nodes;
using HdlSeizure.Flow;
using HdlSeizure.Systems.CsLr;

namespace HdlSeizure.Cli.Tests;

public sealed class ProveTests : CommandTest
{
    [TestCase("library --top Fifo --param min=-5 --param max=200 --param depth=12")]
    [TestCase("library --top Fifo --param min=0 --param max=65535 --param depth=100")]
    [TestCase("library --top UartReceiver --param clockHz=12000000 --param baudRate=115200")]
    [TestCase("library --top UartTransmitter --param clockHz=12000000 --param baudRate=115200")]
    [TestCase("drm-sampler --param channels=22")]
    [TestCase("buffered-drm-sampler --param channels=3 --param window=48")]
    [TestCase("serial-lfsr-sampler")]
    [TestCase("parallel-lfsr-sampler --param window=3 --cr 1")]
    public void Proves(string design) =>
        Assert.That(
            (string)Hdlseizure(["prove", .. design.Split(' '), "--json"]).Json["result"]!,
            Is.EqualTo("proved")
        );

    [Test]
    public void ProvesTheVote() =>
        Assert.That(
            Proof.Of(new MajorityVote(channels: 22, new HdlSeizure.Detection.ConstantNumber(10))).Result,
            Is.EqualTo(ProofResult.Proved)
        );

    [Test]
    public void FindsAnOverflowThatNeedsTwentyParticularCyclesAndCosimReplaysIt()
    {
        string design = WriteDesign(
            """
            public class Lock : Component
            {
                public Input<long> Key { get; } = Input.Signed(12);
                readonly Register<long> matched = Register.Range(0, 19);
                protected override void Step() => matched.Next = Key == 97 * matched - 1000 ? matched + 1 : 0;
            }
            """
        );
        Outcome outcome = Hdlseizure("prove", design, "-o", PathOf("out"), "--json");
        JsonNode report = JsonNode.Parse(outcome.Output)!;
        Assert.That(
            (outcome.Code, (string)report["result"]!, (int)report["depth"]!, (string)report["source"]!),
            Is.EqualTo((1, "failed", 20, "Design.cs:5"))
        );
        string table = (string)report["counterexample"]!;
        Assert.That(
            File.ReadAllLines(table),
            Is.EqualTo(Enumerable.Range(0, 20).Select(cycle => $"0,{(97 * cycle) - 1000}").Prepend("rst,key"))
        );
        Hdlseizure("cosim", design, "--engine", "icarus", "--input", table).AssertFails(1, (string)report["failure"]!);
    }
}

using System.Text.Json.Nodes;

namespace HdlSeizure.Cli.Tests;

public sealed class CosimRangesTests : CommandTest
{
    private const string Source = """
        using HdlSeizure.Hdl;

        public readonly record struct Reading([FixedBits(4, 6)] Fixed Level, ulong Stamp);

        public sealed class Keeper : Component
        {
            public Input<Reading> In { get; } = Input.Of<Reading>();
            public Output<Reading> Out { get; } = Output.Of<Reading>();
            private readonly Register<Reading> kept = Register.Of<Reading>();

            public Keeper() => Out.Drive(kept);

            protected override void Step()
            {
                if (In.Value.Level > 2) kept.Next = default;
                else kept.Next = In;
            }
        }
        """;

    [Test]
    public void RangesComeAsATableAndAsExactJson()
    {
        File.WriteAllText(PathOf("Keeper.cs"), Source);
        File.WriteAllText(PathOf("in.csv"), "In.Level,In.Stamp\n-0.75,0xfffffffffffffff0\n1.5,32\n");
        string[] run = ["cosim", PathOf("Keeper.cs"), "--engine", "compiled", "--input", PathOf("in.csv")];

        JsonNode report = Hdlseizure([.. run, "--ranges", "--json"]).Json;
        string Seen(string name)
        {
            JsonNode range = report["ranges"]!.AsArray().Single(one => (string?)one!["name"] == name)!;
            return $"{range["seenMin"]} {range["seenMax"]} {range["unusedHighBits"]} {range["unusedLowBits"]}";
        }

        Assert.That(Seen("Keeper.kept.Level"), Is.EqualTo("-0.75 1.5 2 4"));
        Assert.That(Seen("Keeper.In.Stamp"), Is.EqualTo("32 18446744073709551600 0 4"));
        Assert.That(((int)report["coverage"]!["taken"]!, (int)report["coverage"]!["branches"]!), Is.EqualTo((1, 2)));
        Assert.That(
            Hdlseizure([.. run, "--ranges"]).Output,
            Does.Contain("-0.75..1.5").And.Contain("32..~1.84467e+19")
        );
        Assert.That(Hdlseizure([.. run, "--json"]).Json["ranges"], Is.Null);
    }
}

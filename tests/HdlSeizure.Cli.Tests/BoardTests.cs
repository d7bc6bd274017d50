using HdlSeizure.Detection;
using HdlSeizure.Detection.Board;
using HdlSeizure.Eeg;
using HdlSeizure.Flow;
using HdlSeizure.Hdl;
using HdlSeizure.Library;
using HdlSeizure.Systems.CsLr;
using HdlSeizure.Systems.CsLrSpatial;
using HdlSeizure.Systems.Tests.CsLr;

namespace HdlSeizure.Cli.Tests;

/// <summary>The board and its host, with the board in the C# simulator.</summary>
[Parallelizable(ParallelScope.All)]
internal sealed class BoardTests
{
    private static readonly CsLrSettings Small = new(Channels: 2, Window: 3, CompressionRatio: 1);

    /// <summary>Its evidence outlasts a window, so any sample out of place shows in all later answers.</summary>
    private static readonly BoardSetup Spatial = Fastest(Trained(SpatialSettings.Of(Small)));

    internal enum Fault
    {
        Lost,
        Extra,
        ExtraZero,
        Flipped,
    }

    private static IEnumerable<Func<Component>> FramingParts =>
        [
            () => new CobsDecoder(),
            () => new FrameParser(samples: 5632, words: 9),
            () => new FrameHandler(signature: 0x1234),
            () => new AnswerWriter(),
        ];

    [Test]
    public void AFrameIsAsTheManualShowsIt() =>
        Assert.That(
            Convert.ToHexString(Frames.Window(1, [0x0102, -1, 0])),
            Is.EqualTo("00035301050201FFFF010524D3497100")
        );

    [Test]
    public void AnyWindowOfTheDefaultEegFitsASecondAtTheDefaultRate()
    {
        int Length(short sample) => Frames.Window(0x0101, Enumerable.Repeat(sample, 22 * 256)).Length;
        Assert.That(
            new[] { Length(0), Length(1), Length(-1) }.Max(),
            Is.EqualTo(BoardProtocol.WindowBytes(22 * 256)).And.EqualTo(11_318).And.LessThan(115_200 / 10)
        );
    }

    [Test]
    public void TheFramingIsProved([ValueSource(nameof(FramingParts))] Func<Component> part) =>
        Assert.That(Proof.Of(part()).Result, Is.EqualTo(ProofResult.Proved));

    [Test]
    public void FramesWithNoGapOutlastEachSamplersStall([Values] SamplerKind sampler)
    {
        var settings = new CsLrSettings(Channels: 2, Window: 64, CompressionRatio: 2, sampler);
        BoardSetup setup = Fastest(Examples.Model(settings));
        var board = new BoardInSimulator(setup);
        List<CheckedWindow> decided = Play(
            setup,
            board,
            Examples.Hard(settings)[..5].Select(samples => new EegWindow(0, settings.Channels, samples, false))
        );

        Assert.That(
            decided.Select(window => (window.Window, window.Difference)),
            Is.EqualTo(Enumerable.Range(0, 5).Select(window => ((long)window, (string?)null)))
        );
        Assert.That(decided.Select(window => window.IsSeizure), Does.Contain(true).And.Contain(false));
        Assert.That(
            board.Top.Leds.Select(led => led.Value),
            Is.EqualTo([decided[^1].IsSeizure, true, true, false, false, false, false, false])
        );
    }

    [Test]
    public void AFaultAtAnyByteCostsAtMostItsWindow([Values] Fault fault)
    {
        // Every other window has the fault, a byte further on each time. At the zeros around a frame, it may do no
        // harm.
        int length = BoardProtocol.WindowBytes(Small.Channels * Small.Window);
        var board = new BoardInSimulator(Spatial);
        var line = new FaultyLine(board)
        {
            Sent = (frame, place) => place > 0 && place % 2 == 0 ? With(fault, frame, (place / 2) - 1) : frame,
        };
        List<CheckedWindow> decided = Play(Spatial, line, Noise(Small, (2 * length) + 1));
        int[] lost = [.. Enumerable.Range(0, (2 * length) + 1).Except(decided.Select(window => (int)window.Window))];

        Assert.That(decided.Select(window => window.Difference), Is.All.Null);
        Assert.That(Array.ConvertAll(lost, window => window % 2), Has.Length.AtLeast(length - 3).And.All.EqualTo(1));
        Assert.That((board.Top.Leds[3].Value, board.Top.Leds[4].Value), Is.EqualTo((false, true)));
    }

    [Test]
    public void AFaultAtAnyByteOfTheWeightsIsMended([Values(Fault.Lost, Fault.Flipped)] Fault fault)
    {
        var board = new BoardInSimulator(Spatial);
        for (int at = 0; at < WeightsFrame.Length; at++)
        {
            var line = new FaultyLine(board) { Sent = (frame, place) => place == 0 ? With(fault, frame, at) : frame };
            Assert.That(
                Play(Spatial, line, Noise(Small, 1)).Select(window => window.Difference),
                Is.EqualTo(new string?[] { null }),
                $"byte {at}"
            );
        }
    }

    [Test]
    public void HalfATableDecidesNothing()
    {
        var board = new BoardInSimulator(Spatial);
        byte[] window = Frames.Window(7, Noise(Small, 1).Single().Samples),
            foreign = Frames.Weights((ushort)~Spatial.Signature, new long[8]);
        board.Write([
            .. window,
            .. WeightsFrame,
            .. foreign,
            .. window,
            .. WeightsFrame[..20],
            .. window,
            .. new byte[30],
        ]);
        List<byte> received = [.. board.Read(board.Patience)];

        Assert.That(
            Enumerable
                .Range(0, 7)
                .Select(_ => Answer.TakeFrom(received))
                .Select(answer => answer is { IsDecision: true } ? "decision" : answer?.Outcome.ToString()),
            Is.EqualTo(["NoWeights", "Loaded", "NotLoaded", "decision", "NotLoaded", "NoWeights", null])
        );
    }

    [Test]
    public void AWholeFrameOrAnAnswerCanBeLost()
    {
        // Window 1 never arrives. The board's fourth answer, which is on window 3, is damaged.
        var line = new FaultyLine(new BoardInSimulator(Spatial))
        {
            Sent = (frame, place) => place == 2 ? [] : frame,
            Received = (data, place) => place == (3 * BoardProtocol.AnswerBytes) + 1 ? (byte)(data ^ 1) : data,
        };
        Assert.That(
            Play(Spatial, line, Noise(Small, 6)).Select(window => (window.Window, window.Difference)),
            Is.EqualTo(new (long, string?)[] { (0, null), (2, null), (4, null), (5, null) })
        );
    }

    [Test]
    public void OtherWeightsAreAMismatch()
    {
        long[] words = [.. Spatial.Model.BuildHardware(hasWeightPort: true).Words];
        words[^2]++;
        var line = new FaultyLine(new BoardInSimulator(Spatial))
        {
            Sent = (frame, place) => place == 0 ? Frames.Weights(Spatial.Signature, words) : frame,
        };
        Assert.That(Play(Spatial, line, Noise(Small, 1)).Single().Difference, Does.Contain("results sum to"));
    }

    [TestCase(0, "does not answer")]
    [TestCase(3, "has not answered since window 2")]
    public void SilenceIsAnError(int framesHeard, string message) =>
        Assert.That(
            () =>
                Play(
                    Spatial,
                    new FaultyLine(new BoardInSimulator(Spatial))
                    {
                        Sent = (frame, place) => place < framesHeard ? frame : [],
                    },
                    Noise(Small, 20)
                ),
            Throws.TypeOf<ToolException>().With.Message.Contain(message)
        );

    [TestCase(0, "damaged weights in 3 attempts")]
    [TestCase(1, "none of the last 32 windows")]
    public void ALineThatDamagesEverythingIsAnError(int soundFrames, string message) =>
        Assert.That(
            () =>
                Play(
                    Spatial,
                    new FaultyLine(new BoardInSimulator(Spatial))
                    {
                        Sent = (frame, place) => place < soundFrames ? frame : With(Fault.Lost, frame, 10),
                    },
                    Noise(Small, 40)
                ),
            Throws.TypeOf<ToolException>().With.Message.Contain(message)
        );

    internal static IDetectorModel Trained(ICompressiveSettings settings) =>
        settings.Train(
            Examples.Signal(settings.Channels),
            [Examples.LoudAndQuiet(settings.Sensing, settings.StartReference())]
        );

    internal static IEnumerable<EegWindow> Noise(CsLrSettings settings, int count)
    {
        var random = new Random(3);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(place => new EegWindow(
                    place,
                    settings.Channels,
                    Examples.Noise(settings, random, random.Next(100, 900)),
                    false
                )),
        ];
    }

    internal static byte[] With(Fault fault, byte[] frame, int at) =>
        fault switch
        {
            Fault.Lost => [.. frame[..at], .. frame[(at + 1)..]],
            Fault.Extra => [.. frame[..at], 0x55, .. frame[at..]],
            Fault.ExtraZero => [.. frame[..at], 0, .. frame[at..]],
            _ => [.. frame[..at], (byte)(frame[at] ^ (1 << (at % 8))), .. frame[(at + 1)..]],
        };

    private static byte[] WeightsFrame =>
        Frames.Weights(Spatial.Signature, Spatial.Model.BuildHardware(hasWeightPort: true).Words);

    private static BoardSetup Fastest(IDetectorModel model) => new(model, ClockHz: 12_000_000, BaudRate: 1_500_000);

    private static List<CheckedWindow> Play(BoardSetup setup, ILine line, IEnumerable<EegWindow> windows)
    {
        List<CheckedWindow> decided = [];
        new Player(setup, line, decided.Add).Play(windows, TimeSpan.Zero);
        return decided;
    }
}

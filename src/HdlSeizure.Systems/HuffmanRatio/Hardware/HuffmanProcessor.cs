using HdlSeizure.Detection;
using HdlSeizure.Hdl;
using HdlSeizure.Library;

namespace HdlSeizure.Systems.HuffmanRatio;

/// <summary>
/// Compresses EEG, and calls a seizure when it compresses badly: differences, run lengths, Huffman codes, packed words,
/// their number.
/// </summary>
internal sealed class HuffmanProcessor : Component
{
    /// <summary>
    /// A window's decision is out within so many cycles of its last sample, if its words are taken at once.
    /// </summary>
    public const int DrainCycles = 64;

    /// <summary>Samples, channels interleaved, from the first channel of a window on.</summary>
    public StreamInput<long> In { get; } = StreamInput.Signed(16);

    public WeightPort? Weight { get; }

    /// <summary>The coded stream, high bit first.</summary>
    public StreamOutput<long> Out { get; } = StreamOutput.Unsigned(StreamFormat.WordBits);

    /// <summary>The word on offer ends a window.</summary>
    public Output<bool> OutLast { get; } = Output.Bit();

    public Output<bool> DecisionValid { get; } = Output.Bit();

    /// <summary>With a decision, the number of the window's words.</summary>
    public Output<long> Size { get; }

    /// <summary>The decision on a window. It holds until the next.</summary>
    public Output<bool> Seizure { get; } = Output.Bit();

    private readonly Differencer differencer;
    private readonly RunCounter? runs;
    private readonly StreamMap<Difference, Symbol>? noRuns;
    private readonly HuffmanCoder coder;
    private readonly BitPacker packer = new();
    private readonly WordCounter counter;
    private readonly RatioDetector detector;

    /// <param name="hasWeightPort">
    /// If set, the threshold is the weight port's one word, and the hardware depends on the model's settings alone.
    /// </param>
    public HuffmanProcessor(HuffmanModel model, bool hasWeightPort = false)
    {
        StreamFormat format = model.Settings.Format;
        differencer = new Differencer(format);
        counter = new WordCounter(format.MaxWords);
        detector = new RatioDetector(
            format.MaxWords,
            model.Settings.HistoryWindows,
            hasWeightPort ? null : model.ThresholdWords
        );
        Size = Output.Range(0, format.MaxWords);

        if (hasWeightPort)
        {
            Weight = new WeightPort(words: 1);
            detector.Load!.Drive(Weight);
        }

        differencer.In.Drive(In);
        Shape<Difference> differences = differencer.Out.Shape;
        StreamOutput<Symbol> symbols;
        if (format.RunLengths)
        {
            runs = new RunCounter(differences);
            runs.In.Drive(differencer.Out);
            symbols = runs.Out;
        }
        else
        {
            noRuns = new(differences, Symbol.ShapeOf(differences, maxRun: 0), one => new(one.Change, 0, one.IsLast));
            noRuns.In.Drive(differencer.Out);
            symbols = noRuns.Out;
        }

        coder = new HuffmanCoder(symbols.Shape);
        coder.In.Drive(symbols);
        packer.In.Drive(coder.Out);
        counter.In.Drive(packer.Out);
        counter.Out.Ready.Drive(Out.Ready);
        Out.Valid.Drive(counter.Out.Valid);
        Out.Data.Drive(() => counter.Out.Data.Value.Code);
        OutLast.Drive(() => counter.Out.Data.Value.IsLast);

        detector.Size.Drive(counter.Size);
        DecisionValid.Drive(detector.DecisionValid);
        Size.Drive(counter.Size.Data);
        Seizure.Drive(detector.Seizure);
    }
}

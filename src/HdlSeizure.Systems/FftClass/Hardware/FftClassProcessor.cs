using HdlSeizure.Detection;
using HdlSeizure.Hdl;
using HdlSeizure.Library;

namespace HdlSeizure.Systems.FftClass;

/// <summary>
/// Classifies a window by its spectrum, and sends the bins that its class keeps. Only the FFT holds the spectrum: it
/// repeats it for each digit of the median, for the flags, and for the packet.
/// </summary>
internal sealed class FftClassProcessor : Component
{
    private const int SampleBits = 16;

    /// <summary>Samples, from the first of a window on. None is taken while a window is worked on.</summary>
    public StreamInput<long> In { get; } = StreamInput.Signed(SampleBits);

    public WeightPort? Weight { get; }

    /// <summary>Mean, median, peak, RMS and energy follow each other.</summary>
    public Output<bool> FeatureValid { get; } = Output.Bit();
    public Output<long> Feature { get; }

    /// <summary>The packet: class and shift, a flag for each bin, and the kept bins.</summary>
    public StreamOutput<long> Out { get; } = StreamOutput.Unsigned(PacketFormat.WordBits);

    /// <summary>High for one cycle after a packet's last word.</summary>
    public Output<bool> DecisionValid { get; } = Output.Bit();

    /// <summary>With a decision, the sum of the features.</summary>
    public Output<long> Lambda { get; }

    /// <summary>The decision on a window. It changes before the packet's first word.</summary>
    public Output<bool> Seizure { get; } = Output.Bit();

    private readonly RealToComplexFft fft;
    private readonly Magnitudes magnitudes;
    private readonly MedianFinder median;
    private readonly FeatureSummer features;
    private readonly ClassThreshold threshold;
    private readonly PacketWriter writer;
    private readonly Register<bool> isMeasuring = Register.Bit();

    /// <param name="hasWeightPort">With a weight port, the hardware depends on the model's window alone.</param>
    public FftClassProcessor(FftClassModel model, bool hasWeightPort = false)
    {
        PacketFormat format = model.Settings.Format;
        fft = new RealToComplexFft(format.Window, SampleBits);
        int magnitudeBits = fft.BinBits - 1;
        magnitudes = new Magnitudes(fft.Out.Shape, fft.BinBits);
        median = new MedianFinder(format.Window, magnitudeBits, magnitudes.ZeroBits);
        features = new FeatureSummer(format.Window, magnitudeBits, model.LambdaBits);
        threshold = new ClassThreshold(model, features.MeanBits, magnitudeBits, hasWeightPort);
        writer = new PacketWriter(format, fft.Out.Shape, fft.BinBits);
        Feature = Output.Unsigned(model.LambdaBits);
        Lambda = Output.Unsigned(model.LambdaBits);
        if (threshold.Load is { } load)
        {
            Weight = new WeightPort(load.Words);
            load.Drive(Weight);
        }

        // The mask takes a cycle for each bin, and a kept bin two.
        int passCycles = format.Bins + magnitudes.LatencyCycles + 1;
        DrainCycles =
            fft.LatencyCycles
            + ((median.Passes + 4) * passCycles)
            + median.OwnCycles
            + FeatureSummer.Cycles
            + ClassThreshold.Cycles;
    }

    /// <summary>
    /// A window's decision is out within so many cycles of its last sample, if its words are taken at once.
    /// </summary>
    public int DrainCycles { get; }

    /// <inheritdoc cref="ClassThreshold.Words"/>
    public IReadOnlyList<long> Words => threshold.Words;

    protected override void Connect()
    {
        In.Ready.Drive(() => fft.In.Ready && !writer.IsBusy);
        fft.In.Valid.Drive(() => In.Valid && !writer.IsBusy);
        fft.In.Data.Drive(In.Data);
        fft.Out.Ready.Drive(() => isMeasuring || writer.Bins.Ready);
        fft.Repeat.Drive(isMeasuring);

        magnitudes.In.Valid.Drive(() => fft.Out.Valid && isMeasuring);
        magnitudes.In.Data.Drive(fft.Out.Data);

        median.Start.Drive(() => In.Fires);
        median.In.Valid.Drive(() => magnitudes.Out.Valid && !writer.IsBusy);
        median.In.Data.Drive(magnitudes.Out.Data);

        features.Clear.Drive(writer.Done);
        features.SampleValid.Drive(() => In.Fires);
        features.Sample.Drive(In.Data);
        features.In.Valid.Drive(() => magnitudes.Out.Valid && median.IsFirstPass);
        features.In.Data.Drive(magnitudes.Out.Data);
        features.MedianDone.Drive(median.Done);
        features.Median.Drive(median.Median);

        threshold.Start.Drive(features.Done);
        threshold.Lambda.Drive(features.Lambda);
        threshold.Mean.Drive(features.Mean);
        threshold.Magnitude.Drive(() => magnitudes.Out.Data.Value.Size);

        writer.Start.Drive(threshold.Done);
        writer.IsAbnormal.Drive(threshold.IsAbnormal);
        writer.Peak.Drive(features.Peak);
        writer.Flags.Valid.Drive(() => magnitudes.Out.Valid && writer.IsBusy);
        writer.Flags.Data.Drive(threshold.Keeps);
        writer.Bins.Valid.Drive(fft.Out.Valid);
        writer.Bins.Data.Drive(fft.Out.Data);

        FeatureValid.Drive(features.FeatureValid);
        Feature.Drive(features.Feature);
        Out.Drive(writer.Out);
        DecisionValid.Drive(writer.Done);
        Lambda.Drive(features.Lambda);
        Seizure.Drive(threshold.IsAbnormal);
    }

    protected override void Step()
    {
        if (fft.Out.Fires && fft.Out.Data.Value.IsLast)
            isMeasuring.Next = false;
        if (median.WantsPass || threshold.Done)
            isMeasuring.Next = true;
    }
}

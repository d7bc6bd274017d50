using HdlSeizure.Detection;
using HdlSeizure.Hdl;
using HdlSeizure.Library;

namespace HdlSeizure.Systems.NlaccSvm;

/// <summary>Reduces EEG to the 16-bit words that the radio sends.</summary>
internal abstract class Sensor(StreamOutput<long> words) : Component
{
    /// <summary>Samples, channels interleaved, from the first channel of an epoch on.</summary>
    public StreamInput<long> In { get; } = StreamInput.Signed(16);

    public StreamOutput<long> Out { get; } = words;

    /// <summary>An epoch's words are out within so many cycles of its last sample, if nothing holds them up.</summary>
    public abstract long DrainCycles { get; }

    public static Sensor For(NlaccSettings settings) =>
        settings.Checked().Sends switch
        {
            Payload.Energy => new EnergyExtractor(settings.Channels, settings.Window),
            Payload.LineLength => new LineLengthExtractor(settings.Channels, settings.Window),
            Payload.Autocorrelation => new AutocorrelationExtractor(settings.Channels, settings.Window),
            Payload.Measurements => new SparseSampler(settings),
            _ => new RawSensor(),
        };

    /// <summary>How many of a channel's samples in an epoch have a say in its words.</summary>
    public virtual int UsedSamples(int window) => window;
}

/// <summary>The baseline: passes every sample on.</summary>
internal sealed class RawSensor : Sensor
{
    private readonly StreamRegister<long> sample = new(Shape.Signed(16));

    public RawSensor()
        : base(StreamOutput.Signed(LinkWords.Bits))
    {
        sample.In.Drive(In);
        Out.Drive(sample.Out);
    }

    public override long DrainCycles => 2;
}

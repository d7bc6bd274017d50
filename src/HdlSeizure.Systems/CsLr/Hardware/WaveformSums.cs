using HdlSeizure.Hdl;
using HdlSeizure.Library;

namespace HdlSeizure.Systems.CsLr;

/// <summary>Three features of a channel, without their constant divisors.</summary>
/// <param name="Area">The sum of |y|.</param>
/// <param name="Decay">|2 falls - steps|, in fixed point.</param>
/// <param name="LineLength">The sum of |y[i] - y[i-1]|.</param>
internal readonly record struct Waveform(long Area, long Decay, long LineLength);

/// <summary>Sums area, decay and line length for each channel.</summary>
internal sealed class WaveformSums : Component
{
    public ValidInput<Measurement> In { get; }

    /// <summary>The channel of the measurement, or the one to read.</summary>
    public Input<long> Channel { get; }

    /// <summary>The features of the channel that was named a cycle ago.</summary>
    public Output<Waveform> Out { get; }

    private readonly AccumulatorBank areas;
    private readonly AccumulatorBank falls;
    private readonly AccumulatorBank lengths;

    // These registers hold the terms of the last cycle's measurement.
    private readonly Register<bool> adds = Register.Bit();
    private readonly Register<long> summed;
    private readonly Register<Terms> terms;

    public WaveformSums(MeasurementFormat format)
    {
        long steps = format.Rows - 1;
        areas = new AccumulatorBank(format.Channels, format.MaxMagnitude, format.MaxMagnitude * format.Rows);
        falls = new AccumulatorBank(format.Channels, 1, steps);
        lengths = new AccumulatorBank(format.Channels, format.MaxDifference, format.MaxDifference * steps);
        summed = Register.Of(format.Channel);
        terms = Register.Of(
            Shape
                .Of<Terms>()
                .With(term => term.Magnitude, areas.Term.Shape)
                .With(term => term.Distance, lengths.Term.Shape)
        );
        In = new(format.Measurement);
        Channel = Input.Of(format.Channel);
        Out = Output.Of(
            Shape
                .Of<Waveform>()
                .With(sums => sums.Area, areas.Total.Shape)
                .With(sums => sums.Decay, Shape.Range(0, steps << FeatureFormat.FractionBits))
                .With(sums => sums.LineLength, lengths.Total.Shape)
        );

        areas.Term.Drive(() => terms.Value.Magnitude);
        falls.Term.Drive(() => terms.Value.Falls ? 1 : 0);
        lengths.Term.Drive(() => terms.Value.Distance);
        foreach (AccumulatorBank bank in new[] { areas, falls, lengths })
        {
            bank.Index.Drive(summed);
            bank.Add.Drive(adds);
            bank.Restart.Drive(() => terms.Value.IsFirst);
        }

        Out.Drive(() =>
            new Waveform(areas.Total, Math.Abs(2 * falls.Total - steps) << FeatureFormat.FractionBits, lengths.Total)
        );
    }

    protected override void Step()
    {
        adds.Next = In.Valid;
        summed.Next = Channel;
        if (In.Valid)
        {
            Measurement y = In.Data;
            bool isFirst = y.Row == 0;
            terms.Next = new(
                isFirst,
                Math.Abs(y.Value),
                !isFirst && y.Difference < 0,
                isFirst ? 0 : Math.Abs(y.Difference)
            );
        }
    }

    private readonly record struct Terms(bool IsFirst, long Magnitude, bool Falls, long Distance);
}

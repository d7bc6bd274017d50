using HdlSeizure.Hdl;
using HdlSeizure.Library;

namespace HdlSeizure.Systems.CsLr;

internal enum Slope
{
    Flat,
    Rising,
    Falling,
}

/// <summary>
/// The logarithm of the mean square of each channel's peaks, and of its valleys. No value is both, so the two share
/// one multiplier, one RAM and one logarithm.
/// </summary>
internal sealed class ExtremumAmplitudes : Component
{
    /// <summary>The measurement before each is the candidate for a peak or a valley.</summary>
    public ValidInput<Measurement> In { get; }

    /// <summary>The channel of the measurement, or the one to read.</summary>
    public Input<long> Channel { get; }
    public Input<Phase> Now { get; } = Input.Of<Phase>();

    /// <summary>The amplitude of the peaks during SendPeak, and of the valleys during SendValley.</summary>
    public Output<long> Amplitude { get; }

    private readonly Ram<Slope> slopes;
    private readonly AccumulatorBank squares;
    private readonly AccumulatorBank counts;
    private readonly LogMean logMean;

    // These registers hold the last cycle's candidate, and what is to be done with it.
    private readonly Register<bool> adds = Register.Bit();
    private readonly Register<bool> clears = Register.Bit();
    private readonly Register<bool> isValley = Register.Bit();
    private readonly Register<long> summed;
    private readonly Register<long> candidate;

    public ExtremumAmplitudes(MeasurementFormat format)
    {
        long maxCount = (format.Rows - 1) / 2;
        long maxSquare = format.MaxMagnitude * format.MaxMagnitude;
        squares = new AccumulatorBank(2 * format.Channels, maxSquare, maxSquare * maxCount);
        counts = new AccumulatorBank(2 * format.Channels, 1, maxCount);
        logMean = new LogMean(maxSquare * maxCount, maxCount, FeatureFormat.FractionBits);
        slopes = Ram.Of<Slope>(depth: format.Channels);
        summed = Register.Of(format.Channel);
        candidate = Register.Of(format.Value);
        In = new(format.Measurement);
        Channel = Input.Of(format.Channel);
        Amplitude = Output.Of(logMean.Out.Shape);

        squares.Index.Drive(() => (summed << 1) | (isValley ? 1L : 0L));
        squares.Add.Drive(adds);
        squares.Restart.Drive(clears);
        squares.Term.Drive(() => candidate * candidate);
        counts.Index.Drive(squares.Index);
        counts.Add.Drive(adds);
        counts.Restart.Drive(clears);
        counts.Term.Drive(() => clears ? 0 : 1);

        // The logarithms take three cycles, so they start while the first features are sent.
        logMean.InValid.Drive(() => Now == Phase.SendArea || Now == Phase.SendDecay);
        logMean.Sum.Drive(squares.Total);
        logMean.Count.Drive(counts.Total);
        Amplitude.Drive(logMean.Out);
    }

    protected override void Step()
    {
        Measurement y = In.Data;
        Slope before = slopes[Channel];
        Slope after =
            y.Difference < 0 ? Slope.Falling
            : y.Difference == 0 ? Slope.Flat
            : Slope.Rising;
        bool turns =
            (before == Slope.Rising && after == Slope.Falling) || (before == Slope.Falling && after == Slope.Rising);

        // No turn shows before row 2, so row 0 is free to clear the peaks' sums, and row 1 the valleys'.
        bool isEarly = y.Row < 2;

        summed.Next = Channel;
        adds.Next = In.Valid && (isEarly || turns);
        if (In.Valid)
        {
            slopes.Write(Channel, after);
            clears.Next = isEarly;
            isValley.Next = isEarly ? y.Row == 1 : before == Slope.Falling;
            candidate.Next = isEarly ? 0 : y.Previous;
        }
        else
        {
            isValley.Next = Now == Phase.SendArea;
        }
    }
}

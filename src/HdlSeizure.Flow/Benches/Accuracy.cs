using HdlSeizure.Flow.Infrastructure;
using static System.FormattableString;

namespace HdlSeizure.Flow;

/// <summary>How near an output has come to its model so far. An error is the output less the model.</summary>
public sealed class Accuracy
{
    private double signalEnergy;
    private double noiseEnergy;

    internal Accuracy() { }

    /// <summary>The number of values that were compared.</summary>
    public long Count { get; private set; }

    /// <summary>The greatest magnitude of an error.</summary>
    public double WorstError { get; private set; }

    /// <summary>
    /// The model's energy over that of the errors, in decibels. It is infinite without an error, and NaN without a
    /// value.
    /// </summary>
    public double SnrDb =>
        Count > 0 && WorstError == 0 ? double.PositiveInfinity : 10 * Math.Log10(signalEnergy / noiseEnergy);

    public override string ToString() =>
        Count == 0
            ? "no value was compared"
            : Invariant($"worst error {WorstError:g4} and SNR {SnrDb:f2} dB over {Figures.Count(Count, "value")}");

    internal void Add(double model, double error)
    {
        Count++;
        WorstError = Math.Max(WorstError, Math.Abs(error));
        signalEnergy += model * model;
        noiseEnergy += error * error;
    }
}

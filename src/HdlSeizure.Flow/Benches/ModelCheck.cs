using HdlSeizure.Hdl;
using static System.FormattableString;

namespace HdlSeizure.Flow;

/// <summary>
/// Holds an output against a model in double precision. The verdict waits for the end of the bench, so that a failure
/// tells the worst error and the signal-to-noise ratio of the whole run.
/// </summary>
internal sealed class ModelCheck
{
    private readonly FieldShape shape;
    private long outliers;
    private string? firstOutlier;

    public ModelCheck(Signal output, double? leastSnrDb, SourceLine place)
    {
        if (output.Fields is not [{ Field: { Path: "", Type.IsEnum: false } only }] || only.Type == typeof(bool))
        {
            throw new ArgumentException(
                $"{output.Path} is no number; ExpectNear takes an integer or a Fixed, and Expect takes any value."
            );
        }

        if (leastSnrDb is double.NaN)
        {
            throw new ArgumentOutOfRangeException(nameof(leastSnrDb), "A signal-to-noise ratio is a number of dB.");
        }

        shape = only;
        Output = output;
        LeastSnrDb = leastSnrDb;
        Place = place;
    }

    public Signal Output { get; }

    public double? LeastSnrDb { get; }

    public SourceLine Place { get; }

    public Accuracy Accuracy { get; } = new();

    /// <summary>Why the check fails; null if it passes.</summary>
    public string? Problem
    {
        get
        {
            if (outliers > 0)
            {
                return Invariant($"{Output.Path} is beyond its tolerance in {outliers} of {Accuracy.Count} values, ")
                    + $"first {firstOutlier}; {Accuracy}.";
            }

            // A ratio that is NaN meets no demand.
            return LeastSnrDb is not { } least || Accuracy.SnrDb >= least
                ? null
                : Invariant($"{Output.Path} should have an SNR of at least {least} dB; {Accuracy}.");
        }
    }

    public static double CheckedTolerance(double tolerance) =>
        tolerance >= 0
            ? tolerance
            : throw new ArgumentOutOfRangeException(nameof(tolerance), tolerance, "A tolerance is 0 or more.");

    /// <summary>Compares the output's present value.</summary>
    public void Add(double model, double tolerance, long cycle)
    {
        if (!double.IsFinite(model))
        {
            throw new ArgumentException(
                Invariant($"Value {Accuracy.Count} of the model of {Output.Path} is {model} ({Place}); ")
                    + "it must be a finite number."
            );
        }

        var value = Fixed.FromRaw(Output.Fields[0].Number, shape.FractionBits);
        double error = Error(value, model);
        if (Math.Abs(error) > tolerance && outliers++ == 0)
        {
            firstOutlier =
                Invariant($"in value {Accuracy.Count} (cycle {cycle}), which is {value} ")
                + Invariant($"where the model has {model} and the tolerance is {tolerance}");
        }

        Accuracy.Add(model, error);
    }

    /// <summary>The low bits of a wide value, which a double drops, are part of the error too.</summary>
    private double Error(Fixed value, double model)
    {
        double nearest = value.ToDouble();
        bool isInReach = double.IsFinite(Math.ScaleB(nearest, shape.FractionBits));
        double dropped = isInReach ? (value - Fixed.From(nearest, shape.FractionBits)).ToDouble() : 0;
        return nearest - model + dropped;
    }
}

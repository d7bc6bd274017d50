using HdlSeizure.Hdl;

namespace HdlSeizure.Systems.CsLr;

/// <summary>
/// What a sampler makes of a window: <paramref name="Rows"/> values for each channel, from <paramref name="Min"/> to
/// <paramref name="Max"/>.
/// </summary>
internal sealed record MeasurementFormat(int Channels, int Rows, long Min, long Max)
{
    public long MaxMagnitude => Math.Max(-Min, Max);

    public long MaxDifference => Max - Min;

    public Shape<long> Value => Shape.Range(Min, Max);

    public Shape<long> Channel => Shape.Range(0, Channels - 1);

    public Shape<long> Row => Shape.Range(0, Rows - 1);

    public Shape<Measurement> Measurement =>
        Shape
            .Of<Measurement>()
            .With(one => one.Row, Row)
            .With(one => one.Value, Value)
            .With(one => one.Previous, Value)
            .With(one => one.Difference, Shape.Range(-MaxDifference, MaxDifference));
}

/// <summary>One measurement beside the one before it in its channel, which means nothing in row 0.</summary>
internal readonly record struct Measurement(long Row, long Value, long Previous, long Difference);

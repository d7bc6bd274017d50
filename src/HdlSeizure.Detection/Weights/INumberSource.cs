namespace HdlSeizure.Detection;

/// <summary>One number of a model, such as a threshold: built into the hardware, or loaded through a port.</summary>
public interface INumberSource
{
    /// <summary>The port through which it is loaded; null for a constant.</summary>
    WeightPort? Load { get; }

    long Number { get; }
}

/// <summary>A number that is built into the hardware.</summary>
public sealed record ConstantNumber(long Number) : INumberSource
{
    public WeightPort? Load => null;
}

using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>
/// A value in a <see cref="Pipeline"/>. Only a later stage can read it, so it cannot be used in the wrong cycle.
/// </summary>
public sealed class Staged<T>
    where T : struct
{
    internal Staged(Pipeline pipeline, string name, Shape<T> shape, int stage)
    {
        Pipeline = pipeline;
        Name = name;
        Shape = shape;
        Stage = stage;
    }

    /// <summary>What it holds.</summary>
    public Shape<T> Shape { get; }

    internal Pipeline Pipeline { get; }

    internal string Name { get; }

    /// <summary>The number of registers between the pipeline's inputs and this value.</summary>
    internal int Stage { get; }
}

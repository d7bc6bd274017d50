using System.Runtime.CompilerServices;
using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>The receiving end of a stream without back-pressure: a word passes whenever it is valid.</summary>
/// <param name="shape">What a word holds.</param>
public sealed class ValidInput<T>(Shape<T> shape)
    where T : struct
{
    public Input<bool> Valid { get; } = Input.Bit();

    public Input<T> Data { get; } = Input.Of(shape);

    /// <summary>What a word holds.</summary>
    public Shape<T> Shape => Data.Shape;

    /// <summary>Feeds a child's stream from another child's.</summary>
    public void Drive(ValidOutput<T> source, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(source);
        Valid.Drive(source.Valid, file, line);
        Data.Drive(source.Data, file, line);
    }

    /// <summary>Feeds a child's stream from its parent's.</summary>
    public void Drive(ValidInput<T> source, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(source);
        Valid.Drive(source.Valid, file, line);
        Data.Drive(source.Data, file, line);
    }
}

using System.Runtime.CompilerServices;
using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>The sending end of a stream without back-pressure: a word passes whenever it is valid.</summary>
/// <param name="shape">What a word holds.</param>
public sealed class ValidOutput<T>(Shape<T> shape)
    where T : struct
{
    public Output<bool> Valid { get; } = Output.Bit();

    public Output<T> Data { get; } = Output.Of(shape);

    /// <summary>What a word holds.</summary>
    public Shape<T> Shape => Data.Shape;

    /// <summary>Sends on what a child sends.</summary>
    public void Drive(ValidOutput<T> source, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(source);
        Valid.Drive(source.Valid, file, line);
        Data.Drive(source.Data, file, line);
    }

    /// <summary>Sends on what this component receives.</summary>
    public void Drive(ValidInput<T> source, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(source);
        Valid.Drive(source.Valid, file, line);
        Data.Drive(source.Data, file, line);
    }
}

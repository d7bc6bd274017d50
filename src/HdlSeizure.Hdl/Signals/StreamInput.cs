using System.Runtime.CompilerServices;

namespace HdlSeizure.Hdl;

/// <summary>The receiving end of a valid/ready stream.</summary>
public sealed class StreamInput<T> : IStream
    where T : struct
{
    internal StreamInput(Shape<T> shape) => Data = new(shape);

    public Input<bool> Valid { get; } = Input.Bit();

    public Output<bool> Ready { get; } = Output.Bit();

    public Input<T> Data { get; }

    /// <summary>What a word holds.</summary>
    public Shape<T> Shape => Data.Shape;

    /// <summary>A word passes at the coming edge: <c>Valid &amp;&amp; Ready</c>.</summary>
    public bool Fires => Valid && Ready;

    (Signal Valid, Signal Ready) IStream.Handshake => (Valid, Ready);

    /// <summary>Feeds a child's stream from another child's.</summary>
    public void Drive(StreamOutput<T> source, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        IStream.Join((source.Valid, source.Ready, source.Data), (Valid, Ready, Data), file, line);

    /// <summary>Feeds a child's stream from its parent's.</summary>
    public void Drive(StreamInput<T> source, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        IStream.Join((source.Valid, source.Ready, source.Data), (Valid, Ready, Data), file, line);
}

/// <summary>Makes streams by the type of their data.</summary>
public static class StreamInput
{
    /// <summary>One bit.</summary>
    public static StreamInput<bool> Bit() => new(Shape.Bit());

    /// <summary>Two's complement, of 1 to 64 bits.</summary>
    public static StreamInput<long> Signed(int bits) => new(Shape.Signed(bits));

    /// <summary>Of 1 to 63 bits.</summary>
    public static StreamInput<long> Unsigned(int bits) => new(Shape.Unsigned(bits));

    /// <summary>From <paramref name="min"/> to <paramref name="max"/>, both included.</summary>
    public static StreamInput<long> Range(long min, long max) => new(Shape.Range(min, max));

    /// <summary>An enum, an integer type or a struct, as <see cref="Shape.Of{T}"/> describes it.</summary>
    public static StreamInput<TEnum> Of<TEnum>()
        where TEnum : struct => new(Shape.Of<TEnum>());

    /// <summary>Of any shape.</summary>
    public static StreamInput<T> Of<T>(Shape<T> shape)
        where T : struct => new(shape ?? throw new ArgumentNullException(nameof(shape)));
}

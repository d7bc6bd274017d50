namespace HdlSeizure.Hdl;

/// <summary>A port that its own component drives.</summary>
public sealed class Output<T> : Port<T>
    where T : struct
{
    internal Output(Shape<T> shape)
        : base(shape) => Split(part => new Output<long>(part));

    private protected override string Kind => "an output";
}

/// <summary>Makes outputs.</summary>
public static class Output
{
    /// <summary>One bit.</summary>
    public static Output<bool> Bit() => new(Shape.Bit());

    /// <summary>Two's complement, of 1 to 64 bits.</summary>
    public static Output<long> Signed(int bits) => new(Shape.Signed(bits));

    /// <summary>Of 1 to 63 bits.</summary>
    public static Output<long> Unsigned(int bits) => new(Shape.Unsigned(bits));

    /// <summary>From <paramref name="min"/> to <paramref name="max"/>, both included.</summary>
    public static Output<long> Range(long min, long max) => new(Shape.Range(min, max));

    /// <summary>An enum, an integer type or a struct, as <see cref="Shape.Of{T}"/> describes it.</summary>
    public static Output<TEnum> Of<TEnum>()
        where TEnum : struct => new(Shape.Of<TEnum>());

    /// <summary>Of any shape.</summary>
    public static Output<T> Of<T>(Shape<T> shape)
        where T : struct => new(shape ?? throw new ArgumentNullException(nameof(shape)));
}

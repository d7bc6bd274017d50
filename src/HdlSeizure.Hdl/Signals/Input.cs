namespace HdlSeizure.Hdl;

/// <summary>A port that the parent drives, or that a test bench sets.</summary>
public sealed class Input<T> : Port<T>
    where T : struct
{
    internal Input(Shape<T> shape)
        : base(shape) => Split(part => new Input<long>(part));

    private protected override string Kind => "an input";

    /// <summary>Gives an input of the top component a value, which holds until the next <c>Set</c>.</summary>
    public void Set(T value)
    {
        if (Raw.IsPlain<T>())
        {
            ((IPort)this).SetRaw(Raw.From(value));
            return;
        }

        ReadOnlySpan<long> words = LanesOf(value);
        for (int i = 0; i < words.Length; i++)
        {
            ((IPort)Lanes[i]).SetRaw(words[i]);
        }
    }
}

/// <summary>Makes inputs.</summary>
public static class Input
{
    /// <summary>One bit.</summary>
    public static Input<bool> Bit() => new(Shape.Bit());

    /// <summary>Two's complement, of 1 to 64 bits.</summary>
    public static Input<long> Signed(int bits) => new(Shape.Signed(bits));

    /// <summary>Of 1 to 63 bits.</summary>
    public static Input<long> Unsigned(int bits) => new(Shape.Unsigned(bits));

    /// <summary>From <paramref name="min"/> to <paramref name="max"/>, both included.</summary>
    public static Input<long> Range(long min, long max) => new(Shape.Range(min, max));

    /// <summary>An enum, an integer type or a struct, as <see cref="Shape.Of{T}"/> describes it.</summary>
    public static Input<TEnum> Of<TEnum>()
        where TEnum : struct => new(Shape.Of<TEnum>());

    /// <summary>Of any shape.</summary>
    public static Input<T> Of<T>(Shape<T> shape)
        where T : struct => new(shape ?? throw new ArgumentNullException(nameof(shape)));
}

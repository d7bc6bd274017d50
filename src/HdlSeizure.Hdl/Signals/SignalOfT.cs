using System.Runtime.CompilerServices;

namespace HdlSeizure.Hdl;

/// <summary>A port or a register, which reads as its value.</summary>
public abstract class Signal<T> : Signal
    where T : struct
{
    /// <summary>Holds a value's lanes on their way in or out, so that a cycle allocates nothing.</summary>
    private readonly long[] passing;

    /// <summary>A whole that is split into fields holds no number itself.</summary>
    private protected Signal(Shape<T> shape)
        : base(Raw.IsPlain<T>() ? shape.Fields[0] : new FieldShape(typeof(T), 0, 0))
    {
        Shape = shape.Complete();
        passing = Raw.IsPlain<T>() ? [] : new long[shape.LaneCount];
    }

    /// <summary>What it holds, for making more signals of the kind.</summary>
    public Shape<T> Shape { get; }

    public T Value => Raw.IsPlain<T>() ? Raw.To<T>(RawValue) : Shape.Unpack(ReadLanes(passing));

    public static implicit operator T(Signal<T> signal) => signal.Value;

    /// <summary>Compares values. A signal never equals null.</summary>
    public static bool operator ==(Signal<T>? left, Signal<T>? right)
    {
        if (left is null || right is null)
        {
            return ReferenceEquals(left, right);
        }

        return Raw.IsPlain<T>()
            ? left.RawValue == right.RawValue
            : EqualityComparer<T>.Default.Equals(left.Value, right.Value);
    }

    public static bool operator !=(Signal<T>? left, Signal<T>? right) => !(left == right);

    /// <summary>Compares identity, so that signals can be the keys of a dictionary.</summary>
    public sealed override bool Equals(object? obj) => ReferenceEquals(this, obj);

    public sealed override int GetHashCode() => RuntimeHelpers.GetHashCode(this);

    public sealed override string ToString() => Owner is null ? Path : FormattableString.Invariant($"{Value}");

    /// <summary>The lanes of a value, until this signal is next read or stored.</summary>
    /// <exception cref="SimulationException">The value does not fit the shape.</exception>
    internal ReadOnlySpan<long> LanesOf(T value)
    {
        long[] lanes = Raw.IsPlain<T>() ? new long[1] : passing;
        Pack(Shape, value, lanes);
        return lanes;
    }

    /// <summary>Call it in the constructor.</summary>
    /// <param name="make">Makes a signal of the same kind, for a field or a lane.</param>
    private protected void Split(Func<Shape<long>, Signal> make)
    {
        Signal PartFor(FieldShape part) => make(new PlainShape<long>(part));
        if (!Raw.IsPlain<T>())
        {
            SplitIntoFields([.. Shape.Fields.Select(PartFor)]);
        }
        else if (Field.IsWide)
        {
            IEnumerable<ValueRange> ranges = Enumerable.Range(0, Field.LaneCount).Select(Field.RangeOfLane);
            SplitIntoLanes([.. ranges.Select(range => PartFor(FieldShape.Of(typeof(long), range)))]);
        }
    }
}

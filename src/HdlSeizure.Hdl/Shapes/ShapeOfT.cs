using System.Linq.Expressions;
using System.Numerics;
using System.Reflection;

namespace HdlSeizure.Hdl;

/// <summary>What a signal holds: the type of its values, and the range of each number in them.</summary>
public abstract class Shape<T>
    where T : struct
{
    private protected Shape(FieldShape[] fields)
    {
        Fields = fields;
        LaneCount = fields.Sum(one => one.LaneCount);
        Width = fields.Sum(one => one.Width);
    }

    /// <summary>The bits of a value in the hardware, over all its fields.</summary>
    public int Width { get; }

    /// <summary>The least value; for a struct, the least of each field.</summary>
    public T Min => FromFields([.. Fields.Select(one => one.Min)]);

    /// <summary>The greatest value; for a struct, the greatest of each field.</summary>
    public T Max => FromFields([.. Fields.Select(one => one.Max)]);

    /// <summary>What a signal holds at first: zero in each field, or its least value if zero is out of range.</summary>
    public T Default => FromFields([.. Fields.Select(one => one.Default)]);

    /// <summary>In the order of their declaration, with those of a nested struct in its place.</summary>
    internal FieldShape[] Fields { get; }

    internal int LaneCount { get; }

    /// <summary>What the designer has yet to say before a signal can take this shape; null if nothing.</summary>
    internal virtual string? Lack => null;

    /// <summary>
    /// The same struct with another shape for one field, for a width that is known only when the circuit is built.
    /// </summary>
    /// <param name="field">Such as <c>beat => beat.Value</c>, or <c>packet => packet.Header.Length</c>.</param>
    public Shape<T> With<TField>(Expression<Func<T, TField>> field, Shape<TField> shape)
        where TField : struct
    {
        ArgumentNullException.ThrowIfNull(shape);
        return Replace(WayTo(field), shape);
    }

    /// <summary>The shape of one field of a struct, for making a signal that holds just that.</summary>
    /// <param name="field">Such as <c>beat => beat.Value</c>.</param>
    public Shape<TField> ShapeOf<TField>(Expression<Func<T, TField>> field)
        where TField : struct =>
        Find(WayTo(field)) as Shape<TField>
        ?? throw new ArgumentException($"'{field}' converts its field; write it as x => x.Field.", nameof(field));

    /// <summary>The range of each field, such as <c>Value: -8..7, Last: 0..1</c>.</summary>
    public sealed override string ToString() =>
        string.Join(", ", Fields.Select(one => one.Path.Length == 0 ? $"{one}" : $"{one.Path}: {one}"));

    /// <summary>Writes a value's lanes, or says why it has none in this shape.</summary>
    internal abstract Misfit? Pack(T value, Span<long> lanes);

    internal abstract T Unpack(ReadOnlySpan<long> lanes);

    internal virtual Shape<T> Replace<TField>(MemberInfo[] way, Shape<TField> shape)
        where TField : struct => throw NoFields();

    /// <summary>The shape at the end of a way through the fields.</summary>
    internal virtual object Find(MemberInfo[] way) => way.Length == 0 ? this : throw NoFields();

    /// <summary>This shape, if a signal can take it.</summary>
    internal Shape<T> Complete() => Lack is null ? this : throw new ArgumentException(Lack);

    /// <summary>The value whose fields have these raw numbers.</summary>
    internal T FromFields(ReadOnlySpan<BigInteger> raws)
    {
        long[] lanes = new long[Complete().LaneCount];
        for (int i = 0, lane = 0; i < Fields.Length; lane += Fields[i++].LaneCount)
        {
            Fields[i].Split(raws[i], lanes.AsSpan(lane));
        }

        return Unpack(lanes);
    }

    private static ArgumentException NoFields() =>
        new($"A {typeof(T).Name} has no fields with shapes of their own; only a struct or a tuple has.");

    private static MemberInfo[] WayTo(LambdaExpression field)
    {
        ArgumentNullException.ThrowIfNull(field);
        List<MemberInfo> way = [];

        // An int field that is given a shape of longs is converted first.
        Expression? step = field.Body is UnaryExpression { NodeType: ExpressionType.Convert } cast
            ? cast.Operand
            : field.Body;
        for (; step is MemberExpression member; step = member.Expression)
        {
            way.Insert(0, member.Member);
        }

        return step == field.Parameters[0] && way.Count > 0
            ? [.. way]
            : throw new ArgumentException($"'{field}' names no field; write it as x => x.Field.", nameof(field));
    }
}

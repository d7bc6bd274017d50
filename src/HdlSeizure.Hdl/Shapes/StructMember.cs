using System.Reflection;
using System.Reflection.Emit;

namespace HdlSeizure.Hdl;

/// <summary>One field of a struct, with its shape.</summary>
internal abstract class StructMember<T>(string name, FieldShape[] fields, string? lack)
    where T : struct
{
    public string Name => name;

    public string? Lack => lack;

    public int LaneCount { get; } = fields.Sum(one => one.LaneCount);

    public IEnumerable<FieldShape> Fields =>
        fields.Select(one => one with { Path = one.Path.Length == 0 ? name : $"{name}.{one.Path}" });

    public abstract Misfit? Pack(ref T holder, Span<long> lanes);

    public abstract void Unpack(ref T holder, ReadOnlySpan<long> lanes);

    public abstract object Find(MemberInfo[] way);

    /// <param name="way">The way on from this field; empty if the shape is this field's own.</param>
    public abstract StructMember<T> Replace<TOther>(MemberInfo[] way, Shape<TOther> other)
        where TOther : struct;
}

internal sealed class StructMember<T, TField> : StructMember<T>
    where T : struct
    where TField : struct
{
    private readonly Locate locate;
    private readonly Shape<TField> shape;

    public StructMember(FieldInfo field, Shape<TField> shape)
        : this(MemberPath.SourceName(field), Locator(field), shape) { }

    private StructMember(string name, Locate locate, Shape<TField> shape)
        : base(name, shape.Fields, shape.Lack)
    {
        this.locate = locate;
        this.shape = shape;
    }

    private delegate ref TField Locate(ref T holder);

    public override Misfit? Pack(ref T holder, Span<long> lanes) => shape.Pack(locate(ref holder), lanes);

    public override void Unpack(ref T holder, ReadOnlySpan<long> lanes) => locate(ref holder) = shape.Unpack(lanes);

    public override object Find(MemberInfo[] way) => shape.Find(way);

    public override StructMember<T> Replace<TOther>(MemberInfo[] way, Shape<TOther> other)
    {
        Shape<TField> replaced =
            way.Length > 0
                ? shape.Replace(way, other)
                : other as Shape<TField>
                    ?? TypeShapes.Narrowed<TField>(other.Complete().Fields, $"{typeof(T).Name}.{Name}");
        return new StructMember<T, TField>(Name, locate, replaced);
    }

    /// <summary>Reflection would box the struct in every cycle, and a constructor might change the values.</summary>
    private static Locate Locator(FieldInfo field)
    {
        var method = new DynamicMethod(
            field.Name,
            typeof(TField).MakeByRefType(),
            [typeof(T).MakeByRefType()],
            restrictedSkipVisibility: true
        );
        ILGenerator code = method.GetILGenerator();
        code.Emit(OpCodes.Ldarg_0);
        code.Emit(OpCodes.Ldflda, field);
        code.Emit(OpCodes.Ret);
        return method.CreateDelegate<Locate>();
    }
}

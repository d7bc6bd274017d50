using System.Reflection;
using System.Runtime.CompilerServices;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>Takes structs and tuples apart, and puts them together.</summary>
internal static class Structs
{
    /// <summary>A longer tuple keeps its other items in a tuple in its last field.</summary>
    private const int FlatTupleItems = 7;

    private static readonly ConditionalWeakTable<Type, FieldInfo[]> Fields = [];

    public static bool IsTuple(Type? type) =>
        type is { IsValueType: true } && type.IsAssignableTo(typeof(ITuple)) && References.IsFramework(type.Assembly);

    /// <summary>Whether the type's fields can depend on signals one by one.</summary>
    public static bool IsComposite(Type? type) =>
        type is { IsValueType: true, IsEnum: false, IsPrimitive: false }
        && type != typeof(Hdl.Fixed)
        && (IsTuple(type) || !References.IsFramework(type.Assembly));

    public static FieldInfo[] FieldsOf(Type type) =>
        Fields.GetValue(type, key =>
            [
                .. key.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
                    .OrderBy(field => field.MetadataToken),
            ]
        );

    public static Value Default(Type type) =>
        type switch
        {
            _ when !type.IsValueType || Nullable.GetUnderlyingType(type) is not null => Known.Null,
            _ when SpanView.IsSpan(type) => SpanView.Empty(type),

            // A ref struct cannot be boxed.
            { IsByRefLike: true } => new Composite(type, [.. FieldsOf(type).Select(field => Default(field.FieldType))]),
            _ => new Known(RuntimeHelpers.GetUninitializedObject(type)),
        };

    public static IReadOnlyList<Value> Parts(Value value) =>
        value is Known { Content: { } boxed }
            ? [.. FieldsOf(boxed.GetType()).Select(field => new Known(field.GetValue(boxed)))]
            : ((Composite)value).Fields;

    public static Value Read(Value value, FieldInfo field) => Parts(value)[IndexOf(value, field)];

    public static Composite With(Value value, FieldInfo field, Value part)
    {
        Value[] parts = [.. Parts(value)];
        parts[IndexOf(value, field)] = part;
        return new(value.Type!, parts);
    }

    public static Value[] Items(Value tuple) =>
        Parts(tuple) is { Count: > FlatTupleItems } parts
            ? [.. parts.Take(FlatTupleItems), .. Items(parts[^1])]
            : [.. Parts(tuple)];

    public static Composite Tuple(Type type, Value[] items) =>
        items.Length > FlatTupleItems
            ? new(type, [.. items[..FlatTupleItems], Tuple(type.GetGenericArguments()[^1], items[FlatTupleItems..])])
            : new(type, items);

    private static int IndexOf(Value value, FieldInfo field) =>
        Array.FindIndex(FieldsOf(value.Type!), field.HasSameMetadataDefinitionAs);
}

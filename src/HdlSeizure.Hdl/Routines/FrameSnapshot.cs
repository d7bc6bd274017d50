using System.Reflection;
using System.Runtime.CompilerServices;

namespace HdlSeizure.Hdl;

/// <summary>
/// A copy of all that a routine can change besides signals: its frames, closures and local arrays. An edge that fails
/// puts it back, and so changes nothing.
/// </summary>
internal sealed class FrameSnapshot
{
    private const BindingFlags OwnFields =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly ConditionalWeakTable<Type, Layout> Layouts = [];
    private static readonly Func<object, object> ShallowCopy = typeof(object)
        .GetMethod(nameof(MemberwiseClone), OwnFields)!
        .CreateDelegate<Func<object, object>>();

    private readonly Dictionary<object, object> copies = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<object> tables = new(ReferenceEqualityComparer.Instance);

    public FrameSnapshot(Component component)
    {
        // The component's tables never change, and may be long.
        var held = new MemberScan(entersClosures: false);
        held.AddFieldsOf(component);
        tables.UnionWith(held.Tables.Select(entry => entry.Table));
    }

    public void Take(RoutineFrame root) => Visit(root);

    public void Clear() => copies.Clear();

    public void Restore()
    {
        foreach ((object original, object copy) in copies)
        {
            if (original is Array array)
            {
                Array.Copy((Array)copy, array, array.Length);
                continue;
            }

            foreach (FieldInfo field in LayoutOf(original.GetType()).Fields)
            {
                field.SetValue(original, field.GetValue(copy));
            }
        }
    }

    private static Layout LayoutOf(Type type) => Layouts.GetValue(type, static key =>
        {
            bool isCopied =
                key.IsAssignableTo(typeof(RoutineFrame))
                || key.IsAssignableTo(typeof(IAsyncStateMachine))
                || (!key.IsValueType && key.Name.StartsWith('<'))
                || (key.IsGenericType && key.GetGenericTypeDefinition() == typeof(List<>));
            FieldInfo[] fields = isCopied || key.IsValueType ? [.. FieldsOf(key)] : [];
            return new(isCopied, fields, [.. fields.Where(field => MayLeadOn(field.FieldType))]);
        });

    private static IEnumerable<FieldInfo> FieldsOf(Type? type) =>
        type is null ? [] : type.GetFields(OwnFields).Concat(FieldsOf(type.BaseType));

    /// <summary>A builder and an awaiter lead only to what their frame holds too.</summary>
    private static bool MayLeadOn(Type type)
    {
        if (type.IsPrimitive || type.IsEnum || type.IsPointer || type == typeof(string))
        {
            return false;
        }

        if (type.Assembly == typeof(Component).Assembly && !type.IsArray)
        {
            return type == typeof(RoutineFrame);
        }

        return type.IsValueType
            ? FieldsOf(type).Any(field => MayLeadOn(field.FieldType))
            : !type.IsAssignableTo(typeof(Component));
    }

    private void Visit(object? value)
    {
        switch (value)
        {
            case null:
                break;
            case Delegate closure:
                Visit(closure.Target);
                break;
            case Array array:
                if (Save(array) && MayLeadOn(array.GetType().GetElementType()!))
                {
                    foreach (object? item in array)
                    {
                        Visit(item);
                    }
                }

                break;
            default:
                Layout layout = LayoutOf(value.GetType());
                if (!layout.IsCopied || Save(value))
                {
                    foreach (FieldInfo link in layout.Links)
                    {
                        Visit(link.GetValue(value));
                    }
                }

                break;
        }
    }

    private bool Save(object value) =>
        !tables.Contains(value) && !copies.ContainsKey(value) && copies.TryAdd(value, ShallowCopy(value));

    /// <param name="Links">The fields that may lead to more of a routine's state.</param>
    private sealed record Layout(bool IsCopied, FieldInfo[] Fields, FieldInfo[] Links);
}

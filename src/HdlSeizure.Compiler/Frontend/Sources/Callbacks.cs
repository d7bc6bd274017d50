using System.Collections;
using System.Reflection;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>Finds the designer's methods that the framework can call when it is given an object.</summary>
internal static class Callbacks
{
    private const int MostObjectsSearched = 20_000;

    /// <summary>The designer's objects within it, and the delegates of its queries and comparers.</summary>
    public static IEnumerable<object> TargetsIn(object root)
    {
        HashSet<object> seen = new(ReferenceEqualityComparer.Instance) { root };
        Queue<object> waiting = new([root]);
        while (seen.Count < MostObjectsSearched && waiting.TryDequeue(out object? next))
        {
            if (next.GetType().IsPrimitive || next is string or Enum or Delegate or MemberInfo or Pointer or Element)
            {
                continue;
            }

            if (next is not Array && !Lists.IsFrameworkType(next.GetType()))
            {
                yield return next;
                continue;
            }

            foreach (object part in Contents(next).OfType<object>().Where(seen.Add))
            {
                if (part is Delegate && CallsItsDelegates(next))
                {
                    yield return part;
                }

                waiting.Enqueue(part);
            }
        }
    }

    /// <summary>A delegate's method, or a type's overrides and implementations of the framework's methods.</summary>
    public static IEnumerable<MethodInfo> MethodsOf(object target)
    {
        if (target is Delegate function)
        {
            return function
                .GetInvocationList()
                .Select(single => single.Method)
                .Where(method => method.DeclaringType is not null);
        }

        Type type = target.GetType();
        IEnumerable<MethodInfo> implementations = type.GetInterfaces()
            .Where(contract => References.IsFramework(contract.Assembly))
            .SelectMany(contract => type.GetInterfaceMap(contract).TargetMethods);
        IEnumerable<MethodInfo> overrides = type.GetMethods()
            .Where(method => References.IsFramework(method.GetBaseDefinition().Module.Assembly));

        // Pure code only reads, so it calls nothing that is meant to change a collection.
        return implementations
            .Concat(overrides)
            .Where(method => method is not null && !CollectionChanges.Includes(method.Name));
    }

    private static bool CallsItsDelegates(object holder) =>
        holder.GetType().Namespace == typeof(Enumerable).Namespace || holder is IComparer or IEqualityComparer;

    private static IEnumerable Contents(object holder)
    {
        if (holder is Array array)
        {
            return array.GetType().GetElementType()!.IsPrimitive ? Array.Empty<object>() : array;
        }

        List<object?> parts = [];
        for (Type? level = holder.GetType(); level is not null; level = level.BaseType)
        {
            parts.AddRange(Structs.FieldsOf(level).Select(field => field.GetValue(holder)));
        }

        return parts;
    }
}

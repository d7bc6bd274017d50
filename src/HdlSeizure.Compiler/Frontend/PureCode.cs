using System.Reflection;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>Which methods of the framework change nothing, and give the same answer for the same arguments.</summary>
internal static class PureCode
{
    private static readonly HashSet<string> WholeTypes =
    [
        "System.Math",
        "System.MathF",
        "System.Convert",
        "System.BitConverter",
        "System.Enum",
        "System.Nullable`1",
        "System.Index",
        "System.Range",
        "System.Decimal",
        "System.Half",
        "System.Int128",
        "System.UInt128",
        "System.String",
        "System.TimeSpan",
        "System.Linq.Enumerable",
        "System.Linq.ImmutableArrayExtensions",
        "System.Linq.Grouping`2",
        "System.Linq.Lookup`2",
        "System.Numerics.BitOperations",
        "System.Numerics.BigInteger",
        "System.Numerics.Complex",
        "System.Buffers.Binary.BinaryPrimitives",
        "System.Collections.Generic.KeyValuePair`2",
    ];

    private static readonly HashSet<string> Exceptions = ["GetHashCode", "Shuffle", "CopyTo", "ToBase64CharArray"];

    private static readonly HashSet<string> CollectionReads =
    [
        "get_Item",
        "get_Count",
        "get_Length",
        "get_LongLength",
        "get_Rank",
        "get_IsEmpty",
        "get_Keys",
        "get_Values",
        "GetLength",
        "GetUpperBound",
        "GetLowerBound",
        "Contains",
        "ContainsKey",
        "ContainsValue",
        "TryGetValue",
        "GetValueOrDefault",
        "IndexOf",
        "LastIndexOf",
        "BinarySearch",
        "Exists",
        "TrueForAll",
        "Find",
        "FindIndex",
        "FindLast",
        "FindLastIndex",
        "ToArray",
        "GetRange",
        "Slice",
        "Empty",
        "Get",
    ];

    public static bool Includes(MethodBase method)
    {
        Type type = method.DeclaringType!;
        type = type.IsGenericType ? type.GetGenericTypeDefinition() : type;
        if (!References.IsFramework(type.Assembly) || Exceptions.Contains(method.Name))
        {
            return false;
        }

        bool isCollection =
            type == typeof(Array)
            || type.Namespace == "System.Linq"
            || type.Namespace?.StartsWith("System.Collections", StringComparison.Ordinal) == true;
        return type.IsPrimitive
            || WholeTypes.Contains(type.FullName!)
            || type.IsAssignableTo(typeof(System.Runtime.CompilerServices.ITuple))
            || (isCollection && CollectionReads.Contains(method.Name))
            || (type == typeof(MemoryExtensions) && SpanCalls.CanCall(method))
            || (
                type.Namespace == "System.Collections.Immutable"
                && !type.IsNested
                && method is MethodInfo { ReturnType: var result }
                && result.Namespace == type.Namespace
                && !result.IsNested
            )
            || method.Name == nameof(GetType)
            || (type.IsAssignableTo(typeof(MemberInfo)) && method.IsSpecialName);
    }
}

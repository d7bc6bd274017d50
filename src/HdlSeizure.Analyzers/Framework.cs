using HdlSeizure.Compiler.Frontend;
using Microsoft.CodeAnalysis;

namespace HdlSeizure.Analyzers;

/// <summary>
/// The methods of .NET that the compiler is sure to refuse. The compiler lists what it allows instead, and decides
/// by an object's run-time type, so it refuses more than this.
/// </summary>
internal static class Framework
{
    private static readonly HashSet<string> ImpureTypes =
    [
        "System.Random",
        "System.Environment",
        "System.Console",
        "System.DateTime",
        "System.DateTimeOffset",
        "System.Guid",
        "System.GC",
        "System.Diagnostics.Stopwatch",
        "System.IO.File",
        "System.IO.Directory",
        "System.Threading.Thread",
    ];

    private static readonly HashSet<string> ConstantOnlyTypes =
    [
        "System.Math",
        "System.Convert",
        "System.BitConverter",
        "System.Linq.Enumerable",
        "System.Buffers.Binary.BinaryPrimitives",
    ];

    private static readonly HashSet<string> IntegerFunctions = ["Abs", "Min", "Max", "Clamp", "Sign"];

    public static bool IsImpure(IMethodSymbol method) => ImpureTypes.Contains(method.ContainingType.ToDisplayString());

    public static bool IsIntegerFunction(IMethodSymbol method) =>
        method.ContainingType.ToDisplayString() switch
        {
            "System.Math" => IntegerFunctions.Contains(method.Name),
            "System.Numerics.BitOperations" => true,
            _ => Language.IsScalar(method.ContainingType),
        };

    public static bool TakesOnlyConstants(IMethodSymbol method) =>
        ConstantOnlyTypes.Contains(method.ContainingType.ToDisplayString()) && !IsIntegerFunction(method);

    public static bool ChangesCollection(IMethodSymbol method) =>
        CollectionChanges.Includes(method.Name)
        && (
            method.ContainingType.SpecialType == SpecialType.System_Array
            || (!method.IsStatic && method.ContainingNamespace.ToDisplayString() == "System.Collections.Generic")
        );

    public static string NameOf(IMethodSymbol method) =>
        $"{method.ContainingType.Name}.{(method.AssociatedSymbol ?? method).Name}";
}

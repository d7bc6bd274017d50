using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace HdlSeizure.Analyzers;

/// <summary>Recognises the types and members of HdlSeizure.Hdl.</summary>
internal static class Language
{
    public static bool Declares(ISymbol? symbol) => symbol?.ContainingAssembly?.Name == "HdlSeizure.Hdl";

    /// <summary>
    /// The <c>Step()</c> that the class runs; null unless it is a component whose C# becomes hardware.
    /// </summary>
    public static IMethodSymbol? StepOf(INamedTypeSymbol type) =>
        Base(type, "BlackBox") is null
        && Base(type, "Component")?.GetMembers("Step").FirstOrDefault() is IMethodSymbol step
            ? Override(step, type)
            : null;

    /// <summary>The routine that a component runs; null if its version of the language has none.</summary>
    public static IMethodSymbol? RoutineOf(INamedTypeSymbol type) =>
        Base(type, "Component")?.GetMembers("RunRoutine").FirstOrDefault() is IMethodSymbol routine
            ? Override(routine, type)
            : null;

    /// <summary>The lambdas and methods that a call of <c>Drive</c> or <c>ResetWhen</c> turns into logic.</summary>
    public static IEnumerable<IDelegateCreationOperation> DriversOf(IOperation? operation) =>
        operation is IInvocationOperation { TargetMethod.Name: "Drive" or "ResetWhen" } call
        && Declares(call.TargetMethod)
            ? call.Arguments.Select(argument => argument.Value).OfType<IDelegateCreationOperation>()
            : [];

    /// <summary>What a virtual call of the method runs on an object of the type.</summary>
    public static IMethodSymbol Override(IMethodSymbol method, INamedTypeSymbol type)
    {
        bool Overrides(IMethodSymbol? candidate) =>
            candidate is not null
            && (
                SymbolEqualityComparer.Default.Equals(candidate.OriginalDefinition, method.OriginalDefinition)
                || Overrides(candidate.OverriddenMethod)
            );
        return Lineage(type)
            .SelectMany(level => level.GetMembers(method.Name))
            .OfType<IMethodSymbol>()
            .FirstOrDefault(Overrides)
            ?? method;
    }

    /// <summary>Whether one wire can carry a value of the type.</summary>
    public static bool IsScalar(ITypeSymbol? type) =>
        type?.TypeKind == TypeKind.Enum
        || type?.SpecialType is >= SpecialType.System_Boolean and <= SpecialType.System_UInt64
        || IsWideInteger(type)
        || IsFixed(type);

    public static bool IsFixed(ITypeSymbol? type) => type?.Name == "Fixed" && Declares(type);

    public static bool IsWideInteger(ITypeSymbol? type) =>
        type?.Name is "Int128" or "UInt128" or "BigInteger"
        && type.ContainingNamespace.ToDisplayString() is "System" or "System.Numerics";

    /// <summary>Whether it is an operator or a conversion that takes a signal itself, and reads it.</summary>
    public static bool ReadsSignal(IMethodSymbol? method) => Declares(method) && !IsFixed(method!.ContainingType);

    public static bool IsFloatingPoint(ITypeSymbol? type) =>
        type?.SpecialType is SpecialType.System_Single or SpecialType.System_Double or SpecialType.System_Decimal;

    private static INamedTypeSymbol? Base(INamedTypeSymbol type, string name) =>
        Lineage(type).FirstOrDefault(level => level.Name == name && Declares(level));

    private static IEnumerable<INamedTypeSymbol> Lineage(INamedTypeSymbol type)
    {
        for (INamedTypeSymbol? level = type; level is not null; level = level.BaseType)
        {
            yield return level;
        }
    }
}

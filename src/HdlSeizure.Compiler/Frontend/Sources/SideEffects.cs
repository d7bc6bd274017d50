using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>
/// Looks for changes of state in a designer's code that the evaluator does not run itself: what the framework calls
/// back, a static constructor, or a <c>ToString</c> that cannot be hardware.
/// </summary>
internal static class SideEffects
{
    /// <summary>The classes of the framework that give another answer each time.</summary>
    private static readonly HashSet<string> Unsteady =
    [
        "Random",
        "RandomNumberGenerator",
        "Guid",
        "DateTime",
        "DateTimeOffset",
        "Stopwatch",
        "Environment",
        "Interlocked",
        "Console",
        "File",
        "IEnumerator",
        "Enumerator",
        "TextReader",
        "StreamReader",
        "BinaryReader",
    ];

    /// <summary>
    /// The first place at which a method, or one that it calls, changes more than its own locals, or asks for a value
    /// that differs each time.
    /// </summary>
    public static SyntaxNode? In(MethodBase method) =>
        Find(method, (operation, search) =>
            ChangedBy(operation) is { } target ? !IsOwn(target, search) : IsUnsteady(operation, search)
        );

    /// <summary>As <see cref="In"/>, for a method whose result no hardware uses.</summary>
    public static SyntaxNode? ChangeIn(MethodBase method) =>
        Find(method, (operation, search) => ChangedBy(operation) is { } target && !IsOwn(target, search));

    /// <summary>The first place at which a type's static constructor changes another type.</summary>
    public static SyntaxNode? InStaticConstructor(Type type) =>
        type.TypeInitializer is { } constructor
            ? Find(constructor, (operation, _) => ChangedBy(operation) is { } target && IsStaticOfAnother(target, type))
            : null;

    /// <param name="counts">Also gets the functions that the search has entered.</param>
    private static SyntaxNode? Find(MethodBase method, Func<IOperation, List<IMethodSymbol>, bool> counts)
    {
        if (AssemblySource.Of(method.Module.Assembly) is not { } source || source.SymbolOf(method) is not { } root)
        {
            return null;
        }

        List<IMethodSymbol> entered = [root];
        for (int i = 0; i < entered.Count; i++)
        {
            IOperation[] operations =
            [
                .. entered[i]
                    .DeclaringSyntaxReferences.SelectMany(reference =>
                        source.OperationOf(reference.GetSyntax()).DescendantsAndSelf()
                    ),
            ];
            if (operations.FirstOrDefault(operation => counts(operation, entered)) is { } found)
            {
                return found.Syntax;
            }

            IEnumerable<IMethodSymbol> called = operations
                .Select(CalledBy)
                .OfType<IMethodSymbol>()
                .Concat(PrintersOf(entered[i]));
            entered.AddRange([
                .. called
                    .Select(next => next.OriginalDefinition)
                    .Except<IMethodSymbol>(entered, SymbolEqualityComparer.Default),
            ]);
        }

        return null;
    }

    /// <summary>A record's <c>ToString</c> has no text of its own, but calls these.</summary>
    private static IEnumerable<IMethodSymbol> PrintersOf(IMethodSymbol method) =>
        method is { Name: nameof(ToString), IsImplicitlyDeclared: true }
            ? method.ContainingType.GetMembers("PrintMembers").OfType<IMethodSymbol>()
            : [];

    private static IOperation? ChangedBy(IOperation operation) =>
        operation switch
        {
            IAssignmentOperation assignment => assignment.Target,
            IIncrementOrDecrementOperation step => step.Target,
            IArgumentOperation { Parameter.RefKind: RefKind.Ref or RefKind.Out } argument => argument.Value,
            IInvocationOperation call
                when CollectionChanges.Includes(call.TargetMethod.Name)
                    && IsMutableCollection(call.TargetMethod.ContainingType) => call.Instance,
            _ => null,
        };

    private static bool IsMutableCollection(INamedTypeSymbol type) =>
        type.ContainingNamespace.ToDisplayString()
            is "System.Collections"
                or "System.Collections.Generic"
                or "System.Collections.Concurrent"
                or "System.Collections.ObjectModel";

    // A constructor changes only the object that it makes, so it is not followed.
    private static IMethodSymbol? CalledBy(IOperation operation) =>
        operation switch
        {
            IInvocationOperation call => call.TargetMethod,
            IPropertyReferenceOperation property => property.Property.GetMethod,
            IMethodReferenceOperation group => group.Method,
            IUnaryOperation unary => unary.OperatorMethod,
            IBinaryOperation binary => binary.OperatorMethod,
            IConversionOperation conversion => conversion.OperatorMethod,
            _ => null,
        };

    private static bool IsUnsteady(IOperation operation, List<IMethodSymbol> entered)
    {
        IOperation? owner = (operation as IInvocationOperation)?.Instance
            ?? (operation as IMemberReferenceOperation)?.Instance;
        return CalledBy(operation) is { DeclaringSyntaxReferences: [] } method
            && Unsteady.Contains(method.ContainingType.Name)
            && (owner is null || !IsOwn(owner, entered));
    }

    /// <summary>Whether a variable belongs to the searched functions, and so does not outlive their call.</summary>
    private static bool IsOwn(IOperation target, List<IMethodSymbol> entered)
    {
        bool IsDeclaredInside(ISymbol variable) =>
            entered
                .SelectMany(function => function.DeclaringSyntaxReferences)
                .Any(function =>
                    variable.Locations.Any(place =>
                        place.SourceTree == function.SyntaxTree && function.Span.Contains(place.SourceSpan)
                    )
                );

        return target switch
        {
            ILocalReferenceOperation local => IsDeclaredInside(local.Local),
            IParameterReferenceOperation parameter => IsDeclaredInside(parameter.Parameter),
            IInstanceReferenceOperation self => self.ReferenceKind != InstanceReferenceKind.ContainingTypeInstance,
            IMemberReferenceOperation member => member.Instance is { } owner && IsOwn(owner, entered),
            IArrayElementReferenceOperation element => IsOwn(element.ArrayReference, entered),
            ITupleOperation tuple => tuple.Elements.All(item => IsOwn(item, entered)),
            _ => true,
        };
    }

    private static bool IsStaticOfAnother(IOperation target, Type type) =>
        target switch
        {
            IMemberReferenceOperation { Instance: { } owner } => IsStaticOfAnother(owner, type),
            IMemberReferenceOperation member => member.Member.ContainingType.MetadataName != type.Name,
            IArrayElementReferenceOperation element => IsStaticOfAnother(element.ArrayReference, type),
            ITupleOperation tuple => tuple.Elements.Any(item => IsStaticOfAnother(item, type)),
            _ => false,
        };
}

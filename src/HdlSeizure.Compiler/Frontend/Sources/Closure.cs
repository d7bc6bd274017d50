using System.Reflection;
using Microsoft.CodeAnalysis;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>The objects in which C# keeps the variables that a delegate captured while the circuit was built.</summary>
/// <param name="function">The delegate's lambda or local function.</param>
internal sealed class Closure(Delegate built, IMethodSymbol function, AssemblySource source)
{
    private readonly object[] scopes = [.. ScopesFrom(built.Target)];

    private List<FieldInfo>? usedFields;

    /// <summary>Delegates with one target see the same variables.</summary>
    public object? Target => built.Target;

    /// <summary>The object that <c>this</c> means in the delegate; null if it uses none.</summary>
    public object? This =>
        scopes.Length == 0
            ? built.Target
            : Holders("<>4__this").Select(self => self.Field.GetValue(self.Owner)).FirstOrDefault();

    /// <summary>Null if the variable is not kept, or cannot be told from another of its name.</summary>
    public (object Owner, FieldInfo Field)? Find(ISymbol variable)
    {
        List<(object Owner, FieldInfo Field)> holders = [.. Holders(variable.Name)];
        if (holders.Count <= 1)
        {
            return holders.Count == 1 ? holders[0] : null;
        }

        usedFields ??= MethodBodies.FieldsUsedBy(built.Method);
        if (holders.FindAll(holder => usedFields.Exists(holder.Field.HasSameMetadataDefinitionAs)) is [var only])
        {
            return only;
        }

        // The sections of a switch share one object, so the order of their variables says nothing.
        if (holders.Exists(holder => holder.Field.Name != variable.Name))
        {
            return null;
        }

        // Both lists run from the innermost scope outwards, but only captured variables have holders.
        List<ISymbol> namesakes = [.. VariablesAround(variable.Name)];
        int position = namesakes.FindIndex(other => other.Locations.SequenceEqual(variable.Locations));
        if (position == 0 || (position > 0 && holders.Count == namesakes.Count))
        {
            return holders[position];
        }

        return position > 0 && position == namesakes.Count - 1 ? holders[^1] : null;
    }

    /// <summary>Whether the delegate keeps any variable of this name.</summary>
    public bool Keeps(string name) => Holders(name).Any();

    private static IEnumerable<object> ScopesFrom(object? scope)
    {
        if (scope is null || !scope.GetType().Name.StartsWith("<>c", StringComparison.Ordinal))
        {
            return [];
        }

        return Structs
            .FieldsOf(scope.GetType())
            .Where(field => field.Name.StartsWith("CS$<>", StringComparison.Ordinal))
            .SelectMany(link => ScopesFrom(link.GetValue(scope)))
            .Prepend(scope);
    }

    // A variable of a switch's section or arm has a number after its name.
    private IEnumerable<(object Owner, FieldInfo Field)> Holders(string name) =>
        from scope in scopes
        from field in Structs.FieldsOf(scope.GetType())
        where field.Name == name || field.Name.StartsWith($"<{name}>5__", StringComparison.Ordinal)
        select (scope, field);

    /// <summary>The variable that the name means around the delegate, then each one that this hides.</summary>
    private IEnumerable<ISymbol> VariablesAround(string name)
    {
        ISymbol inner = function;
        while (inner is IMethodSymbol { MethodKind: MethodKind.AnonymousFunction or MethodKind.LocalFunction })
        {
            SyntaxNode declaration = inner.DeclaringSyntaxReferences[0].GetSyntax();
            ISymbol? variable = source.VariableAround(declaration, name);
            if (variable is null)
            {
                yield break;
            }

            yield return variable;
            inner = variable.ContainingSymbol;
        }
    }
}

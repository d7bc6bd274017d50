using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>
/// Finds the variables that the code after a wait names. It may find too many: a register that nothing reads is
/// dropped later.
/// </summary>
internal sealed class LiveVariables(AssemblySource source)
{
    private readonly HashSet<ISymbol> seen = new(SymbolEqualityComparer.Default);
    private readonly List<ISymbol> found = [];

    public static List<ISymbol> After(IOperation site, AssemblySource source)
    {
        var live = new LiveVariables(source);
        for (IOperation part = site; part.Parent is { } whole && !AwaitSites.IsFunction(whole); part = whole)
        {
            foreach (IOperation later in RunsAfter(part, whole))
            {
                live.Scan(later);
            }

            if (whole is IForEachLoopOperation loop)
            {
                live.found.AddRange([WaitingLoops.CollectionOf(loop), WaitingLoops.IndexOf(loop)]);
            }
        }

        return live.found;
    }

    /// <summary>The variables that a lambda or a local function takes from around it.</summary>
    public static List<ISymbol> CapturedBy(IOperation function, AssemblySource source)
    {
        var live = new LiveVariables(source);
        live.Scan(function);
        return live.found;
    }

    private static IEnumerable<IOperation> RunsAfter(IOperation part, IOperation whole)
    {
        IEnumerable<IOperation> From(IEnumerable<IOperation> statements) =>
            statements.SkipWhile(other => other != part).Skip(1).Where(other => other is not ILocalFunctionOperation);

        return whole switch
        {
            IBlockOperation block => From(block.Operations),
            ISwitchCaseOperation section => From(section.Body),
            ISwitchOperation choice => choice.Value == part ? choice.Cases : [],
            IConditionalOperation choice when choice.Condition != part => [],
            IForLoopOperation loop => loop.ChildOperations.Except(loop.Before),
            IForEachLoopOperation loop => [loop.Body],
            ILoopOperation => whole.ChildOperations,
            _ => whole.ChildOperations.Where(other => other != part),
        };
    }

    private static bool IsDeclaredIn(ISymbol variable, SyntaxNode code) =>
        variable.Locations is [var place, ..]
        && place.SourceTree == code.SyntaxTree
        && code.Span.Contains(place.SourceSpan);

    private void Scan(IOperation code)
    {
        foreach (IOperation operation in code.DescendantsAndSelf())
        {
            if (AwaitSites.VariableOf(operation) is { } variable)
            {
                if (!IsDeclaredIn(variable, code.Syntax) && seen.Add(variable.OriginalDefinition))
                {
                    found.Add(variable.OriginalDefinition);
                }

                continue;
            }

            IMethodSymbol? method = (operation as IInvocationOperation)?.TargetMethod
                ?? (operation as IMethodReferenceOperation)?.Method;
            if (
                method is { MethodKind: MethodKind.LocalFunction }
                && seen.Add(method.OriginalDefinition)
                && source.OperationOf(method.DeclaringSyntaxReferences[0].GetSyntax()) is { } function
            )
            {
                Scan(function);
            }
        }
    }
}

using HdlSeizure.Compiler;
using HdlSeizure.Compiler.Frontend;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace HdlSeizure.Analyzers;

internal sealed partial class Walker
{
    public void VisitRoutine(IMethodSymbol? routine)
    {
        if (routine is not null)
        {
            Follow(routine, [], place: null);
        }
    }

    private static ITypeSymbol ResultOf(IMethodSymbol method) =>
        AwaitSites.IsAwaitable(method.ReturnType) && method.ReturnType is INamedTypeSymbol { Arity: 1 } routine
            ? routine.TypeArguments[0]
            : method.ReturnType;

    private static bool IsNotAwaited(IInvocationOperation call) =>
        AwaitSites.IsAwaitable(call.Type) && call.Parent is not (IAwaitOperation or IReturnOperation);

    /// <summary>
    /// Whether the loop's only wait is one <c>Wait.Until</c>, with nothing to leave the loop by. Whether any other loop
    /// can go round takes the values to tell.
    /// </summary>
    private static bool IsSureToSpin(ILoopOperation loop) =>
        loop is IWhileLoopOperation { Condition.ConstantValue.Value: true }
        && !loop.Descendants().Any(part => part is IBranchOperation or IThrowOperation or IConditionalOperation)
        && !loop.Descendants().Any(part => part is IReturnOperation { IsImplicit: false })
        && loop.Descendants().OfType<IAwaitOperation>().ToArray() is { Length: 1 } waits
        && waits[0].Operation is IInvocationOperation { TargetMethod.Name: "Until" } call
        && Language.Declares(call.TargetMethod);

    private bool Await(IAwaitOperation wait)
    {
        if (wait.Operation is not IInvocationOperation || !AwaitSites.IsAwaitable(wait.Operation.Type))
        {
            return Refuse(Rules.Unsupported, wait, "awaiting this", AwaitSites.OperandRemedy);
        }

        return AwaitSites.CanResume(wait)
            ? Visit(wait.Operation)
            : Refuse(Rules.Unsupported, wait, "an 'await' at this place in an expression", AwaitSites.PlaceRemedy);
    }
}

using System.Collections.Immutable;
using HdlSeizure.Compiler;
using HdlSeizure.Compiler.Frontend;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace HdlSeizure.Analyzers;

internal sealed partial class Walker
{
    private Frame frame = new(method: null, caller: null, repeatDepth: 0);

    private bool Invoke(IInvocationOperation call)
    {
        if (call.TargetMethod.IsConditional)
        {
            return Refuse(
                Rules.Unsupported,
                call,
                $"'{call.TargetMethod.Name}', which only some builds call,",
                "state rules with the component's own Assert"
            );
        }

        if (IsNotAwaited(call))
        {
            return Refuse(
                Rules.Unsupported,
                call,
                $"a call of '{call.TargetMethod.Name}' that is not awaited at once",
                AwaitSites.CallRemedy
            );
        }

        return Call(call.TargetMethod, call.Instance, call.Arguments, call);
    }

    private bool Call(
        IMethodSymbol method,
        IOperation? receiver,
        ImmutableArray<IArgumentOperation> arguments,
        IOperation place
    )
    {
        bool isOnSignal = Visit(receiver);
        if (Language.IsFixed(method.ContainingType))
        {
            bool[] given = VisitArguments(arguments);
            return CallFixed(method, method.IsStatic ? given : [isOnSignal, .. given], place);
        }

        if (Language.Declares(method))
        {
            return CallLanguage(method, receiver, arguments, place);
        }

        bool[] signals = VisitArguments(arguments);
        bool result = method.DeclaringSyntaxReferences.IsEmpty
            ? CallFramework(method, receiver ?? arguments.FirstOrDefault()?.Value, signals.Contains(true), place)
            : Target(method, receiver) is { } target && Follow(target, signals, place);
        foreach (IArgumentOperation argument in arguments)
        {
            if (argument.Parameter?.RefKind is RefKind.Ref or RefKind.Out)
            {
                Forget(argument.Value);
            }
        }

        return result;
    }

    /// <summary>Visits arguments in the order written, and answers in the order of the parameters.</summary>
    private bool[] VisitArguments(ImmutableArray<IArgumentOperation> arguments) =>
        [
            .. arguments
                .Select(argument => (argument.Parameter?.Ordinal, IsSignal: Visit(argument.Value)))
                .ToList()
                .OrderBy(pair => pair.Ordinal)
                .Select(pair => pair.IsSignal),
        ];

    /// <summary>The method that a call runs; null when that depends on an object other than the component.</summary>
    private IMethodSymbol? Target(IMethodSymbol method, IOperation? receiver)
    {
        bool isVirtual = method.IsVirtual || method.IsAbstract || method.IsOverride;
        if (!isVirtual || receiver?.Syntax is BaseExpressionSyntax)
        {
            return method;
        }

        return receiver switch
        {
            IInstanceReferenceOperation { Type: INamedTypeSymbol type } when Language.StepOf(type) is not null =>
                Language.Override(method, component),
            { Type: INamedTypeSymbol { IsSealed: true } type } => Language.Override(method, type),
            _ => null,
        };
    }

    private bool CallLanguage(
        IMethodSymbol method,
        IOperation? receiver,
        ImmutableArray<IArgumentOperation> arguments,
        IOperation place
    )
    {
        if (method.Name is "Drive" or "ResetWhen" or "Set" or "PullUp" or "PullDown" or "HoldLow" or "Release")
        {
            return Refuse(
                Rules.Unsupported,
                place,
                $"calling '{method.Name}' while the circuit runs",
                "build and wire the circuit in the constructor or in Connect()"
            );
        }

        bool[] signals = VisitArguments(arguments);
        return method switch
        {
            { Name: "Write" } => ChangeState(receiver, place),
            { ContainingType.Name: "Bits", Name: not "Bit" } when signals.LastOrDefault() => Refuse(
                Rules.NeedsConstant,
                place,
                "the number of bits"
            ),
            { ContainingType.Name: "Bits" } => signals.Contains(true),
            { ContainingType.Name: "Shape" } when signals.Contains(true) => Refuse(
                Rules.NeedsConstant,
                place,
                "a shape"
            ),
            _ => method.Name is "get_Value" or "get_Item" or "get_Fires",
        };
    }

    /// <param name="signals">For the receiver, if there is one, and the arguments.</param>
    private bool CallFixed(IMethodSymbol method, bool[] signals, IOperation place) =>
        method.Name switch
        {
            _ when !signals.Contains(true) => false,
            "ToDouble" => Refuse(Rules.FloatingPoint, place, "double"),
            "From" => Refuse(Rules.NeedsConstant, place, "a constant's value or its fraction bits"),
            "Round" or "FromRaw" or "ToRaw" when signals.ElementAtOrDefault(1) => Refuse(
                Rules.NeedsConstant,
                place,
                "the number of fraction bits"
            ),
            "Round" when signals.ElementAtOrDefault(2) => Refuse(Rules.NeedsConstant, place, "the way of rounding"),
            _ => method.Name is "Round" or "FromRaw" or "ToRaw" or "Saturate" or "Abs" or "Min" or "Max" or "CompareTo",
        };

    private bool CallFramework(IMethodSymbol method, IOperation? subject, bool getsSignal, IOperation place)
    {
        if (Framework.ChangesCollection(method) && TableName(subject) is { } table)
        {
            return Refuse(Rules.ChangesPlainState, place, table);
        }

        if (Framework.IsImpure(method) || (getsSignal && Framework.TakesOnlyConstants(method)))
        {
            return Refuse(getsSignal ? Rules.SignalIntoForeignCode : Rules.ImpureCall, place, Framework.NameOf(method));
        }

        return getsSignal
            && Language.IsScalar(method.ReturnType)
            && (Framework.IsIntegerFunction(method) || method.AssociatedSymbol is IPropertySymbol { IsIndexer: true });
    }

    /// <summary>
    /// A delegate is checked where it is made, as if it were called with constants. The answer says whether its result
    /// depends on a signal.
    /// </summary>
    private bool VisitDelegate(IDelegateCreationOperation creation)
    {
        HashSet<ISymbol> before = new(signalVariables, SymbolEqualityComparer.Default);
        repeatDepth++;
        bool givesSignal = creation.Target switch
        {
            IAnonymousFunctionOperation lambda => Run(lambda.Symbol, lambda.Body, []),
            IMethodReferenceOperation group => Target(group.Method, group.Instance) is { } target
                && Follow(target, [], creation),
            _ => false,
        };
        repeatDepth--;
        signalVariables.IntersectWith(before);
        return givesSignal
            && creation.Parent?.Parent is IInvocationOperation call
            && Framework.TakesOnlyConstants(call.TargetMethod);
    }

    private bool Follow(IMethodSymbol method, bool[] signals, IOperation? place)
    {
        method = method.OriginalDefinition;
        method = method.PartialImplementationPart ?? method;
        if (frame.Running(method) is { } earlier)
        {
            if (AwaitSites.IsAwaitable(method.ReturnType))
            {
                return Refuse(
                    Rules.Unsupported,
                    place!,
                    $"'{method.Name}', a routine that awaits itself,",
                    "write a loop"
                );
            }

            // Code that a constant guards is skipped, so nothing on the way here could have ended the recursion.
            if (earlier.RepeatDepth == repeatDepth)
            {
                Refuse(Rules.SignalBoundsRecursion, place!, method.Name);
            }

            return false;
        }

        return bodies.Of(method) is { } body && Run(method, body, signals);
    }

    private bool Run(IMethodSymbol method, IOperation body, bool[] signals)
    {
        foreach (IParameterSymbol parameter in method.Parameters)
        {
            Hold(parameter, signals.ElementAtOrDefault(parameter.Ordinal) && Language.IsScalar(parameter.Type));
        }

        Frame caller = frame;
        Frame callee = new(method, caller, repeatDepth);
        frame = callee;
        Visit(body);
        frame = caller;
        return callee.ReturnsSignal && !callee.MayHaveReturned && Language.IsScalar(ResultOf(method));
    }
}

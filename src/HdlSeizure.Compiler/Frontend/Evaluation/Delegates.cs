using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>
/// Makes and calls delegates: those of restricted code, and those that were made while the circuit was built.
/// </summary>
internal sealed class Delegates(Evaluator evaluator) : EvaluatorPart(evaluator)
{
    public Callable Create(IDelegateCreationOperation creation)
    {
        Scope scope = Scope;
        scope.Capture();

        // The type that C# makes up for a lambda with default values has no name at run time.
        return new Callable(
            creation.Type!.IsAnonymousType ? typeof(Delegate) : TypeOf(creation.Type),
            creation.Target switch
            {
                IAnonymousFunctionOperation lambda => arguments =>
                    Parts.Calls.RunBody(new Scope(scope, lambda.Symbol), arguments, lambda.Body),
                IMethodReferenceOperation group => Bind(group, scope),
                _ => throw Unsupported("wrapping one delegate in another", "use a lambda"),
            }
        )
        {
            Origin = (creation.Target, scope),
        };
    }

    public Value Call(Value target, IReadOnlyList<Location> arguments) =>
        target switch
        {
            Callable made => made.Invoke(arguments),
            Known { Content: Delegate built } => Call(built, arguments),
            _ => throw Fails("the delegate is null"),
        };

    private Func<IReadOnlyList<Location>, Value> Bind(IMethodReferenceOperation group, Scope scope)
    {
        IMethodSymbol method = group.Method;
        ITypeSymbol? fixedType = Calls.FixedType(group.Instance, group.ConstrainedToType);
        Location? receiver = null;
        if (group.Instance is { } instance && method.MethodKind != MethodKind.LocalFunction)
        {
            Value target = Evaluate(instance);
            bool isExtension = method.IsStatic || method.ContainingType.IsExtension;
            receiver = Parts.Variables.Boxed(
                Paths.ForEachOption(target, option =>
                    option.IsNull && !isExtension ? throw Fails($"'{method.Name}' is taken from null") : option
                )
            );
        }

        return arguments => Parts.Scopes.In(scope, () => Parts.Calls.Call(method, receiver, arguments, fixedType));
    }

    private Value Call(Delegate built, IReadOnlyList<Location> arguments)
    {
        MethodInfo method = built.Method;
        if (!built.HasSingleTarget || method.DeclaringType is null)
        {
            throw Unsupported("a delegate that is combined or made at run time", "use one lambda");
        }

        if (!method.Name.StartsWith('<'))
        {
            Location target = Parts.Variables.Boxed(new Known(built.Target));
            if (!method.IsStatic)
            {
                return Parts.Calls.Run(method, target, arguments);
            }

            // An extension method's delegate holds its first argument.
            return Parts.Calls.Run(
                method,
                null,
                method.GetParameters().Length > arguments.Count ? [target, .. arguments] : arguments
            );
        }

        // Its body is in a state machine, so the line table does not lead to its source.
        if (method.IsDefined(typeof(System.Runtime.CompilerServices.AsyncStateMachineAttribute), inherit: false))
        {
            throw Unsupported("an async lambda that was made while the circuit was built", "use a method");
        }

        AssemblySource? source = AssemblySource.Of(method.Module.Assembly);
        IMethodSymbol symbol = source?.SymbolOf(method)
            ?? throw Refuse(Rules.NoSource, $"a lambda in {method.Module.Assembly.GetName().Name}");
        var closure = new Closure(built, symbol, source);
        Location? self = closure.This is { } owner ? Parts.Variables.Boxed(new Known(owner)) : null;
        return Parts.Calls.RunBody(Calls.NewScope(new Frame(source, symbol, self, closure), method), arguments);
    }
}

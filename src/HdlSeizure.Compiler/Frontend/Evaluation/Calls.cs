using System.Reflection;
using HdlSeizure.Hdl;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>Finds the method that a call runs, and evaluates its body in place.</summary>
internal sealed class Calls(Evaluator evaluator) : EvaluatorPart(evaluator)
{
    /// <summary>
    /// The type whose override runs whatever the object is: the base class, or a static call's type parameter.
    /// </summary>
    public static ITypeSymbol? FixedType(IOperation? instance, ITypeSymbol? constrainedTo) =>
        instance switch
        {
            null => constrainedTo,
            { Syntax: BaseExpressionSyntax } => instance.Type,
            _ => null,
        };

    public Value Invoke(IInvocationOperation call)
    {
        IMethodSymbol method = call.TargetMethod;
        if (method.IsConditional)
        {
            throw Unsupported(
                $"'{method.Name}', which only some builds call,",
                "state rules with the component's own Assert"
            );
        }

        // C# leaves out the call of a partial method that has no body, and its arguments too.
        if (method.OriginalDefinition is { IsPartialDefinition: true, PartialImplementationPart: null })
        {
            return Value.None;
        }

        Location? receiver = Parts.Variables.Receiver(call.Instance, method);
        Location[] arguments = Arguments(call.Arguments);

        // Generic code reaches the overrides of Nullable, which allow null, through those of object.
        if (
            call.Instance?.Type is ITypeParameterSymbol generic
            && method is { IsVirtual: true, ContainingType.TypeKind: TypeKind.Class }
            && Nullable.GetUnderlyingType(TypeOf(generic)) is { } underlying
        )
        {
            return Parts.Nullables.Call(method.Name, underlying, receiver!.Value, arguments);
        }

        return Call(method, receiver, arguments, FixedType(call.Instance, call.ConstrainedToType));
    }

    /// <summary>Evaluates arguments in the order written, and returns them in the order of the parameters.</summary>
    public Location[] Arguments(IReadOnlyList<IArgumentOperation> arguments)
    {
        var locations = new Location[arguments.Count];
        foreach (IArgumentOperation argument in arguments)
        {
            locations[argument.Parameter!.Ordinal] = Argument(argument.Parameter, argument.Value);
        }

        return locations;
    }

    public Location Argument(IParameterSymbol parameter, IOperation value) =>
        parameter.RefKind == RefKind.None
            ? Temporary(Evaluate(value))
            : Parts.Variables.ReferTo(value, parameter.RefKind);

    /// <param name="fixedType">See <see cref="FixedType"/>.</param>
    public Value Call(
        IMethodSymbol symbol,
        Location? receiver,
        IReadOnlyList<Location> arguments,
        ITypeSymbol? fixedType = null
    )
    {
        if (symbol.MethodKind == MethodKind.DelegateInvoke)
        {
            return Paths.ForEachOption(receiver!.Value, target => Parts.Delegates.Call(target, arguments));
        }

        if (symbol.MethodKind == MethodKind.LocalFunction)
        {
            // The caller can see every variable that the function can, so its scope serves for both.
            var callee = new Scope(Scope, symbol.OriginalDefinition);
            foreach (
                (ITypeParameterSymbol parameter, ITypeSymbol argument) in symbol.OriginalDefinition.TypeParameters.Zip(
                    symbol.TypeArguments
                )
            )
            {
                callee.SetTypeArgument(parameter, TypeOf(argument));
            }

            return RunBody(callee, arguments);
        }

        MethodBase method = Parts.Scopes.MethodOf(symbol);
        if (method.IsStatic)
        {
            // A member of an extension block takes its receiver as its first argument.
            return Run(
                fixedType is null ? method : Resolve(method, TypeOf(fixedType)),
                null,
                receiver is null ? arguments : [receiver, .. arguments]
            );
        }

        Value self = receiver!.Value;
        if (Nullable.GetUnderlyingType(method.DeclaringType!) is { } underlying)
        {
            return Parts.Nullables.Call(method.Name, underlying, self, arguments);
        }

        return Paths.ForEachOption(self, target =>
        {
            if (target.IsNull)
            {
                throw Fails($"'{symbol.AssociatedSymbol?.Name ?? symbol.Name}' is used on null");
            }

            MethodBase chosen = Resolve(method, fixedType is null ? target.Type! : TypeOf(fixedType));

            // A struct is boxed for a method that it inherits, such as an interface's default one.
            bool isInPlace = self is not Choice && chosen.DeclaringType!.IsValueType;
            return Run(chosen, isInPlace ? receiver : Parts.Variables.Boxed(target), arguments);
        });
    }

    /// <summary>The override that runs on an object of the type.</summary>
    public T Resolve<T>(T method, Type type)
        where T : MethodBase
    {
        try
        {
            return method is MethodInfo { IsVirtual: true } slot
                ? (T)(MethodBase)Overrides.Resolve(slot, type)
                : method;
        }
        catch (AmbiguousMatchException)
        {
            throw Unsupported(
                $"'{method.Name}', which '{type.Name}' implements for several variants of one interface,",
                "call it on the class"
            );
        }
    }

    /// <summary>Runs exactly this method.</summary>
    public Value Run(MethodBase method, Location? receiver, IReadOnlyList<Location> arguments)
    {
        Type type = method.DeclaringType!;
        if (type.Assembly == typeof(Component).Assembly)
        {
            return Parts.LanguageMembers.Call(
                method,
                receiver?.Value,
                [.. arguments.Select(argument => argument.Value)]
            );
        }

        if (FrameworkMethods.UncheckedOperatorBehind(method) is { } plain)
        {
            return Run(Resolve(plain, type.GenericTypeArguments[0]), null, arguments);
        }

        if (Lists.IsFrameworkType(type))
        {
            return Parts.FrameworkMethods.Call(method, receiver?.Value, arguments);
        }

        if (AssemblySource.Of(method.Module.Assembly) is not { } source || source.SymbolOf(method) is not { } symbol)
        {
            return receiver?.Value is Known { Content: Component } || Module.Syntax is null
                ? throw Refuse(Rules.NoSource, type.Name)
                : Parts.OutsideCode.Call(method, receiver?.Value, arguments);
        }

        if (method.IsStatic || type.IsValueType)
        {
            Parts.OutsideCode.Initialise(type);
        }

        return RunBody(NewScope(new Frame(source, symbol, receiver), method), arguments);
    }

    /// <summary>
    /// The outermost scope of a call, in which each type parameter stands for the running method's argument.
    /// </summary>
    public static Scope NewScope(Frame frame, MethodBase method)
    {
        var scope = new Scope(frame);
        Type[] arguments =
        [
            .. method.DeclaringType!.GenericTypeArguments,
            .. method.IsGenericMethod ? method.GetGenericArguments() : [],
        ];
        ITypeParameterSymbol[] parameters = [.. RuntimeSymbols.TypeParametersAround(frame.Method)];

        // C# gives a lambda's class all the type parameters around it. Were it ever to drop one, using any is refused.
        for (int i = 0; parameters.Length == arguments.Length && i < parameters.Length; i++)
        {
            scope.SetTypeArgument(parameters[i], arguments[i]);
        }

        return scope;
    }

    /// <param name="body">A lambda's body, where it is at hand.</param>
    public Value RunBody(Scope callee, IReadOnlyList<Location> arguments, IOperation? body = null)
    {
        IMethodSymbol method = callee.Function;
        if (AwaitSites.IsAwaitable(method.ReturnType))
        {
            Parts.Awaits.Enter(method.Name, method);
        }
        else if (method.IsAsync)
        {
            throw Unsupported("an async method that is no routine", "return Routine, or a plain value");
        }

        // An iterator's body runs when it is enumerated, and not when it is called.
        if (method.IsIterator)
        {
            throw Unsupported($"'{method.Name}', a method with 'yield',", "return an array");
        }

        IParameterSymbol[] parameters = ParametersOf(method);
        if (parameters.Length != arguments.Count)
        {
            throw Unsupported("a delegate that is made by reflection", "use a lambda");
        }

        // Each option of a chosen receiver is called with the same arguments, so a parameter is a copy.
        foreach ((IParameterSymbol parameter, Location argument) in parameters.Zip(arguments))
        {
            callee.Declare(
                parameter,
                parameter.RefKind == RefKind.None
                    ? new Cell(Paths.Journal, argument.Value) { Name = new(parameter.Name, 0), IsScoped = true }
                    : argument
            );
        }

        Value result = Paths.Finished(
            Parts.Scopes.InCall(callee, () =>
                Paths.Flow.Within(Statements.ReturnLabel, () =>
                    body is null ? RunDeclaration(method, arguments) : Evaluate(body)
                )
            )
        );
        return method.MethodKind is MethodKind.Ordinary or MethodKind.LocalFunction
            ? new WireName(method.Name, 0).GiveTo(result)
            : result;
    }

    private static IParameterSymbol[] ParametersOf(IMethodSymbol method) =>
        method is { IsStatic: false, ContainingSymbol: INamedTypeSymbol { ExtensionParameter: { } extended } }
            ? [extended, .. method.Parameters]
            : [.. method.Parameters];

    private Value RunDeclaration(IMethodSymbol method, IReadOnlyList<Location> arguments)
    {
        SyntaxNode? declaration = method.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();
        IOperation? body =
            declaration is null or ParameterSyntax || method.IsImplicitlyDeclared
                ? null
                : Source.OperationOf(declaration);
        if (method.MethodKind == MethodKind.Constructor)
        {
            return Parts.ImpliedMembers.Construct(
                method,
                declaration is ConstructorDeclarationSyntax ? body as IConstructorBodyOperation : null
            );
        }

        IOperation? statements = body switch
        {
            IMethodBodyOperation whole => whole.BlockBody ?? whole.ExpressionBody,
            ILocalFunctionOperation local => local.Body,
            IAnonymousFunctionOperation lambda => lambda.Body,
            _ => body,
        };
        return statements is null ? Parts.ImpliedMembers.Run(method, arguments) : Evaluate(statements);
    }
}

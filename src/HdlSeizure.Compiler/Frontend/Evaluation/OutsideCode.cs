using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>
/// Calls code without source for real, which is safe only if it is pure and all that it gets is constant.
/// </summary>
internal sealed class OutsideCode(Evaluator evaluator) : EvaluatorPart(evaluator)
{
    private RealObjects RealObjects => Parts.RealObjects;

    public Value Call(MethodBase method, Value? target, IReadOnlyList<Location> arguments)
    {
        string name = NameOf(method);
        ParameterInfo[] parameters = method.GetParameters();
        if (!PureCode.Includes(method) && ChangedTable(method, target, arguments) is { } table)
        {
            throw Refuse(Rules.ChangesPlainState, Module.TableNames.GetValueOrDefault(table, "a collection"));
        }

        bool getsLocalArray = target is LocalArray || arguments.Any(argument => argument.Value is LocalArray);
        if (getsLocalArray && method is MethodInfo { ReturnType: var result } && result == typeof(void))
        {
            throw Unsupported($"'{name}', which may change a local array,", "write it as a loop");
        }

        bool takesSpans = parameters.Any(parameter => parameter.ParameterType.IsByRefLike);
        if (
            method.DeclaringType!.IsByRefLike
            || method is MethodInfo { ReturnType.IsByRefLike: true }
            || (takesSpans && !SpanCalls.CanCall(method))
        )
        {
            throw Unsupported($"'{name}', which works on spans,", "write it as a loop, or call it in the constructor");
        }

        return RealObjects.Lend(() => CallWithCopies(method, target, arguments));
    }

    /// <summary>Refuses an object whose own methods, which the framework may call, change something.</summary>
    public void RefuseChangingCallbacks(object? content)
    {
        if (content is null or string || content.GetType().IsPrimitive || !Module.CheckedObjects.Add(content))
        {
            return;
        }

        foreach (
            object target in Callbacks
                .TargetsIn(content)
                .DistinctBy(
                    found => (found as Delegate)?.Method ?? (object)found.GetType(),
                    ReferenceEqualityComparer.Instance
                )
        )
        {
            if (target is not Delegate && target.GetType().Name.StartsWith('<'))
            {
                Parts.Members.RefuseIfLazy(target, "an iterator");
            }

            if (
                Callbacks.MethodsOf(target).Select(SideEffects.In).FirstOrDefault(found => found is not null) is
                { } change
            )
            {
                throw new CompileException(
                    Rules.Unsupported.At(
                        change,
                        "this, which changes something or differs each time, "
                            + "in a method that code without source calls,",
                        "keep its results with ToArray() in the constructor"
                    )
                );
            }
        }
    }

    /// <summary>Runs a type's static constructor, as the first use of the type does.</summary>
    public void Initialise(Type type)
    {
        if (type.TypeInitializer is null || References.IsFramework(type.Assembly))
        {
            return;
        }

        if (Module.CheckedObjects.Add(type) && SideEffects.InStaticConstructor(type) is { } change)
        {
            throw new CompileException(
                Rules.Unsupported.At(
                    change,
                    "a static constructor that changes another type",
                    "set that in the component's constructor"
                )
            );
        }

        // Without a written constructor, the initialisers run only when a static field is read.
        if (!type.Attributes.HasFlag(TypeAttributes.BeforeFieldInit))
        {
            Run($"the static constructor of {type.Name}", () =>
            {
                RuntimeHelpers.RunClassConstructor(type.TypeHandle);
                return null;
            });
        }
    }

    /// <summary>Only what the method itself throws is the C#'s; a failure to call it is a refusal.</summary>
    public object? Invoke(string name, MethodBase method, object? self, object?[] arguments)
    {
        try
        {
            return method is ConstructorInfo constructor
                ? constructor.Invoke(arguments)
                : method.Invoke(self, arguments);
        }
        catch (TargetInvocationException thrown)
        {
            throw Threw(name, thrown);
        }
        catch (Exception refused)
            when (refused
                    is ArgumentException
                        or TargetException
                        or NotSupportedException
                        or InvalidOperationException
                        or BadImageFormatException
            )
        {
            throw Unsupported(
                $"'{name}', which cannot be called with these values,",
                "call it in the constructor and keep the result"
            );
        }
    }

    /// <summary>Runs exactly what the simulation would, and nothing of the evaluator's own.</summary>
    public object? Run(string name, Func<object?> real)
    {
        try
        {
            return real();
        }
        catch (Exception thrown)
        {
            throw Threw(name, thrown);
        }
    }

    /// <summary>An array that a method hands back as a type argument's value is a stored one, not a new one.</summary>
    private static bool ReturnsNewArray(MethodBase method) =>
        method.Name != nameof(Array.Empty)
        && method.Module.ResolveMethod(method.MetadataToken) is MethodInfo { ReturnType.IsSZArray: true };

    private static string NameOf(MethodBase method)
    {
        string member = method.IsSpecialName ? method.Name.Replace("get_", "").Replace("set_", "") : method.Name;
        return $"{method.DeclaringType?.Name.Split('`')[0]}.{member[(member.LastIndexOf('.') + 1)..]}";
    }

    /// <summary>The collection of the built object that an impure method of the framework works on, if any.</summary>
    private static IEnumerable? ChangedTable(MethodBase method, Value? target, IReadOnlyList<Location> arguments)
    {
        Value? subject =
            method.DeclaringType == typeof(Array) ? target ?? arguments.ElementAtOrDefault(0)?.Value : target;
        return
            References.IsFramework(method.Module.Assembly)
            && CollectionChanges.Includes(method.Name)
            && (method as MethodInfo)?.ReturnType.IsInterface != true
            && subject is Known { Content: IEnumerable table and not string }
            ? table
            : null;
    }

    private Value CallWithCopies(MethodBase method, Value? target, IReadOnlyList<Location> arguments)
    {
        string name = NameOf(method);
        ParameterInfo[] parameters = method.GetParameters();
        object? self = target is null ? null : RealObjects.Of(target, name);
        object?[] values =
        [
            .. arguments.Zip(parameters, (argument, parameter) =>
                parameter.IsOut ? null : RealObjects.Of(argument.Value, name)
            ),
        ];
        if (!PureCode.Includes(method))
        {
            throw Refuse(Rules.ImpureCall, name);
        }

        object? real = SpanCalls.CanCall(method)
            ? Run(name, SpanCalls.Bind((MethodInfo)method, self, values))
            : Invoke(name, method, self, values);
        Value result = RealObjects.ValueOf(real);
        foreach (
            ParameterInfo parameter in parameters.Where(parameter => parameter.ParameterType.IsByRef && !parameter.IsIn)
        )
        {
            arguments[parameter.Position].Value = RealObjects.ValueOf(values[parameter.Position]);
        }

        return ReturnsNewArray(method) && !result.IsNull
            ? Parts.Creation.NewArray(result.Type!, [.. Parts.Lists.Items(result).Select(item => item.Value)])
            : result;
    }

    /// <summary>
    /// If real code throws, so would the simulation; if it reads a signal, it is not constant after all.
    /// </summary>
    private Exception Threw(string name, Exception thrown)
    {
        RealObjects.ThrowCallbackFault();
        Exception cause = thrown.GetBaseException();
        return cause is CircuitException or SimulationException
            ? Refuse(Rules.SignalIntoForeignCode, name)
            : Fails($"{name} throws {cause.GetType().Name} ({cause.Message.TrimEnd('.')})");
    }
}

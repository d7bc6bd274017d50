using System.Collections;
using System.Collections.ObjectModel;
using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>
/// Makes real objects of constant values, for code without source. A local array goes there as a copy, and must not
/// change while that code, or a query that it returned, may read the copy.
/// </summary>
internal sealed class RealObjects(Evaluator evaluator) : EvaluatorPart(evaluator)
{
    /// <summary>The collections that take their items when they are made, and never read their source again.</summary>
    private static readonly HashSet<string?> FilledCollections =
    [
        "List`1",
        "HashSet`1",
        "Dictionary`2",
        "ImmutableArray`1",
    ];

    private readonly Dictionary<object, Value> originals = new(ReferenceEqualityComparer.Instance);

    /// <summary>The arrays that each query reads, for the queries that only the next call or a loop can see.</summary>
    private readonly Dictionary<object, List<LocalArray>> chained = new(ReferenceEqualityComparer.Instance);

    /// <summary>The arrays that the present call was given.</summary>
    private List<LocalArray> copied = [];

    /// <summary>What ended a callback, which must not pass for an exception of the code that called it.</summary>
    private ExceptionDispatchInfo? callbackFault;

    /// <summary>
    /// Runs a call, and then lets the arrays that it was given change again, if its result cannot read them.
    /// </summary>
    public Value Lend(Func<Value> call)
    {
        List<LocalArray> outer = copied;
        copied = [];
        try
        {
            Value result = call();
            if (HoldsNoCopy(result))
            {
                copied.ForEach(GiveBack);
            }
            else if (result is Known { Content: { } query } && IsUsedAtOnce(Module.Syntax))
            {
                chained[query] = copied;
            }

            return result;
        }
        finally
        {
            copied = outer;
        }
    }

    /// <summary>Call it when a loop has done with a query.</summary>
    public void Finish(IEnumerable query)
    {
        Type[] itemTypes =
        [
            .. query
                .GetType()
                .GetInterfaces()
                .Where(type => type.Name == typeof(IEnumerable<>).Name)
                .Select(type => type.GenericTypeArguments[0]),
        ];
        if (chained.Remove(query, out List<LocalArray>? arrays) && itemTypes is [var item] && IsPlainData(item))
        {
            arrays.ForEach(GiveBack);
        }
    }

    public object? Of(Value value, string callee)
    {
        switch (value)
        {
            case Callable or Known { Content: Delegate }:
                Delegate callback = CallBack(value, callee);
                originals[callback] = value;
                return callback;
            case SpanView span:
                return Of(
                    Parts.Creation.NewArray(
                        Lists.ItemType(span).MakeArrayType(),
                        [.. Parts.Lists.Items(span).Select(item => item.Value)]
                    ),
                    callee
                );
            case Known known:
                Parts.OutsideCode.RefuseChangingCallbacks(known.Content);
                if (known.Content is not null && chained.Remove(known.Content, out List<LocalArray>? read))
                {
                    copied.AddRange(read);
                }

                return known.Content;
            case Composite { Type: { IsByRefLike: false, IsExplicitLayout: false } } composite:
                object boxed = RuntimeHelpers.GetUninitializedObject(composite.Type);
                foreach ((FieldInfo field, Value part) in Structs.FieldsOf(composite.Type).Zip(composite.Fields))
                {
                    field.SetValue(boxed, Of(part, callee));
                }

                Parts.OutsideCode.RefuseChangingCallbacks(boxed);
                return boxed;
            case Message:
                throw Unsupported(
                    $"giving '{callee}' text that is made while the circuit runs",
                    "use such text only in messages"
                );
            case LocalArray { Lengths.Length: 1 } local:
                return CopyOf(local, callee);
            case LocalArray:
                throw Unsupported($"giving '{callee}' a local array of several dimensions", "write it as a loop");
            default:
                throw Refuse(Rules.SignalIntoForeignCode, callee);
        }
    }

    /// <summary>An object that comes back from real code, in which a copy stands for its array or its lambda.</summary>
    public Value ValueOf(object? real)
    {
        if (real is not null && originals.TryGetValue(real, out Value? original))
        {
            return original;
        }

        if (
            originals.Count == 0
            || real?.GetType() is not { IsExplicitLayout: false } type
            || !Structs.IsComposite(type)
            || IsPlainData(type)
        )
        {
            return new Known(real);
        }

        return new Composite(type, [.. Structs.FieldsOf(type).Select(field => ValueOf(field.GetValue(real)))]);
    }

    public void ThrowCallbackFault()
    {
        ExceptionDispatchInfo? fault = callbackFault;
        callbackFault = null;
        fault?.Throw();
    }

    private static void GiveBack(LocalArray array)
    {
        array.Borrowers--;
        if (array.Borrowers == 0)
        {
            array.Copy = null;
        }
    }

    /// <summary>Whether values of the type can hold no reference to an array or a query.</summary>
    private static bool IsPlainData(Type type) =>
        type.IsPrimitive
        || type == typeof(string)
        || type == typeof(Hdl.Fixed)
        || WideIntegers.Includes(type)
        || (type.IsValueType && Structs.FieldsOf(type).All(field => IsPlainData(field.FieldType)));

    private static bool HoldsNoCopy(Value result) =>
        result switch
        {
            LocalArray array => array.Cells.All(cell => cell.Value is LocalArray || HoldsNoCopy(cell.Value)),
            Composite composite => composite.Fields.All(part => part is LocalArray || HoldsNoCopy(part)),
            Callable => true,
            Known when FilledCollections.Contains(result.Type?.Name) => result.Type!.GenericTypeArguments.All(
                IsPlainData
            ),
            _ => result.IsNull || IsPlainData(result.Type!),
        };

    /// <summary>Whether a query goes straight to LINQ or to a loop, so that nothing can keep it.</summary>
    private bool IsUsedAtOnce(SyntaxNode? query) =>
        query?.Parent switch
        {
            CommonForEachStatementSyntax or SpreadElementSyntax => true,
            ParenthesizedExpressionSyntax or QueryExpressionSyntax or QueryBodySyntax => IsUsedAtOnce(query.Parent),
            MemberAccessExpressionSyntax next => Source.ModelOf(next).GetSymbolInfo(next).Symbol
                is { ContainingType.Name: nameof(Enumerable), DeclaringSyntaxReferences: [] },
            _ => false,
        };

    private object CopyOf(LocalArray local, string callee)
    {
        Type itemType = Lists.ItemType(local);
        var array = Array.CreateInstance(itemType, local.Cells.Length);
        object? earlier = local.Copy;
        if (earlier is null)
        {
            local.Copy = local.Type.IsArray
                ? array
                : Activator.CreateInstance(typeof(ReadOnlyCollection<>).MakeGenericType(itemType), array);
        }

        local.Borrowers++;
        copied.Add(local);

        foreach ((int index, Cell cell) in local.Cells.Index())
        {
            array.SetValue(cell.Value == local ? local.Copy : Of(cell.Value, callee), index);
        }

        // The copy may have been made in another arm of a branch, in which the items were others.
        if (
            earlier is IList items
            && !items
                .Cast<object?>()
                .Zip(array.Cast<object?>())
                .All(pair => Value.AreSame(new Known(pair.First), new Known(pair.Second)))
        )
        {
            local.Copy = local.Type.IsArray ? array : Activator.CreateInstance(earlier.GetType(), array);
        }

        originals[local.Copy!] = local;
        return local.Copy!;
    }

    /// <summary>
    /// A real delegate for LINQ to call, which evaluates the lambda here, so that its body is restricted too.
    /// </summary>
    private Delegate CallBack(Value lambda, string callee)
    {
        SyntaxNode? call = Module.Syntax;
        Func<object?[], object?> evaluate = arguments =>
        {
            try
            {
                Value result = Parts.Delegates.Call(
                    lambda,
                    [.. arguments.Select(argument => Temporary(ValueOf(argument)))]
                );
                return result == Value.None ? null : Module.At(call, () => Of(result, callee));
            }
            catch (Exception thrown)
            {
                callbackFault = ExceptionDispatchInfo.Capture(thrown);
                throw;
            }
        };

        MethodInfo shape = lambda.Type!.GetMethod("Invoke")!;
        ParameterExpression[] parameters =
        [
            .. shape.GetParameters().Select(parameter => Expression.Parameter(parameter.ParameterType)),
        ];
        Expression boxed = Expression.NewArrayInit(
            typeof(object),
            parameters.Select(parameter => Expression.Convert(parameter, typeof(object)))
        );
        Expression body = Expression.Invoke(Expression.Constant(evaluate), boxed);
        return Expression
            .Lambda(
                lambda.Type,
                shape.ReturnType == typeof(void) ? body : Expression.Convert(body, shape.ReturnType),
                parameters
            )
            .Compile(preferInterpretation: true);
    }
}

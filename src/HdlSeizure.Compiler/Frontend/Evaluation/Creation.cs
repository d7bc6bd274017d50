using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>Makes arrays, spans and structs.</summary>
internal sealed class Creation(Evaluator evaluator) : EvaluatorPart(evaluator)
{
    private static readonly Type[] ReadOnlyInterfaces =
    [
        typeof(IEnumerable<>),
        typeof(IReadOnlyCollection<>),
        typeof(IReadOnlyList<>),
    ];

    public LocalArray NewArray(Type type, Value[] items, int[]? lengths = null)
    {
        Parts.Spend(items.Length);
        return new LocalArray(type, lengths ?? [items.Length], [.. items.Select(Temporary)]);
    }

    public LocalArray CreateArray(IArrayCreationOperation creation)
    {
        static IEnumerable<IOperation> Flatten(IOperation item) =>
            item is IArrayInitializerOperation row ? row.ElementValues.SelectMany(Flatten) : [item];
        return CreateArray(
            TypeOf(creation.Type),
            creation.DimensionSizes,
            creation.Initializer is null ? null : Flatten(creation.Initializer)
        );
    }

    /// <summary>
    /// Roslyn gives a <c>stackalloc</c> no operation of its own, only its children: the length, then any items.
    /// </summary>
    public Value StackAllocate(IOperation allocation)
    {
        if (allocation.Type is not INamedTypeSymbol { TypeArguments: [var itemType] })
        {
            throw Unsupported("a pointer", "use a Span or an array");
        }

        IOperation[] children = [.. allocation.ChildOperations];
        LocalArray array = CreateArray(
            TypeOf(itemType).MakeArrayType(),
            children[..1],
            children.Length > 1 ? children[1..] : null
        );
        return Parts.Lists.AsSpan(array, TypeOf(allocation.Type));
    }

    public Value CreateCollection(ICollectionExpressionOperation collection)
    {
        Type type = TypeOf(collection.Type);
        bool isReadOnlyList = type.IsGenericType && ReadOnlyInterfaces.Contains(type.GetGenericTypeDefinition());
        if (!type.IsArray && !SpanView.IsSpan(type) && !isReadOnlyList)
        {
            throw Unsupported($"making a '{collection.Type}'", "use an array, or make it in the constructor");
        }

        ITypeSymbol itemType = (collection.Type as IArrayTypeSymbol)?.ElementType
            ?? ((INamedTypeSymbol)collection.Type!).TypeArguments[0];
        List<Location> spreadItems = [];
        List<Value> items = [];
        foreach (IOperation element in collection.Elements)
        {
            if (element is not ISpreadOperation spread)
            {
                items.Add(Evaluate(element));
                continue;
            }

            foreach (Location item in Parts.Lists.Items(Evaluate(spread.Operand)))
            {
                spreadItems.Add(Parts.Variables.Steady(item, "a spread array"));
                items.Add(
                    Parts.Conversions.Convert(
                        item.Value,
                        spread.ElementType!,
                        itemType,
                        spread.ElementConversion.MethodSymbol
                    )
                );
            }
        }

        // C# may copy a spread only after it has evaluated the later elements.
        spreadItems.ForEach(item => _ = item.Value);

        // An empty list is an array. Any other list's class is C#'s own affair.
        LocalArray array = NewArray(
            isReadOnlyList && !collection.Elements.IsEmpty ? type : TypeOf(itemType).MakeArrayType(),
            [.. items]
        );
        return SpanView.IsSpan(type) ? Parts.Lists.AsSpan(array, type) : array;
    }

    public Value Create(IObjectCreationOperation creation)
    {
        Type type = TypeOf(creation.Type);
        Location[] arguments = Parts.Calls.Arguments(creation.Arguments);
        if (type.IsValueType && arguments.Length == 0)
        {
            return Initialise(CreateWithoutArguments(type), creation.Initializer);
        }

        Value[] Values() => [.. arguments.Select(argument => argument.Value)];
        if (Structs.IsTuple(type))
        {
            return Initialise(new Composite(type, Values()), creation.Initializer);
        }

        if (Structs.IsComposite(type))
        {
            Cell made = Temporary(Structs.Default(type));
            Parts.Calls.Call(creation.Constructor!, made, arguments);
            return Initialise(made.Value, creation.Initializer);
        }

        if (
            WideIntegers.Includes(type)
            && Values().All(value => value.IsInteger)
            && Values().Any(value => value is Logic)
        )
        {
            return Parts.WideIntegers.Construct(type, Values());
        }

        if (Nullable.GetUnderlyingType(type) is not null)
        {
            return Values()[0];
        }

        if (SpanView.IsSpan(type) && creation.Constructor!.Parameters is [{ Type: IArrayTypeSymbol }])
        {
            return Paths.ForEachOption(Values()[0], array => Parts.Lists.AsSpan(array, type));
        }

        MethodBase constructor = Parts.Scopes.MethodOf(creation.Constructor!);
        return PureCode.Includes(constructor) && creation.Initializer is null
            ? Parts.OutsideCode.Call(constructor, null, arguments)
            : throw NoObjects(creation.Type!.Name);
    }

    /// <summary><c>new T()</c>.</summary>
    public Value Create(ITypeParameterObjectCreationOperation creation)
    {
        Type type = TypeOf(creation.Type);
        return type.IsValueType
            ? Initialise(CreateWithoutArguments(type), creation.Initializer)
            : throw NoObjects(type.Name);
    }

    public Value With(IWithOperation copy) =>
        copy.Type is { IsValueType: true }
            ? Initialise(Evaluate(copy.Operand), copy.Initializer)
            : throw Unsupported("'with' on a class", "make it a readonly record struct");

    /// <summary><c>Member = { ... }</c> inside an initialiser, which changes what the member already holds.</summary>
    public Value InitialiseMember(IMemberInitializerOperation nested) =>
        Parts.Variables.WithImplicitReceiver(Parts.Variables.Locate(nested.InitializedMember, Access.Read), () =>
            Parts.Statements.ExecuteAll(nested.Initializer.Initializers)
        );

    private CompileException NoObjects(string className) =>
        Unsupported(
            $"making an object of '{className}'",
            "use a readonly struct, a tuple or an array, or make it in the constructor"
        );

    private Value CreateWithoutArguments(Type type)
    {
        Cell made = Temporary(Structs.Default(type));
        if (type.GetConstructor(Type.EmptyTypes) is { } constructor)
        {
            Parts.Calls.Run(constructor, made, []);
        }

        return made.Value;
    }

    private Value Initialise(Value value, IObjectOrCollectionInitializerOperation? initializer)
    {
        if (initializer is null)
        {
            return value;
        }

        Cell made = Temporary(value);
        Parts.Variables.WithImplicitReceiver(made, () => Parts.Statements.ExecuteAll(initializer.Initializers));
        return made.Value;
    }

    private LocalArray CreateArray(Type type, IEnumerable<IOperation> sizes, IEnumerable<IOperation>? items)
    {
        int[] lengths =
        [
            .. sizes.Select(size => Parts.Numbers.ConstantInt(Evaluate(size), "the length of this array")),
        ];
        if (lengths.Min() < 0)
        {
            throw Fails("the array's length is negative");
        }

        double count = lengths.Aggregate(1.0, (product, length) => product * length);
        if (count > Limits.ArrayLength)
        {
            throw Refuse(Rules.Limit, $"a local array has more than {Limits.ArrayLength:N0} items");
        }

        return NewArray(
            type,
            [.. items?.Select(Evaluate) ?? Enumerable.Repeat(Structs.Default(type.GetElementType()!), (int)count)],
            lengths
        );
    }
}

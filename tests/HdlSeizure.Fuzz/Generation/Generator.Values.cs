using static HdlSeizure.Fuzz.IntType;

namespace HdlSeizure.Fuzz;

/// <summary>What values of every type can do: be made, stored, chosen, passed, and turned into a number.</summary>
internal sealed partial class Generator
{
    private readonly Dictionary<string, Sort> sorts = [];

    private static Piece Text(FormattableString text) => new(Piece.Fixed, text);

    private static Piece Bit(FormattableString condition) => new("int", $"({Text(condition)} ? 1 : 0)");

    private static Variable[] Writable(string type, Scope scope) =>
        [.. scope.Variables.Where(variable => variable is { IsWritable: true, Length: 0 } && variable.Type == type)];

    private bool Has(Families wanted) => (families & wanted) != 0;

    /// <summary>The depth that is left to a construct, which is none when the fuel has run out.</summary>
    private int Spend(int depth) => depth > 0 && fuel-- > 0 ? depth : 0;

    /// <summary>Writes with integers alone, so that an operator's body cannot call that operator.</summary>
    private Piece Plainly(Func<Piece> write)
    {
        Families outer = families;
        families = Families.None;
        Piece text = write();
        families = outer;
        return text;
    }

    private Piece Intricate(Scope scope, int depth) =>
        Choose(
            (If(SortedVariables(scope).Length > 0, 30), () =>
                Observe(Pick(SortedVariables(scope)).Read(), scope, depth + 1)
            ),
            (If(HasSorts, 14), () => Observe(Value(AnySort(), scope, depth + 1), scope, depth + 1)),
            (If(Has(Families.Overloads), 10), () => OverloadCall(scope, depth)),
            (If(Has(Families.GenericMath), 10), () => GenericMathCall(scope, depth)),
            (If(Has(Families.Constants), 8), () => ComputedConstant(scope, depth)),
            (If(Has(Families.Checked), 8), () => CheckedArithmetic(scope, depth)),
            (If(Has(Families.Flags), 4), () => AsNumber(Enum("Rights", scope, depth + 1))),
            (4, () => NewFunctionCall(scope, depth)),
            (If(Numbers(scope).Any(variable => variable.IsWritable), 4), () => ChangeBesideRead(scope, depth))
        );

    private bool HasSorts =>
        Has(
            Families.Nullables
                | Families.Structs
                | Families.Objects
                | Families.Closures
                | Families.Spans
                | Families.Tuples
                | Families.Shapes
        );

    private Variable[] SortedVariables(Scope scope) =>
        [.. scope.Variables.Where(variable => families != Families.None && sorts.ContainsKey(variable.Type))];

    /// <summary>One operand changes what the other reads, so the order of evaluation shows.</summary>
    private Piece ChangeBesideRead(Scope scope, int depth)
    {
        Variable local = Pick([.. Numbers(scope).Where(variable => variable.IsWritable)]);
        Piece change = Change(Text($"{local.Name}"), Named(local.Type)!, scope, depth);
        Piece[] sides = [Long.Cast(local.Read()), Long.Cast(new(change.Kind, $"({change.AsStatement()})"))];
        random.Shuffle(sides);
        return new("long", $"({sides[0]} {Pick(["-", "* 3 +", "^"])} {sides[1]})");
    }

    /// <summary>A type of the component's families, most often one that it has used before.</summary>
    private string AnySort()
    {
        if (sorts.Count > 0 && !OneIn(sorts.Count + 1))
        {
            return Pick([.. sorts.Keys]);
        }

        return Choose(
            (If(Has(Families.Nullables), 3), NewNullable),
            (If(Has(Families.Structs), 4), () => AnyStruct().Name),
            (If(Has(Families.Structs), 1), () => Slot(AnyStruct().Name)),
            (If(Has(Families.Objects), 3), AnyObject),
            (If(Has(Families.Closures), 3), Function),
            (If(Has(Families.Spans), 3), NewSequence),
            (If(Has(Families.Tuples), 3), NewTuple),
            (If(Has(Families.WideIntegers), 4), () => Wide(Pick(WideTypes))),
            (If(Has(Families.FixedPoint), 4), FixedType),
            (If(Has(Families.Records), 2), RecordType)
        );
    }

    /// <summary>
    /// A type that fields, arrays and type arguments can have, and whose default value is safe to use.
    /// </summary>
    private string AnyData() =>
        HasSorts && OneIn(2) && AnySort() is var type && sorts[type].IsData
            ? type
            : Choose((6, () => AnyType().Name), (1, () => "bool"), (1, () => Pick([.. Prelude.Enums.Keys])));

    private string Register(string type, Sort sort)
    {
        sorts.TryAdd(type, sort);
        return type;
    }

    private Piece Value(string type, Scope scope, int depth)
    {
        if (!sorts.TryGetValue(type, out Sort? sort))
        {
            return type switch
            {
                "bool" => Truth(scope, depth),
                "Pair" => Pair(scope, depth),
                _ => Named(type) is { } number ? Number(number, scope, depth) : Enum(type, scope, depth),
            };
        }

        depth = Spend(depth);
        Variable[] locals = [.. scope.Variables.Where(variable => variable.Type == type)];
        Piece Inner() => Value(type, scope, depth - 1);
        int moves = If(depth > 0 && !sort.IsSequence, 1);
        return Choose(
            (If(locals.Length > 0, 24), () => Pick(locals).Read()),
            (14, () => sort.Make(scope, depth)),
            (3 * moves, () => new(type, $"({Truth(scope, depth - 1)} ? {Inner()} : {Inner()})")),
            (moves, () => new(type, $"Generic.Pick<{type}>(b: {Inner()}, first: {Truth(scope, 0)}, a: {Inner()})")),
            (moves, () => new(type, $"(new {type}[] {{ {Inner()}, {Inner()} }})[{Index(scope, 2, 0)}]")),
            (moves, () =>
                new(type, $"(({Leaf(scope)} & 3) switch {{ 0 => {Inner()}, 2 => {Inner()}, _ => {Inner()} }})")
            ),
            (2 * moves, () => NewFunctionCall(type, scope, depth - 1)),
            (If(Writable(type, scope).Length > 0, 5 * moves), () => new(type, $"({Mutation(type, scope, depth - 1)})")),
            (If(sort.IsData, 1), () => new(type, $"default({type})"))
        );
    }

    /// <summary>A number that depends on a value of any type.</summary>
    private Piece Observe(Piece value, Scope scope, int depth) =>
        sorts.TryGetValue(value.Kind, out Sort? sort) ? sort.Observe(value, scope, Spend(depth))
        : value.Kind == "Pair" ? new("long", $"{value}.Sum")
        : Named(value.Kind) is null ? AsNumber(value)
        : value;

    private Piece Shown(Piece value, Scope scope, int depth = 0) => Long.Cast(Observe(value, scope, depth));

    /// <summary>
    /// Something to assign to, or to pass by reference. The scope has a writable variable of the type.
    /// </summary>
    private Piece Place(string type, Scope scope, int depth)
    {
        string Any() => Pick(Writable(type, scope)).Name;
        Variable[] arrays = [.. Arrays(scope).Where(array => array.Type == type)];
        bool refers = Has(Families.Refs) && Spend(depth) > 0;
        Piece Item(Variable array) => Text($"{array.Name}[{Index(scope, array.Length, depth)}]");
        return Choose(
            (6, () => Text($"{Any()}")),
            (If(arrays.Length > 0, 3), () => Item(Pick(arrays))),
            (If(refers, 1), () => Text($"({Truth(scope, depth - 1)} ? ref {Any()} : ref {Any()})")),
            (If(refers, 1), () => Text($"Generic.Either({Truth(scope, depth - 1)}, ref {Any()}, ref {Any()})"))
        );
    }

    /// <summary>An assignment or the like to a variable of a sort, which is also a value of that sort.</summary>
    private Piece Mutation(string type, Scope scope, int depth) =>
        sorts[type].Change is { } change && !OneIn(4)
            ? change(Place(type, scope, depth), scope, depth)
            : Text($"{Place(type, scope, depth)} = {Value(type, scope, depth)}");

    /// <summary>A variable, and those of its parts that are variables too.</summary>
    private IEnumerable<Variable> Exposed(Variable whole)
    {
        IEnumerable<Variable> parts = sorts.GetValueOrDefault(whole.Type)?.Parts ?? [];
        return parts
            .SelectMany(part =>
                Exposed(
                    part with
                    {
                        Name = $"{whole.Name}.{part.Name}",
                        IsWritable = whole.IsWritable && part.IsWritable,
                        IsRef = whole.IsRef,
                        IsPart = true,
                    }
                )
            )
            .Prepend(whole);
    }

    private Piece IntricateDeclaration(Scope scope, List<Variable> declared)
    {
        string name = Fresh("v");
        Piece Local(string type)
        {
            Piece value = Value(type, scope, 2);
            declared.AddRange(Exposed(Holding(name, type)));
            return Piece.Statement($"{type} {name} = {value};");
        }

        // The index is a variable that other code changes, so it shows when an item is chosen.
        Piece Items(string type)
        {
            Piece items = Text($"{Value(type, scope, 1)}, {Value(type, scope, 0)}");
            declared.AddRange(Exposed(new($"{name}[{random.Next(2)}]", type)));
            declared.AddRange(Exposed(new($"{name}[(int){scope.Total!.Name}{Pick(["", "++"])} & 1]", type)));
            return Piece.Statement($"{type}[] {name} = [{items}];");
        }

        Piece Reference(Variable target)
        {
            (Piece place, bool writes) = (Place(target.Type, scope, 1), !OneIn(3));
            declared.AddRange(Exposed(new(name, target.Type, writes, IsRef: true)));
            return Piece.Statement($"ref {(writes ? "" : "readonly ")}{target.Type} {name} = ref {place};");
        }

        return Choose(
            (If(HasSorts, 10), () => Local(AnySort())),
            (2, () => Items(AnyData())),
            (If(Has(Families.Refs), 4), () => Reference(Pick(Referable(scope)))),
            (If(Has(Families.Spans), 5), () => SpanDeclaration(name, scope, declared)),
            (If(Has(Families.Tuples), 3), () => Deconstruction(scope, declared)),
            (If(Has(Families.Closures), 3), () => LoopOfClosures(name, scope, declared))
        );
    }

    /// <summary>A sequence keeps its length, and no lambda can capture a span.</summary>
    private Variable Holding(string name, string type) =>
        sorts.GetValueOrDefault(type) is { IsSequence: true }
            ? new(name, type, IsWritable: false, IsRef: true)
            : new(name, type);

    private static Variable[] Referable(Scope scope) =>
        [.. scope.Variables.Where(variable => variable is { IsWritable: true, Length: 0 })];

    private Piece IntricateStatement(Scope scope, int depth)
    {
        Variable[] values = SortedVariables(scope),
            changeable = [.. values.Where(value => value.IsWritable)];
        Variable[] structs = [.. values.Where(value => userStructs.ContainsKey(value.Type))];
        Piece Swap(string type) =>
            Piece.Statement($"Generic.Swap(ref {Place(type, scope, 1)}, ref {Place(type, scope, 1)});");
        Piece Each(string type, string item)
        {
            Scope inner = scope.With(Exposed(new(item, type, IsWritable: false))) with { InLoop = true };
            Piece items = Text($"new {type}[] {{ {Value(type, scope, 1)}, {Value(type, scope, 0)} }}");
            Piece use = Gather(scope, Observe(new(type, $"{item}"), inner, 1));
            return Piece.Statement($"foreach (var {item} in {items}) {{ {Block(inner, depth)} {use} }}");
        }

        return Choose(
            (If(changeable.Length > 0, 8), () => Piece.Statement($"{Mutation(Pick(changeable).Type, scope, 2)};")),
            (If(values.Length > 0, 8), () => Gather(scope, Observe(Pick(values).Read(), scope, 2))),
            (If(structs.Length > 0, 6), () => StructStatement(Pick(structs), scope)),
            (3, () => Gather(scope, Intricate(scope, 2))),
            (1, () => Each(AnyData(), Fresh("item"))),
            (If(Has(Families.Refs), 1), () => Swap(Pick(Referable(scope)).Type)),
            (If(Has(Families.Refs) && Arrays(scope).Length > 0, 3), () => MovedReference(Pick(Arrays(scope)), scope)),
            (If(Has(Families.Spans) && Arrays(scope).Length > 0, 5), () => SpanStatement(Pick(Arrays(scope)), scope)),
            (If(Has(Families.Tuples), 4), () => TupleAssignment(scope)),
            (If(Has(Families.Constants), 3), () => UnusedText(scope)),
            (If(Has(Families.Checked), 2), () => CheckedStatement(scope)),
            (If(Has(Families.Closures), 3), () => LocalFunction(scope))
        );
    }

    private Piece MovedReference(Variable array, Scope scope)
    {
        string name = Fresh("at");
        Piece Item() => Text($"ref {array.Name}[{Index(scope, array.Length, 0)}]");
        return Piece.Statement(
            $$"""
            ref {{array.Type}} {{name}} = {{Item()}}; if ({{Truth(scope, 0)}}) { {{name}} = {{Item()}}; }
            {{Change(Text($"{name}"), Named(array.Type)!, scope, 1).AsStatement()}};
            """
        );
    }

    /// <summary>A type other than a number, a bool or an enum, and the code that goes with it.</summary>
    /// <param name="Make">Writes a value. At depth 0 it may use only numbers and values of other sorts.</param>
    /// <param name="Observe">Writes a number that depends on a value.</param>
    private sealed record Sort(Func<Scope, int, Piece> Make, Func<Piece, Scope, int, Piece> Observe)
    {
        /// <summary>Writes a change to a place, whose result has the type of the place.</summary>
        public Func<Piece, Scope, int, Piece>? Change { get; init; }

        public IReadOnlyList<Variable> Parts { get; init; } = [];

        /// <summary>See <see cref="AnyData"/>.</summary>
        public bool IsData { get; init; } = true;

        /// <summary>No signal may choose between two of these, since their lengths differ.</summary>
        public bool IsSequence { get; init; }
    }
}

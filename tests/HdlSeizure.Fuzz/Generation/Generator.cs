using static HdlSeizure.Fuzz.IntType;

namespace HdlSeizure.Fuzz;

/// <summary>
/// Writes a random component. Each store, index and division is guarded in the C# itself, but for one if it may stop.
/// Tables, functions and children are made when an expression first wants one, so little of the text is dead.
/// </summary>
internal sealed partial class Generator
{
    /// <summary>Every class of a case has a name that starts with this.</summary>
    public const string TopName = "Top";

    private static readonly Shape WholeLong = new("long", "Signed", long.MinValue, long.MaxValue, 64);

    private readonly Random random;
    private readonly string className;
    private readonly Recipe recipe;
    private readonly List<Piece> members = [];

    /// <summary>Types that gain members until the component is finished.</summary>
    private readonly List<Func<Piece>> lateMembers = [];
    private readonly List<Piece> wiring = [];
    private readonly List<Holder> inputs = [];
    private readonly List<Holder> outputs = [];
    private readonly List<Holder> readable = [];
    private readonly List<Holder> state = [];
    private readonly HashSet<Holder> stored = [];
    private Families families;
    private int names;

    /// <summary>The names of the classes in which this one is nested, each with a dot after it.</summary>
    private string outerClasses = "";

    /// <summary>How many more constructs the present driver or <c>Step()</c> may have.</summary>
    private int fuel;

    private Generator(Random random, string className, Recipe recipe)
    {
        (this.random, this.className, this.recipe) = (random, className, recipe);

        // Structs have the most rules, so they have three lots.
        Families[] lots =
        [
            .. System
                .Enum.GetValues<Families>()
                .Append(Families.Structs)
                .Append(Families.Structs)
                .Where(family => int.IsPow2((int)family) && recipe.Allowed.HasFlag(family))
                .Where(family => family != Families.Routines),
        ];
        for (int count = OneIn(10) || lots.Length == 0 ? 0 : random.Next(1, 5); count > 0; count--)
        {
            families |= Pick(lots);
        }

        for (int count = Pick([0, 1, 1, 1, 2]); count > 0; count--)
        {
            families |= recipe.Allowed & Pick([Families.WideIntegers, Families.FixedPoint, Families.Records]);
        }
    }

    public static Piece Component(Recipe recipe)
    {
        // Random gives neighbouring seeds related first draws, so the seed is scattered.
        var random = new Random((int)((ulong)recipe.Seed * 0x9E3779B97F4A7C15 >> 33));
        return new Generator(random, TopName, recipe) { wantsStop = recipe.MayStop }.Class(levelsBelow: 2);
    }

    private Piece Class(int levelsBelow)
    {
        bool isTop = className == TopName;
        AddInput("A", NumberShape(leastBits: 3));
        foreach (string name in new[] { "B", "C", "D" }.Take(isTop ? random.Next(1, 4) : 1))
        {
            AddInput(name, name == "B" ? NumberShape() : AnyShape());
        }

        if (Has(Families.Shapes))
        {
            AddInput("E", AnyTypedShape());
        }

        for (int count = random.Next(isTop ? 3 : 2); count > 0; count--)
        {
            AddState();
        }

        AddDomain();
        if (levelsBelow > 0 && OneIn(HasDomains && isTop ? 2 : 9))
        {
            AddChild(levelsBelow - 1);
        }

        // The children are wired in a constructor, which cannot see the primary one's parameter.
        hasGain = Has(Families.Closures) && OneIn(2);
        int share = recipe.IsForProof ? 2 : 1;
        if (state.Count == 0 || OneIn(3))
        {
            fuel = (isTop ? 14 : 4) / share;
            Shape shape =
                Has(Families.Shapes) && OneIn(2) ? AnyTypedShape()
                : OneIn(3) ? WholeLong
                : OneIn(6) ? AnyShape()
                : NumberShape(leastBits: 4);
            AddOutput(shape, scope =>
                Fitted(shape, scope, WithCaptured(isTop ? Calculation(scope) : Number(scope, 4), scope))
            );
        }

        state.ForEach(holder => AddOutput(holder.Shape, scope => Read(holder, scope, 0)));

        // A routine takes the fuel of Step(), and with it most chances to hold the component's one stop.
        bool hasRoutine = state.Count > 0 && recipe.Allowed.HasFlag(Families.Routines) && OneIn(isTop ? 2 : 5);
        fuel = hasRoutine ? 0 : (isTop ? 12 : 3) / share;
        Piece step =
            state.Count == 0
                ? Piece.Statement($"")
                : Piece.Statement($"protected override void Step() {{ unchecked {{ {StepBody()} }} }}");
        if (hasRoutine)
        {
            AddRoutine();
        }

        if (wantsStop && isTop)
        {
            fuel = 3;
            AddOutput(WholeLong, scope => Long.Cast(Stop(scope)));
        }

        members.AddRange(lateMembers.Select(declare => declare()));
        (string parameters, string chain) = hasGain ? ($"(long {Gain})", $" : this({Constant(Long)})") : ("", "");
        return Text(
            $$"""
            public class {{className}}{{parameters}} : Component { {{Piece.List(members)}}
            public {{className}}(){{chain}} { unchecked { {{Piece.List(wiring)}} } } {{step}} }
            """
        );
    }

    private Piece Calculation(Scope scope) =>
        Choose(
            (2, () => Number(scope, 4)),
            (2, () => NewFunctionCall(scope, 1)),
            (If(families != Families.None, 3), () =>
                new("long", $"Generic.Run(() => {{ {FunctionBody(scope, "long")} }})")
            )
        );

    private void AddInput(string name, Shape shape)
    {
        members.Add(Piece.Statement($"public Input<{shape.Type}> {name} {{ get; }} = {shape.Make("Input")};"));
        inputs.Add(new(name, shape));
        readable.Add(inputs[^1]);
    }

    private void AddOutput(Shape shape, Func<Scope, Piece> value)
    {
        string name = Fresh("Y");
        Piece Drive(Scope scope) => Text($"{name}.Drive(() => {value(scope)});");
        Piece drive = Enclosed(new Scope(), Has(Families.Closures) && fuel > 3 ? random.Next(6) : 0, Drive);

        // Each output is one piece, so that the shrinker can drop it whole.
        members.Add(
            Piece.Statement(
                $$"""
                public Output<{{shape.Type}}> {{name}} { get; } = {{shape.Make("Output")}};
                void Wire{{name}}() { unchecked { {{drive}} } }
                """
            )
        );
        wiring.Add(Piece.Statement($"Wire{name}();"));
        outputs.Add(new(name, shape));
        readable.AddRange(OneIn(3) ? [outputs[^1]] : []);
    }

    private void AddState()
    {
        Shape shape = AnyShape();
        string register = shape.Make(
            "Register",
            [
                .. OneIn(2) ? [$"initial: {Member(shape)}"] : Array.Empty<string>(),
                .. OneIn(5) ? ["reset: false"] : Array.Empty<string>(),
            ]
        );
        register += ResetHabit();
        Holder holder = random.Next(7) switch
        {
            0 => new(Fresh("ram"), shape, random.Next(1, 10), IsRam: true),
            1 => new(Fresh("bank"), shape, random.Next(2, 5)),
            _ => new(Fresh("r"), shape),
        };
        string contents = string.Join(
            ", ",
            Enumerable.Range(0, random.Next(holder.Length + 1)).Select(_ => Member(shape))
        );
        members.Add(
            holder.IsRam
                ? Piece.Statement(
                    $"readonly Ram<{shape.Type}> {holder.Name} = {
                        shape.Make("Ram", $"{holder.Length}", $"[{contents}]")
                    };"
                )
            : holder.Length > 0
                ? Piece.Statement(
                    $"readonly Register<{shape.Type}>[] {holder.Name} = [{
                        string.Join(", ", Enumerable.Repeat(register, holder.Length))
                    }];"
                )
            : Piece.Statement($"readonly Register<{shape.Type}> {holder.Name} = {register};")
        );
        state.Add(holder);
        readable.Add(holder);
    }

    private void AddChild(int levelsBelow)
    {
        var child = new Generator(random, Fresh($"{className}Part"), recipe)
        {
            wantsStop = wantsStop,
            outerClasses = $"{outerClasses}{className}.",
        };
        members.Add(Piece.Statement($"{child.Class(levelsBelow)}"));
        wantsStop = child.wantsStop;
        child.typedShapes.ForEach(Adopt);
        typedShapes.AddRange(child.typedShapes);
        string name = Fresh("parts");
        int count = OneIn(4) ? 2 : 1;
        members.Add(
            Piece.Statement(
                $"readonly {child.className}[] {name} = [{string.Join(", ", Enumerable.Repeat("new()", count))}];"
            )
        );
        for (int i = 0; i < count; i++)
        {
            fuel = 3;
            foreach (Holder port in child.inputs)
            {
                wiring.Add(
                    Piece.Statement(
                        $"{name}[{i}].{port.Name}.Drive(() => {
                            Fitted(port.Shape, new Scope(), Number(new Scope(), 1))
                        });"
                    )
                );
            }

            wiring.AddRange(
                OneIn(3)
                    ? []
                    :
                    [
                        Piece.Statement(
                            $"{name}[{i}].ResetWhen(() => {Truth(new Scope(), 0)} && {Truth(new Scope(), 1)});"
                        ),
                    ]
            );
            readable.Add(
                Pick(OneIn(4) ? child.inputs : child.outputs) is var seen
                    ? seen with
                    {
                        Name = $"{name}[{i}].{seen.Name}",
                    }
                    : seen
            );
        }

        Holder shown = Pick(child.outputs);
        AddOutput(shown.Shape, scope => new(shown.Shape.Type, $"{name}[{Index(scope, count, 0)}].{shown.Name}.Value"));
    }

    private Shape AnyShape() =>
        random.Next(8) switch
        {
            0 => new("bool", "Bit"),
            >= 3 when Has(Families.Shapes) => AnyTypedShape(),
            2 or 3 when Has(Families.Flags) => new("Rights", "Of<Rights>"),
            1 when Pick(["Mode", "Level", "Marks"]) is var name => new(name, $"Of<{name}>"),
            _ => NumberShape(),
        };

    private Shape NumberShape(int leastBits = 1)
    {
        int bits = Math.Max(
            leastBits,
            OneIn(4) ? Pick([1, 1, 31, 32, 33, 63, 64, 64]) : random.Next(1, OneIn(5) ? 65 : 13)
        );
        bits = recipe.IsForProof && !OneIn(8) ? Math.Min(bits, 10) : bits;
        long top = (long)((1UL << (bits - 1)) - 1);
        long least = Pick([0, 0, 1, -1, -random.NextInt64(top), random.NextInt64(top / 2), -top - 1]);
        return random.Next(3) switch
        {
            0 when bits < 64 => new("long", "Unsigned", 0, (2 * top) + 1, bits),
            1 => new("long", "Range", least, least + leastBits + random.NextInt64(top / 2)),
            _ => new("long", "Signed", -top - 1, top, bits),
        };
    }

    private string Member(Shape shape) =>
        shape.Type switch
        {
            _ when shape is TypedShape typed => TypedMember(typed).ToString(),
            "bool" => Pick(["true", "false"]),
            "long" => IntType
                .Long.Literal(Pick([shape.Min, shape.Max, random.NextInt64(shape.Min, shape.Max)]))
                .ToString(),
            _ => $"{shape.Type}.{Pick(Prelude.Enums[shape.Type])}",
        };

    private string Fresh(string stem) => $"{stem}{++names}";

    private bool OneIn(int count) => random.Next(count) == 0;

    private T Pick<T>(IReadOnlyList<T> options) => options[random.Next(options.Count)];

    private Piece Choose(params ReadOnlySpan<(int Weight, Func<Piece> Make)> options) => Choose<Piece>(options);

    private string Choose(params ReadOnlySpan<(int Weight, Func<string> Make)> options) => Choose<string>(options);

    private T Choose<T>(ReadOnlySpan<(int Weight, Func<T> Make)> options)
    {
        int total = 0;
        Func<T>? chosen = null;
        foreach ((int weight, Func<T> make) in options)
        {
            chosen = weight > 0 && random.Next(total += weight) < weight ? make : chosen;
        }

        return chosen!();
    }

    private static int If(bool isPossible, int weight) => isPossible ? weight : 0;
}

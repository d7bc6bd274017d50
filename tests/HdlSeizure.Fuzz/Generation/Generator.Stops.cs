using static HdlSeizure.Fuzz.IntType;

namespace HdlSeizure.Fuzz;

/// <summary>
/// The ways in which C# stops a simulation. A component has at most one, since the prover would find a second and so
/// hide that it missed the first. Checked arithmetic that never overflows is here too.
/// </summary>
internal sealed partial class Generator
{
    private static readonly string[] FailingConstants =
    [
        "checked((long)Generic.Same(1e30))",
        "(long)Generic.Same(1e28m)",
        "Generic.Table.First(n => n < 0)",
        "(long)(1m / Generic.Same(0m))",
        "Bits.WrapSigned(1, Generic.Same(65))",
        "long.Parse(\"x\")",
    ];

    private bool wantsStop;

    private Piece CheckedArithmetic(Scope scope, int depth)
    {
        Piece Narrow() => Text($"unchecked({Number(Pick(Plain[..3]), scope, depth)})");
        IntType type = AnyType();
        return Choose(
            (3, () => new("int", $"checked({Narrow()} {Pick(["+", "-", "*"])} {Pick(["", "-"])}{Narrow()})")),
            (2, () => new(type.Name, $"checked(({type})unchecked({Number(scope, depth)} & 127))")),
            (1, () => new("int", $"checked(unchecked({Number(Int, scope, depth)}) << 30)")),
            (1, () => new(type.Name, $"checked(Generic.Blend(unchecked({Number(type, scope, depth)}), ({type})99))"))
        );
    }

    private Piece CheckedStatement(Scope scope)
    {
        (IntType type, string name) = (AnyType(), Fresh("v"));
        return Piece.Statement(
            $$"""
            var {{name}} = ({{type}})({{Number(scope, 1)}} & 31);
            checked { {{name}}++; {{name}} *= ({{type}})3; unchecked { {{name}} -= ({{type}})100; } }
            {{Gather(scope, new(type.Name, $"{name}"))}}
            """
        );
    }

    /// <summary>A number whose evaluation may stop the run, often behind a condition that seldom holds.</summary>
    private Piece Stop(Scope scope)
    {
        wantsStop = false;
        bool isConstant = OneIn(5);
        Scope source = isConstant ? new Scope { SeesSignals = false } : scope;
        Piece risk = Choose(
            (4, () => Overflow(source)),
            (If(recipe.Build == BuildKind.OverflowChecks, 12), () => OverflowByProject(source)),
            (2, () => FailingDivision(source)),
            (3, () => FailingIndex(source)),
            (3, () => FailingReference(source)),
            (3, () => FailingFunction(source)),
            (3, () => FailingStatement(source)),
            (If(Has(Families.WideIntegers), 24), () => FailingWideInteger(source)),
            (If(Has(Families.FixedPoint), 12), () => FailingFixed(source))
        );

        // A value that nothing uses must stop the run all the same.
        risk = OneIn(6) ? new("long", $"({Long.Cast(risk)} {Pick(["* 0", "& 0", "is var _ ? 1L : 2L"])})") : risk;
        Piece Seldom() => Text($"({Leaf(scope)} & {Pick([3, 7, 15, 31])}) == {Pick([1, 2, 3])}");
        Piece condition = Choose(
            (1, () => Truth(scope, 1)),
            (2, Seldom),
            (2, () => Text($"{Seldom()} && {Truth(scope, 0)}"))
        );
        return isConstant || !OneIn(3)
            ? new(risk.Kind, $"({condition} ? {risk} : {TypeOf(risk).Cast(Leaf(scope))})")
            : risk;
    }

    /// <summary>An operand that is often at one end of its type.</summary>
    private Piece Extreme(IntType type, Scope scope) =>
        Choose(
            (2, () => Number(type, scope, 1)),
            (2, () => new(type.Name, $"(({type})({type.Literal(type.Max)} ^ ({type})({Leaf(scope)} & 7)))")),
            (2, () => new(type.Name, $"(({type})({type.Literal(type.Min)} | ({type})({Leaf(scope)} & 7)))"))
        );

    /// <summary>Arithmetic in a and b of the type, which overflows where overflow is checked.</summary>
    private (string Result, string Text) Overflowing(IntType type)
    {
        (IntType other, string symbol) = (AnyType(), Pick(["+", "-", "*"]));
        string negation = type.IsSigned ? "-a" : "a - b";
        return Pick<(string, string)>([
            (type.Name, $"({type})(a {symbol} b)"),
            (other.Name, $"({other})a"),
            (type.Name, $"({type})({negation})"),
            (type.Name, Pick(["a++", "--a", "++a", "a--"])),
            (type.Name, $"a {symbol}= b"),
            (type.Name, "a <<= 1"),
            (other.Name, $"(({other}?)({type}?)a).Value"),
            (type.Name, $"({type})(({type}?)a {symbol} b).Value"),
            ("long", $"(long)({Pick(["Level", "Marks"])})a"),
            ("long", "(long)((Marks)unchecked((byte)a) + unchecked((byte)b))"),
            (other.Name, $"((({other}, int))Generic.Same((a, 1))).Item1"),
            (type.Name, $"Generic.{Pick(["Sum", "Negated"])}(a, b)"),
        ]);
    }

    private Piece Overflow(Scope scope)
    {
        IntType type = AnyType();
        (string result, string text) = Overflowing(type);
        return OverflowIn(
            type,
            result,
            OneIn(2) ? $"=> checked({text});" : $"{{ checked {{ return {text}; }} }}",
            scope
        );
    }

    private Piece OverflowByProject(Scope scope)
    {
        IntType type = AnyType();
        (string result, string text) = Overflowing(type);
        return OverflowIn(type, result, $"=> {text};", scope);
    }

    private Piece OverflowIn(IntType type, string result, string body, Scope scope)
    {
        string name = Fresh("Risk");
        members.Add(Piece.Statement($"static {result} {name}({type} a, {type} b) {body}"));
        Piece second = OneIn(2) ? Extreme(type, scope) : type.Literal(random.Next(1, 4));
        return new(result, $"{name}({Extreme(type, scope)}, {second})");
    }

    private Piece FailingDivision(Scope scope)
    {
        (IntType type, string symbol) = (Pick(All), Pick(["/", "%"]));
        Piece divisor = new(
            type.Name,
            $"(({type})(({Int.Cast(Leaf(scope))} & {Pick([3, 15])}) {Pick(["- 1", "- 1", "| -2"])}))"
        );
        return Choose(
            (3, () => new(type.Promoted.Name, $"({Extreme(type, scope)} {symbol} {divisor})")),
            (1, () => new("long", $"((long)(({type}?){Extreme(type, scope)} {symbol} {divisor} ?? 0))")),
            (1, () => new(type.Name, $"Generic.Quotient({Extreme(type, scope)}, {divisor})"))
        );
    }

    private Piece FailingIndex(Scope scope)
    {
        int length = Pick([3, 7]);
        Piece index = new("int", $"(({Number(Int, scope, 1)} & {length}){Pick(["", "", " - 1"])})");
        string words = string.Join(", ", Enumerable.Range(1, length));
        Piece array = Text($"(new long[] {{ {words[..^1]}{Number(Long, scope, 0)} }})");
        string view = Pick(["ReadOnlySpan", "IReadOnlyList", "Span"]);
        Piece bound = Text($"Generic.Same({Pick([-1, length, length + 1, length + 1])})");
        Holder[] memories = [.. readable.Where(holder => scope.SeesSignals && holder.Length > 0)];
        Piece Cut(FormattableString slice) =>
            new("long", $"({Truth(scope, 0)} ? Generic.Fold<long>({Text(slice)}) : 0)");
        return Choose(
            (2, () => new("long", $"{array}[{Pick(["", "^", "(long)", "(ulong)", "(uint)"])}{index}]")),
            (1, () => new("long", $"(({view}<long>){array})[{Pick(["", "^"])}{index}]")),
            (1, () => new("long", $"(new long[2, {length}])[{Pick([0, 1])}, {index}]")),
            (1, () => new("char", $"\"{new string('w', length)}\"[{index}]")),
            (1, () => new("long", $"Generic.{Pick(["Table", "List"])}[{index}]")),
            (1, () => OneIn(2) ? Cut($"{array}.AsSpan().Slice({bound})") : Cut($"{array}.AsSpan(1, {bound})")),
            (1, () => OneIn(2) ? Cut($"{array}{Pick(["", ".AsSpan()"])}[..{bound}]") : Cut($"new long[{bound}]")),
            (If(memories.Length > 0, 4), () =>
                Pick(memories) is var memory
                    ? AsNumber(new(memory.Shape.Type, $"{memory.Name}[{index}]{(memory.IsRam ? "" : ".Value")}"))
                    : null!
            )
        );
    }

    private Piece FailingReference(Scope scope)
    {
        Piece Object() => Value(AnyObject(), scope, 1);
        Piece Missing(string type, FormattableString value) =>
            Text($"({Truth(scope, 0)} ? ({type})null : {Text(value)})");
        Piece number = Number(Long, scope, 0);
        Piece Boxed() => Text($"({Truth(scope, 0)} ? (object){Pick(["1", "null", "2UL"])} : {number})");
        return Choose(
            (2, () => new("long", $"{Object()}.{(OneIn(2) ? Pick(["K", "Tag"]) : InheritedMember(scope, 0))}")),
            (3, () =>
                Object() is var value
                    ? new("long", $"((({lineage!.Stem}{Pick(["Mid", "Leaf", "Side"])}){value})?.K ?? 0)")
                    : null!
            ),
            (2, () => new("long", $"{Value(Nullable("long"), scope, 1)}.Value")),
            (1, () => new("long", $"((long){Value(Nullable(AnyType().Name), scope, 1)})")),
            (1, () => new("long", $"((long)({Pick(["long", "long?"])}){Boxed()})")),
            (1, () =>
                new("long", $"{Missing("long[]", $"new[] {{ {number} }}")}{Pick(["[0]", ".LongLength", "[..1][0]"])}")
            ),
            (1, () => new("long", $"Generic.FoldList<long>({Missing("long[]", $"new[] {{ {number} }}")})")),
            (1, () => new("long", $"{Missing(FunctionType, $"Rx.Code.Map")}({number})")),
            (1, () => new("long", $"Generic.Twice({Missing("Halver", $"Generic.Halvers[0]")}.Map, {number})")),
            (1, () => new("long", $"Generic.Stored(Generic.Halvers[{Index(scope, 2, 0)}])"))
        );
    }

    private Piece FailingFunction(Scope scope)
    {
        (IntType signed, IntType any) = (Pick([.. Plain.Where(type => type.IsSigned)]), Pick(Plain));
        Piece Small() => Text($"(({Int.Cast(Leaf(scope))} & 15) - 1)");
        string owner = OneIn(2) ? "Math" : signed.Name;
        return Choose(
            (2, () => new(signed.Name, $"{signed}.Log2(({signed}){Small()})")),
            (2, () => new(signed.Name, $"{owner}.Abs({Extreme(signed, scope)})")),
            (2, () =>
                new(signed.Name, $"{owner}.Clamp({Number(signed, scope, 0)}, ({signed}){Small()}, ({signed})12)")
            ),
            (2, () => new(any.Name, $"{any}.CreateChecked({Extreme(AnyType(), scope)})")),
            (1, () => Bit($"Bits.Bit({Number(Long, scope, 0)}, {Small()} * 5)")),
            (1, () => new("long", $"Bits.Slice({Number(Long, scope, 0)}, {Small()}, 3)")),
            (1, () => new("long", $"({Truth(scope, 0)} ? {Pick(FailingConstants)} : 0)"))
        );
    }

    private Piece FailingStatement(Scope scope)
    {
        (Piece subject, string[] patterns) = Subject(scope, 1);
        Piece seldom = new("bool", $"(({Leaf(scope)} & {Pick([1, 7, 31])}) == 1 && {Truth(scope, 1)})");
        string name = Fresh("Rule"),
            arms = string.Join(", ", patterns.Select((pattern, arm) => $"{pattern} => {arm}"));
        Piece Call(FormattableString body)
        {
            members.Add(
                Piece.Statement(
                    $"{(scope.SeesSignals ? "" : "static ")}long {name}(bool fails) {{ {Text(body)} return 1; }}"
                )
            );
            return new("long", $"{name}({seldom})");
        }

        return Choose(
            (3, () => new("int", $"({subject} switch {{ {arms} }})")),
            (1, () => new("long", $"({seldom} ? throw new InvalidOperationException() : 1L)")),
            (1, () => new("long", $"({Value(Nullable("long"), scope, 1)} ?? throw new ArgumentException(\"none\"))")),
            (1, () =>
                Call($"for (int i = 0; i < 2; i++) {{ if (!fails) continue; throw new NotSupportedException(); }}")
            ),
            (If(scope.SeesSignals, 3), () => Call($"Assert(!fails, \"a rule\");"))
        );
    }

    /// <summary>A value for a signal that may be just outside its range.</summary>
    private Piece Unfitted(Shape shape, Piece value)
    {
        wantsStop = false;
        return OneIn(2)
            ? new("long", $"({Long.Literal(shape.Min)} + ({value} & 7) - 1)")
            : new("long", $"({Long.Literal(shape.Max)} - ({value} & 7) + 1)");
    }
}

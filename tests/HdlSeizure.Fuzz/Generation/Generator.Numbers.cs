using static HdlSeizure.Fuzz.IntType;

namespace HdlSeizure.Fuzz;

internal sealed partial class Generator
{
    private static IntType TypeOf(Piece number) => Named(number.Kind)!;

    private static Variable[] Numbers(Scope scope) =>
        [.. scope.Variables.Where(variable => variable.Length == 0 && Named(variable.Type) is not null)];

    private IntType AnyType() => OneIn(3) ? Pick([Int, Long]) : Pick(OneIn(3) ? All : Plain);

    private Piece Number(IntType type, Scope scope, int depth) => type.Cast(Number(scope, depth));

    private Piece PlainNumber(Scope scope, int depth) =>
        Number(scope, depth) is var number && Plain.Contains(TypeOf(number)) ? number : Long.Cast(number);

    /// <summary>An expression of any integer type.</summary>
    private Piece Number(Scope scope, int depth) =>
        depth-- <= 0 || fuel-- <= 0
            ? Leaf(scope)
            : Choose(
                (If(families != Families.None, 70), () => Intricate(scope, depth)),
                (If(wantsStop, 30), () => Stop(scope)),
                (22, () => Binary(scope, depth, Pick(["+", "+", "-", "-", "*", "*", "&", "|", "^", "^"]))),
                (8, () => Shift(scope, depth)),
                (6, () => Division(scope, depth)),
                (4, () => Unary(Number(scope, depth))),
                (8, () => Number(AnyType(), scope, depth)),
                (5, () => Conditional(scope, depth)),
                (3, () => SwitchExpression(scope, depth)),
                (6, () => MathCall(scope, depth)),
                (2, () => BitOperation(scope, depth)),
                (4, () => BitsCall(scope, depth)),
                (3, () => RomRead(scope, depth)),
                (If(Arrays(scope).Length > 0, 14), () => ArrayRead(scope, depth)),
                (If(scope.SeesSignals, 2), () => AsNumber(Read(Pick(readable), scope, depth))),
                (If(scope.SeesSignals, 1), () => ChosenSignal(scope, depth)),
                (If(Numbers(scope).Any(variable => variable.IsWritable), 3), () =>
                    Change(scope, depth) is var change ? new(change.Kind, $"({change})") : change
                ),
                (1, () => AsNumber(Enum(Pick([.. Prelude.Enums.Keys]), scope, depth))),
                (3, () => PartOfComposite(scope, depth)),
                (6, () => Call(scope, depth))
            );

    private Piece Leaf(Scope scope) =>
        Choose(
            (If(scope.SeesSignals, 7), () => AsNumber(Read(Pick(inputs), scope, 0))),
            (If(scope.SeesSignals, 2), () =>
                Pick(readable) is { Length: 0 } holder ? AsNumber(Read(holder, scope, 0)) : new("long", $"((long)A)")
            ),
            (If(scope.SeesSignals && hasGain, 2), () => new("long", $"((long){Gain})")),
            (If(Numbers(scope).Length > 0, 9), () => Pick(Numbers(scope)).Read()),
            (If(!scope.SeesSignals && Numbers(scope).Length == 0, 1), () => Opaque(AnyType()))
        );

    private Piece AsNumber(Piece value) =>
        value.Kind switch
        {
            "bool" => new("int", $"({value} ? 1 : {Pick([0, 0, -1, 6])})"),
            "long" => value,
            _ when sorts.TryGetValue(value.Kind, out Sort? sort) => sort.Observe(
                value,
                new() { SeesSignals = false },
                0
            ),
            _ => AnyType().Cast(value),
        };

    private Piece Constant(IntType type) =>
        type.Literal(
            random.Next(9) switch
            {
                0 => Pick([type.Min, type.Max, type.Min + 1, type.Max - 1]),
                1 or 2 => (Pick<Int128>([1, 1, -1]) << random.Next(OneIn(2) ? 8 : type.Bits)) - random.Next(2),
                3 => random.NextInt64() >> random.Next(64),
                4 => -random.Next(1, 10),
                _ => random.Next(13),
            }
        );

    /// <summary>Two operands that C# can combine, often of different types, and the type of the result.</summary>
    private (Piece Left, Piece Right, IntType Type) Operands(Scope scope, int depth)
    {
        Piece left = Number(scope, depth);
        Piece right = OneIn(4) ? Constant(TypeOf(left)) : Number(scope, depth);
        (left, right) = OneIn(4) ? (right, left) : (left, right);
        return Common(TypeOf(left), TypeOf(right)) is { } type
            ? (left, right, type)
            : (left, TypeOf(left).Cast(right), TypeOf(left).Promoted);
    }

    private Piece Binary(Scope scope, int depth, string symbol)
    {
        if (OneIn(25))
        {
            return new(
                "long",
                $"({Number(UInt, scope, depth)} {symbol} ({Number(Int, scope, depth)} + (int){Leaf(scope)}))"
            );
        }

        (Piece left, Piece right, IntType type) = Operands(scope, depth);
        return new(type.Name, $"({left} {symbol} {right})");
    }

    private Piece Unary(Piece operand)
    {
        IntType type = TypeOf(operand).Promoted;
        string symbol = Pick<string>(type.IsSigned || type == UInt ? ["-", "-", "~", "~", "+"] : ["~"]);
        return new(type == UInt && symbol == "-" ? "long" : type.Name, $"({symbol}{operand})");
    }

    private Piece Shift(Scope scope, int depth)
    {
        bool shiftsConstant = OneIn(8);
        Piece value = shiftsConstant ? Constant(AnyType()) : Number(scope, depth);
        return new(
            TypeOf(value).Promoted.Name,
            $"({value} {Pick(["<<", "<<", ">>", ">>", ">>>"])} {
                (shiftsConstant ? Number(Int, scope, depth) : ShiftCount(scope, depth))
            })"
        );
    }

    private Piece ShiftCount(Scope scope, int depth) =>
        Choose(
            (4, () => Int.Literal(random.Next(5))),
            (1, () => Int.Literal(random.Next(-3, 70))),
            (2, () => new(Piece.Fixed, $"({Number(Int, scope, depth)} & {Pick([1, 3, 7])})")),
            (2, () => Number(Int, scope, depth))
        );

    /// <summary>Never 0, and never -1, by which the least value cannot be divided.</summary>
    private Piece Divisor(IntType type, Scope scope, int depth) =>
        OneIn(2)
            ? new(Piece.Fixed, $"{type.Literal(Pick([1, 2, 3, 4, 7, 8, 10, 100, -2, -3, -8]))}")
            : new(Piece.Fixed, $"(({type})(({Number(type, scope, depth)} | 2) & ~{type.Promoted.Literal(1)}))");

    private Piece Division(Scope scope, int depth)
    {
        Piece value = PlainNumber(scope, depth);
        (IntType type, string symbol, string d) = (TypeOf(value).Promoted, Pick(["/", "%"]), Fresh("d"));
        return Choose(
            (3, () => new(type.Name, $"({value} {symbol} {Divisor(TypeOf(value), scope, depth)})")),
            (2, () =>
                new(
                    type.Name,
                    $"({
                        Number(type, scope, depth)
                    } is var {d} && {d} != 0 && {d} + 1 != 0 ? {value} {symbol} {d} : {Number(type, scope, 0)})"
                )
            ),
            (1, () =>
                new(
                    "long",
                    $"({Number(Long, scope, depth)} is var {d} && {d} == 0 ? 1 : {Int.Cast(value)} {symbol} {d})"
                )
            )
        );
    }

    private Piece Conditional(Scope scope, int depth)
    {
        (Piece left, Piece right, IntType type) = Operands(scope, depth);
        string t = Fresh("t");
        Scope inner = new Scope { SeesSignals = false }.With(new Variable(t, type.Name, IsWritable: false));
        return Choose(
            (4, () => new(type.Name, $"({Truth(scope, depth)} ? {type.Cast(left)} : {type.Cast(right)})")),
            // The arms use what the condition tests, which is where ranges are narrowed.
            (3, () =>
                new(
                    type.Name,
                    $"({type.Cast(left)} is var {t} && {t} {Comparer()} {type.Cast(right)} ? {
                        Number(type, inner, 1)
                    } : {Number(type, inner, 1)})"
                )
            ),
            (1, () =>
                new(
                    type.Name,
                    $"({type.Cast(left)} is var {t} && ({t} | 1) != ({t} & ~{type.Literal(1)}) ? {t} ^ {
                        type.Cast(right)
                    } : throw new InvalidOperationException())"
                )
            )
        );
    }

    private Piece MathCall(Scope scope, int depth)
    {
        Piece value = PlainNumber(scope, depth);
        IntType type = TypeOf(value);
        IntType signed = type.IsSigned ? type : Long;
        return Choose(
            (3, () =>
                new(
                    type.Name,
                    $"Math.{Pick(["Min", "Max"])}({value}, {(OneIn(3) ? Constant(type) : Number(type, scope, depth))})"
                )
            ),
            (1, () => new("long", $"Math.Abs((long){Int.Cast(value)})")),
            (1, () => new(signed.Name, $"Math.Abs(({signed})({signed.Cast(value)} {Pick(["| 1", ">> 1"])}))")),
            (1, () => new("int", $"Math.Sign({signed.Cast(value)})")),
            (1, () =>
                new(
                    type.Name,
                    $"Math.Clamp({value}, {
                        type.Literal(type.IsSigned ? -random.Next(100) : random.Next(3)).ToString()
                    }, {type.Literal(random.Next(3, 128)).ToString()})"
                )
            ),
            (1, () =>
                new(
                    "long",
                    $"Math.Clamp({Long.Cast(value)}, -({Number(Long, scope, 0)} & 63), {Number(Long, scope, 0)} & 255)"
                )
            )
        );
    }

    private Piece BitOperation(Scope scope, int depth)
    {
        string name = Pick(["PopCount", "Log2", "LeadingZeroCount", "TrailingZeroCount", "RotateLeft", "RotateRight"]);
        IntType type = Pick<IntType>(name == "TrailingZeroCount" ? [Int, UInt, Long, ULong] : [UInt, ULong]);
        Piece value = Number(type, scope, depth);

        // A count over 64 bits is large, so most are over a few.
        return name.StartsWith("Rotate", StringComparison.Ordinal)
                ? new(type.Name, $"BitOperations.{name}({value}, {ShiftCount(scope, depth)})")
            : OneIn(5) ? new("int", $"BitOperations.{name}({value})")
            : new("int", $"BitOperations.{name}({value} & {Pick([7, 31, 0x6d, 255])})");
    }

    private Piece BitsCall(Scope scope, int depth)
    {
        string name = Pick(["WrapSigned", "WrapUnsigned", "SaturateSigned", "SaturateUnsigned", "Slice", "Slice"]);
        int bits = random.Next(1, OneIn(4) ? (name.EndsWith("Unsigned", StringComparison.Ordinal) ? 64 : 65) : 10);
        return name == "Slice"
            ? new("long", $"Bits.Slice({Number(Long, scope, depth)}, {BitPosition(scope, depth)}, {bits})")
            : new("long", $"Bits.{name}({Number(Long, scope, depth)}, {bits})");
    }

    private Piece BitPosition(Scope scope, int depth) =>
        OneIn(2) ? Int.Literal(random.Next(OneIn(5) ? 64 : 4)) : Index(scope, Pick([2, 4, 5, 8, 64]), depth);

    /// <summary>An assignment, a compound assignment or an increment, as an expression without parentheses.</summary>
    private Piece Change(Scope scope, int depth)
    {
        Variable local = Pick([.. Numbers(scope).Where(variable => variable.IsWritable)]);
        return Change(Place(local.Type, scope, depth), Named(local.Type)!, scope, depth);
    }

    private Piece Change(Piece target, IntType type, Scope scope, int depth) =>
        Choose(
            (6, () =>
                new(
                    type.Name,
                    $"{target} {Pick(["", "+", "+", "-", "*", "&", "|", "^"])}= {Number(type, scope, depth)}"
                )
            ),
            (2, () => new(type.Name, $"{target} {Pick(["<<", ">>", ">>>"])}= {ShiftCount(scope, depth)}")),
            (1, () => new(type.Name, $"{target} {Pick(["/", "%"])}= {Divisor(type, scope, depth)}")),
            (1, () => new(type.Name, $"{target}{Pick(["++", "--"])}")),
            (1, () => new(type.Name, $"{Pick(["++", "--"])}{target}"))
        );
}

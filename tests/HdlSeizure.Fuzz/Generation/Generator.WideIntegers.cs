using System.Globalization;
using System.Numerics;
using static HdlSeizure.Fuzz.IntType;

namespace HdlSeizure.Fuzz;

/// <summary><c>Int128</c>, <c>UInt128</c> and <c>BigInteger</c>.</summary>
internal sealed partial class Generator
{
    private const string Big = "BigInteger";

    private static readonly string[] WideTypes = [Big, Big, "Int128", "UInt128"];

    private static Piece Literal(string type, BigInteger value)
    {
        string digits = value.ToString(CultureInfo.InvariantCulture);
        return Named(type) is { } narrow ? narrow.Literal((Int128)value)
            : value.GetBitLength() < 64 ? new(type, $"(({type})({digits}))")
            : new(type, $"{type}.Parse(\"{digits}\")");
    }

    private string Wide(string type) =>
        Register(
            type,
            new((scope, depth) => MakeWide(type, scope, depth), ObserveWide)
            {
                Change = (place, scope, depth) => ChangeWide(type, place, scope, depth),
            }
        );

    private Piece WideConstant(string type)
    {
        int width = type == Big ? AnyWidth() : Pick([4, 64, 65, 128, 128]);
        return Literal(type, AnyRaw(new(type, width, IsSigned: type != "UInt128", IsWhole: false)));
    }

    /// <summary>
    /// A value that uses no wide local, so a loop that multiplies by it does not double a width in each turn.
    /// </summary>
    private Piece WideLeaf(string type, Scope scope)
    {
        Holder[] holders = Holders(type, scope);
        Piece Half() => ULong.Cast(Leaf(scope));
        return Choose(
            (If(holders.Length > 0, 8), () => Read(Pick(holders), scope, 0)),
            (2, () => new(type, $"(({type}){Leaf(scope)})")),
            (1, () => WideConstant(type)),
            (If(type != Big, 2), () => new(type, $"new {type}({Half()}, {Half()})")),
            (If(type == Big, 2), () =>
                new(type, $"Bits.Concat(new BigInteger({Long.Cast(Leaf(scope))}), {Half()}, 64)")
            )
        );
    }

    private Piece MakeWide(string type, Scope scope, int depth)
    {
        if (depth-- <= 0)
        {
            return WideLeaf(type, scope);
        }

        Piece Same() => Value(type, scope, depth);
        Piece Either() => OneIn(4) ? Text($"{Number(type == "UInt128" ? UInt : Pick(Plain), scope, depth)}") : Same();
        Piece As(FormattableString value) => new(type, $"({Text(value)})");
        (int big, int sized) = (If(type == Big, 1), If(type != Big, 1));
        return Choose(
            (3, () => WideLeaf(type, scope)),
            (8, () => As($"{Same()} {Pick(["+", "-", "&", "|", "^"])} {Either()}")),
            (2, () => As($"{Either()} * {WideLeaf(type, scope)}")),
            (2, () => As($"{Same()} {Pick(["/", "%"])} {WideDivisor(type, scope)}")),
            (5, () => As($"{Same()} {WideShift(type, "", scope, depth)}")),
            (2, () => As($"{Pick(["-", "~", "+"])}{Same()}")),
            (3, () => Converted(Value(Wide(Pick(WideTypes)), scope, depth), type)),
            (1, () => As($"{type}.{Pick(["Min", "Max"])}({Same()}, {Same()})")),
            (If(type != "UInt128", 1), () => As($"{type}.Abs({Same()}{(type == Big ? "" : " | 1")})")),
            (1, () => As($"{type}.Clamp({Same()}, 3, {Literal(type, BigInteger.One << random.Next(2, 127))})")),
            (1, () => As($"Generic.Blend({Same()}, {Same()})")),
            (1, () => As($"({Truth(scope, 0)} ? ({type}?){Same()} : null) {Pick(["+", "^"])} {Same()} ?? {Same()}")),
            (1, () => TableRead(type, () => WideConstant(type), scope, depth)),
            (If(Signals(type, scope).Length > 0, 8), () => WideSignalOperator(type, scope, depth)),
            (sized, () => As($"{type}.Rotate{Pick(["Left", "Right"])}({Same()}, {ShiftCount(scope, depth)})")),
            (4 * big, () => WideBitsCall(scope, depth)),
            (big, () => As($"BigInteger.{Pick(["Add", "Subtract"])}({Same()}, BigInteger.Negate({Same()}))"))
        );
    }

    private Piece WideBitsCall(Scope scope, int depth)
    {
        Piece Operand() => OneIn(4) ? Text($"{Value(Wide(Pick(WideTypes)), scope, depth)}") : Value(Big, scope, depth);
        int bits = AnyWidth();
        return Choose(
            (3, () =>
                new(Big, $"Bits.{Pick(["Wrap", "Saturate"])}{Pick(["Signed", "Unsigned"])}({Operand()}, {bits})")
            ),
            (2, () => new(Big, $"Bits.Slice({Operand()}, {WidePosition(scope, depth)}, {bits})")),
            (2, () => new(Big, $"Bits.Concat({Operand()}, Bits.WrapUnsigned({Operand()}, {bits}), {bits})")),
            (1, () => new(Big, $"(Bits.WrapUnsigned({Operand()}, {bits}) >>> {Index(scope, 8, depth)})"))
        );
    }

    private Piece WidePosition(Scope scope, int depth) =>
        OneIn(2) ? Int.Literal(AnyWidth() - 1) : Index(scope, Pick([4, 70, 128, 256]), depth);

    /// <summary>
    /// The operator and its count. A BigInteger's count is narrow, and a negative one shifts the other way.
    /// </summary>
    private Piece WideShift(string type, string suffix, Scope scope, int depth)
    {
        string symbol = Pick<string>(type == Big ? ["<<", ">>"] : ["<<", ">>", ">>>"]);
        Piece count =
            type == Big ? Text($"({Index(scope, Pick([4, 8, 70]), depth)}{Pick(["", "", " - 3"])})")
            : OneIn(3) ? WidePosition(scope, depth)
            : ShiftCount(scope, depth);
        return Text($"{symbol}{suffix} {count}");
    }

    /// <summary>Never 0, and never -1, by which the least value cannot be divided.</summary>
    private Piece WideDivisor(string type, Scope scope) =>
        OneIn(2)
            ? Text($"{Literal(type, Pick<BigInteger>([3, 8, 10, type == "UInt128" ? 7 : -4, BigInteger.One << 70]))}")
            : Text($"(({WideLeaf(type, scope)} | 2) & ~{type}.One)");

    /// <summary>A cast from a BigInteger always checks, so only the others can be cut by one.</summary>
    private Piece Converted(Piece value, string type) =>
        value.Kind != Big && OneIn(2)
            ? new(type, $"(({type}){value})")
            : new(type, $"{type}.Create{Pick(["Truncating", "Truncating", "Saturating"])}({value})");

    private Piece WideSignalOperator(string type, Scope scope, int depth)
    {
        Piece Signal() => Text($"{Pick(Signals(type, scope)).Name}");
        Piece As(FormattableString value) => new(type, $"({Text(value)})");
        string symbol = Pick(["+", "-", "&", "|", "^"]);
        return Choose(
            (2, () => As($"{Signal()} {Pick([symbol, "*"])} {Signal()}")),
            (2, () => As($"{Signal()} {symbol} {Value(type, scope, depth)}")),
            (2, () => As($"{Value(type, scope, depth)} {symbol} {Signal()}")),
            (1, () => As($"{Signal()} {symbol} {random.Next(9)}")),
            (1, () => As($"{Signal()} {Pick(["/", "%"])} {WideDivisor(type, scope)}")),
            (1, () => As($"{Pick(["-", "~"])}{Signal()}")),
            (2, () => As($"{Signal()} {WideShift(type, "", scope, depth)}"))
        );
    }

    private Piece ObserveWide(Piece value, Scope scope, int depth)
    {
        string type = value.Kind;
        string t = Fresh("t");
        Piece Other() => Value(type, scope, depth - 1);
        (int nests, int big, int sized) = (If(depth > 0, 1), If(type == Big, 1), If(type != Big, 1));
        return Choose(
            (6, () =>
                new("long", $"({value} is var {t} ? long.CreateTruncating({t} ^ ({t} >> 61) ^ ({t} >> 122)) : 0)")
            ),
            (3, () => Converted(new(type, $"({value} >> {Pick([0, 0, 1, 60, 64, 100])})"), Pick(Plain).Name)),
            (1, () => new("long", $"((long)({value} % {Pick([7, 256, 1000003])}))")),
            (1, () => Bit($"Bits.Bit({value}, {(depth > 0 ? WidePosition(scope, depth - 1) : AnyWidth() - 1)})")),
            (3 * nests, () => Bit($"{value} {Comparer()} {Other()}")),
            (nests, () => OneIn(2) ? Bit($"{value}.Equals({Other()})") : new("int", $"{value}.CompareTo({Other()})")),
            (If(Signals(type, scope).Length > 0, 2 * nests), () => SignalComparison(value, scope)),
            (big, () => OneIn(2) ? new("int", $"{value}.Sign") : Bit($"{value}.{Pick(["IsZero", "IsOne", "IsEven"])}")),
            (sized, () =>
                new("int", $"((int){type}.{Pick(["PopCount", "LeadingZeroCount", "TrailingZeroCount"])}({value}))")
            ),
            (1, () => Bit($"{type}.{Pick(["IsOddInteger", "IsEvenInteger"])}({value})"))
        );
    }

    private Piece ChangeWide(string type, Piece place, Scope scope, int depth) =>
        Choose(
            (5, () => Text($"{place} {Pick(["+", "-", "&", "|", "^"])}= {Value(type, scope, depth)}")),
            (1, () => Text($"{place} *= ({type}){Leaf(scope)}")),
            (1, () => Text($"{place} {Pick(["/", "%"])}= {WideDivisor(type, scope)}")),
            (2, () => Text($"{place} {WideShift(type, "=", scope, depth)}")),
            (2, () => Stepped(place, Pick(["++", "--"])))
        );
}

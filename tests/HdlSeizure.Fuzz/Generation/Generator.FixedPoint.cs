using System.Numerics;
using HdlSeizure.Hdl;
using static HdlSeizure.Fuzz.IntType;

namespace HdlSeizure.Fuzz;

/// <summary>Values of <see cref="Fixed"/>, whose points lie in different places.</summary>
internal sealed partial class Generator
{
    private const string Point = nameof(Fixed);

    private static Piece FixedLiteral(BigInteger raw, int fractionBits) =>
        new(Point, $"Fixed.FromRaw({Literal(raw.GetBitLength() < 64 ? "long" : Big, raw)}, {fractionBits})");

    private string FixedType() => Register(Point, new(MakeFixed, ObserveFixed) { Change = ChangeFixed });

    private string AnyRounding() => $"Rounding.{Pick(System.Enum.GetNames<Rounding>())}";

    private int AnyFractionBits() => random.Next(OneIn(10) ? 70 : 8);

    private Piece FixedFrom(Piece number) => new(Point, $"Fixed.FromRaw({Long.Cast(number)}, {AnyFractionBits()})");

    private Piece FixedConstant() =>
        Choose(
            (3, () => TypedMember(NewFixedShape())),
            (2, () => new(Point, $"Fixed.From({random.Next(-300, 300)} / 100.0, {AnyFractionBits()})")),
            (1, () => new(Point, $"Fixed.{Pick(["Zero", "One"])}"))
        );

    /// <summary>
    /// A value that uses no local, so a loop that multiplies by it does not double a width in each turn.
    /// </summary>
    private Piece FixedLeaf(Scope scope)
    {
        Holder[] holders = Holders(Point, scope);
        return Choose(
            (If(holders.Length > 0, 8), () => Read(Pick(holders), scope, 0)),
            (3, () => FixedFrom(Leaf(scope))),
            (1, () => new(Point, $"((Fixed){Number(Pick(Plain[..^1]), scope, 0)})")),
            (2, FixedConstant)
        );
    }

    private Piece FixedShift(string suffix, Scope scope, int depth) =>
        Text($"{Pick(["<<", ">>"])}{suffix} {(OneIn(2) ? AnyFractionBits() : Index(scope, Pick([2, 5, 8]), depth))}");

    private Piece MakeFixed(Scope scope, int depth)
    {
        if (depth-- <= 0)
        {
            return FixedLeaf(scope);
        }

        Piece Same() => Value(Point, scope, depth);
        Piece Either() => OneIn(5) ? Text($"{Number(Int, scope, depth)}") : Same();
        Piece As(FormattableString value) => new(Point, $"({Text(value)})");
        string Limits() => NewFixedShape().Expression;
        return Choose(
            (2, () => FixedLeaf(scope)),
            (6, () => As($"{Same()} {Pick(["+", "-"])} {Either()}")),
            (4, () => As($"{Either()} * {FixedLeaf(scope)}")),
            (1, () => As($"-{Same()}")),
            (4, () => As($"{Same()} {FixedShift("", scope, depth)}")),
            (6, () => As($"{Same()}.Round({AnyFractionBits()}, {AnyRounding()})")),
            (2, () => As($"{Same()}.Saturate({Limits()})")),
            (1, () => As($"{Same()}.Saturate({Truth(scope, 0)} ? {Limits()} : {Limits()})")),
            (1, () => As($"Fixed.Abs({Same()})")),
            (2, () => As($"Fixed.{Pick(["Min", "Max"])}({Same()}, {Same()})")),
            (1, () => As($"Fixed.FromRaw({WideLeaf(Big, scope)}, {AnyFractionBits()})")),
            (1, () => As($"Generic.MultiplyAdd({Same()}, {FixedLeaf(scope)}, {Same()})")),
            (1, () => As($"({Truth(scope, 0)} ? (Fixed?){Same()} : null) {Pick(["+", "-"])} {Same()} ?? {Same()}")),
            (2, () => TableRead(Point, FixedConstant, scope, depth)),
            (If(Signals(Point, scope).Length > 0, 8), () => FixedSignalOperator(scope, depth))
        );
    }

    private Piece FixedSignalOperator(Scope scope, int depth)
    {
        Piece Signal() => Text($"{Pick(Signals(Point, scope)).Name}");
        Piece As(FormattableString value) => new(Point, $"({Text(value)})");
        string symbol = Pick(["+", "-", "*"]);
        return Choose(
            (2, () => As($"{Signal()} {symbol} {Signal()}")),
            (2, () => As($"{Signal()} {symbol} {Value(Point, scope, depth)}")),
            (2, () => As($"{Value(Point, scope, depth)} {symbol} {Signal()}")),
            (1, () => As($"{Signal()} {symbol} {random.Next(9)}")),
            (1, () => As($"-{Signal()}")),
            (1, () => As($"{Signal()} {FixedShift("", scope, depth)}")),
            (1, () => As($"{Value(Point, scope, depth)}.Saturate({Signal()}.Shape)"))
        );
    }

    private Piece ObserveFixed(Piece value, Scope scope, int depth)
    {
        Piece Other() => Value(Point, scope, depth - 1);
        int nests = If(depth > 0, 1);
        return Choose(
            (8, () => RawOf(value, AnyFractionBits())),
            (3 * nests, () => Bit($"{value} {Comparer()} {Other()}")),
            (nests, () => OneIn(2) ? Bit($"{value}.Equals({Other()})") : new("int", $"{value}.CompareTo({Other()})")),
            (If(Signals(Point, scope).Length > 0, 2 * nests), () => SignalComparison(value, scope))
        );
    }

    private Piece RawOf(Piece value, int fractionBits)
    {
        string limits = new FixedPointShape(64 - fractionBits, fractionBits).Expression;
        return new("long", $"{value}.Round({fractionBits}, {AnyRounding()}).Saturate({limits}).ToRaw({fractionBits})");
    }

    private Piece ChangeFixed(Piece place, Scope scope, int depth) =>
        Choose(
            (4, () => Text($"{place} {Pick(["+", "-"])}= {Value(Point, scope, depth)}")),
            (1, () => Text($"{place} *= {FixedLeaf(scope)}")),
            (1, () => Text($"{place} {FixedShift("=", scope, depth)}"))
        );

    /// <summary>A value that saturates tells little, so as many are wrapped.</summary>
    private Piece FitFixed(FixedPointShape shape, Piece value)
    {
        (int width, int bits) = (shape.Raw.Width, shape.FractionBits);
        return width <= 64 && OneIn(2)
            ? new(Point, $"Fixed.FromRaw(Bits.WrapSigned({RawOf(value, bits)}, {width}), {bits})")
            : new(Point, $"{value}.Round({bits}, {AnyRounding()}).Saturate({shape.Expression})");
    }
}

using static HdlSeizure.Fuzz.IntType;

namespace HdlSeizure.Fuzz;

/// <summary>The ways in which wide integers, <c>Fixed</c> and the fields of a struct stop a simulation.</summary>
internal sealed partial class Generator
{
    /// <summary>A value that may be just outside the shape, or else outside its type, where the cast stops.</summary>
    private Piece UnfittedInteger(SizedShape shape, Piece value)
    {
        wantsStop = false;
        return new(shape.Type, $"(({shape.Type}){NearAnEnd(shape, value)})");
    }

    private Piece UnfittedFixed(FixedPointShape shape, Piece value)
    {
        wantsStop = false;
        int bits = shape.FractionBits;
        return OneIn(2)
            ? new(Point, $"{value}.Round({bits + random.Next(1, 3)}, {AnyRounding()}).Saturate({shape.Expression})")
            : new(Point, $"Fixed.FromRaw({NearAnEnd(shape.Raw, RawOf(value, bits))}, {bits})");
    }

    /// <summary>A BigInteger that is one past an end of the shape, or within seven of that.</summary>
    private Piece NearAnEnd(SizedShape shape, Piece value) =>
        OneIn(2)
            ? new(Big, $"({Literal(Big, shape.Least - 1)} + ((BigInteger){value} & 7))")
            : new(Big, $"({Literal(Big, shape.Greatest + 1)} - ((BigInteger){value} & 7))");

    private Piece FailingWideInteger(Scope scope)
    {
        IntType narrow = Pick(Plain);
        IntType wide = OneIn(2) ? new("Int128", 128, true) : new("UInt128", 128, false);
        IntType target = OneIn(3) ? wide : narrow;
        Piece Near(IntType type) => NearAnEnd(new(type.Name, type.Bits, type.IsSigned, IsWhole: true), Leaf(scope));
        Piece Edge() => Text($"unchecked({wide}.CreateSaturating({Near(wide)}))");
        Piece Small() => Text($"unchecked(({Int.Cast(Leaf(scope))} & 7) - 1)");
        Piece Low(FormattableString value) => new("long", $"long.CreateTruncating({Text(value)})");
        return Choose(
            (3, () => Low($"({target}){Near(target)}")),
            (1, () => Low($"{target}.CreateChecked({Near(target)})")),
            (2, () => Low($"checked(({narrow})unchecked((Int128){Near(narrow)}))")),
            (1, () => Low($"checked(({wide}){Small()})")),
            (3, () => Low($"checked({Edge()} {Pick(["+", "-", "*"])} {random.Next(1, 3)})")),
            (1, () => Low($"checked(-{Edge()})")),
            (1, () => Low($"Generic.Sum<{wide}>({Edge()}, 2)")),
            (2, () => Low($"{Edge()} {Pick(["/", "%"])} ({wide}){Small()}")),
            (1, () => Low($"Int128.Abs((Int128){Edge()})")),
            (1, () => Low($"{WideLeaf(Big, scope)} {Pick(["/", "%"])} {Small()}")),
            (1, () => Low($"Bits.Concat({WideLeaf(Big, scope)}, {Small()}, {Pick([2, 3, 70])})")),
            (1, () => Low($"Bits.Slice({WideLeaf(Big, scope)}, {Small()}, 70)"))
        );
    }

    private Piece FailingFixed(Scope scope)
    {
        int bits = random.Next(4);
        var whole = new SizedShape("long", 64, IsSigned: true, IsWhole: true);
        Piece Count() => Text($"(({Int.Cast(Leaf(scope))} & 7) - 1)");
        return Choose(
            (2, () => new("long", $"{FixedLeaf(scope)}.Round({bits + 1}, {AnyRounding()}).ToRaw({bits})")),
            (1, () => new("long", $"Fixed.FromRaw({NearAnEnd(whole, Leaf(scope))}, {bits}).ToRaw({bits})")),
            (1, () => RawOf(Text($"({FixedLeaf(scope)} {Pick(["<<", ">>"])} {Count()})"), bits))
        );
    }
}

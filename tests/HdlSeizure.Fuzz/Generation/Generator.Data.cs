using static HdlSeizure.Fuzz.IntType;

namespace HdlSeizure.Fuzz;

internal sealed partial class Generator
{
    private const string TupleType = "(long, short)";

    private static Variable[] Arrays(Scope scope) => [.. scope.Variables.Where(variable => variable.Length > 0)];

    /// <summary>An <c>int</c> from 0 to <paramref name="length"/> - 1.</summary>
    private Piece Index(Scope scope, int length, int depth) =>
        Choose(
            (1, () => Int.Literal(random.Next(length))),
            (If(int.IsPow2(length), 12), () => new("int", $"({Number(Int, scope, depth)} & {length - 1})")),
            (4, () => new("int", $"({Number(Named(length > 200 ? "ushort" : "byte")!, scope, depth)} % {length})")),
            (1, () => new("int", $"Math.Clamp({Number(Int, scope, depth)}, 0, {length - 1})")),
            (2, () =>
                new(
                    "int",
                    $"Math.Min({Number(Int, scope, depth)} & {
                        System.Numerics.BitOperations.RoundUpToPowerOf2((uint)length) - 1
                    }, {length - 1})"
                )
            )
        );

    /// <summary>Reads an item by an index that is always in bounds, or by any index behind a test.</summary>
    private Piece Indexed(
        string type,
        object items,
        int length,
        Scope scope,
        int depth,
        string suffix = "",
        string? otherwise = null
    )
    {
        string i = Fresh("i");
        return OneIn(4)
            ? new(
                type,
                $"({Number(Int, scope, depth)} % {
                    2 * length
                } is var {i} && {i} >= 0 && {i} < {length} ? {items}[{i}]{suffix} : {otherwise ?? $"default({type})"})"
            )
            : new(type, $"{items}[{Index(scope, length, depth)}]{suffix}");
    }

    private Piece Read(Holder holder, Scope scope, int depth) =>
        holder.Length == 0
            ? new(holder.Shape.Type, $"{holder.Name}.Value")
            : Indexed(
                holder.Shape.Type,
                holder.Name,
                holder.Length,
                scope,
                depth,
                holder.IsRam ? "" : ".Value",
                Member(holder.Shape)
            );

    private Holder[] Holders(string type, Scope scope) =>
        [.. readable.Where(holder => scope.SeesSignals && holder.Shape.Type == type)];

    private Holder[] Signals(string type, Scope scope) => [.. Holders(type, scope).Where(holder => holder.Length == 0)];

    /// <summary>Compares a value with a signal itself, without <c>.Value</c>.</summary>
    private Piece SignalComparison(Piece value, Scope scope)
    {
        string signal = Pick(Signals(value.Kind, scope)).Name;
        return OneIn(2) ? Bit($"{signal} {Comparer()} {value}") : Bit($"{value} {Comparer()} {signal}");
    }

    private Piece TableRead(string type, Func<Piece> constant, Scope scope, int depth)
    {
        (string name, int length) = (Fresh("Rom"), random.Next(1, 7));
        string words = string.Join(", ", Enumerable.Range(0, length).Select(_ => constant()));
        members.Add(Piece.Statement($"static readonly {type}[] {name} = [{words}];"));
        return Indexed(type, name, length, scope, depth);
    }

    private Piece ChosenSignal(Scope scope, int depth)
    {
        Holder[] numbers = [.. readable.Where(holder => holder is { Shape.Type: "long", Length: 0 })];
        return new(
            "long",
            $"({Truth(scope, depth)} ? (Signal<long>){Pick(numbers).Name} : {Pick(numbers).Name}).Value"
        );
    }

    /// <summary>Brings a number into a signal's range.</summary>
    private Piece Fitted(Shape shape, Scope scope, Piece number)
    {
        if (shape is TypedShape typed)
        {
            return TypedFitted(typed, scope, number);
        }

        (Piece value, string t) = (Long.Cast(number), Fresh("t"));
        (string min, string max) = (Long.Literal(shape.Min).ToString(), Long.Literal(shape.Max).ToString());
        if (shape.Type != "long")
        {
            return shape.Type == "Rights" ? new(shape.Type, $"((Rights)({value} & 7))")
                : shape.Type == "bool" ? new("bool", $"(Bits.Bit({value}, 0) ^ {Truth(scope, 2)})")
                : OneIn(2) ? new(shape.Type, $"(({shape.Type})({value} & 1) + {(shape.Type == "Level" ? -1 : 1)})")
                : new(
                    shape.Type,
                    $"(({value} & 3) switch {{ 0 => {Member(shape)}, 1 => {shape.Type}.{
                        Prelude.Enums[shape.Type][0]
                    }, _ => {shape.Type}.{Prelude.Enums[shape.Type][^1]} }})"
                );
        }

        if (wantsStop && shape.Bits < 63 && OneIn(4))
        {
            return Unfitted(shape, value);
        }

        long mask = shape.Bits > 0 ? 0 : (1L << (int)long.Log2(shape.Max - shape.Min + 1)) - 1;
        bool nearZero = shape.Min <= 0 && shape.Max > 0;
        return shape.Bits == 64
            ? value
            : Choose(
                (If(shape.Bits > 0, 10), () => new("long", $"Bits.Wrap{shape.Factory}({value}, {shape.Bits})")),
                (If(shape.Bits > 0, 1), () => new("long", $"Bits.Saturate{shape.Factory}({value}, {shape.Bits})")),
                (If(shape.Bits == 0, 6), () => new("long", $"({min} + ({value} & {mask}))")),
                (If(shape.Bits == 0, 3), () =>
                    new("long", $"({max} - (long)((ulong){value} % {shape.Max - shape.Min + 1}))")
                ),
                (If(nearZero, 1), () => new("long", $"Math.Clamp({value}, {min}, {max})")),
                (If(nearZero, 1), () =>
                    new("long", $"({value} is var {t} && {t} >= {min} && {t} <= {max} ? {t} : {t} & 1)")
                )
            );
    }

    private Piece Store(Holder holder, Scope scope, Piece number)
    {
        stored.Add(holder);
        (Piece value, string i) = (Fitted(holder.Shape, scope, number), Fresh("i"));
        Piece Put(object index) =>
            holder.IsRam
                ? Piece.Statement($"{holder.Name}.Write({index}, {value});")
                : Piece.Statement($"{holder.Name}[{index}].Next = {value};");
        return holder.Length == 0
            ? Piece.Statement($"{holder.Name}.Next = {value};")
            : Choose(
                (4, () => Put(Index(scope, holder.Length, 1))),
                (1, () =>
                    Piece.Statement(
                        $"if ({
                            Number(Long, scope, 1)
                        } % 16 is var {i} && {i} >= 0 && {i} < {holder.Length}) {{ {Put(i)} }}"
                    )
                ),
                (If(!holder.IsRam, 2), () =>
                    Piece.Statement($"({Truth(scope, 1)} ? {holder.Name}[0] : {holder.Name}[^1]).Next = {value};")
                )
            );
    }

    private Piece RomRead(Scope scope, int depth)
    {
        (IntType type, string name, int length) = (
            AnyType(),
            Fresh("Rom"),
            OneIn(40) ? random.Next(257, 300) : random.Next(1, 10)
        );
        string Words() => string.Join(", ", Enumerable.Range(0, length).Select(_ => Constant(type)));
        if (OneIn(6))
        {
            members.Add(
                Piece.Statement(
                    $"static readonly {type}[,] {name} = unchecked(new {type}[,] {{ {{ {Words()} }}, {{ {
                        Words()
                    } }} }});"
                )
            );
            return new(type.Name, $"{name}[{Index(scope, 2, depth)}, {Index(scope, length, depth)}]");
        }

        members.Add(
            Piece.Statement(
                $"static readonly {
                    (OneIn(3) ? $"IReadOnlyList<{type}>" : $"{type}[]")
                } {name} = unchecked(new {type}[] {{ {Words()} }});"
            )
        );
        return Indexed(type.Name, name, length, scope, depth);
    }

    private Piece ArrayRead(Scope scope, int depth)
    {
        Variable array = Pick(Arrays(scope));
        return OneIn(6)
            ? new(array.Type, $"{array.Read()}[^(1 + {Index(scope, array.Length, depth)})]")
            : Indexed(array.Type, array.Read(), array.Length, scope, depth);
    }

    private Piece NewArray(IntType type, int length, Scope scope)
    {
        if (OneIn(5))
        {
            return new(Piece.Fixed, $"new {type}[{length}]");
        }

        IEnumerable<Piece> items = Enumerable
            .Range(0, length)
            .Select(_ => OneIn(3) ? Constant(type) : Number(type, scope, 0));
        return new(Piece.Fixed, $"new {type}[] {{ {Piece.List(items, ", ")} }}");
    }

    private Piece Pair(Scope scope, int depth)
    {
        Variable[] locals = [.. scope.Variables.Where(variable => variable.Type == "Pair")];
        bool nests = depth-- > 0 && fuel-- > 0;
        return Choose(
            (If(locals.Length > 0, 6), () => Pick(locals).Read()),
            (2, () => new("Pair", $"new Pair({Number(Int, scope, depth)}, {Number(Named("byte")!, scope, depth)})")),
            (If(nests, 2), () =>
                new(
                    "Pair",
                    $"({Pair(scope, depth)} with {{ {Pick(["X", "Y"])} = {Number(Named("byte")!, scope, depth)} }})"
                )
            ),
            (If(nests, 1), () => new("Pair", $"({Pair(scope, depth)} + {Pair(scope, depth)})")),
            (If(nests, 1), () => new("Pair", $"({Truth(scope, depth)} ? {Pair(scope, depth)} : default)"))
        );
    }

    private Piece Tuple(Scope scope, int depth) =>
        depth > 0 && fuel-- > 0 && OneIn(2)
            ? new(TupleType, $"({Truth(scope, depth - 1)} ? {Tuple(scope, depth - 1)} : {Tuple(scope, depth - 1)})")
            : new(TupleType, $"({Number(Long, scope, depth - 1)}, {Number(Named("short")!, scope, depth - 1)})");

    private Piece PartOfComposite(Scope scope, int depth) =>
        Choose(
            (1, () => new("int", $"{Pair(scope, depth + 1)}.X")),
            (2, () => new("long", $"{Pair(scope, depth + 1)}.Sum")),
            (1, () => new("short", $"{Tuple(scope, depth + 1)}.Item2")),
            (1, () =>
                AnyType() is var type
                    ? new(
                        type.Name,
                        $"(new Boxed<{type}>({
                            Number(type, scope, depth)
                        }, true) with {{ IsFull = {Truth(scope, depth)} }}).Or({Number(type, scope, 0)})"
                    )
                    : null!
            )
        );
}

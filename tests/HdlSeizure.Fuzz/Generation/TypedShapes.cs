using System.Numerics;

namespace HdlSeizure.Fuzz;

/// <summary>A shape whose signals come from the factory <c>Of</c>, and hold no <c>long</c>, bool or enum.</summary>
internal abstract record TypedShape(string Type) : Shape(Type, "Of")
{
    public override string Make(string kind, params IEnumerable<string> more)
    {
        IEnumerable<string> arguments = Expression == $"Shape.Of<{Type}>()" ? more : more.Prepend(Expression);
        return $"{kind}.Of<{Type}>({string.Join(", ", arguments)})";
    }
}

/// <summary>So many bits in an integer type.</summary>
/// <param name="IsWhole">They are all the bits of the type. Only a field or a BigInteger can have fewer.</param>
internal sealed record SizedShape(string Type, int Width, bool IsSigned, bool IsWhole) : TypedShape(Type)
{
    public string Signedness => IsSigned ? "Signed" : "Unsigned";

    public BigInteger Least => IsSigned ? -(BigInteger.One << (Width - 1)) : 0;

    public BigInteger Greatest => Least + (BigInteger.One << Width) - 1;

    public override string Expression => IsWhole ? $"Shape.Of<{Type}>()" : $"Shape.Big{Signedness}({Width})";

    public override string? Attribute => IsWhole ? null : $"{Signedness}({Width})";
}

internal sealed record FixedPointShape(int IntegerBits, int FractionBits) : TypedShape("Fixed")
{
    /// <summary>The shape of the raw bits.</summary>
    public SizedShape Raw => new("BigInteger", IntegerBits + FractionBits, IsSigned: true, IsWhole: false);

    public override string Expression => FormattableString.Invariant($"Shape.Fixed({IntegerBits}, {FractionBits})");

    public override string Attribute => FormattableString.Invariant($"FixedBits({IntegerBits}, {FractionBits})");
}

/// <summary>A readonly struct or a tuple.</summary>
/// <param name="Withs">The calls of <c>With</c>, for what no attribute says: a field's path, and its shape.</param>
internal sealed record RecordShape(
    string Type,
    (string Name, Shape Shape)[] Fields,
    (string Path, string Shape)[] Withs
) : TypedShape(Type)
{
    public bool IsTuple => Type.StartsWith('(');

    public override string Expression =>
        $"Shape.Of<{Type}>(){string.Concat(Withs.Select(with => $".With(x => x.{with.Path}, {with.Shape})"))}";

    public override string? Attribute => null;

    public Piece New(IEnumerable<Piece> values) =>
        new(Type, $"{(IsTuple ? "" : $"new {Type}")}({Piece.List(values, ", ")})");
}

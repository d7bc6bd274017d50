namespace HdlSeizure.Fuzz;

/// <summary>A local, a parameter, or a field of one.</summary>
/// <param name="Length">Of an array; 0 for anything else.</param>
/// <param name="IsRef">No lambda can capture it. With a length, it is a span.</param>
internal sealed record Variable(string Name, string Type, bool IsWritable = true, int Length = 0, bool IsRef = false)
{
    public bool IsRead { get; set; }

    /// <summary>A field of another variable.</summary>
    public bool IsPart { get; init; }

    public Piece Read()
    {
        IsRead = true;
        return new(Length > 0 ? Piece.Fixed : Type, $"{Name}");
    }
}

/// <summary>What the code being generated may use.</summary>
internal sealed record Scope
{
    public IReadOnlyList<Variable> Variables { get; init; } = [];

    /// <summary>The local that gathers what would otherwise be dead code.</summary>
    public Variable? Total { get; init; }

    /// <summary>Null in <c>Step()</c>.</summary>
    public string? Returns { get; init; }

    /// <summary>The name for the next function body's total, which may hide an outer variable.</summary>
    public string? TotalName { get; init; }

    public bool SeesSignals { get; init; } = true;

    public bool MayStore { get; init; }

    public bool InLoop { get; init; }

    public bool InSwitch { get; init; }

    public Scope With(params IEnumerable<Variable> more) => this with { Variables = [.. Variables, .. more] };
}

/// <summary>The values that a signal or a RAM holds.</summary>
/// <param name="Factory">The name of the method that makes it.</param>
internal record Shape(string Type, string Factory, long Min = 0, long Max = 0, int Bits = 0)
{
    /// <summary>The C# that makes the shape itself.</summary>
    public virtual string Expression => Make("Shape");

    /// <summary>What gives a field this shape; null if its type does.</summary>
    public virtual string? Attribute =>
        Type == "long" ? $"{(Factory == "Range" ? "InRange" : Factory)}({string.Join(", ", Sizes)})" : null;

    private string[] Sizes =>
        Factory == "Range" ? [IntType.Long.Literal(Min).ToString(), IntType.Long.Literal(Max).ToString()]
        : Bits > 0 ? [$"{Bits}"]
        : [];

    public virtual string Make(string kind, params IEnumerable<string> more) =>
        $"{kind}.{Factory}({string.Join(", ", Sizes.Concat(more))})";
}

/// <summary>A signal, a RAM, or an array of registers.</summary>
/// <param name="Length">0 for one signal.</param>
internal sealed record Holder(string Name, Shape Shape, int Length = 0, bool IsRam = false);

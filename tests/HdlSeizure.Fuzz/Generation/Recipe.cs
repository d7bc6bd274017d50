namespace HdlSeizure.Fuzz;

/// <summary>
/// The families of constructs beyond plain arithmetic and control flow. A component draws on only a few, so that
/// those meet each other often, and so that one refused construct does not hide the rest.
/// </summary>
[Flags]
internal enum Families
{
    None = 0,
    Nullables = 1 << 0,
    Structs = 1 << 1,
    Objects = 1 << 2,
    Closures = 1 << 3,
    Overloads = 1 << 4,
    GenericMath = 1 << 5,
    Spans = 1 << 6,
    Tuples = 1 << 7,
    Refs = 1 << 8,
    Constants = 1 << 9,
    Checked = 1 << 10,
    Flags = 1 << 11,
    WideIntegers = 1 << 12,
    FixedPoint = 1 << 13,
    Records = 1 << 14,

    /// <summary>It is never drawn, since routines go with any other family.</summary>
    Routines = 1 << 15,

    /// <summary>The families that also give signals their shapes.</summary>
    Shapes = WideIntegers | FixedPoint | Records,
    All = (1 << 16) - 1,
}

/// <summary>
/// How a project builds its C#. Optimising rearranges closures, and overflow checks change operators.
/// </summary>
internal enum BuildKind
{
    Debug,
    Release,
    OverflowChecks,
}

/// <summary>All that decides a random component.</summary>
/// <param name="IsForProof">The component is small enough for a solver, and always has a way to stop.</param>
/// <param name="Allowed">The families from which it may draw.</param>
internal sealed record Recipe(int Seed, bool IsForProof = false, Families Allowed = Families.All)
{
    public BuildKind Build => (BuildKind)((uint)Seed % 3);

    /// <summary>It has one construct that is not guarded, so some inputs may stop its simulation.</summary>
    public bool MayStop => IsForProof || (Seed % 5 == 0 && Allowed != Families.None);
}

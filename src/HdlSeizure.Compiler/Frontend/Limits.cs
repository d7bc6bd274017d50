namespace HdlSeizure.Compiler.Frontend;

/// <summary>Bounds that turn runaway code into a refusal within seconds.</summary>
internal static class Limits
{
    /// <summary>C# operations evaluated for one <c>Step()</c> or one driver.</summary>
    public const int Operations = 2_000_000;

    /// <summary>Distinct values in one module.</summary>
    public const int Nodes = 200_000;

    /// <summary>Returns, breaks and continues that signals decide and that are pending at once.</summary>
    public const int Exits = 1_024;

    /// <summary>States of one routine.</summary>
    public const int States = 1_024;

    public const int CallDepth = 500;

    /// <summary>Elements of a local array, and of a table that a signal indexes.</summary>
    public const int ArrayLength = 65_536;

    /// <summary>Signals, children or arrays among which one index chooses.</summary>
    public const int Options = 4_096;
}

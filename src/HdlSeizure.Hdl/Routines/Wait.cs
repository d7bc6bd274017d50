using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace HdlSeizure.Hdl;

/// <summary>What a <see cref="Routine"/> awaits to let clock edges pass.</summary>
public readonly struct Wait : INotifyCompletion
{
    private Wait(Func<bool>? condition, long edges, int line)
    {
        Condition = condition;
        Edges = edges;
        Line = line;
    }

    /// <summary>For the C# compiler.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public bool IsCompleted => Edges == 0 || Condition?.Invoke() == true;

    internal Func<bool>? Condition { get; }

    /// <summary>The edges until the routine goes on, or tests its condition again.</summary>
    internal long Edges { get; }

    internal int Line { get; }

    /// <summary>Goes on so many edges later. The count is at least 1, and may depend on signals.</summary>
    public static Wait Cycles(long count, [CallerLineNumber] int line = 0) =>
        count >= 1
            ? new(null, count, line)
            : throw new ArgumentOutOfRangeException(
                nameof(count),
                FormattableString.Invariant($"The wait at line {line} must last at least 1 cycle, not {count}.")
            );

    /// <summary>Goes straight on if the condition holds, and else tests it at each later edge.</summary>
    public static Wait Until(Func<bool> condition, [CallerLineNumber] int line = 0) =>
        new(condition ?? throw new ArgumentNullException(nameof(condition)), 1, line);

    /// <summary>For the C# compiler.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Wait GetAwaiter() => this;

    /// <summary>For the C# compiler.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Performance", "CA1822", Justification = "C# needs it so.")]
    public void GetResult() { }

    void INotifyCompletion.OnCompleted(Action continuation) => throw RoutineFrame.AwaitedOutside();
}

namespace HdlSeizure.Hdl;

public abstract partial class Component
{
    /// <summary>Null for a component without a routine.</summary>
    internal Func<Routine>? OwnRoutine()
    {
        Func<Routine> routine = RunRoutine;
        return routine.Method.DeclaringType == typeof(Component) ? null : routine;
    }

    /// <summary>
    /// Steps in order, as an <c>async</c> method. It starts at the first edge after power-up or a reset, and what lies
    /// between two waits runs in one edge, after <see cref="Step"/> and under its rules.
    /// </summary>
    protected virtual Routine RunRoutine() => default;
}

using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace HdlSeizure.Hdl;

/// <summary>One call of a routine: its locals, and what it awaits.</summary>
internal class RoutineFrame
{
    private IAsyncStateMachine? machine;
    private RoutineFrame? callee;
    private Wait wait;

    public bool HasEnded { get; private set; }

    public ExceptionDispatchInfo? Failure { get; private set; }

    /// <summary>The wait at the end of the chain of calls.</summary>
    public Wait Pending => callee?.Pending ?? wait;

    public static CircuitException AwaitedOutside() =>
        new("A Wait or a Routine is awaited in a method that is no routine; let that method return Routine.");

    public void Suspend<TAwaiter, TMachine>(ref TAwaiter awaiter, ref TMachine running)
        where TMachine : IAsyncStateMachine
    {
        switch (awaiter)
        {
            case Wait next:
                wait = next;
                break;
            case IRoutine routine:
                callee = routine.Frame;
                break;
            default:
                throw new CircuitException(
                    $"A routine awaits a {typeof(TAwaiter).Name}, which knows no clock; "
                        + "await Wait.Cycles, Wait.Until or another routine."
                );
        }

        // A release build keeps the locals in a struct, which moves to the heap at the first wait.
        machine ??= running;
    }

    /// <summary>Runs from the pending wait to the next one, or to the end.</summary>
    public void Resume()
    {
        if (callee is { HasEnded: false })
        {
            callee.Resume();
        }

        if (callee is null or { HasEnded: true })
        {
            callee = null;
            machine!.MoveNext();
        }
    }

    public void End() => HasEnded = true;

    public void Fail(Exception exception)
    {
        Failure = ExceptionDispatchInfo.Capture(exception);
        End();
    }
}

internal sealed class RoutineFrame<T> : RoutineFrame
{
    public T Result { get; private set; } = default!;

    public void End(T result)
    {
        Result = result;
        End();
    }
}

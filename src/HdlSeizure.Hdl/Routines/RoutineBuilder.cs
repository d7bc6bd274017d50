using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace HdlSeizure.Hdl;

/// <summary>For the C# compiler, which runs a <see cref="Routine"/> through it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Performance", "CA1822", Justification = "C# needs instance methods.")]
public readonly struct RoutineBuilder
{
    private readonly RoutineFrame frame;

    private RoutineBuilder(RoutineFrame frame) => this.frame = frame;

    public Routine Task => new(frame);

    public static RoutineBuilder Create() => new(new RoutineFrame());

    public void Start<TMachine>(ref TMachine machine)
        where TMachine : IAsyncStateMachine => machine.MoveNext();

    public void SetStateMachine(IAsyncStateMachine machine) { }

    public void SetResult() => frame.End();

    public void SetException(Exception exception) => frame.Fail(exception);

    public void AwaitOnCompleted<TAwaiter, TMachine>(ref TAwaiter awaiter, ref TMachine machine)
        where TAwaiter : INotifyCompletion
        where TMachine : IAsyncStateMachine => frame.Suspend(ref awaiter, ref machine);

    public void AwaitUnsafeOnCompleted<TAwaiter, TMachine>(ref TAwaiter awaiter, ref TMachine machine)
        where TAwaiter : ICriticalNotifyCompletion
        where TMachine : IAsyncStateMachine => frame.Suspend(ref awaiter, ref machine);
}

/// <summary>For the C# compiler, which runs a <see cref="Routine{T}"/> through it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SuppressMessage("Design", "CA1000", Justification = "C# needs a static Create.")]
[SuppressMessage("Performance", "CA1822", Justification = "C# needs instance methods.")]
public readonly struct RoutineBuilder<T>
{
    private readonly RoutineFrame<T> frame;

    private RoutineBuilder(RoutineFrame<T> frame) => this.frame = frame;

    public Routine<T> Task => new(frame);

    public static RoutineBuilder<T> Create() => new(new RoutineFrame<T>());

    public void Start<TMachine>(ref TMachine machine)
        where TMachine : IAsyncStateMachine => machine.MoveNext();

    public void SetStateMachine(IAsyncStateMachine machine) { }

    public void SetResult(T result) => frame.End(result);

    public void SetException(Exception exception) => frame.Fail(exception);

    public void AwaitOnCompleted<TAwaiter, TMachine>(ref TAwaiter awaiter, ref TMachine machine)
        where TAwaiter : INotifyCompletion
        where TMachine : IAsyncStateMachine => frame.Suspend(ref awaiter, ref machine);

    public void AwaitUnsafeOnCompleted<TAwaiter, TMachine>(ref TAwaiter awaiter, ref TMachine machine)
        where TAwaiter : ICriticalNotifyCompletion
        where TMachine : IAsyncStateMachine => frame.Suspend(ref awaiter, ref machine);
}

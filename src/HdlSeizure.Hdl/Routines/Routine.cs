using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace HdlSeizure.Hdl;

/// <summary>
/// The result type of an <c>async</c> method that takes several clock edges. It awaits a <see cref="Wait"/> or another
/// routine, and the compiler makes its state machine.
/// </summary>
[AsyncMethodBuilder(typeof(RoutineBuilder))]
public readonly struct Routine : INotifyCompletion, IRoutine
{
    internal Routine(RoutineFrame frame) => Frame = frame;

    /// <summary>For the C# compiler.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public bool IsCompleted => Frame?.HasEnded ?? true;

    RoutineFrame? IRoutine.Frame => Frame;

    internal RoutineFrame? Frame { get; }

    /// <summary>For the C# compiler.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Routine GetAwaiter() => this;

    /// <summary>For the C# compiler.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public void GetResult() => Frame?.Failure?.Throw();

    void INotifyCompletion.OnCompleted(Action continuation) => throw RoutineFrame.AwaitedOutside();
}

/// <summary>A <see cref="Routine"/> that gives a result to the one that awaits it.</summary>
[AsyncMethodBuilder(typeof(RoutineBuilder<>))]
public readonly struct Routine<T> : INotifyCompletion, IRoutine
{
    private readonly RoutineFrame<T>? frame;

    internal Routine(RoutineFrame<T> frame) => this.frame = frame;

    /// <summary>For the C# compiler.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public bool IsCompleted => frame?.HasEnded ?? true;

    RoutineFrame? IRoutine.Frame => frame;

    /// <summary>For the C# compiler.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Routine<T> GetAwaiter() => this;

    /// <summary>For the C# compiler.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public T GetResult()
    {
        frame?.Failure?.Throw();
        return frame is null ? default! : frame.Result;
    }

    void INotifyCompletion.OnCompleted(Action continuation) => throw RoutineFrame.AwaitedOutside();
}

/// <summary>A routine, whatever its result.</summary>
internal interface IRoutine
{
    RoutineFrame? Frame { get; }
}

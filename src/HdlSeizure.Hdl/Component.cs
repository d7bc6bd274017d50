using System.Runtime.CompilerServices;

namespace HdlSeizure.Hdl;

/// <summary>
/// A piece of hardware. Its constructor builds the circuit, <c>Drive</c> gives its combinational logic,
/// and <see cref="Step"/> is one clock edge.
/// </summary>
public abstract partial class Component
{
    internal Instance? Instance { get; set; }

    internal List<Driver> ResetReasons { get; } = [];

    /// <summary>
    /// Called by the parent: resets this child, and its children, at each edge at which the condition holds.
    /// </summary>
    public void ResetWhen(Func<bool> condition, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(condition);
        var reason = new Driver(condition, new(file, line));
        if (Instance is { Run.IsBuilt: true })
        {
            throw new CircuitException(
                $"{Instance.Path} gets a reset at {reason.Place}, after its circuit was built; "
                    + "call ResetWhen in the constructor or in Connect().",
                reason.Place
            );
        }

        ResetReasons.Add(reason);
    }

    internal void RunConnect() => Connect();

    internal void RunStep()
    {
        Step();
        Instance?.Routine?.Step();
    }

    /// <summary>Null for a component that only wires others.</summary>
    internal Action? OwnStep()
    {
        if (Instance?.Routine is not null)
        {
            return RunStep;
        }

        Action step = Step;
        return step.Method.DeclaringType == typeof(Component) ? null : step;
    }

    /// <summary>
    /// Wiring that runs once, after the constructor. A class with a primary constructor calls <c>Drive</c> here.
    /// </summary>
    protected virtual void Connect() { }

    /// <summary>One rising clock edge: reads settled values, and assigns registers and RAM words.</summary>
    protected virtual void Step() { }

    /// <summary>States a rule of the design. The simulation stops when it is broken.</summary>
    protected void Assert(bool condition, string message)
    {
        if (!condition)
        {
            throw Failure("assertion", message, isAssumption: false);
        }
    }

    /// <summary>
    /// States a rule for the inputs. Random stimulus keeps it, and the simulation stops when it is broken.
    /// </summary>
    protected void Assume(bool condition, string message)
    {
        if (!condition)
        {
            throw Failure("assumption", message, isAssumption: true);
        }
    }

    private Exception Failure(string kind, string message, bool isAssumption) =>
        Instance is { Run.IsBuilt: true }
            ? new SimulationException($"an {kind} of {Instance.Path} failed: {message}", Instance.Run.Cycle)
            {
                BrokeAssumption = isAssumption,
            }
            : new CircuitException($"An {kind} of {GetType().Name} failed while it was being built: {message}");
}

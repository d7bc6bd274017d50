using HdlSeizure.Compiler.Ir;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Execution;

/// <summary>Keeps an interpreter's copy of the routines' registers in step with a simulation of the C#.</summary>
internal sealed class RoutineShadows(Module top, Interpreter interpreter)
{
    private readonly Module[] modules =
    [
        .. top.SelfAndDescendants().Where(module => module.Instance.Routine is not null),
    ];
    private readonly List<(RoutineRunner Runner, ExpectedChange Change)> pending = [];
    private long version;

    /// <summary>Call it before any node is computed for the cycle.</summary>
    public void BeforeEdge()
    {
        pending.Clear();
        version = top.Instance.Run.Version;
        foreach (Module module in modules)
        {
            RoutineRunner runner = module.Instance.Routine!;
            if (!runner.HasStarted)
            {
                module.Registers.ForEach(register => interpreter.OwnRegisters.Remove(register));
            }

            var change = new ExpectedChange(interpreter);
            try
            {
                change.Follow(module.Step);
                pending.Add((runner, change));
            }
            catch (Exception stop) when (stop is SimulationException or CircuitException)
            {
                // A driver fails, and so will the edge, with a better message.
            }
        }
    }

    public void AfterEdge()
    {
        foreach ((RoutineRunner runner, ExpectedChange change) in pending)
        {
            if (runner.SteppedIn == version)
            {
                change.CommitOwnRegisters();
            }
        }
    }
}

using System.Numerics;

namespace HdlSeizure.Hdl;

/// <summary>
/// Lends a circuit to a tool, which may give any signal any value and run one component alone. Disposing it puts back
/// every signal and RAM, so that a simulation under way goes on as if nothing had happened.
/// </summary>
internal sealed class Sandbox : IDisposable
{
    private readonly RunState run;
    private readonly List<Action> restorers = [];
    private readonly IEdgeWatcher? watcher;
    private readonly long cycle;

    public Sandbox(Instance top)
    {
        run = top.Run;
        watcher = run.Watcher;
        cycle = run.Cycle;
        run.Watcher = null;
        foreach (Element element in top.SelfAndDescendants().SelectMany(instance => instance.Declared))
        {
            restorers.Add(element.SaveState());
            element.PowerUp();
            if (element is Signal signal)
            {
                // A wire no longer stands for its far end, since either may now be given a value.
                signal.Origin = signal;
            }
        }
    }

    /// <summary>Call it after giving values, so that drivers run again.</summary>
    public void Invalidate() => run.Version++;

    /// <summary>Runs code with a component's right to read signals.</summary>
    public void Within(Instance instance, Action code) => Run(instance.Number, RunState.Nobody, code);

    /// <summary>One edge of a component, without its children. If it throws, nothing changes.</summary>
    /// <param name="writes">Gets each word of a RAM that is written, with its value before.</param>
    public void Step(Instance instance, List<(Element Ram, int Address, BigInteger Before)> writes)
    {
        bool isFinished = false;
        try
        {
            Run(instance.Number, instance.Number, instance.Component.RunStep);
            foreach (Element element in instance.Elements)
            {
                if (element is IRam ram)
                {
                    writes.AddRange(ram.PendingAddresses.Select(address => (element, address, ram.WordAt(address))));
                }
            }

            isFinished = true;
        }
        finally
        {
            run.Settle(commit: isFinished);
        }
    }

    public void Dispose()
    {
        restorers.ForEach(restore => restore());
        run.Watcher = watcher;
        run.Cycle = cycle;
        Invalidate();
    }

    private void Run(int active, int stepping, Action code)
    {
        run.ActiveNumber = active;
        run.SteppingNumber = stepping;
        try
        {
            code();
        }
        finally
        {
            run.ActiveNumber = RunState.Nobody;
            run.SteppingNumber = RunState.Nobody;
        }
    }
}

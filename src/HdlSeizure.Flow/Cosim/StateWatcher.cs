using HdlSeizure.Hdl;

namespace HdlSeizure.Flow;

/// <summary>Steps the C# simulation, and tells whether an edge changed any register outside one part.</summary>
internal sealed class StateWatcher
{
    private readonly Simulator simulator;
    private readonly Signal[] registers;
    private readonly long[] values;

    public StateWatcher(Component top, Component ignored)
    {
        simulator = new Simulator(top);
        IReadOnlyList<Instance> parts = Circuit.Of(top).Instances;
        Instance ignoredPart = parts.Single(part => part.Component == ignored);
        registers =
        [
            .. parts
                .Where(part => !part.IsWithin(ignoredPart))
                .SelectMany(part => part.Declared)
                .OfType<IRegister>()
                .Cast<Signal>()
                .SelectMany(register => register.Lanes),
        ];
        values = [.. registers.Select(register => register.RawValue)];
    }

    public long Cycle => simulator.Cycle;

    public static bool IsHigh(Signal signal) => signal.RawValue != 0;

    public static void Set(Signal input, long value) => ((IPort)input).SetRaw(value);

    public static void SetToDefault(Signal input) => Set(input, input.Range.Default);

    /// <summary>Returns whether a watched register changed.</summary>
    public bool Tick()
    {
        simulator.Tick();
        bool changed = false;
        for (int i = 0; i < registers.Length; i++)
        {
            changed |= values[i] != registers[i].RawValue;
            values[i] = registers[i].RawValue;
        }

        return changed;
    }
}

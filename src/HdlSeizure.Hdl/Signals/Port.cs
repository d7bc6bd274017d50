using System.Runtime.CompilerServices;

namespace HdlSeizure.Hdl;

/// <summary>An input or an output: a wire that one expression drives.</summary>
public abstract class Port<T> : Signal<T>, IPort
    where T : struct
{
    private Driver? driver;
    private Driver? secondDriver;

    private protected Port(Shape<T> shape)
        : base(shape) { }

    bool IPort.IsInput => this is Input<T>;

    Driver? IPort.Driver => ReferenceEquals(Whole, this) ? driver : ((IPort)Whole).Driver;

    Driver? IPort.SecondDriver => secondDriver;

    /// <summary>Drives this port with combinational logic.</summary>
    public void Drive(Func<T> logic, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(logic);
        Connect(new Driver(logic, new(file, line)), logic);
    }

    /// <summary>Wires this port to another signal.</summary>
    public void Drive(Signal<T> source, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(source);
        Connect(new Driver(source, new(file, line)), () => source.Value);
    }

    /// <summary>Ties this port to a constant.</summary>
    public void Drive(T constant, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        Connect(new Driver(constant, new(file, line)), () => constant);

    void IPort.SetRaw(long value)
    {
        if (Owner is null)
        {
            throw new CircuitException(
                "An input is set before its circuit is built; "
                    + "create the Simulator first, or use Drive for a child's input."
            );
        }

        if (((IPort)this).Driver is not null || Run.ActiveNumber != RunState.Nobody)
        {
            throw new CircuitException(
                $"{Whole.Path} cannot be set: only a test bench calls Set, "
                    + "and only on the top component's inputs; use Drive."
            );
        }

        if (Stored != InRange(value))
        {
            Stored = value;
            Run.Version++;
        }
    }

    internal override void PowerUp()
    {
        Array.ForEach(Parts, part => part.PowerUp());
        Stored = RestingValue;
        FreshUntil = ((IPort)this).Driver is null ? long.MaxValue : -1;
        DriverScope = (this is Input<T> ? Owner?.Parent : Owner)?.Number ?? RunState.Nobody;
    }

    internal override bool IsVisibleTo(Instance reader) => reader == Owner || reader == Owner?.Parent;

    private void Connect(Driver added, Func<T> logic)
    {
        if (Run.IsBuilt)
        {
            throw new CircuitException(
                $"{Path} is driven at {added.Place}, after its circuit was built; "
                    + "call Drive in the constructor or in Connect().",
                added.Place
            );
        }

        // The port has no name yet, so a second driver is reported when the circuit is built.
        if (driver is null)
        {
            driver = added;
            ComputeFrom(logic);
        }
        else
        {
            secondDriver ??= added;
        }
    }

    private void ComputeFrom(Func<T> logic)
    {
        if (Raw.IsPlain<T>())
        {
            ComputeWith(logic);
            return;
        }

        ComputeWith(() => StoreLanes(LanesOf(logic())));
        DriveLanes();
    }
}

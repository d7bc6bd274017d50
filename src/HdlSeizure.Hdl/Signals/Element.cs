using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace HdlSeizure.Hdl;

/// <summary>What a component is made of: a port, a register or a RAM.</summary>
public abstract class Element
{
    // The numbers of the components that may read it. None matches until it has an owner.
    private int ownerNumber = -1;
    private int outsiderNumber = -1;

    private readonly ValueRange range;

    private protected Element(FieldShape field)
    {
        Field = field;
        range = field.IsWide ? default : field.RangeOfLane(0);
    }

    /// <summary>The one number that it holds in the hardware. A RAM packs a struct's fields into one.</summary>
    internal FieldShape Field { get; }

    /// <summary>For an element that is known to fit a <c>long</c>, such as a lane.</summary>
    internal ValueRange Range => Field.IsWide ? throw new UnreachableException($"{Path} is wider than a long.") : range;

    internal Type ValueType => Field.Type;

    /// <summary>The elements that stand for it in the hardware: itself, or a signal for each field.</summary>
    internal virtual IReadOnlyList<Element> InHardware => [this];

    internal Instance? Owner { get; private set; }

    /// <summary>How the owner's C# reaches this element, such as <c>In.Valid</c> or <c>taps[2]</c>.</summary>
    internal MemberPath Member { get; private set; } = MemberPath.None;

    internal string Path => Owner is null ? $"{Kind} that no component holds" : $"{Owner.Path}.{Member}";

    internal RunState Run { get; private set; } = RunState.Unbuilt;

    private protected abstract string Kind { get; }

    internal virtual void Attach(Instance owner, MemberPath member)
    {
        Owner = owner;
        Member = member;
        Run = owner.Run;
        ownerNumber = owner.Number;
        outsiderNumber = owner.Parent is { } parent && IsVisibleTo(parent) ? parent.Number : RunState.Nobody;
    }

    /// <summary>Takes the state that the device has when it is switched on.</summary>
    internal abstract void PowerUp();

    /// <summary>
    /// For a <see cref="Sandbox"/>, which powers the element up next: returns what puts its state back.
    /// </summary>
    internal abstract Action SaveState();

    /// <summary>Applies what was assigned in this cycle, or forgets it.</summary>
    internal virtual void Settle(bool commit) { }

    /// <summary>Forgets what <c>Step()</c> assigned during a reset, unless this element ignores resets.</summary>
    internal virtual void DiscardInReset() { }

    internal virtual bool IsVisibleTo(Instance reader) => reader == Owner;

    internal string DescribeReach(Instance reader) =>
        Owner is null
            ? $"{reader.Path} uses {Path}; keep it, or the child that it belongs to, in a field of the parent."
            : $"{reader.Path} reaches into {Path}; a component may use only its own "
                + "signals and its children's ports, so pass the value through a port.";

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private protected void CheckRead()
    {
        int reader = Run.ActiveNumber;
        if (reader != ownerNumber && reader != outsiderNumber)
        {
            CheckForeignRead(Run.Active);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private protected void CheckWrite()
    {
        if (Run.SteppingNumber != ownerNumber)
        {
            throw BadWrite();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private protected long InRange(long value) => range.Contains(value) ? value : throw OutOfRange(value);

    private protected void Pack<T>(Shape<T> shape, T value, Span<long> lanes)
        where T : struct
    {
        if (shape.Pack(value, lanes) is { } misfit)
        {
            throw new SimulationException($"{misfit.Describe(Path)}", Run.Cycle);
        }
    }

    private void CheckForeignRead(Instance? reader)
    {
        if (Owner is null)
        {
            throw new CircuitException(
                RunState.Current?.Active is { } running
                    ? DescribeReach(running)
                    : $"The value of {Kind} is read while the circuit is still being built; "
                        + "read it in Step() or Drive(() => ...), or create the Simulator first."
            );
        }

        if (reader is not null && !IsVisibleTo(reader))
        {
            throw new CircuitException(DescribeReach(reader));
        }
    }

    private CircuitException BadWrite() =>
        new(
            (Run.Stepping ?? RunState.Current?.Stepping) is { } writer
                ? DescribeReach(writer)
                : $"{Path} is assigned outside Step(); "
                    + "state changes only at the clock edge, so move the assignment there."
        );

    private SimulationException OutOfRange(long value) =>
        new($"{Misfit.OutOfRange(Field, FormattableString.Invariant($"{value}")).Describe(Path)}", Run.Cycle);
}

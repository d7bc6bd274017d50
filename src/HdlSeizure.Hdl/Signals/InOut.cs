using System.Runtime.CompilerServices;

namespace HdlSeizure.Hdl;

/// <summary>
/// A tristate pin. Within a design it is three ports, and at the top it is one <c>inout</c>, on whose outside a test
/// bench can act.
/// </summary>
public sealed class InOut
{
    private InOut() => In.Pad = this;

    /// <summary>The level that the component gives the pin while <see cref="Enable"/> is high.</summary>
    public Output<bool> Out { get; } = Output.Bit();

    /// <summary>The component drives the pin.</summary>
    public Output<bool> Enable { get; } = Output.Bit();

    /// <summary>The level on the pin, whoever drives it.</summary>
    public Input<bool> In { get; } = Input.Bit();

    /// <summary>What the bench does to the pin. Null but at the top of a built circuit.</summary>
    internal OutsideLevel? Outside { get; private set; }

    /// <summary>
    /// Stands for <see cref="In"/> in the hardware of the top. Tools read it in every cycle, so it may float.
    /// </summary>
    internal Output<bool>? Level { get; private set; }

    /// <summary>One pin.</summary>
    public static InOut Bit() => new();

    /// <summary>Lets a child's pin drive and read this one.</summary>
    public void Drive(InOut child, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(child);
        Out.Drive(child.Out, file, line);
        Enable.Drive(child.Enable, file, line);
        child.In.Drive(In, file, line);
    }

    /// <summary>For a bench: from now on, the pin is high while nothing drives it.</summary>
    public void PullUp() => FromBench().Pull(true);

    /// <summary>For a bench: from now on, the pin is low while nothing drives it.</summary>
    public void PullDown() => FromBench().Pull(false);

    /// <summary>
    /// For a bench: drives the pin until <see cref="Release"/>. The design must not drive it meanwhile.
    /// </summary>
    public void Set(bool level) => FromBench().Apply(level ? OutsideDrive.High : OutsideDrive.Low);

    /// <summary>
    /// For a bench: holds the pin low until <see cref="Release"/>, as an open-drain device does. The design may drive
    /// it low too.
    /// </summary>
    public void HoldLow() => FromBench().Apply(OutsideDrive.OpenDrainLow);

    /// <summary>For a bench: stops driving the pin. A pull stays.</summary>
    public void Release() => FromBench().Apply(OutsideDrive.None);

    /// <summary>Gives each pin of the top its outside, and makes its <see cref="In"/> follow both sides.</summary>
    internal static void ResolveAll(Instance top)
    {
        foreach (InOut pad in top.Ports.Select(port => port.Pad).OfType<InOut>().ToList())
        {
            pad.Resolve(top);
        }
    }

    private void Resolve(Instance top)
    {
        if (top.Component is BlackBox)
        {
            throw new CircuitException(
                $"{top.Path}.{In.Member.Outer} is a tristate pin of a black box at the top; "
                    + "hold the box in a component, and join its pin to one of that component with Drive."
            );
        }

        Outside = new OutsideLevel(this) { Pad = this };
        Outside.Attach(top, In.Member with { Text = $"{In.Member.Outer}.Outside" });
        Level = Output.Bit();
        Level.Pad = this;
        Level.Attach(top, In.Member);

        SourceLine place = ((IPort)Enable).Driver!.Place;
        Level.Drive(Outside.Resolve, place.Path!, place.Line);
        In.Drive(Outside.Read, place.Path!, place.Line);
        foreach (List<Element> elements in new[] { top.Declared, top.Elements })
        {
            elements[elements.IndexOf(In)] = Level;
            elements.Insert(elements.IndexOf(Out), Outside);
        }
    }

    private OutsideLevel FromBench()
    {
        if (In.Owner is null)
        {
            throw new CircuitException(
                "A pin is set or pulled before its circuit is built; create the Simulator first."
            );
        }

        return Outside is not null && In.Run.ActiveNumber == RunState.Nobody
            ? Outside
            : throw new CircuitException(
                $"{In.Owner.Path}.{In.Member.Outer} cannot be set or pulled: only a test bench does that, "
                    + "and only to the top component's pins; drive its Out and Enable."
            );
    }
}

namespace HdlSeizure.Hdl;

/// <summary>How a bench drives a tristate pin.</summary>
internal enum OutsideDrive
{
    None,
    Low,
    High,
    OpenDrainLow,
}

/// <summary>
/// The hidden input of a tristate pin at the top: the level that the pin has while the design does not drive it. The
/// flow's vectors carry only this level, which acts as a pull, so they neither float nor fight the design.
/// </summary>
internal sealed class OutsideLevel(InOut pad) : Port<bool>(Hdl.Shape.Bit()), IPort
{
    private bool? pull;
    private OutsideDrive drive;
    private bool isInSandbox;

    bool IPort.IsInput => true;

    private protected override string Kind => "a pin";

    private string PinPath => $"{Owner!.Path}.{Member.Outer}";

    void IPort.SetRaw(long value)
    {
        drive = OutsideDrive.None;
        Pull(InRange(value) != 0);
    }

    public void Pull(bool level)
    {
        pull = level;
        Apply(drive);
    }

    public void Apply(OutsideDrive applied)
    {
        drive = applied;
        Stored = Raw.From(drive == OutsideDrive.None ? pull == true : drive == OutsideDrive.High);
        Run.Version++;
    }

    /// <summary>The level on the pin; low if it floats.</summary>
    public bool Resolve()
    {
        if (!pad.Enable)
        {
            return Value;
        }

        bool level = pad.Out;
        if (drive == OutsideDrive.None || (drive == OutsideDrive.OpenDrainLow && !level))
        {
            return level;
        }

        const string Remedy = "Release it before the design enables it, or use HoldLow if both are open-drain";
        string sides = $"the design drives it {(level ? "high" : "low")} and the bench {(Value ? "high" : "low")}";
        throw new SimulationException($"{PinPath} has two drivers: {sides}; {Remedy}.", Run.Cycle);
    }

    /// <summary>The level on the pin, for a reader that depends on it.</summary>
    public bool Read()
    {
        const string Remedy = "in the bench, call PullUp, PullDown or Set on it, or read it only while it is driven";
        bool level = pad.Level!;
        return pad.Enable || pull is not null || drive != OutsideDrive.None || isInSandbox
            ? level
            : throw new SimulationException($"{PinPath} is read while it floats; {Remedy}.", Run.Cycle);
    }

    // The pin's In is no element of the hardware, so it powers up and is saved with this one.
    internal override void PowerUp()
    {
        base.PowerUp();
        pad.In.PowerUp();
        pull = null;
        drive = OutsideDrive.None;
    }

    internal override Action SaveState()
    {
        var saved = (pull, drive, isInSandbox);
        isInSandbox = true;
        return base.SaveState() + pad.In.SaveState() + (() => (pull, drive, isInSandbox) = saved);
    }
}

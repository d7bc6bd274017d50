using HdlSeizure.Compiler;
using HdlSeizure.Hdl;
using static System.FormattableString;

namespace HdlSeizure.Flow;

/// <summary>A port of the design, <c>clk</c> and <c>rst</c> among them, and the pins of its lowest bits.</summary>
internal sealed record PinnedPort(string Name, PinDirection Direction, int Width, IReadOnlyList<PinLine> Pins)
{
    /// <summary>A tristate pin or a black box's pin, each bit of which must reach the package.</summary>
    public bool IsExported { get; init; }

    /// <summary>It stands for a port of the C#, and so is no clock or reset, whatever its name.</summary>
    public bool IsSignal { get; init; }

    /// <summary>Null unless it is an <see cref="InOut"/>.</summary>
    public VerilogPad? Pad { get; init; }

    public bool IsClock => Clock is not null || (IsPlain && Name == "clk");

    public bool IsReset => Reset is not null || (IsPlain && Name == "rst");

    /// <summary>Null unless it is a clock that the design's domains name.</summary>
    public ClockLine? Clock { get; init; }

    /// <summary>Null unless it is a reset that the design's domains name.</summary>
    public ResetLine? Reset { get; init; }

    public bool IsInput => Direction == PinDirection.Input;

    /// <summary>The port's name as the file of pins spells it.</summary>
    public string Net => Pins[0].Net;

    public bool IsInverted => Net.Length > Name.Length;

    private bool IsPlain => !IsSignal && Clock is null && Reset is null;
}

/// <summary>
/// Joins a design's ports to a file's pins by name, in either case. A name with <c>_n</c> added stands for the port
/// inverted.
/// </summary>
internal sealed class Pinout
{
    private readonly PinFile file;
    private readonly PinLine[] unused;

    public Pinout(VerilogDesign design, PinFile file)
    {
        Design = design;
        this.file = file;
        List<PinnedPort> ports = design.HasSignalNamed("clk") ? [] : [new("clk", PinDirection.Input, 1, [])];
        if (design.Clocking is not null)
        {
            ports = [.. DomainPins.PortsOf(design)];
        }

        if (design.HasReset)
        {
            ports.Add(new("rst", PinDirection.Input, 1, []));
        }

        foreach (
            VerilogPort port in design
                .Ports.Where(port => !port.IsControl)
                .Where(port => !design.Pads.Any(pad => pad.IsInside(port.Name)))
        )
        {
            if (design.Pads.FirstOrDefault(pad => pad.Name == port.Name) is { } own)
            {
                ports.Add(
                    new(port.Name, PinDirection.InOut, 1, [])
                    {
                        IsSignal = true,
                        IsExported = true,
                        Pad = own,
                    }
                );
                continue;
            }

            PinDirection direction = port.IsInput ? PinDirection.Input : PinDirection.Output;
            ports.Add(new(port.Name, direction, port.Width, []) { IsSignal = true });
        }

        foreach (Hdl.Pin pin in design.Pins)
        {
            ports.Add(new(pin.Name, pin.Direction, pin.Width, []) { IsExported = true });
        }

        Dictionary<string, PinnedPort> named = ports.ToDictionary(port => port.Name, StringComparer.OrdinalIgnoreCase);
        foreach (PinnedPort port in ports.Where(port => !port.IsClock))
        {
            named.TryAdd(port.Name + "_n", port);
        }

        ILookup<string?, PinLine> pins = file.Pins.ToLookup(pin => named.GetValueOrDefault(pin.Net)?.Name);
        Ports = [.. ports.Select(port => port with { Pins = [.. pins[port.Name].OrderBy(pin => pin.Bit ?? 0)] })];
        unused = [.. pins[null]];
    }

    public VerilogDesign Design { get; }

    public IReadOnlyList<PinnedPort> Ports { get; }

    public DomainPins Domains => new(this, file);

    /// <summary>Null unless the file has a <c>set_pll</c>.</summary>
    public Ice40Pll? Pll =>
        Ports.FirstOrDefault(port => port.Pins.Any(pin => pin.IsPll)) is { } clock ? new(this, file, clock) : null;

    /// <summary>What nextpnr is given.</summary>
    public string Pcf => Constraints + Domains.Pcf + Pll?.Pcf;

    /// <summary>With several clocks, the rate of the slowest.</summary>
    public double ClockMhz => Design.Clocking is null ? file.ClockMhz : Domains.Clocks.Min(Domains.RateOf);

    public bool StatesClock => file.StatesClock;

    /// <summary>The rates that the file states, in MHz, by the pin's name.</summary>
    public IReadOnlyDictionary<string, double> Rates => file.Rates;

    /// <summary>The exported pins, as the file spells them.</summary>
    public IReadOnlyList<Hdl.Pin> ExportedPins =>
        [.. Ports.Where(port => port.IsExported).Select(port => new Hdl.Pin(port.Net, port.Direction, port.Width))];

    /// <summary>The file's text, without the pins that the design does not use.</summary>
    public string Constraints
    {
        get
        {
            HashSet<int> dropped = [.. unused.Select(pin => pin.Line - 1)];
            return string.Join('\n', file.Text.Split('\n').Where((_, index) => !dropped.Contains(index))).TrimEnd()
                + "\n";
        }
    }

    /// <summary>Why the pins do not suit the design; null if they do.</summary>
    public string? Mismatch =>
        Ports.Select(BadBits).FirstOrDefault(found => found is not null)
        ?? SharedPin()
        ?? Unmatched()
        ?? Pll?.Mismatch
        ?? Domains.Mismatch;

    public IEnumerable<string> Warnings =>
        OpenOutputs
            .Concat(Design.HasClock || Design.Clocking is not null || Design.Pins.Count > 0 ? file.ClockWarnings : [])
            .Concat(Domains.Warnings)
            .Concat(Pll?.Warnings ?? []);

    private IEnumerable<string> OpenOutputs =>
        Ports.Where(port => !port.IsInput && port.Pins.Count < port.Width).ToArray() is { Length: > 0 } open
            ? [$"These outputs have no pin in {file.Source}, and are left open: {List(open.Select(Lacking))}."]
            : [];

    /// <summary>False for the pin <c>clk</c> of a design that has no clock.</summary>
    public bool IsConnected(PinnedPort port) => !port.IsClock || Design.HasClock || port.Clock is not null;

    /// <exception cref="LoadException">The pins do not suit the design.</exception>
    public Pinout Checked() => Mismatch is { } mismatch ? throw new LoadException(mismatch) : this;

    private static string Lacking(PinnedPort port) =>
        port.Width == 1 ? port.Name : Invariant($"{port.Name}[{port.Width - 1}:{port.Pins.Count}]");

    private static string List(IEnumerable<string> names)
    {
        const int Most = 12;
        string[] all = [.. names];
        return string.Join(", ", all.Take(Most))
            + (all.Length > Most ? Invariant($" and {all.Length - Most} more") : "");
    }

    /// <summary>What is wrong with the pin that should carry bit <paramref name="index"/>; null if nothing.</summary>
    private static string? FaultOf(PinnedPort port, PinLine pin, int index)
    {
        int bit = pin.Bit ?? 0;
        if (pin.Bit is null && port.Width > 1)
        {
            return Invariant($"{port.Name} has {port.Width} bits; give each a pin, from {pin.Net}[0] on");
        }

        if (bit >= port.Width)
        {
            string unit = port.Width == 1 ? "bit" : "bits";
            return Invariant($"there is no {pin.Spelling}, as {port.Name} has {port.Width} {unit}");
        }

        if (bit < index)
        {
            int earlierLine = port.Pins[index - 1].Line;
            return Invariant($"{port.Name} already has a pin for this bit, in line {earlierLine}; remove one");
        }

        if (bit > index)
        {
            string skipped = Invariant($"{pin.Net}[{index}]");
            return $"{pin.Spelling} has a pin and {skipped} has none; give the bits pins from the lowest up";
        }

        if (pin.Net != port.Net)
        {
            return $"{port.Name} is both {port.Net} and {pin.Net}; spell all its bits alike";
        }

        if (port is { IsExported: true, IsInverted: true, IsInput: false })
        {
            string owner = port.Pad is null ? "a black box" : "the design";
            return $"{owner} may let {port.Name} float, so it cannot be inverted; leave out the _n";
        }

        return null;
    }

    private string? BadBits(PinnedPort port)
    {
        foreach ((int index, PinLine pin) in port.Pins.Index())
        {
            if (FaultOf(port, pin, index) is { } cause)
            {
                return PinFile.Wrong(file.Source, pin.Line, cause).Message;
            }
        }

        return null;
    }

    private string? SharedPin()
    {
        IGrouping<string, PinLine>? shared = Ports
            .SelectMany(port => port.Pins)
            .OrderBy(pin => pin.Line)
            .GroupBy(pin => pin.Location)
            .FirstOrDefault(same => same.Count() > 1);
        if (shared?.ToArray() is not [var first, var second, ..])
        {
            return null;
        }

        string cause = $"pin {first.Location} is given to both {first.Spelling} and {second.Spelling}; choose another";
        return PinFile.Wrong(file.Source, second.Line, cause).Message;
    }

    private string? Unmatched()
    {
        bool NeedsPins(PinnedPort port) =>
            port is { IsInput: true, IsExported: false, IsReset: false } && IsConnected(port);
        PinnedPort[] inputs = [.. Ports.Where(port => NeedsPins(port) && port.Pins.Count < port.Width)];
        PinnedPort[] exported = [.. Ports.Where(port => port.IsExported && port.Pins.Count < port.Width)];
        PinnedPort[] outputs = [.. Ports.Where(port => !port.IsInput)];
        PinLine[] portless = [.. unused.Where(pin => !pin.IsOptional).DistinctBy(pin => pin.Net)];
        List<string> causes = [];
        if (inputs.Length > 0)
        {
            causes.Add($"no pin for the input{(inputs.Length == 1 ? "" : "s")} {List(inputs.Select(Lacking))}");
        }

        if (exported.Length > 0)
        {
            string kind = exported.Any(port => port.Pad is null) ? "exported" : "tristate";
            causes.Add($"no pin for the {kind} {List(exported.Select(Lacking))}");
        }

        if (outputs.All(port => port.Pins.Count == 0))
        {
            causes.Add($"no pin for any output ({List(outputs.Select(Lacking).DefaultIfEmpty("it has none"))})");
        }

        if (portless.Length > 0)
        {
            causes.Add($"no port for {List(portless.Select(pin => Invariant($"{pin.Net} (line {pin.Line})")))}");
        }

        if (causes.Count == 0)
        {
            return null;
        }

        return $"The pins of {file.Source} do not suit {Design.Top}: there is {string.Join(", and ", causes)}; "
            + "give --pins a file that names the ports, with _n added to one that is active low.";
    }
}

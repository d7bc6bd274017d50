using HdlSeizure.Compiler;
using HdlSeizure.Compiler.Rtl;
using HdlSeizure.Hdl;
using static System.FormattableString;

namespace HdlSeizure.Flow;

/// <summary>The pins of a design's own clocks and resets: their rates, constraints and wiring.</summary>
internal sealed class DomainPins(Pinout pinout, PinFile file)
{
    /// <summary>Empty in the default domain.</summary>
    public IEnumerable<PinnedPort> Clocks => pinout.Ports.Where(port => port.Clock is not null);

    /// <summary>Why a clock cannot be timed; null if each can. Every clock must have its pin by now.</summary>
    public string? Mismatch
    {
        get
        {
            if (Clocks.FirstOrDefault(clock => FindRate(clock) is null) is not { } clock)
            {
                return null;
            }

            return $"{file.Source} gives the clock {clock.Net} no rate, and pin {clock.Pins[0].Location} is not the "
                + $"oscillator; add set_frequency {clock.Net} MHZ to a PCF, "
                + $"or NET \"{clock.Net}\" PERIOD = 20 ns; to a UCF.";
        }
    }

    public IEnumerable<string> Warnings
    {
        get
        {
            foreach (PinnedPort port in pinout.Ports.Where(port => port is { Reset: not null, Pins.Count: > 0 }))
            {
                if (UsersOf(port).DistinctBy(domain => domain.Clock).Count() > 1)
                {
                    yield return $"{port.Name} resets domains of several clocks, so its pin is not synchronised to "
                        + "any; give each clock a reset of its own.";
                }
            }

            bool takesRate =
                pinout
                    .Design.Component?.GetType()
                    .GetConstructors()
                    .SelectMany(constructor => constructor.GetParameters())
                    .Any(parameter => parameter.Name == "clockHz") == true;
            foreach (PinnedPort clock in Clocks.Where(clock => takesRate && RateOf(clock) != file.ClockMhz))
            {
                yield return $"The command line sets clockHz for {Figures.Plain(file.ClockMhz)} MHz, "
                    + $"and {clock.Net} runs "
                    + $"at {Figures.Plain(RateOf(clock))} MHz; "
                    + "if it stands for that clock, rename it and set it yourself.";
            }
        }
    }

    /// <summary>The lines that a PCF lacks. nextpnr constrains no path between two clocks.</summary>
    public string Pcf =>
        string.Concat(
            Clocks
                .Where(clock => !IsStated(clock))
                .Select(clock => Invariant($"set_frequency {clock.Net} {RateOf(clock)}\n"))
        );

    /// <summary>The lines that a UCF lacks: a group and a period for each clock, and the crossings.</summary>
    public string Ucf
    {
        get
        {
            List<string> lines = [];
            foreach (PinnedPort clock in Clocks)
            {
                string group = GroupOf(clock);
                lines.Add($"NET \"{clock.Net}\" TNM_NET = \"{group}\";");
                if (!IsStated(clock))
                {
                    lines.Add(Invariant($"TIMESPEC \"TS_{group}\" = PERIOD \"{group}\" {RateOf(clock)} MHz HIGH 50%;"));
                }
            }

            // A crossing is bounded and not ignored, so that the bits of a Gray code arrive within one period.
            foreach (PinnedPort from in Clocks)
            {
                foreach (PinnedPort to in Clocks.Where(other => other.Name != from.Name))
                {
                    string limit = Invariant($"{1000 / Math.Max(RateOf(from), RateOf(to)):0.###} ns DATAPATHONLY");
                    string path = $"FROM \"{GroupOf(from)}\" TO \"{GroupOf(to)}\"";
                    lines.Add($"TIMESPEC \"TS_{from.Name}_to_{to.Name}\" = {path} {limit};");
                }
            }

            return lines.Count == 0 ? "" : $"\n# The design's clocks.\n{string.Join('\n', lines)}\n";
        }
    }

    /// <summary>In MHz: what the file states, or else the oscillator's.</summary>
    public double RateOf(PinnedPort clock) => FindRate(clock) ?? throw new LoadException(Mismatch!);

    /// <summary>What the wrapper connects to a reset's port. It adds the synchroniser to the body.</summary>
    public string ConnectReset(PinnedPort port, NameScope names, List<string> body)
    {
        bool isActiveLow = port.Reset!.IsActiveLow;
        if (port.Pins.Count == 0)
        {
            return isActiveLow ? "1'b1" : "1'b0";
        }

        ClockDomain[] users = UsersOf(port);
        if (users.Any(domain => domain.Clock != users[0].Clock))
        {
            return (port.IsInverted ? "~" : "") + port.Net;
        }

        string edge =
            $"{DomainHarness.EdgeOf(users[0])} {Clocks.First(clock => clock.Clock!.Name == users[0].Clock).Net}";
        string stages = names.Claim(port.Name + "_stages");
        bool pinIsActiveLow = isActiveLow != port.IsInverted;
        string asserted = (pinIsActiveLow ? "!" : "") + port.Net;
        body.Add($"reg [1:0] {stages} = 2'b00;");
        if (users.All(domain => domain.ResetsAtOnce))
        {
            body.Add($"always @({edge} or {(pinIsActiveLow ? "negedge" : "posedge")} {port.Net})");
            body.Add($"  if ({asserted}) {stages} <= 2'b11;");
            body.Add($"  else {stages} <= {{{stages}[0], 1'b0}};");
        }
        else
        {
            body.Add($"always @({edge}) {stages} <= {{{stages}[0], {asserted}}};");
        }

        return $"{(isActiveLow ? "~" : "")}{stages}[1]";
    }

    /// <summary>A port for each clock and reset, without pins yet.</summary>
    public static IEnumerable<PinnedPort> PortsOf(VerilogDesign design)
    {
        PinnedPort Port(string name) => new(design.DomainPorts[name], PinDirection.Input, 1, []);
        return
        [
            .. design.Clocking!.Clocks.Select(clock => Port(clock.Name) with { Clock = clock }),
            .. design.Clocking.Resets.Select(reset => Port(reset.Name) with { Reset = reset }),
        ];
    }

    private static string GroupOf(PinnedPort clock) => "domain_" + clock.Name;

    private ClockDomain[] UsersOf(PinnedPort reset) =>
        [.. pinout.Design.Clocking!.Domains.Where(domain => domain.Reset == reset.Reset!.Name)];

    private bool IsStated(PinnedPort clock) => file.Rates.ContainsKey(clock.Pins[0].Spelling);

    private double? FindRate(PinnedPort clock)
    {
        if (file.Rates.TryGetValue(clock.Pins[0].Spelling, out double mhz))
        {
            return mhz;
        }

        return file.Oscillator?.Location == clock.Pins[0].Location ? file.Oscillator.Value.Mhz : null;
    }
}

using HdlSeizure.Compiler.Rtl;
using HdlSeizure.Hdl;
using static System.FormattableString;

namespace HdlSeizure.Flow;

/// <summary>The UP5K's one PLL, which makes a clock of the design from the board's oscillator.</summary>
/// <param name="clock">The port that <c>set_pll</c> names.</param>
internal sealed class Ice40Pll(Pinout pinout, PinFile file, PinnedPort clock)
{
    /// <summary>The pin that feeds it, and then nothing else.</summary>
    public const string Location = "35";

    // The limits of Lattice's data sheet, in MHz.
    private const double LeastVco = 533;
    private const double MostVco = 1066;
    private const double LeastOutput = 16;
    private const double MostOutput = 275;

    /// <summary>The wrapper's port for the oscillator.</summary>
    public string Reference => clock.Net + "_pll_reference";

    public string Pcf => Invariant($"set_io {Reference} {Location}\nset_frequency {Reference} {ReferenceMhz}\n");

    public string? Mismatch
    {
        get
        {
            string Wrong(string cause) => PinFile.Wrong(file.Source, clock.Pins[0].Line, cause).Message;
            if (!clock.IsClock)
            {
                return Wrong($"set_pll makes a clock, and {clock.Name} is none of the design's; give it a set_io");
            }

            return Math.Abs(Nearest.Mhz - WantedMhz) < 0.001
                ? null
                : Wrong(
                    Invariant($"the PLL cannot make {WantedMhz} MHz from {ReferenceMhz}; the nearest is {Nearest.Mhz}")
                );
        }
    }

    public IEnumerable<string> Warnings
    {
        get
        {
            PinnedPort[] held = [.. pinout.Ports.Where(Holds)];
            bool IsHeld(ClockDomain domain) => held.Any(port => (port.Reset?.Name ?? port.Name) == domain.Reset);
            if (!Domains.Where(IsOnPll).All(IsHeld))
            {
                yield return $"State on {clock.Name} has no reset of that clock alone, so it runs before the PLL has "
                    + "locked; give each of its domains such a reset.";
            }
        }
    }

    private string Locked => clock.Net + "_pll_locked";

    private double ReferenceMhz => file.Oscillator!.Value.Mhz;

    private double WantedMhz => file.Rates[clock.Net];

    private IEnumerable<ClockDomain> Domains => pinout.Design.Clocking?.Domains ?? [ClockDomain.Default];

    // The phase detector needs 10 MHz, so the oscillator's 12 are never divided.
    private (int Feedback, int Shift, double Mhz) Nearest =>
        (
            from feedback in Enumerable.Range(1, 128)
            let vco = ReferenceMhz * feedback
            where vco is >= LeastVco and <= MostVco
            from shift in Enumerable.Range(1, 6)
            let mhz = vco / (1 << shift)
            where mhz is >= LeastOutput and <= MostOutput
            select (feedback, shift, mhz)
        ).MinBy(choice => Math.Abs(choice.mhz - WantedMhz));

    /// <summary>Whether the port is a reset that only this clock's domains use.</summary>
    public bool Holds(PinnedPort port) => port.IsReset && UsersOf(port).All(IsOnPll);

    /// <summary>The wrapper's first lines, which drive a wire of the clock's name.</summary>
    public string[] Instance(NameScope names)
    {
        names.Reserve(Reference);
        names.Reserve(Locked);
        (int feedback, int shift, double mhz) = Nearest;
        return
        [
            Invariant($"// {ReferenceMhz} MHz * {feedback} / {1 << shift} = {mhz} MHz"),
            $"wire {clock.Net}, {Locked};",
            Invariant(
                $"SB_PLL40_PAD #(.FEEDBACK_PATH(\"SIMPLE\"), .DIVR(4'd0), .DIVF(7'd{feedback - 1}), .DIVQ(3'd{shift}),"
            ),
            $"  .FILTER_RANGE(3'd1)) {names.Claim("u_pll")} (.PACKAGEPIN({Reference}), .PLLOUTGLOBAL({clock.Net}),",
            $"  .LOCK({Locked}), .RESETB(1'b1), .BYPASS(1'b0));",
        ];
    }

    /// <summary>A reset that it <see cref="Holds"/> is asserted until the PLL has locked, and by its pin.</summary>
    public string ConnectReset(PinnedPort port, NameScope names, List<string> body)
    {
        bool isActiveLow = port.Reset?.IsActiveLow == true;
        string byPin = port.Pins.Count == 0 ? "" : $" || {(isActiveLow != port.IsInverted ? "!" : "")}{port.Net}";
        string request = names.Claim(port.Name + "_request");
        string stages = names.Claim(port.Name + "_stages");
        ClockDomain[] users = UsersOf(port);
        string edge = $"{DomainHarness.EdgeOf(users[0])} {clock.Net}";
        body.Add($"wire {request} = !{Locked}{byPin};");
        body.Add($"reg [1:0] {stages} = 2'b11;");
        body.Add(
            users.All(domain => domain.ResetsAtOnce)
                ? $"always @({edge} or posedge {request}) if ({request}) {stages} <= 2'b11; "
                    + $"else {stages} <= {stages} << 1;"
                : $"always @({edge}) {stages} <= {{{stages}[0], {request}}};"
        );
        return $"{(isActiveLow ? "~" : "")}{stages}[1]";
    }

    private bool IsOnPll(ClockDomain domain) => domain.Clock == (clock.Clock?.Name ?? clock.Name);

    private ClockDomain[] UsersOf(PinnedPort reset) =>
        [.. Domains.Where(domain => domain.Reset == (reset.Reset?.Name ?? reset.Name))];
}

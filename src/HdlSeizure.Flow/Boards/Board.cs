namespace HdlSeizure.Flow;

/// <summary>A development board, whose pins are in <c>constraints/</c>.</summary>
/// <param name="Virtex5">Its part; null for the iCE40 UP5K.</param>
internal sealed record Board(string Name, string Title, Virtex5Part? Virtex5)
{
    public static Board IceBreaker { get; } = new("icebreaker", "iCEBreaker", Virtex5: null);

    public static IReadOnlyList<Board> All { get; } =
    [
        IceBreaker,
        new("ml505", "ML505", Virtex5Part.Find("XC5VLX50T")),
        new("xupv5", "XUPV5", Virtex5Part.Find("XC5VLX110T")),
    ];

    public string PinsExtension => Virtex5 is null ? ".pcf" : ".ucf";

    /// <summary>
    /// The board's own pins, of which a design need not use all, or else the user's. Those run at the board's clock
    /// unless they state one.
    /// </summary>
    public PinFile Pins(string? userPath)
    {
        PinFile own = OwnPins();
        own = own with { Oscillator = (own.ClockPin!.Location, own.ClockMhz) };
        if (userPath is null)
        {
            return own with { Pins = [.. own.Pins.Select(pin => pin with { IsOptional = true })] };
        }

        const int MostChars = 1 << 20;
        string text = UserText.Read(userPath, MostChars, out bool isWhole);
        if (!isWhole)
        {
            throw new LoadException(
                $"{userPath} is larger than 1 MB, so it is no list of pins; give a {PinsExtension} file."
            );
        }

        PinFile given = Parse(userPath, text) with { Oscillator = own.Oscillator };
        if (given.StatesClock)
        {
            return given;
        }

        given = given with { ClockMhz = own.ClockMhz };
        if (given.ClockPin is not { } clock || clock.Location == own.ClockPin!.Location)
        {
            return given;
        }

        string remedy = Virtex5 is null ? $"set_frequency {clock.Net} MHZ" : $"NET \"{clock.Net}\" PERIOD = 20 ns;";
        string doubt =
            $"{userPath} gives {clock.Net} no rate, and pin {clock.Location} is not the oscillator. "
            + FormattableString.Invariant($"The {Title}'s {own.ClockMhz} MHz is assumed; state the rate, as {remedy}");
        return given with { ClockWarnings = [.. given.ClockWarnings, doubt] };
    }

    private PinFile OwnPins()
    {
        using var reader = new StreamReader(
            typeof(Board).Assembly.GetManifestResourceStream($"constraints/{Name}{PinsExtension}")!
        );
        return Parse($"the {Title}", reader.ReadToEnd());
    }

    private PinFile Parse(string source, string text) =>
        Virtex5 is null ? PcfReader.Read(source, text) : UcfReader.Read(source, text);
}

using System.Globalization;
using System.Text.RegularExpressions;

namespace HdlSeizure.Flow;

/// <summary>A net, or one bit of it, on a pin of the package.</summary>
internal sealed partial record PinLine(int Line, string Net, int? Bit, string Location)
{
    /// <summary>The design need not have a port for it.</summary>
    public bool IsOptional { get; init; }

    /// <summary>The pin feeds the PLL, whose output is the net.</summary>
    public bool IsPll { get; init; }

    public string Spelling => Bit is null ? Net : FormattableString.Invariant($"{Net}[{Bit}]");

    public static PinLine Of(string source, int line, string name, string location)
    {
        Match found = NetAndBit().Match(name);
        if (!found.Success)
        {
            throw PinFile.Wrong(
                source,
                line,
                $"'{PinFile.Quote(name)}' is not the name of a port or of one of its bits"
            );
        }

        Group index = found.Groups["bit"];
        int? bit = index.Success ? int.Parse(index.Value, CultureInfo.InvariantCulture) : null;
        return new(line, found.Groups["net"].Value, bit, location);
    }

    [GeneratedRegex(@"^(?<net>[A-Za-z_][A-Za-z0-9_]*)(\[(?<bit>[0-9]{1,4})\]|<(?<bit>[0-9]{1,4})>)?$")]
    private static partial Regex NetAndBit();
}

/// <summary>A line that gives a pin's clock.</summary>
internal sealed record StatedRate(int Line, string Pin, double Mhz);

/// <summary>A PCF or a UCF.</summary>
/// <param name="Source">What messages call it.</param>
internal sealed record PinFile(string Source, string Text, IReadOnlyList<PinLine> Pins)
{
    public const double LeastMhz = 0.001;
    public const double MostMhz = 1000;

    /// <summary>The rate of the clock pin.</summary>
    public double ClockMhz { get; init; }

    /// <summary>The board's oscillator.</summary>
    public (string Location, double Mhz)? Oscillator { get; init; }

    public bool StatesClock => Rates.ContainsKey("clk");

    /// <summary>The stated rates in MHz, by the pin's name in either case.</summary>
    public IReadOnlyDictionary<string, double> Rates { get; private init; } = new Dictionary<string, double>();

    /// <summary>What is in doubt about the clock.</summary>
    public IReadOnlyList<string> ClockWarnings { get; init; } = [];

    public PinLine? ClockPin => Pins.FirstOrDefault(pin => pin.Net.Equals("clk", StringComparison.OrdinalIgnoreCase));

    public static LoadException Wrong(string source, int line, string cause) =>
        new(FormattableString.Invariant($"{source}, line {line}: {cause}."));

    /// <summary>Makes a piece of the file short and printable, for a message.</summary>
    public static string Quote(string text) =>
        string.Concat(text.Take(40).Select(letter => char.IsControl(letter) ? ' ' : letter));

    public PinFile Clocked(IEnumerable<StatedRate> stated)
    {
        Dictionary<string, double> rates = new(StringComparer.OrdinalIgnoreCase);
        foreach ((int line, string pin, double mhz) in stated)
        {
            if (mhz is not (>= LeastMhz and <= MostMhz))
            {
                throw Wrong(
                    Source,
                    line,
                    "the clock is not a number from 0.001 to 1000 MHz; write it with a decimal point"
                );
            }

            // A period and a frequency of one clock differ by their rounding.
            if (!rates.TryAdd(pin, mhz) && Math.Abs(rates[pin] - mhz) > mhz / 1000)
            {
                string both = FormattableString.Invariant($"{mhz:0.###} MHz here and {rates[pin]:0.###} MHz");
                throw Wrong(Source, line, $"{Quote(pin)} is given {both} in an earlier line; keep one");
            }
        }

        return this with
        {
            Rates = rates,
            ClockMhz = rates.GetValueOrDefault("clk"),
        };
    }
}

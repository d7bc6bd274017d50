using System.Globalization;

namespace HdlSeizure.Flow;

/// <summary>Reads nextpnr's pin constraints for the UP5K in its sg48 package.</summary>
internal static class PcfReader
{
    /// <summary>The pins that a design may use, as IceStorm's chip database lists them.</summary>
    public static IReadOnlyList<string> PackagePins { get; } =
        (
            "2 3 4 6 9 10 11 12 13 14 15 16 17 18 19 20 21 23 25 26 "
            + "27 28 31 32 34 35 36 37 38 39 40 41 42 43 44 45 46 47 48"
        ).Split(' ');

    public static PinFile Read(string source, string text)
    {
        List<PinLine> pins = [];
        List<StatedRate> rates = [];
        string[] lines = text.Split('\n');
        for (int line = 1; line <= lines.Length; line++)
        {
            string code = lines[line - 1].Split('#')[0].TrimEnd();
            string[] words = code.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            string[] plain = Plain(words);
            switch (plain)
            {
                case []:
                    break;
                case ["set_io", .. var rest]:
                    pins.Add(Pin(source, line, rest));
                    break;
                case ["set_frequency" or "set_pll", var net, var mhz]:
                    bool isNumber = double.TryParse(
                        mhz,
                        NumberStyles.Float,
                        CultureInfo.InvariantCulture,
                        out double value
                    );
                    rates.Add(new(line, net, isNumber ? value : 0));
                    break;
                default:
                    const string Remedy = "write set_io PORT PIN or set_frequency clk MHZ";
                    throw PinFile.Wrong(source, line, $"'{PinFile.Quote(code.Trim())}' is not PCF; {Remedy}");
            }

            if (plain is ["set_pll", var clock, _])
            {
                // The command is ours, so nextpnr gets it as a comment.
                pins.Add(PinLine.Of(source, line, clock, Ice40Pll.Location) with { IsPll = true });
                lines[line - 1] = "# " + lines[line - 1];
            }
            else if (!plain.SequenceEqual(words))
            {
                lines[line - 1] = string.Join(' ', plain) + lines[line - 1][code.Length..];
            }
        }

        bool IsPin(string net) => pins.Exists(pin => pin.Spelling.Equals(net, StringComparison.OrdinalIgnoreCase));
        IEnumerable<string> doubts = rates
            .Where(rate => !IsPin(rate.Pin))
            .Select(rate =>
                PinFile
                    .Wrong(source, rate.Line, $"'{PinFile.Quote(rate.Pin)}' is no pin, so its rate is not checked")
                    .Message
            );
        return new PinFile(source, string.Join('\n', lines), pins).Clocked(rates) with { ClockWarnings = [.. doubts] };
    }

    /// <summary>The line as nextpnr wants it. It ignores options after the pin, where iCEcube2 puts them.</summary>
    private static string[] Plain(string[] words)
    {
        if (words.Length == 0)
        {
            return words;
        }

        string[] rest = [.. words[1..].Select(word => word.Trim('"').Replace('<', '[').Replace('>', ']'))];
        if (rest is [[not '-', ..], _, ['-', ..], ..])
        {
            rest = [.. rest[2..], .. rest[..2]];
        }

        return [words[0].ToLowerInvariant(), .. rest];
    }

    private static PinLine Pin(string source, int line, string[] words) =>
        words switch
        {
            ["-nowarn" or "--warn-no-port", .. var rest] when !rest.Contains(words[0]) => Pin(source, line, rest) with
            {
                IsOptional = true,
            },
            ["-pullup", "yes" or "no" or "1" or "0", .. var rest] when !rest.Contains("-pullup") => Pin(
                source,
                line,
                rest
            ),
            ["-pullup_resistor", "3P3K" or "6P8K" or "10K" or "100K", .. var rest]
                when !rest.Contains("-pullup_resistor") => Pin(source, line, rest),
            [var name, var pin] when PackagePins.Contains(pin) => PinLine.Of(source, line, name, pin),
            [_, var pin] => throw PinFile.Wrong(
                source,
                line,
                $"the UP5K in sg48 has no I/O pin '{PinFile.Quote(pin)}'; choose from {string.Join(' ', PackagePins)}"
            ),
            _ => throw PinFile.Wrong(
                source,
                line,
                "this set_io is not understood; write set_io [-nowarn] [-pullup yes] PORT PIN"
            ),
        };
}

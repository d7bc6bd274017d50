using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using HdlSeizure.Flow;

namespace HdlSeizure.Fuzz;

/// <summary>What a run found, and how hard it looked: a refused component or a constant output tests little.</summary>
internal sealed partial record Tally(Dictionary<string, long> Counts, Dictionary<string, Tally.Refused> Refusals)
{
    public Tally()
        : this([], []) { }

    public long this[string name] => Counts.GetValueOrDefault(name);

    public static Tally Of(IEnumerable<Case> cases)
    {
        var tally = new Tally();
        foreach (Case found in cases)
        {
            tally.Add(found);
        }

        return tally;
    }

    public static Tally Parse(string json)
    {
        Saved saved = JsonSerializer.Deserialize<Saved>(json)!;
        return new(saved.Counts, saved.Refusals);
    }

    public string ToJson() => JsonSerializer.Serialize(new Saved(Counts, Refusals));

    public void Add(Tally other)
    {
        foreach ((string name, long count) in other.Counts)
        {
            Add(name, count);
        }

        foreach ((string message, Refused refused) in other.Refusals)
        {
            Add(message, refused);
        }
    }

    public string Describe(bool isOfProofs)
    {
        var text = new StringBuilder();
        void Line(FormattableString line) => text.AppendLine(line.ToString(CultureInfo.InvariantCulture));
        string Share(string part, string whole) =>
            FormattableString.Invariant($"{this[part]} ({100.0 * this[part] / Math.Max(this[whole], 1):F1} %)");

        Line(
            $"{this["components"]} components, {this["failures"]} failed; {Share("accepted", "components")} accepted."
        );
        Line($"{Refusals.Values.Sum(refused => refused.Count)} were refused, and {this["invalid"]} were not valid C#.");
        Line($"{Share("shaped", "accepted")} of the accepted have a signal that is no long, bool or enum.");
        Line($"Of the accepted, {this["domains"]} use ClockedBy, and {this["clocks"]} have several clocks.");
        Line($"{Share("routines", "accepted")} of the accepted have a routine.");
        Line($"Of the accepted, {this["Records"]} have structs or tuples in signals,");
        Line($"{this["WideIntegers"]} use integers wider than 64 bits, and {this["FixedPoint"]} use Fixed.");
        if (isOfProofs)
        {
            Line($"Of the accepted, {Share("stopped", "accepted")} stopped in one of {ProofChecker.Runs} random runs;");
            Line($"{Share("seldom", "stopped")} of those did so in at most a tenth of the runs.");
            foreach (string group in new[] { "stopped", "never stopped" })
            {
                string verdicts = string.Join(
                    ", ",
                    Enum.GetValues<ProofResult>()
                        .Select(result => $"{this[$"{group} {result}"]} {result}".ToLowerInvariant())
                );
                Line($"Verdicts on those that {group}: {verdicts}; {this[$"{group} late"]} timed out.");
            }
        }
        else
        {
            Line($"Of the accepted, {Share("finished", "accepted")} ran every cycle, and {this["idle"]} ran none;");
            Line($"{Share("live", "accepted")} had an output that varied.");
            Line($"Of all outputs, {Share("live outputs", "outputs")} varied.");
            Line($"The compiled engine ran {this["CompiledEngine"]}.");
            Line($"Icarus ran {this["Icarus"]}, Verilator {this["Verilator"]}, and its lint {this["Lint"]}.");
            Line($"They have {this["lines"]} lines of Verilog.");
        }

        foreach ((string message, Refused refused) in Refusals.OrderByDescending(entry => entry.Value.Count))
        {
            Line($"{refused.Count, 6} refused, such as seed {refused.Seed}: {message}");
        }

        return text.ToString();
    }

    private void Add(string name, long count) => Counts[name] = this[name] + count;

    private void Add(string name, bool counts) => Add(name, counts ? 1 : 0);

    private void Add(string message, Refused refused) =>
        Refusals[message] = Refusals.TryGetValue(message, out Refused? earlier)
            ? new(earlier.Count + refused.Count, Math.Min(earlier.Seed, refused.Seed))
            : refused;

    private void Add(Case found)
    {
        int[] values = found.DistinctValues();
        Add("components", true);
        Add("invalid", found.Failure is { Stage: Stage.Build });
        Add("failures", found.Failure is { Stage: not Stage.Build });
        Add("accepted", found.Design is not null);
        Add("routines", found.Design is not null && found.Source.Contains("RunRoutine", StringComparison.Ordinal));
        Add("domains", found.Design?.Clocking is not null);
        Add("clocks", found.Design?.Clocking?.Clocks.Length > 1);
        Add("shaped", found.Design is not null && ShapedSignal().IsMatch(found.Source));
        Add("Records", found.Design is not null && RecordSignal().IsMatch(found.Source));
        Add("WideIntegers", found.Design is not null && WideType().IsMatch(found.Source));
        Add("FixedPoint", found.Design is not null && found.Source.Contains("Fixed", StringComparison.Ordinal));
        Add("finished", found.Outputs.Count == MismatchChecker.Cycles);
        Add("idle", found.Design is not null && found.Outputs.Count == 0);
        Add("live", values.Any(count => count > 1));
        Add("outputs", values.Length);
        Add("live outputs", values.Count(count => count > 1));
        Add("lines", found.Design?.Files.Sum(file => file.Text.Count('\n')) ?? 0);
        Add("stopped", found.Stops > 0);
        Add("seldom", found.Stops is > 0 and <= ProofChecker.Runs / 10);
        found.Tools.ForEach(tool => Add($"{tool}", true));
        if (found.Proof is { } proof)
        {
            string group = found.Stops > 0 ? "stopped" : "never stopped";
            Add($"{group} {proof.Result}", true);
            Add($"{group} late", proof.TimedOut);
        }

        if (found.Refusal is { } refusal)
        {
            Add(
                $"{refusal.Code} {Particulars().Replace(refusal.Text.Split("; ")[0], "…")}",
                new Refused(1, found.Seed)
            );
        }
    }

    /// <summary>
    /// What differs between two refusals for one cause: numbers, and quoted text that holds a made-up name.
    /// </summary>
    [GeneratedRegex(@"(?<=(^|\s)')[^']*\d[^']*(?=')|-?\d+")]
    private static partial Regex Particulars();

    [GeneratedRegex(@"\b(Input|Output|Register|Ram)<(?!(long|bool|Mode|Level|Marks|Rights)>)")]
    private static partial Regex ShapedSignal();

    [GeneratedRegex(@"\b(Input|Output|Register|Ram)<(\(|[\w.]+\.Word)")]
    private static partial Regex RecordSignal();

    [GeneratedRegex("BigInteger|Int128")]
    private static partial Regex WideType();

    internal sealed record Refused(long Count, int Seed);

    private sealed record Saved(Dictionary<string, long> Counts, Dictionary<string, Refused> Refusals);
}

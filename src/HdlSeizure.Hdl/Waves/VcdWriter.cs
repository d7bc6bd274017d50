using System.Globalization;
using System.Numerics;
using static System.FormattableString;

namespace HdlSeizure.Hdl;

/// <summary>
/// Writes a value change dump (IEEE 1364). Cycle n begins with a rising edge at 10n ns. An enum is written as bits, and
/// once more as a string, an extension of GTKWave's. A <see cref="Fixed"/> is written once more as a real.
/// </summary>
internal sealed class VcdWriter
{
    private const int PeriodNanoseconds = 10;
    private const string Clock = "!";
    private const string Reset = "\"",
        Cycle = "#";
    private const int OwnCodes = 3;

    private readonly TextWriter text;
    private readonly Variable[] variables;
    private long? lastCycle;
    private bool lastReset;

    /// <param name="sides">A scope for each copy of the hierarchy; none for a single copy.</param>
    public VcdWriter(TextWriter text, Instance top, IReadOnlyList<Probe> probes, params string[] sides)
    {
        this.text = text;
        variables =
        [
            .. Enumerable
                .Range(0, Math.Max(sides.Length, 1) * probes.Count)
                .Select(index => new Variable(probes[index % probes.Count], index)),
        ];
        text.Write("$version HdlSeizure $end\n$timescale 1ns $end\n");
        for (int side = 0; side < Math.Max(sides.Length, 1); side++)
        {
            Declare(
                top,
                sides.ElementAtOrDefault(side) ?? top.Path,
                variables
                    .Skip(side * probes.Count)
                    .Take(probes.Count)
                    .ToLookup(variable => variable.Probe.Element.Owner)
            );
        }

        text.Write("$enddefinitions $end\n");
    }

    /// <param name="values">Each probe's, side after side; null for X. Cycles that were left out show as X too.</param>
    public void Write(long cycle, bool reset, ReadOnlySpan<BigInteger?> values)
    {
        bool follows = lastCycle == cycle - 1;
        if (lastCycle is { } last && !follows)
        {
            text.Write(Invariant($"#{(last + 1) * PeriodNanoseconds}\nx{Clock}\nx{Reset}\nbx {Cycle}\n"));
            Array.ForEach(variables, variable => variable.Write(text, null));
        }

        long riseTime = cycle * PeriodNanoseconds;
        string dumpStart = lastCycle is null ? "$dumpvars\n" : "";
        text.Write(Invariant($"#{riseTime}\n{dumpStart}1{Clock}\nb{cycle:b} {Cycle}\n"));
        if (!follows || reset != lastReset)
        {
            text.Write($"{(reset ? '1' : '0')}{Reset}\n");
        }

        for (int i = 0; i < variables.Length; i++)
        {
            if (!follows || values[i] != variables[i].Value)
            {
                variables[i].Write(text, values[i]);
            }
        }

        string dumpEnd = lastCycle is null ? "$end\n" : "";
        text.Write(Invariant($"{dumpEnd}#{riseTime + (PeriodNanoseconds / 2)}\n0{Clock}\n"));
        lastCycle = cycle;
        lastReset = reset;
    }

    public void Finish()
    {
        text.Write(Invariant($"#{(lastCycle + 1 ?? 0) * PeriodNanoseconds}\n"));
        text.Flush();
    }

    /// <summary>Viewers take a dot for a scope and brackets for bits, and the format is ASCII.</summary>
    private static string Plain(string name) =>
        string.Concat(
            name.Where(letter => letter != ']')
                .Select(letter =>
                    char.IsAsciiLetterOrDigit(letter) ? $"{letter}"
                    : char.IsAscii(letter) ? "_"
                    : $"u{(int)letter:x4}"
                )
        );

    private static string CodeOf(int number) => (char)('!' + (number % 94)) + (number < 94 ? "" : CodeOf(number / 94));

    private void Declare(Instance instance, string scope, ILookup<Instance?, Variable> owned)
    {
        HashSet<string> taken = [];
        string Claim(string name) => taken.Add(name) ? name : Claim(name + "_");

        text.Write($"$scope module {Plain(scope)} $end\n");
        if (instance.Parent is null)
        {
            // With other domains, each clock and reset has a variable of its own, and these two mark the steps.
            bool hasDomains = Circuit.Of(instance.Component).Clocking is not null;
            text.Write($"$var wire 1 {Clock} {Claim(hasDomains ? "step" : "clk")} $end\n");
            text.Write($"$var wire 1 {Reset} {Claim(hasDomains ? "all_resets" : "rst")} $end\n");
        }

        foreach (Variable variable in owned[instance])
        {
            Probe probe = variable.Probe;
            string name = Claim(Plain(variable.Probe.Name));
            string bits = probe.Field.Width > 1 ? Invariant($" [{probe.Field.Width - 1}:0]") : "";
            string kind = probe.Element is IPort ? "wire" : "reg";
            text.Write(Invariant($"$var {kind} {probe.Field.Width} {variable.Code} {name}{bits} $end\n"));
            if (probe.Field.Type.IsEnum)
            {
                text.Write($"$var string 1 {variable.SecondCode} {Claim(name + "_name")} $end\n");
            }
            else if (probe.Field.Type == typeof(Fixed))
            {
                text.Write($"$var real 64 {variable.SecondCode} {Claim(name + "_real")} $end\n");
            }
        }

        if (instance.Parent is null)
        {
            text.Write($"$var integer 64 {Cycle} {Claim("cycle")} $end\n");
        }

        foreach (Instance child in instance.Children.Where(child => child.SelfAndDescendants().Any(owned.Contains)))
        {
            Declare(child, Claim(Plain(child.Member.Text)), owned);
        }

        text.Write("$upscope $end\n");
    }

    private sealed class Variable(Probe probe, int index)
    {
        private readonly FieldShape shape = probe.Field;

        public Probe Probe => probe;

        public string Code { get; } = CodeOf(OwnCodes + (2 * index));

        /// <summary>The code of an enum's string, or of a fixed-point number's real.</summary>
        public string SecondCode { get; } = CodeOf(OwnCodes + (2 * index) + 1);

        public BigInteger? Value { get; private set; }

        public void Write(TextWriter text, BigInteger? value)
        {
            Value = value;
            string bits = value is null ? "x" : BitsOf(value.Value);
            text.Write(shape.Width == 1 ? $"{bits}{Code}\n" : $"b{bits} {Code}\n");
            if (shape.Type.IsEnum)
            {
                string name = value is null ? "x" : shape.Show(value.Value);
                text.Write(
                    $"s{string.Join('|', name.Split(", ").Select(flag => flag[0] == '-' ? flag : Plain(flag)))} "
                        + $"{SecondCode}\n"
                );
            }
            else if (shape.Type == typeof(Fixed))
            {
                double real = value is null ? double.NaN : Fixed.FromRaw(value.Value, shape.FractionBits).ToDouble();
                text.Write(Invariant($"r{real} {SecondCode}\n"));
            }
        }

        private string BitsOf(BigInteger raw)
        {
            if (!shape.IsWide)
            {
                return ((long)raw & (-1L >>> (64 - shape.Width))).ToString("b", CultureInfo.InvariantCulture);
            }

            BigInteger pattern = Bits.Wrap(raw, shape.Width, signed: false);
            return pattern.IsZero ? "0" : pattern.ToString("b", CultureInfo.InvariantCulture).TrimStart('0');
        }
    }
}

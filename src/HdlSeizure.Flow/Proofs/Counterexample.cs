using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using HdlSeizure.Compiler;
using HdlSeizure.Hdl;
using static System.FormattableString;

namespace HdlSeizure.Flow;

/// <summary>Reads the solver's inputs, and replays them on the C#.</summary>
internal static partial class Counterexample
{
    /// <summary>The failure that these cycles end in, still without its place and cause.</summary>
    public static Proof Of(IReadOnlyList<InputVector> cycles, VerilogDesign design)
    {
        VerilogPort[] inputs = new PortTable(design).InputPorts;
        IEnumerable<string> Cells(InputVector cycle) =>
            inputs
                .Zip(PortLane.Join(inputs, cycle.Values), (port, raw) =>
                    PortValue.Write(port, LevelIn(cycle, port, raw))
                )
                .Prepend(cycle.Reset ? "1" : "0");

        // A design with domains has a column for each of its resets instead of rst.
        int skipped = design.Clocking is null ? 0 : 1;
        BigInteger LevelIn(InputVector cycle, VerilogPort port, BigInteger raw) =>
            cycle.Reset && design.Clocking?.Resets.Any(one => ReferenceEquals(one.Level, port.Signal)) == true
                ? 1 - port.Resting
                : raw;
        return new()
        {
            Result = ProofResult.Failed,
            Depth = cycles.Count,
            Counterexample = string.Concat(
                cycles
                    .Select(Cells)
                    .Prepend(inputs.Select(port => port.Name).Prepend(design.HasSignalNamed("rst") ? "reset_" : "rst"))
                    .Select(cells => string.Join(',', cells.Skip(skipped)) + "\n")
            ),
        };
    }

    public static Proof Replay(Component component, VerilogDesign design, SolverRun search)
    {
        VerilogPort[] inputs = new PortTable(design).InputPorts;
        InputVector[] cycles = [.. State().Split(search.Trace!).Skip(1).Select(state => Read(state, inputs))];
        CheckPlace? check = search
            .FailedChecks.Select(source => CheckPlace.Of(source, design))
            .OfType<CheckPlace>()
            .OrderBy(place => place.IsInVerilog)
            .ThenBy(place => place.Place.Length)
            .ThenBy(place => place.Place, StringComparer.Ordinal)
            .FirstOrDefault();
        Proof proof = Of(cycles, design) with
        {
            Source = check?.Place ?? design.Boxes.ElementAtOrDefault(0)?.Place.ToString(),
        };
        try
        {
            _ = new ReferenceRun(component, design).Given(cycles).Count();
        }
        catch (Exception stop)
            when (stop is SimulationException or StimulusException { InnerException: SimulationException })
        {
            return proof with { Failure = (stop as SimulationException ?? stop.InnerException!).Message };
        }

        string failure = Invariant($"Cycle {cycles.Length - 1}: {OnlyInVerilog(check, design)}");
        return proof with { Failure = failure, FailsOnlyInVerilog = true };
    }

    /// <summary>These cycles and then one without a reset, in Yosys's constraints format.</summary>
    public static string Constraints(IReadOnlyList<InputVector> cycles, VerilogDesign design)
    {
        static string Digits(BigInteger value, int width) =>
            value.ToString(Invariant($"b{width}"), CultureInfo.InvariantCulture)[^width..];
        static string Holds(VerilogPort port, BigInteger value) =>
            $"assume (= [{port.Name}] "
            + (port.Width == 1 ? (value == 0 ? "false)\n" : "true)\n") : $"#b{Digits(value, port.Width)})\n");
        VerilogPort[] inputs = new PortTable(design).InputPorts;
        return string.Concat(
            Enumerable
                .Range(0, cycles.Count + 1)
                .Select(cycle =>
                    Invariant($"state {cycle}\n")
                    + (design.HasReset ? "assume (= [rst] false)\n" : "")
                    + (
                        cycle < cycles.Count
                            ? string.Concat(inputs.Zip(PortLane.Join(inputs, cycles[cycle].Values), Holds))
                            : ""
                    )
                )
        );
    }

    private static string OnlyInVerilog(CheckPlace? check, VerilogDesign design)
    {
        if (check is { IsInVerilog: true })
        {
            bool isDuty =
                check.Rule.Contains("assume", StringComparison.OrdinalIgnoreCase)
                || check.Rule.Contains("restrict", StringComparison.OrdinalIgnoreCase);
            return isDuty
                ? $"the design breaks what a black box assumes, which is its parent's duty: {check.Rule}"
                : $"a check in a black box's Verilog fails: {check.Rule}";
        }

        string cause =
            design.Boxes.Count > 0
                ? "A black box's module differs from its model there, gives an X, or has a register without an initial"
                    + " value; `cosim --engine icarus` compares them."
                : "That is a fault of HdlSeizure; please report it.";
        return $"a check fails in the Verilog, but not in the C# ({check?.Rule.TrimEnd('.')}). {cause}";
    }

    private static InputVector Read(string state, VerilogPort[] inputs)
    {
        Dictionary<string, BigInteger> given = Assumption()
            .Matches(state)
            .DistinctBy(match => match.Groups["name"].Value)
            .ToDictionary(
                match => match.Groups["name"].Value,
                match =>
                    match.Groups["value"].Value switch
                    {
                        "true" => 1,
                        "false" => 0,
                        var digits => BigInteger.Parse(
                            "0" + digits[2..],
                            digits[1] == 'x' ? NumberStyles.HexNumber : NumberStyles.BinaryNumber,
                            CultureInfo.InvariantCulture
                        ),
                    }
            );
        BigInteger Value(VerilogPort port) =>
            given.TryGetValue(port.Name, out BigInteger bits) ? port.Signal.Field.FromBits(bits) : port.Resting;
        long[] values = new long[inputs.Sum(port => port.Signal.Lanes.Length)];
        PortLane.Split(inputs, index => Value(inputs[index]), values);
        return new(values, Reset: inputs.All(port => port.Name != "rst") && given.GetValueOrDefault("rst") == 1);
    }

    [GeneratedRegex(@"^state \d+$", RegexOptions.Multiline)]
    private static partial Regex State();

    [GeneratedRegex(@"^assume \(= \[(?<name>\w+)\] (?<value>true|false|#b[01]+|#x[0-9a-f]+)\)", RegexOptions.Multiline)]
    private static partial Regex Assumption();
}

using System.Text.Json.Nodes;
using HdlSeizure.Compiler;

namespace HdlSeizure.Flow;

/// <summary>
/// The solver steps all state together, once a cycle. This refuses a black box in which a check depends on state that
/// moves otherwise, since the proof would be about another circuit.
/// </summary>
internal sealed class BoxClocks
{
    private static readonly string[] AsynchronousPorts = ["ARST", "ALOAD", "SET", "CLR"];

    private readonly JsonNode[] cells;
    private readonly string? clock,
        reset;

    private BoxClocks(JsonNode module, VerilogDesign design)
    {
        cells = [.. module["cells"]!.AsObject().Select(cell => cell.Value!)];
        string? NetOf(string port) =>
            design.HasSignalNamed(port) && design.Clocking is null
                ? null
                : module["ports"]![port]?["bits"]![0]!.ToString();
        clock = NetOf("clk");
        reset = NetOf("rst");
    }

    /// <param name="json">The flattened design, with only the logic that its checks depend on.</param>
    public static void Check(string json, VerilogDesign design)
    {
        var logic = new BoxClocks(JsonNode.Parse(json)!["modules"]![design.Top]!, design);
        foreach (JsonNode cell in logic.cells)
        {
            if (logic.Problem(cell) is { } problem)
            {
                string place = CheckPlace.InUsersFile(cell["attributes"]?["src"]?.ToString() ?? "", design)
                    ?? design.Boxes[0].Place.ToString();
                throw new LoadException(
                    $"{place}: a check depends on {problem}, which a proof cannot model; it knows only the rising edge"
                        + " of the design's clock, and its reset."
                );
            }
        }
    }

    private static string[] Nets(JsonNode cell, string port) =>
        [.. cell["connections"]![port]?.AsArray().Select(net => net!.ToString()) ?? []];

    private string? Problem(JsonNode cell)
    {
        string type = cell["type"]!.ToString();
        string[] clocks = [.. Nets(cell, "CLK"), .. Nets(cell, "WR_CLK")];
        string polarities =
            $"{cell["parameters"]!["CLK_POLARITY"]}".TrimStart('0')
            + (Nets(cell, "WR_CLK").Length > 0 ? cell["parameters"]!["WR_CLK_POLARITY"] : "");
        return type switch
        {
            _ when !type.StartsWith('$') => $"the module {type} without its logic",

            // A word of a ROM that has no value.
            "$dff" when Nets(cell, "D").SequenceEqual(Nets(cell, "Q")) => null,
            "$dlatch" or "$adlatch" or "$dlatchsr" or "$sr" => "a latch",
            "$allconst" or "$allseq" => type,
            _ when type == "$ff" || clocks.Any(net => net != clock) => "state on another clock",
            _ when polarities.Count(bit => bit == '1') < clocks.Length => "state on the falling edge",
            _ when AsynchronousPorts.SelectMany(port => Nets(cell, port)).All(IsReset) => null,
            _ => "an asynchronous reset that the design's logic or another input drives",
        };
    }

    private bool IsReset(string net) =>
        net == reset
        || cells.Any(cell =>
            cell["type"]!.ToString() is "$not" or "$logic_not"
            && Nets(cell, "Y").Contains(net)
            && Nets(cell, "A") is [string source]
            && source != net
            && IsReset(source)
        );
}

using HdlSeizure.Hdl;

namespace HdlSeizure.Flow;

/// <summary>A finished co-simulation.</summary>
/// <param name="Mismatches">The number of cycles in which any output differed.</param>
/// <param name="CyclesPerSecond">Of the run alone, without the engine's build.</param>
internal sealed record CosimResult(long Cycles, long Mismatches, double CyclesPerSecond, Mismatch? First);

/// <param name="Expected">The C# simulation's value, as the designer writes it.</param>
/// <param name="Actual">The Verilog's value; null for X.</param>
internal sealed record Mismatch(long Cycle, string Port, string Expected, string? Actual)
{
    /// <param name="index">The place of the lane that differs, among the words of both sides.</param>
    public static Mismatch At(
        long cycle,
        PortLane lane,
        int index,
        ReadOnlySpan<long> expected,
        ReadOnlySpan<long> actual,
        bool isUnknown
    )
    {
        FieldShape field = lane.Port.Signal.Field;
        string Show(ReadOnlySpan<long> words) => field.Show(field.Join(words[(index - lane.Number)..]));
        return new(cycle, lane.Name, Show(expected), isUnknown ? null : Show(actual));
    }

    public override string ToString() =>
        FormattableString.Invariant(
            $"Cycle {Cycle}: {Port} is {Expected} in C# but {Actual ?? "unknown (X)"} in the Verilog."
        );
}

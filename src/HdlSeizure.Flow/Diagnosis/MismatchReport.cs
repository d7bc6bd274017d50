using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using HdlSeizure.Compiler;
using HdlSeizure.Compiler.Frontend;
using HdlSeizure.Hdl;
using static System.FormattableString;

namespace HdlSeizure.Flow.Infrastructure;

/// <summary>A field of a signal or of a RAM's word, in the first cycle in which it differs.</summary>
/// <param name="Actual">The Verilog's raw value; null for X.</param>
/// <param name="Line">Where a port is driven, or a register or RAM is declared.</param>
[Experimental(Experiments.Id)]
public sealed record Difference(
    string Name,
    long Cycle,
    BigInteger Expected,
    BigInteger? Actual,
    string? File,
    int Line,
    IReadOnlyList<string> AssignedAt
)
{
    /// <summary>The C#'s value as the designer writes it. Many readers of JSON round a wide number.</summary>
    public string ExpectedText => Field.Show(Expected);

    /// <summary>Likewise the Verilog's, or <c>X</c>.</summary>
    public string ActualText => Actual is { } known ? Field.Show(known) : "X";

    private FieldShape Field { get; init; } = new(typeof(long), long.MinValue, long.MaxValue);

    internal static Difference? Of(Finding? finding, VerilogNames names)
    {
        if (finding is not { Probe: { Element: var element } probe })
        {
            return null;
        }

        SourceLine place = (element as IPort)?.Driver?.Place ?? Summaries.PlaceOf(element);
        IEnumerable<SourceLine> assignments = names.Compiled.TryGetValue(element, out VerilogElement? compiled)
            ? compiled.AssignedAt
            : [];
        return new(
            $"{element.Owner?.Path}.{probe.Name}",
            finding.Cycle,
            finding.CSharp,
            finding.Verilog,
            place.Path,
            place.Line,
            [.. assignments.Select(line => line.ToString())]
        )
        {
            Field = probe.Field,
        };
    }

    public override string ToString()
    {
        string place = new SourceLine(File, Line).ToString();
        if (AssignedAt.Count > 0)
        {
            place += $"; assigned at {string.Join(", ", AssignedAt)}";
        }

        return Invariant($"{Name} is {ExpectedText} in C# but {ActualText} in cycle {Cycle} ({place})");
    }
}

/// <summary>Where a mismatch begins, and how to see it again.</summary>
/// <param name="Register">The first register or RAM word that differs, if one does by the output's cycle.</param>
/// <param name="Wire">The first port of a child that differs, if one does while all state agrees.</param>
/// <param name="Vcd">The file with both sides of the cycles around these.</param>
[Experimental(Experiments.Id)]
public sealed record MismatchReport(
    Difference? Output,
    Difference? Register,
    Difference? Wire,
    string? Note,
    string? Vcd
)
{
    /// <summary>Null when the input has nothing random in it.</summary>
    public int? Seed { get; init; }

    /// <summary>A shell command, or a call in C#.</summary>
    public string? Repeat { get; init; }

    public static MismatchReport Noting(string note) => new(null, null, null, note, null);

    public override string ToString()
    {
        (string Label, object? Value)[] rows =
        [
            ("wire", Wire),
            ("register", Register),
            ("output", Output),
            ("note", Note),
            ("seed", Seed),
            ("repeat", Repeat),
            ("waves", Vcd),
        ];
        return string.Join(
            Environment.NewLine,
            rows.Where(row => row.Value is not null).Select(row => Invariant($"  {row.Label, -9} {row.Value}"))
        );
    }
}

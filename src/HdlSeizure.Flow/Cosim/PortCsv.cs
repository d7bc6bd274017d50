using HdlSeizure.Compiler;
using HdlSeizure.Tables;

namespace HdlSeizure.Flow;

/// <summary>
/// Reads a row for each cycle. The header names every input, as Verilog or C# does and in any order, and perhaps
/// <c>rst</c>; other columns are ignored.
/// </summary>
internal static class PortCsv
{
    private const int MostLinesBeforeHeader = 50;

    private static readonly TableKind Kind = new("a table of inputs", message => new StimulusException($"{message}"))
    {
        WhenMissing = "cannot be read: there is no such file",
    };

    /// <summary>Checks the header at once, and reads the rows as they are needed.</summary>
    public static IEnumerable<InputVector> Read(string path, VerilogDesign design)
    {
        VerilogPort[] inputs = new PortTable(design).InputPorts;
        return Rows(path, inputs, FindHeader(path, inputs));
    }

    /// <summary>Whether a line that could be the header holds this part of a port's name.</summary>
    public static bool Mentions(string path, string name) =>
        FirstLines(path).Any(line => Letters(line.Text).Contains(Letters(name), StringComparison.Ordinal));

    private static IEnumerable<InputVector> Rows(string path, VerilogPort[] inputs, Header header)
    {
        using LineReader reader = Open(path);
        long[] values = new long[inputs.Sum(port => port.Signal.Lanes.Length)];
        string[] names = Delimited.WithoutEmptyEnd(header.Names);
        bool isEmpty = true;
        foreach (TableLine line in reader.Lines().SkipWhile(line => line.Number <= header.Line))
        {
            string[] cells = line.Cells(header.Separator, path, Kind);
            if (cells.Length == 0 || cells.SequenceEqual(names))
            {
                continue;
            }

            var place = new PortValue.Place(path, line.Number);
            if (cells.Length > header.Names.Length)
            {
                throw new StimulusException(
                    $"{place}: the row has more values than the header has names ({header.Names.Length})."
                );
            }

            PortLane.Split(
                inputs,
                i =>
                    header.Columns[i] is [int column]
                        ? PortValue.Parse(cells.ElementAtOrDefault(column), inputs[i], place)
                        : inputs[i].Resting,
                values
            );
            isEmpty = false;
            bool reset =
                header.ResetColumn >= 0 && PortValue.ParseReset(cells.ElementAtOrDefault(header.ResetColumn), place);
            yield return new(values, reset);
        }

        if (isEmpty)
        {
            throw new StimulusException($"{path} has no rows below its header; give one for each cycle.");
        }
    }

    private static TableLine[] FirstLines(string path)
    {
        using LineReader reader = Open(path);
        return [.. reader.Lines().Take(MostLinesBeforeHeader)];
    }

    private static Header FindHeader(string path, VerilogPort[] inputs)
    {
        Header Candidate(TableLine line, char separator)
        {
            string[] names = Delimited.Split(line.Text, separator);
            int[][] columns = [.. inputs.Select(port => ColumnsOf(port, names))];
            return new Header(line.Number, separator, names, columns, ResetColumn(names, inputs));
        }

        // A header of one name fits every separator, and then the comma is taken, as in plain CSV.
        Header best = FirstLines(path)
            .DefaultIfEmpty(new TableLine(1, "", HasOpenQuote: false))
            .SelectMany(line => $",{Delimited.Separators}".Distinct().Select(separator => Candidate(line, separator)))
            .MaxBy(header => header.Rank)!;
        string missing = string.Join(
            ", ",
            inputs.Where((port, index) => best.Columns[index].Length == 0 && !port.IsControl).Select(port => port.Name)
        );
        if (missing.Length > 0)
        {
            throw new StimulusException(
                $"{path} has no column for {missing}; it should be a CSV file whose header names every input."
            );
        }

        if (inputs.Where((_, index) => best.Columns[index].Length > 1).FirstOrDefault() is { } repeated)
        {
            throw new StimulusException(
                $"{new PortValue.Place(path, best.Line)}: more than one column is named {repeated.Name}."
            );
        }

        return best;
    }

    private static int[] ColumnsOf(VerilogPort port, string[] names)
    {
        int[] Where(Func<string, bool> matches) =>
            [.. Enumerable.Range(0, names.Length).Where(index => matches(names[index]))];
        int[] exact = Where(name => name == port.Name);
        return exact.Length > 0 ? exact : Where(name => Letters(name) == Letters(port.Name));
    }

    private static int ResetColumn(string[] names, VerilogPort[] inputs) =>
        Array.FindIndex(names, name =>
            (name == "rst" && inputs.All(port => port.Name != name))
            || (Letters(name) is "RST" or "RESET" && inputs.All(port => Letters(port.Name) != Letters(name)))
        );

    /// <summary>Gives what <c>in_valid</c>, <c>In.Valid</c> and <c>In Valid</c> have in common.</summary>
    public static string Letters(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    private static LineReader Open(string path) => new(path, TableFile.Open(path, Kind), Kind);

    /// <param name="Columns">For each input, the columns that have its name.</param>
    /// <param name="ResetColumn">The column of the reset, or -1.</param>
    private sealed record Header(long Line, char Separator, string[] Names, int[][] Columns, int ResetColumn)
    {
        /// <summary>Of all lines and separators, the one with the highest rank gives the header.</summary>
        public (int InputsNamed, bool HasMarks, bool HasReset, bool HasNames) Rank =>
            (
                Columns.Count(found => found.Length > 0),
                Separator != ' ',
                ResetColumn >= 0,
                Names.Any(name => name.Length > 0)
            );
    }
}

using HdlSeizure.Compiler;
using HdlSeizure.Flow;

namespace HdlSeizure.Fuzz;

/// <summary>
/// Runs many cases side by side in one simulator, and compares every output in every cycle with the C#.
/// </summary>
internal static class SharedSimulation
{
    public static void Run(Stage stage, Case[] cases)
    {
        (Case Owner, int Index, PortLane Lane)[] outputs =
        [
            .. cases.SelectMany(found =>
                new PortTable(found.Design!).Outputs.Select((lane, index) => (found, index, lane))
            ),
        ];
        Shell shell = Surround(cases);
        SimulatorProgram program =
            stage == Stage.Icarus
                ? IcarusBuild.Build(shell, CancellationToken.None)
                : VerilatorBuild.Build(shell, "-O0", CancellationToken.None);
        int cycle = 0;
        void Compare(ReadOnlySpan<long> report)
        {
            long unknown = (report[Protocol.FlagsAt] >> Protocol.UnknownShift) - 1;
            for (int i = 0; i < outputs.Length; i++)
            {
                (Case owner, int index, PortLane lane) = outputs[i];
                if (cycle >= owner.Outputs.Count)
                {
                    continue;
                }

                ReadOnlySpan<long> expected = owner.Outputs[cycle];
                ReadOnlySpan<long> actual = report[(Protocol.OutputsAt + i - index)..];
                if (i == unknown || actual[index] != expected[index])
                {
                    owner.Fail(
                        stage,
                        "mismatch",
                        $"{Mismatch.At(cycle, lane, index, expected, actual, i == unknown)} Inputs: "
                            + $"{string.Join(", ", owner.Inputs[cycle])}."
                    );
                }
            }

            cycle++;
        }

        program.Exchange(sink => Send(cases, shell.InputCount, sink), Compare, CancellationToken.None);
        if (cycle != MismatchChecker.Cycles)
        {
            throw new ToolException($"{stage} reported {cycle} of {MismatchChecker.Cycles} cycles.");
        }
    }

    private static void Send(Case[] cases, int inputCount, WordSink sink)
    {
        var block = new BlockWriter(Protocol.Vectors, 1 + inputCount, sink);
        for (int cycle = 0; cycle < MismatchChecker.Cycles; cycle++)
        {
            block.Add(MismatchChecker.IsReset(cycle) ? 1 : 0);
            foreach (long value in cases.SelectMany(found => InputsOf(found, cycle)))
            {
                block.Add(value);
            }
        }

        block.Flush();
        sink([Protocol.End]);
    }

    /// <summary>
    /// A case whose C# stopped has one more input, which then silences it: a report names only the first X, and that
    /// must not be one that a stopped case is free to give.
    /// </summary>
    private static IEnumerable<long> InputsOf(Case found, int cycle) =>
        !EndsEarly(found) ? found.Inputs[cycle]
        : cycle < found.Inputs.Count ? found.Inputs[cycle].Prepend(1)
        : new long[1 + new PortTable(found.Design!).Inputs.Length];

    private static bool EndsEarly(Case found) => found.Inputs.Count < MismatchChecker.Cycles;

    private static Shell Surround(Case[] cases)
    {
        List<string> body = [];
        (int inputs, int outputs) = (0, 0);
        foreach (Case found in cases)
        {
            VerilogDesign design = found.Design!;
            string gate = EndsEarly(found) ? $"!i{inputs++}[0] ? 64'sd0 : " : "";
            var ports = new PortTable(design);
            string[] connections = [.. Shell.ClockAndReset(design), .. Shell.Connections(ports, inputs, outputs)];
            int first = inputs;
            body.AddRange(DomainWires.For(design, lane => $"i{first + lane}[0]"));
            body.AddRange(Shell.RawWires(ports, outputs));
            body.AddRange(
                Enumerable.Range(outputs, ports.Outputs.Length).Select(index => $"assign o{index} = {gate}raw{index};")
            );
            inputs += ports.Inputs.Length;
            outputs += ports.Outputs.Length;
            body.Add($"{design.Top} u_{design.Top} ({string.Join(", ", connections)});");
        }

        // One file, since a compiler's command line has its limits.
        string modules = string.Concat(
            cases.SelectMany(found => found.Design!.Files).Distinct().Select(file => file.Text)
        );
        return Shell.Of(body, [new("cases.v", modules)], inputs, outputs);
    }
}

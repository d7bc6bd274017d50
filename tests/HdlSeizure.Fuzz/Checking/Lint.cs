using HdlSeizure.Compiler;
using HdlSeizure.Flow;

namespace HdlSeizure.Fuzz;

/// <summary>What the real tools say about a design's text. Each result is empty when the tool is content.</summary>
internal static class Lint
{
    /// <summary>
    /// Newer versions also object to a register's power-up value, which is part of the language, and print statistics.
    /// State that holds during an asynchronous reset reads that reset at an edge, which is part of the language too.
    /// </summary>
    public static string[] VerilatorFlags =>
        field ??= [
            "--lint-only",
            "-Wall",
            "-Wno-fatal",
            "-Wno-SYNCASYNCNET",
            .. IfKnown("-Wno-PROCASSINIT"),
            .. IfKnown("--quiet-stats"),
        ];

    public static string Verilator(VerilogDesign design) =>
        Complaints(design, Tool.Verilator, [.. VerilatorFlags, "--top-module", design.Top]);

    public static string Icarus(VerilogDesign design) =>
        Complaints(design, Tool.Icarus, ["-g2001", "-Wall", "-t", "null"]);

    public static string Yosys(VerilogDesign design) =>
        Complaints(design, Tool.Yosys, ["-q", "-p", $"hierarchy -check -top {design.Top}; proc; check"]);

    private static string[] IfKnown(string flag)
    {
        try
        {
            Tool.Verilator.Ask(flag, "--version");
            return [flag];
        }
        catch (ToolException failure) when (failure is not ToolMissingException)
        {
            return [];
        }
    }

    private static string Complaints(VerilogDesign design, Tool tool, string[] arguments)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        try
        {
            design.WriteTo(folder.FullName);
            new WorkFolder(folder.FullName).Run(
                tool,
                [.. arguments, .. design.Files.Select(file => file.Name)],
                CancellationToken.None
            );
        }
        catch (ToolException failure) when (failure is not ToolMissingException)
        {
            return failure.Message + Log(folder);
        }

        string log = Log(folder);
        folder.Delete(recursive: true);
        return log;
    }

    private static string Log(DirectoryInfo folder) => File.ReadAllText(folder.GetFiles("*.log").Single().FullName);
}

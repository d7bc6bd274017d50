using System.Globalization;
using HdlSeizure.Compiler;

namespace HdlSeizure.Flow;

/// <summary>All that ISE 14.7 needs to make a bitstream for a Virtex-5 board.</summary>
internal static class IseProject
{
    public const string Caveat = "Neither ISE nor a board has run these files.";

    private const string Package = "ff1136";
    private const string Speed = "-1";
    private const string Macro = "HDLSEIZURE_XILINX";
    private const string TimingMet = "All constraints were met";

    public static IEnumerable<string> Warnings(VerilogDesign design) =>
        design
            .Files.Where(file => file is { IsSystemVerilog: true, Role: FileRole.Source })
            .Select(file => $"{file.Origin} is SystemVerilog, which ISE does not read; convert it to Verilog-2001.");

    /// <summary>The wrapper comes first.</summary>
    public static VerilogFile[] Sources(Pinout pinout) =>
        [PinWrapper.Around(pinout, buffersClock: true), .. pinout.Design.Files];

    /// <param name="pinout">Of a design compiled for XST.</param>
    public static IReadOnlyList<VerilogFile> Files(Pinout pinout, Virtex5Part part)
    {
        string top = PinWrapper.NameFor(pinout.Design);
        string device = part.Name.ToLowerInvariant();
        VerilogFile[] sources = Sources(pinout);
        string[] steps =
        [
            $"xst -ifn {top}.xst -ofn {top}.syr",
            $"ngdbuild -uc {top}.ucf -p {device}-{Package}{Speed} {top}.ngc {top}.ngd",
            $"map -w -p {device}-{Package}{Speed} -ol high -o {top}_map.ncd {top}.ngd {top}.pcf",
            $"par -w -ol high {top}_map.ncd {top}.ncd {top}.pcf",
            $"trce -v 3 -o {top}.twr {top}.ncd {top}.pcf",
        ];
        string pack = $"bitgen -w {top}.ncd {top}.bit {top}.pcf";
        string late = $"The design misses its clock: see {top}.twr.";
        bool hasClock = pinout.Ports[0].Pins.Count > 0 && pinout.Design.HasClock;
        bool isTimed =
            hasClock
            || pinout.Design.Clocking is not null
            || pinout.ExportedPins.Any(pin => pinout.Rates.Keys.Any(net => net.Split('[')[0] == pin.Name));
        string[] Gate(string line) => isTimed ? [line] : [];
        return
        [
            .. sources,
            .. MemoryFiles.Of(pinout.Design),
            new(
                $"{top}.ucf",
                pinout.Constraints + (hasClock && !pinout.StatesClock ? Period(pinout) : pinout.Domains.Ucf)
            ),
            Text($"{top}.prj", [.. ToolSources.Names(sources).Select(name => $"verilog work \"{name}\"")]),
            Text(
                $"{top}.xst",
                "run",
                $"-ifn {top}.prj",
                "-ifmt mixed",
                $"-ofn {top}",
                "-ofmt NGC",
                $"-p {device}{Speed}-{Package}",
                $"-top {top}",
                "-opt_mode Speed",
                "-opt_level 1",
                $"-define {{{Macro}}}"
            ),
            Text(
                "build.sh",
                [
                    "#!/bin/sh",
                    $"# Makes {top}.bit, after ISE 14.7's settings64.sh. {Caveat}",
                    "set -e",
                    "cd \"$(dirname \"$0\")\"",
                    .. steps,
                    .. Gate($"grep -q '{TimingMet}' {top}.par || {{ echo '{late}' >&2; exit 1; }}"),
                    pack,
                ]
            ),
            Text(
                "build.cmd",
                [
                    $"@rem Makes {top}.bit, in ISE 14.7's command prompt. {Caveat}",
                    "cd /d \"%~dp0\"",
                    .. steps.Select(step => $"{step} || exit /b 1"),
                    .. Gate($"findstr /c:\"{TimingMet}\" {top}.par || (echo {late} & exit /b 1)"),
                    pack,
                ]
            ),
            Text(
                "project.tcl",
                [
                    $"# `xtclsh project.tcl` makes {top}.xise for Project Navigator. {Caveat}",
                    $"project new {top}.xise",
                    "project set family Virtex5",
                    $"project set device {device}",
                    $"project set package {Package}",
                    $"project set speed {Speed}",
                    .. ToolSources.Names(sources).Select(name => $"xfile add {{{name}}}"),
                    $"xfile add {{{top}.ucf}}",
                    $"project set top {top}",
                    $"project set \"Verilog Macros\" {Macro} -process \"Synthesize - XST\"",
                    "project close",
                ]
            ),
        ];
    }

    private static string Period(Pinout pinout) =>
        "\n# The board's oscillator.\n"
        + $"NET \"{pinout.Ports[0].Net}\" TNM_NET = \"board_clock\";\n"
        + FormattableString.Invariant(
            $"TIMESPEC \"TS_board_clock\" = PERIOD \"board_clock\" {pinout.ClockMhz} MHz HIGH 50%;\n"
        );

    private static VerilogFile Text(string name, params string[] lines) => new(name, string.Join('\n', lines) + "\n");
}

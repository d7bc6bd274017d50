using System.Text.Json;
using System.Text.RegularExpressions;
using HdlSeizure.Compiler;

namespace HdlSeizure.Flow;

/// <summary>A design mapped to iCE40 cells by Yosys. The same cells are simulated, and placed.</summary>
internal sealed partial class Ice40Netlist
{
    private const string NetlistFile = "netlist.json";
    private const string VerilogName = "netlist.v";
    private const string CellLibraryFile = "cells.v";

    /// <summary>
    /// Raise it when <see cref="ClockedReads"/> changes what it writes, so that no cached netlist is taken for a new
    /// one.
    /// </summary>
    private const string Revision = "1";

    // These macros tell Yosys how to cut a product into the iCE40's 16-bit multipliers.
    private const string DspSizes =
        "-D DSP_A_MAXWIDTH=16 -D DSP_B_MAXWIDTH=16 -D DSP_A_MINWIDTH=2 -D DSP_B_MINWIDTH=2 "
        + "-D DSP_Y_MINWIDTH=11 -D DSP_NAME=$__MUL16X16";

    // As an instance, each truth table would be a module of its own for Verilator to elaborate.
    private const string LutMap = """
        module SB_LUT4 (output O, input I0, I1, I2, I3);
          parameter [15:0] LUT_INIT = 0;
          \$lut #(.WIDTH(4), .LUT(LUT_INIT)) _TECHMAP_REPLACE_ (.A({I3, I2, I1, I0}), .Y(O));
        endmodule

        """;

    // In the simulation, a pin that floats is pulled up.
    private const string PadMap = """
        module \$_TBUF_ (input A, E, output Y);
          assign Y = E ? A : 1'b1;
        endmodule

        """;

    private Ice40Netlist(VerilogDesign design, string folder)
    {
        string Read(string name) => File.ReadAllText(Path.Combine(folder, name));
        Json = Read(NetlistFile);

        // The models of a black box's I/O cells float too, and test for open inputs, which Verilator cannot.
        string models = OpenInputTest().Replace(Read(CellLibraryFile), "1'b0");
        models = "`define NO_ICE40_DEFAULT_ASSIGNMENTS\n" + models.Replace("1'bz", "1'b1", StringComparison.Ordinal);
        Design = design with
        {
            Files = [new(VerilogName, Read(VerilogName)), new(CellLibraryFile, models)],
            Hierarchy = null,
        };
        using JsonDocument document = JsonDocument.Parse(Json);
        IEnumerable<string> types = document
            .RootElement.GetProperty("modules")
            .GetProperty(design.Top)
            .GetProperty("cells")
            .EnumerateObject()
            .Select(cell => cell.Value.GetProperty("type").ToString());
        CellCounts = new SortedDictionary<string, int>(
            types.CountBy(type => type).ToDictionary(),
            StringComparer.Ordinal
        );
    }

    /// <summary>
    /// The netlist and Yosys's models of its cells, with the ports of the design, for <see cref="Shell.Around"/> or any
    /// engine.
    /// </summary>
    public VerilogDesign Design { get; }

    public IReadOnlyDictionary<string, int> CellCounts { get; }

    public string Json { get; }

    /// <param name="design">Compiled without clock gating.</param>
    public static Ice40Netlist Of(VerilogDesign design, CancellationToken cancel = default)
    {
        design = design.WithSplitPads();
        VerilogFile[] sources = SourceFiles.For(Tool.Yosys, MemoryFiles.ReadBy(design), cancel);
        VerilogFile[] data = [.. MemoryFiles.Of(design), new("lut.v", LutMap + PadMap)];
        string flatten = $"""
            {ToolSources.ForYosys(sources)}
            synth_ice40 -top {design.Top} -run :coarse
            {YosysScript.DeleteScopes}
            opt -nodffe -nosdff
            wreduce
            opt_clean
            memory_collect
            json -o flat.json {design.Top}

            """;

        // -dsp would also move registers and adders into the multipliers, and neither nextpnr nor icetime times all
        // those forms.
        string map = $"""
            read_json flat.json
            synth_ice40 -top {design.Top} -run :coarse
            wreduce t:$mul
            techmap -map +/mul2dsp.v -map +/ice40/dsp_map.v {DspSizes}
            chtype -set $mul t:$__soft_mul
            synth_ice40 -top {design.Top} -run coarse:check
            check -assert
            json -o {NetlistFile} {design.Top}
            techmap -map lut.v
            opt_clean -purge
            splitnets
            write_verilog -noattr {VerilogName}
            write_file {CellLibraryFile} +/ice40/cells_sim.v

            """;
        return new(
            design,
            BuildCache.Get(
                "yosys",
                [Tool.Yosys.Banner, Revision, flatten, map, .. data.NamesAndTexts(), .. sources.NamesAndTexts()],
                work =>
                {
                    sources.Concat([new("flatten.ys", flatten), new("map.ys", map), .. data]).WriteTo(work);
                    work.RunOn(sources, Tool.Yosys, ["-s", "flatten.ys"], cancel);
                    work.Write("flat.json", ClockedReads.Apply(File.ReadAllText(work.PathOf("flat.json")), design.Top));
                    work.Run(Tool.Yosys, ["-s", "map.ys"], cancel);
                },
                cancel
            )
        );
    }

    public int CountOf(string typePrefix) =>
        CellCounts.Where(kind => kind.Key.StartsWith(typePrefix, StringComparison.Ordinal)).Sum(kind => kind.Value);

    /// <param name="optimisation">
    /// The C++ compiler's flag: -O0 for a brief run, <see cref="VerilatorBuild.Fast"/> for a long one.
    /// </param>
    public Engine BuildEngine(string optimisation, CancellationToken cancel = default) =>
        new(new PortTable(Design), VerilatorBuild.Build(Shell.Around(Design), optimisation, cancel));

    [GeneratedRegex(@"\w+ === 1'bz")]
    private static partial Regex OpenInputTest();
}

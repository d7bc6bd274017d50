using HdlSeizure.Compiler;
using HdlSeizure.Hdl;

namespace HdlSeizure.Flow;

/// <summary>
/// A design mapped to standard cells by Yosys and ABC. Memories become flip-flops, and nothing is placed or routed.
/// </summary>
internal sealed class AsicSynthesis
{
    /// <summary>The limit for registers and RAMs together. A design of this size takes minutes to map.</summary>
    public const int MostStoredBits = 32_768;

    private const string NetlistFile = "netlist.json";
    private const string VerilogFile = "netlist.v";
    private const string CompilersGate = "clock_gate";

    // Mapped for area. No net drives more than ten pins, or paths would take hundreds of nanoseconds.
    private const string AbcScript = "strash\n&get -n\n&dch\n&nf -R 10000\n&put\ntopo\nbuffer -p -N 10\n";

    private readonly PortTable ports;
    private readonly string folder;

    private AsicSynthesis(VerilogDesign design, CellLibrary library, string folder)
    {
        ports = new PortTable(design);
        Library = library;
        this.folder = folder;
        Circuit = new MappedCircuit(
            new Netlist(File.ReadAllText(Path.Combine(folder, NetlistFile)), design.Top),
            library,
            design.Clocking is { } clocking ? design.DomainPorts[clocking.Clocks.Single().Name] : "clk"
        );
        Energies = new NetEnergies(Circuit, library);
    }

    public CellLibrary Library { get; }

    public MappedCircuit Circuit { get; }

    public NetEnergies Energies { get; }

    public double SquareMillimetres => Circuit.Cells.Sum(cell => cell.Type.SquareMicrometres) / 1e6;

    public double LeakageMicrowatts => Circuit.Cells.Sum(cell => Library.LeakageMicrowatts(cell.Type));

    public int ClockGates => Circuit.Cells.Count(cell => cell.Type.Storage is { IsLatch: true });

    /// <summary>The netlist with the design's own ports, for a layout tool.</summary>
    public string Verilog => File.ReadAllText(Path.Combine(folder, VerilogFile));

    /// <param name="subject">What the message calls the design.</param>
    public static void RefuseIfLarge(Component top, string subject)
    {
        static long WordsOf(Element element) =>
            element switch
            {
                IRam ram => ram.Depth,
                IRegister => 1,
                _ => 0,
            };

        IEnumerable<Element> elements = Hdl.Circuit.Of(top).Instances.SelectMany(part => part.Elements);
        long bits = elements.Sum(element => WordsOf(element) * element.Field.Width);
        if (bits > MostStoredBits)
        {
            throw new LoadException(
                FormattableString.Invariant($"{subject} stores {bits:N0} bits, each a flip-flop on a chip, ")
                    + FormattableString.Invariant($"and at most {MostStoredBits:N0} are mapped; ")
                    + "make its memories smaller, with fewer channels or a higher --cr for a detector."
            );
        }
    }

    /// <param name="gatesWords">
    /// Whether each register and RAM word with an enable gets a clock gate, beside the compiler's.
    /// </param>
    public static AsicSynthesis Run(
        VerilogDesign design,
        CellLibrary library,
        bool gatesWords,
        CancellationToken cancel
    )
    {
        design = design.WithSplitPads();
        var gate = new ClockGateCell(library);
        VerilogFile[] sources =
        [
            .. SourceFiles
                .For(Tool.Yosys, design, cancel)
                .Select(file => file.IsClockGate ? file with { Text = gate.Verilog(CompilersGate) } : file),
        ];
        VerilogFile[] files =
        [
            .. sources,
            new("cells.lib", library.Text),
            new("mapping.lib", library.MappingText),
            new("map.abc", AbcScript),
            new("words.v", ClockGateCell.WordRules),
            new("gate.v", gate.Verilog(ClockGateCell.Module)),
        ];
        string script = $"""
            read_liberty -lib cells.lib
            {ToolSources.ForYosys(sources)}
            {(design.Pins.Count > 0 ? $"hierarchy -top {design.Top}; proc; flatten; tribuf -logic; deminout" : "")}
            synth -top {design.Top} -flatten -nofsm -nordff -run :fine
            memory_map
            setattr -unset init
            opt -full
            {(gatesWords ? "techmap -map words.v -map gate.v" : "")}
            techmap
            opt -fast
            dfflibmap -liberty mapping.lib
            techmap
            abc -liberty mapping.lib -script map.abc
            opt_clean -purge
            hierarchy -purge_lib
            write_json {NetlistFile}
            write_verilog -noattr -noexpr {VerilogFile}

            """;
        return new(design, library, YosysScript.RunCached(script, files, cancel));
    }

    /// <param name="isRandom">Whether the flip-flops power up at random, as a chip's do, or as zeros.</param>
    public EnergyTrace Trace(bool isRandom) => new MappedRun(ports, Circuit, Energies, isRandom).Trace;
}

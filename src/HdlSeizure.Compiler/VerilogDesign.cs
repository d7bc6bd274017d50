using System.Numerics;
using HdlSeizure.Compiler.Rtl;
using HdlSeizure.Compiler.Verilog;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler;

/// <summary>
/// A port of the top module other than <c>clk</c> and <c>rst</c>, and the C# signal that it stands for.
/// </summary>
internal sealed record VerilogPort(string Name, bool IsInput, int Width, bool IsSigned, Signal Signal)
{
    /// <summary>It is no port of the module, but one of the <see cref="Clocking"/>'s hidden inputs.</summary>
    public bool IsControl { get; init; }

    /// <summary>Its raw value while nothing happens.</summary>
    public BigInteger Resting =>
        IsControl ? Circuit.Of(Signal.Owner!.Component).Clocking!.RestingValue(Signal) : Signal.Field.Default;
}

/// <summary>A component as an instance in the Verilog.</summary>
/// <param name="Name">The instance's name in its parent's module.</param>
/// <param name="Member">How the parent's C# reaches it.</param>
/// <param name="MemoryBits">Words times width, over its own RAMs.</param>
internal sealed record VerilogInstance(
    string Name,
    string File,
    string Member,
    string Type,
    long MemoryBits,
    IReadOnlyList<VerilogInstance> Children
)
{
    /// <summary>Its ports, registers and RAMs.</summary>
    public IReadOnlyList<VerilogElement> Elements { get; init; } = [];
}

/// <summary>A port, register or RAM by its name in its module.</summary>
/// <param name="AssignedAt">The lines of <c>Step()</c> that change it.</param>
internal sealed record VerilogElement(string Name, Element Element, IReadOnlyList<SourceLine> AssignedAt);

/// <summary>A compiled component: one file for each module.</summary>
public sealed record VerilogDesign
{
    internal VerilogDesign() { }

    /// <summary>The name of the top module.</summary>
    public string Top { get; internal init; } = "";

    /// <summary>The top module's file comes first.</summary>
    public IReadOnlyList<VerilogFile> Files { get; internal init; } = [];

    public IReadOnlyList<CompilerMessage> Warnings { get; internal init; } = [];

    /// <summary>The components that the self-check could not hold against their C#, each with the reason.</summary>
    public IReadOnlyList<string> SkippedBySelfCheck { get; internal init; } = [];

    /// <summary>What it was compiled from; null for Verilog that was not compiled from C#.</summary>
    internal Component? Component { get; init; }

    internal IReadOnlyList<VerilogPort> Ports { get; init; } = [];

    /// <summary>The top module's further ports, which its black boxes export. The C# does not see them.</summary>
    internal IReadOnlyList<Pin> Pins { get; init; } = [];

    /// <summary>The tristate pins, each of which is four of <see cref="Ports"/>.</summary>
    internal IReadOnlyList<VerilogPad> Pads { get; init; } = [];

    /// <summary>Null unless the top module has an <c>inout</c> in place of each pad's four ports.</summary>
    internal SplitTop? SplitTop { get; init; }

    /// <summary>The contents of the large memories. Only Verilog for XST needs these files.</summary>
    internal IReadOnlyList<VerilogFile> MemoryImages { get; init; } = [];

    /// <summary>By the name of each generated file.</summary>
    internal IReadOnlyDictionary<string, SourceMap> SourceMaps { get; init; } = new Dictionary<string, SourceMap>();

    /// <summary>The names of each generated module's parameters.</summary>
    internal Dictionary<string, IReadOnlyList<string>> ModuleParameters { get; init; } = [];

    /// <summary>The same design with a module for each variant instead; null if it has no parameters anyway.</summary>
    internal Lazy<VerilogDesign>? WithoutParameters { get; init; }

    /// <summary>In Verilog for XST, the input that takes the gates' clock straight from its pin.</summary>
    internal string? GateClockPort { get; init; }

    internal int ClockGates { get; init; }

    /// <summary>Some of its state is behind no gate.</summary>
    internal bool HasFreeClock { get; init; }

    /// <summary>Null for Verilog that was not compiled from C#.</summary>
    internal VerilogInstance? Hierarchy { get; init; }

    /// <summary>It powers up with random contents, and means nothing before a reset.</summary>
    internal bool StartsUnknown { get; init; }

    /// <summary>Its clocks and resets, if it has others than the default's. It then has no plain clk or rst.</summary>
    internal Clocking? Clocking { get; init; }

    /// <summary>The top module's port for each of those clocks and resets, by the name that its domain gives.</summary>
    internal IReadOnlyDictionary<string, string> DomainPorts { get; init; } = new Dictionary<string, string>();

    /// <summary>
    /// With several domains: that of the registers which each of the designer's ports touches, if any.
    /// </summary>
    internal IReadOnlyDictionary<Signal, ClockDomain> PortDomains { get; init; } =
        new Dictionary<Signal, ClockDomain>();

    /// <summary>See <see cref="CompilerOptions.LatenessSeed"/>.</summary>
    internal int? LatenessSeed { get; init; }

    internal bool HasClock { get; init; }

    internal bool HasReset { get; init; }

    /// <summary>
    /// The component has state to reset, but the user's Verilog that stands for it has no <c>rst</c>.
    /// </summary>
    internal bool OmitsReset { get; init; }

    /// <summary>Each instance of a black box.</summary>
    internal IReadOnlyList<VerilogBox> Boxes { get; init; } = [];

    /// <summary>
    /// A black box does not wait for the clock to reset, so outputs count only while <c>rst</c> is low.
    /// </summary>
    internal bool ResetsAtOnce => Boxes.Any(box => box.Model is { ResetIsAsynchronous: true, ResetPort: not null });

    /// <summary>
    /// Writes the files into <paramref name="directory"/>, each whole or not at all, and returns their paths.
    /// </summary>
    /// <exception cref="IOException">The changed copy of a black box's file would replace the original.</exception>
    public IReadOnlyList<string> WriteTo(string directory)
    {
        KeepOriginalsIn(directory);
        return [.. Files.Select(file => AtomicFile.WriteText(Path.Combine(directory, file.Name), file.Text))];
    }

    /// <summary>A port of the C# has this name. If it is <c>clk</c> or <c>rst</c>, it is no clock or reset.</summary>
    internal bool HasSignalNamed(string name) =>
        Ports.Any(port => port.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>Empty for a user's file, which only its text describes.</summary>
    internal SourceMap MapOf(VerilogFile file) =>
        file.Origin is null ? SourceMaps.GetValueOrDefault(file.Name, SourceMap.Empty) : SourceMap.Empty;

    /// <summary>The file is a generated one, and nobody has edited it.</summary>
    internal bool IsAsPrinted(VerilogFile file) => MapOf(file).Describes(file.Text);

    /// <summary>Throws if writing into this folder would change a user's own file.</summary>
    internal void KeepOriginalsIn(string directory)
    {
        HashSet<string> originals = [.. Files.Select(file => file.Origin).OfType<string>().Select(Path.GetFullPath)];
        foreach (VerilogFile file in Files)
        {
            string path = Path.Combine(directory, file.Name);
            bool isOriginal = originals.Contains(Path.GetFullPath(path));
            if (isOriginal && FoundFile.OnDisk(path)?.Read() is { } text && text != file.Text)
            {
                throw new IOException($"{path} is a black box's own file; choose another folder.");
            }
        }
    }
}

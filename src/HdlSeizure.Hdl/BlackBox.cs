using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace HdlSeizure.Hdl;

public enum PinDirection
{
    Input,
    Output,
    InOut,
}

/// <summary>A port of a black box that the simulation does not see, brought out to the top module.</summary>
internal sealed record Pin(string Name, PinDirection Direction, int Width);

/// <summary>
/// Stands for an existing Verilog module. Its drivers and <c>Step()</c> are only a model for the simulator, so they may
/// use any C#; a co-simulation checks the model against the module.
/// </summary>
public abstract class BlackBox : Component
{
    /// <param name="module">The Verilog module's name.</param>
    /// <param name="verilogFile">
    /// Its source, as for <see cref="AddVerilogFile"/>; null for a primitive that the vendor's tools supply.
    /// </param>
    protected BlackBox(
        string module,
        string? verilogFile = null,
        [CallerFilePath] string file = "",
        [CallerLineNumber] int line = 0
    )
    {
        Module = Identifier(module);
        if (verilogFile is not null)
        {
            AddVerilogFile(verilogFile, file, line);
        }
    }

    internal string Module { get; }

    internal List<(string Path, SourceLine NamedAt)> VerilogFiles { get; } = [];

    /// <summary>Each value is a Verilog literal.</summary>
    internal OrderedDictionary<string, string> Parameters { get; } = [];

    /// <summary>The string parameters as they were given, since each may name a file.</summary>
    internal Dictionary<string, string> TextParameters { get; } = [];

    internal OrderedDictionary<string, string> Defines { get; } = [];

    internal List<(string Path, SourceLine NamedAt)> IncludeFolders { get; } = [];

    internal Dictionary<Signal, string> PortNames { get; } = [];

    internal List<Pin> Pins { get; } = [];

    /// <summary>The module's clock input; null if it has none.</summary>
    protected internal string? ClockPort
    {
        get;
        init => field = value is null ? null : Identifier(value);
    } = "clk";

    /// <summary>The module's reset; null if it has none, and then the model steps on through a reset.</summary>
    protected internal string? ResetPort
    {
        get;
        init => field = value is null ? null : Identifier(value);
    } = "rst";

    protected internal bool ResetIsActiveLow { get; init; }

    /// <summary>
    /// The module resets before the clock edge, and its model only at the edge. Outputs are then not compared while
    /// the design's <c>rst</c> is high.
    /// </summary>
    protected internal bool ResetIsAsynchronous { get; init; }

    /// <summary>Runs at power-up and at each reset, for a model that keeps state in plain fields.</summary>
    protected internal virtual void OnReset() { }

    /// <summary>
    /// Adds a source of the module. A relative path is looked for beside the calling C# file,
    /// then among the assembly's embedded resources, then beside the assembly.
    /// </summary>
    protected void AddVerilogFile(string path, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        VerilogFiles.Add((path, new(file, line)));
    }

    /// <summary>
    /// Adds a folder in which to look for included files and data. A relative path starts beside the calling C# file.
    /// </summary>
    protected void AddIncludeFolder(string path, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        IncludeFolders.Add((path, new(file, line)));
    }

    /// <summary>Defines a macro in this box's sources, and in no others.</summary>
    /// <param name="text">Verilog, on one line.</param>
    protected void Define(string name, string text = "1")
    {
        ArgumentNullException.ThrowIfNull(text);
        if (text.Any(char.IsControl) || text.EndsWith('\\'))
        {
            throw new ArgumentException($"The text of the macro {name} must be one line.", nameof(text));
        }

        Defines[Identifier(name)] = text;
    }

    protected void SetParameter(string name, long value)
    {
        bool isSmall = value is > int.MinValue and <= int.MaxValue;
        Parameters[Identifier(name)] = isSmall ? value.ToString(CultureInfo.InvariantCulture) : $"64'sh{value:x}";
        TextParameters.Remove(name);
    }

    /// <summary>For a number of any width, such as a key.</summary>
    protected void SetParameter(string name, BigInteger value)
    {
        if (value >= long.MinValue && value <= long.MaxValue)
        {
            SetParameter(name, (long)value);
            return;
        }

        int bits = (int)value.GetBitLength() + (value.Sign < 0 ? 1 : 0);
        string digits = Bits.Wrap(value, bits, signed: false)
            .ToString("x", CultureInfo.InvariantCulture)
            .TrimStart('0');
        Parameters[Identifier(name)] = FormattableString.Invariant($"{bits}'{(value.Sign < 0 ? "s" : "")}h{digits}");
        TextParameters.Remove(name);
    }

    protected void SetParameter(string name, string value)
    {
        Parameters[Identifier(name)] = Literal(value);
        TextParameters[name] = value;
    }

    /// <summary>
    /// For a port whose Verilog name is not its C# name in snake_case. A struct's name is the prefix of its fields'.
    /// </summary>
    protected void NamePort(Signal port, string verilogName)
    {
        if (port is not IPort)
        {
            throw new ArgumentException($"Only an input or an output can be named '{verilogName}'.", nameof(port));
        }

        PortNames[port] = Identifier(verilogName);
    }

    /// <summary>Names the port of one field of a struct.</summary>
    /// <param name="field">Such as <c>Last</c>, or <c>Header.Length</c>.</param>
    protected void NamePort(Signal port, string field, string verilogName)
    {
        ArgumentNullException.ThrowIfNull(port);
        Signal[] fields = [.. port.Fields.Where(one => one.Field.Path.Length > 0)];
        string known = string.Join(", ", fields.Select(one => one.Field.Path).DefaultIfEmpty("none"));
        NamePort(
            Array.Find(fields, one => one.Field.Path == field)
                ?? throw new ArgumentException(
                    $"The port has no field '{field}' to name; it has {known}.",
                    nameof(field)
                ),
            verilogName
        );
    }

    /// <summary>
    /// Wires a port of the module, such as another clock or a tristate pin, straight out to the top module.
    /// </summary>
    protected void ExportPin(string verilogName, PinDirection direction, int width = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(width);
        Pins.Add(new Pin(Identifier(verilogName), direction, width));
    }

    internal static string Literal(string text) =>
        $"\"{string.Concat(System.Text.Encoding.UTF8.GetBytes(text).Select(Escape))}\"";

    private static string Escape(byte letter) =>
        letter is >= 32 and < 127 and not ((byte)'"' or (byte)'\\' or (byte)'`')
            ? ((char)letter).ToString()
            : "\\" + Convert.ToString(letter, 8).PadLeft(3, '0');

    internal static string Identifier(string name) =>
        name is [not ((>= '0' and <= '9') or '$'), ..]
        && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '$')
            ? name
            : throw new ArgumentException($"'{name}' is not a Verilog name; use letters, digits and underscores.");
}

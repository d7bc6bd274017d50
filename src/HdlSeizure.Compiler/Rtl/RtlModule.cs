using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Rtl;

/// <summary>A module with every width, name and form decided, so that a printer has only to spell it.</summary>
/// <param name="Type">The C# class that it came from.</param>
/// <param name="Sections">The body in order, in groups that belong together.</param>
internal sealed record RtlModule(
    string Name,
    string Type,
    IReadOnlyList<RtlConstant> Parameters,
    IReadOnlyList<RtlPort> Ports,
    IReadOnlyList<IReadOnlyList<RtlItem>> Sections
) : RtlPart;

/// <summary>The width and the signedness of something declared.</summary>
internal readonly record struct RtlType(Size Bits, bool IsSigned = false);

internal sealed record RtlPort(string Name, PinDirection Direction, RtlType Type, string Remark = "")
{
    public IReadOnlyList<ToolAttribute> Attributes { get; init; } = [];
}

/// <summary>Something in a module's body.</summary>
internal abstract record RtlItem : RtlPart;

/// <summary>A named constant, or a parameter with its default.</summary>
/// <param name="Type">Null for a plain number, such as a width.</param>
internal sealed record RtlConstant(string Name, RtlType? Type, RtlExpression Value) : RtlItem;

internal sealed record RtlRegister(string Name, RtlType Type, RtlExpression PowerUp, string Remark) : RtlItem
{
    public IReadOnlyList<ToolAttribute> Attributes { get; init; } = [];
}

/// <param name="Value">Null if an assignment or an instance drives it.</param>
internal sealed record RtlWire(string Name, RtlType Type, RtlExpression? Value = null) : RtlItem;

/// <summary>Reads the bits that nothing needs, so that lint knows them to be left on purpose.</summary>
internal sealed record RtlUnusedBits(string Name, IReadOnlyList<RtlExpression> Bits) : RtlItem;

/// <param name="StaysMemory">Synthesis must not turn it into registers.</param>
internal sealed record RtlMemory(string Name, Size Bits, Size Depth, bool StaysMemory) : RtlItem
{
    public IReadOnlyList<ToolAttribute> Attributes { get; init; } = [];
}

internal sealed record RtlLoopVariable(string Name) : RtlItem;

/// <summary>Runs once, at power-up.</summary>
internal sealed record RtlInitial(IReadOnlyList<RtlStatement> Body) : RtlItem;

/// <summary>A file with every word of a memory, one to a line, in hexadecimal.</summary>
internal sealed record MemoryImage(string FileName, string Words);

/// <summary>A memory's contents at power-up.</summary>
/// <param name="Items">What fills it; none if it is read from the image.</param>
/// <param name="Image">The same contents as a file, if they are large.</param>
internal sealed record RtlContents(string Memory, IReadOnlyList<RtlItem> Items, MemoryImage? Image) : RtlItem;

/// <param name="Bits">Null for a loop's counter.</param>
internal sealed record RtlVariable(string Name, int? Bits);

/// <summary>Its result is what the body sets its name to.</summary>
internal sealed record RtlFunction(
    string Name,
    int Bits,
    IReadOnlyList<RtlVariable> Inputs,
    IReadOnlyList<RtlVariable> Locals,
    IReadOnlyList<RtlStatement> Body
) : RtlItem;

internal sealed record RtlAssignment(string Target, RtlExpression Value, Size Bits) : RtlItem;

/// <summary>Drives a pin while <paramref name="Enable"/> is high, and lets it float otherwise.</summary>
internal sealed record RtlTristate(string Target, RtlName Enable, RtlName Value) : RtlItem;

/// <summary>The value that an instance gives a parameter.</summary>
internal sealed record RtlArgument(string Parameter, RtlExpression Value);

/// <param name="InputBits">The width of an input that takes data; null for a clock, an output or a pin.</param>
internal sealed record RtlConnection(string Port, RtlExpression Value, Size? InputBits = null) : RtlPart;

internal sealed record RtlInstance(
    string Module,
    string Name,
    IReadOnlyList<RtlArgument> Arguments,
    IReadOnlyList<RtlConnection> Connections
) : RtlItem;

internal sealed record RtlEdge(string Signal, bool IsFalling);

/// <summary>Runs at an edge of a clock, which comes first, or of an asynchronous reset.</summary>
internal sealed record RtlProcess(IReadOnlyList<RtlEdge> Edges, IReadOnlyList<RtlStatement> Body) : RtlItem;

/// <param name="Rule">What it demands, in words; empty for one that the designer did not write.</param>
internal sealed record RtlCheck(bool IsAssumed, RtlExpression Holds, string Rule) : RtlItem;

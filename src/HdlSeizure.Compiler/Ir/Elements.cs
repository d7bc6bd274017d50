using System.Numerics;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Ir;

/// <summary>
/// Something in a module that holds a value. The front end makes one for each in the C#; passes add more.
/// </summary>
/// <param name="name">As the designer would write it. It need not be unique, or legal in any language.</param>
internal abstract class IrElement(string name, Interval range)
{
    public string Name => name;

    public Interval Range => range;

    /// <summary>The C# type of its values, for the names of an enum's members.</summary>
    public Type ValueType { get; init; } = typeof(long);

    public string Summary { get; set; } = "";

    /// <summary>Null if its name in the hardware follows from <see cref="Name"/>.</summary>
    public ExactName? ExactName { get; set; }

    /// <summary>For the tools that read the hardware. A pass may add to them.</summary>
    public List<ToolAttribute> Attributes { get; } = [];

    public override string ToString() => name;
}

/// <summary>An element that holds one value.</summary>
internal abstract class IrSignal(string name, Interval range) : IrElement(name, range)
{
    /// <summary>The C# that it came from; null if the compiler added it.</summary>
    public Signal? Source { get; init; }
}

internal sealed class IrPort(string name, Interval range, bool isInput) : IrSignal(name, range)
{
    public bool IsInput => isInput;
}

/// <summary>A named value within a module, which an <see cref="Assignment"/> drives.</summary>
internal sealed class IrWire(string name, Interval range) : IrSignal(name, range);

internal sealed class IrRegister(string name, Interval range) : IrSignal(name, range)
{
    /// <summary>Its value at power-up, and after a reset if it has one.</summary>
    public BigInteger Initial { get; set; }

    public bool Resets { get; set; } = true;

    /// <summary>It takes its stores during a reset too.</summary>
    public bool IgnoresReset { get; init; }

    public ClockCrossing Crossing { get; init; }

    /// <summary>The bits with which it powers up instead, whether or not its range holds them.</summary>
    public BigInteger? PowerUpBits { get; set; }
}

internal sealed class IrMemory(string name, Interval range, int depth) : IrElement(name, range)
{
    /// <summary>The C# that it came from; null if the compiler added it.</summary>
    public Element? Source { get; init; }

    public int Depth => depth;

    /// <summary>The fields of a struct that each word packs, highest first; none if a word is one number.</summary>
    public IReadOnlyList<WordField> Fields { get; init; } = [];

    public int AddressWidth => InferWidths.AddressWidth(depth);

    /// <summary>The first words at power-up.</summary>
    public IReadOnlyList<BigInteger> FirstWords { get; set; } = [];

    /// <summary>Every further word at power-up.</summary>
    public BigInteger OtherWords { get; set; }
}

/// <param name="Offset">The position of its lowest bit.</param>
internal sealed record WordField(int Offset, Interval Range);

/// <summary>Passes an edge of <paramref name="Source"/> only if <paramref name="Enable"/> is high before it.</summary>
internal sealed record ClockGate(IrClock Source, IrSignal Enable);

/// <summary>An input that resets a module's own state.</summary>
internal sealed record ResetInput(IrSignal Signal, bool IsActiveLow = false, bool IsAsynchronous = false);

/// <summary>A clock of one module: an input, or the output of a gate.</summary>
internal sealed class IrClock(string name)
{
    public string Name => name;

    public string Summary { get; init; } = "";

    /// <summary>Null for an input.</summary>
    public ClockGate? Gate { get; set; }
}

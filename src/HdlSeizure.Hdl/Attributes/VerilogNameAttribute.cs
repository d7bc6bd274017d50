namespace HdlSeizure.Hdl;

/// <summary>
/// The exact Verilog name of a port, a register, a RAM, a bundle, a struct's field or a component's module. The names
/// on the way to a port are joined with <c>_</c>, and an empty one is left out.
/// </summary>
[AttributeUsage(
    AttributeTargets.Class | AttributeTargets.Field | AttributeTargets.Property | AttributeTargets.Parameter,
    Inherited = false
)]
public sealed class VerilogNameAttribute(string name) : Attribute
{
    public string Name { get; } = name;
}

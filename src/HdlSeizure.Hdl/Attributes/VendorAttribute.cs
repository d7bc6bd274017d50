namespace HdlSeizure.Hdl;

/// <summary>
/// An attribute for a synthesis tool, such as <c>(* ram_style = "block" *)</c>, on a register, a RAM or a port. On an
/// array or a bundle, it stands on each of those within.
/// </summary>
[AttributeUsage(AttributeTargets.Field | AttributeTargets.Property, AllowMultiple = true)]
public sealed class VendorAttribute : Attribute
{
    public VendorAttribute(string name) => Name = name;

    /// <param name="name">An identifier.</param>
    /// <param name="value">A string or an <c>int</c>.</param>
    public VendorAttribute(string name, object value)
        : this(name) => Value = value;

    public string Name { get; }

    /// <summary>A string, an integer, or null for none.</summary>
    public object? Value { get; }
}

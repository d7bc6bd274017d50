namespace HdlSeizure.Compiler;

/// <summary>An attribute of a declaration, such as <c>ASYNC_REG = "TRUE"</c>.</summary>
/// <param name="Value">A string, an <c>int</c>, or null for none.</param>
internal sealed record ToolAttribute(string Name, object? Value = null);

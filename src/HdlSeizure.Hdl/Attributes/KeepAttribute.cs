namespace HdlSeizure.Hdl;

/// <summary>Asks synthesis to keep a register, a RAM or a port: <c>(* keep = "true" *)</c>.</summary>
[AttributeUsage(AttributeTargets.Field | AttributeTargets.Property)]
public sealed class KeepAttribute : Attribute;

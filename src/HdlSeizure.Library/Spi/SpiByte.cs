namespace HdlSeizure.Library;

/// <summary>A byte for an <see cref="SpiMaster"/> to send.</summary>
/// <param name="Last">The device is deselected after it.</param>
public readonly record struct SpiByte(byte Value, bool Last);

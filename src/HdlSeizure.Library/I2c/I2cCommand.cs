namespace HdlSeizure.Library;

/// <summary>What an <see cref="I2cMaster"/> can do on its bus.</summary>
public enum I2cAction
{
    /// <summary>A start, or a repeated start if there was no stop since the last.</summary>
    Start,

    /// <summary>Sends a byte: an address with its direction bit, or data.</summary>
    Write,

    /// <summary>Receives a byte, and acknowledges it, so the device sends another.</summary>
    Read,

    /// <summary>Receives a byte, and does not acknowledge it.</summary>
    ReadLast,

    Stop,
}

/// <summary>One step of a transfer.</summary>
/// <param name="Value">The byte to write; no other action uses it.</param>
public readonly record struct I2cCommand(I2cAction Action, byte Value = 0);

/// <summary>What the bus carried in the nine clocks of a write or a read.</summary>
/// <param name="Value">The byte on the line. After a write it differs only if something else held the line low.</param>
/// <param name="IsAcknowledged">The line was low in the ninth clock.</param>
public readonly record struct I2cReply(byte Value, bool IsAcknowledged);

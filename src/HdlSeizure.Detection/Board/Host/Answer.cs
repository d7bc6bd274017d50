using HdlSeizure.Library;
using static System.Buffers.Binary.BinaryPrimitives;

namespace HdlSeizure.Detection.Board;

/// <summary>What the board says of one frame; <see cref="AnswerFields"/> describes the fields.</summary>
internal sealed record Answer(Outcome Outcome, ushort Number, ushort Age, ushort Check)
{
    public bool IsDecision => Outcome is Outcome.NoSeizure or Outcome.Seizure;

    /// <summary>
    /// Removes the first whole answer from the received bytes, with all that is before it; null if there is none yet.
    /// </summary>
    public static Answer? TakeFrom(List<byte> received)
    {
        while (received.Count >= BoardProtocol.AnswerBytes)
        {
            ReadOnlySpan<byte> bytes = [.. received[..BoardProtocol.AnswerBytes]];
            if (
                bytes[0] == BoardProtocol.AnswerMark
                && Crc.Crc32.Of(bytes[..^BoardProtocol.ChecksumBytes])
                    == ReadUInt32LittleEndian(bytes[^BoardProtocol.ChecksumBytes..])
            )
            {
                received.RemoveRange(0, bytes.Length);
                return new(
                    (Outcome)bytes[1],
                    ReadUInt16LittleEndian(bytes[2..]),
                    ReadUInt16LittleEndian(bytes[4..]),
                    ReadUInt16LittleEndian(bytes[6..])
                );
            }

            received.RemoveAt(0);
        }

        return null;
    }
}

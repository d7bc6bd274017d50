using HdlSeizure.Hdl;
using HdlSeizure.Library;

namespace HdlSeizure.Detection.Board;

/// <summary>Turns an answer into its bytes, and adds the checksum.</summary>
internal sealed class AnswerWriter : Component
{
    /// <summary>The answer is taken with its last byte.</summary>
    public StreamInput<AnswerFields> In { get; } = StreamInput.Of<AnswerFields>();
    public StreamOutput<long> Out { get; } = StreamOutput.Unsigned(8);

    private readonly Counter place = new(BoardProtocol.AnswerBytes);
    private readonly Register<uint> crc = Register.Of<uint>(initial: (uint)Crc.Crc32.Start);

    public AnswerWriter()
    {
        place.Advance.Drive(() => Out.Fires);
        In.Ready.Drive(() => Out.Ready && place.IsLast);
        Out.Valid.Drive(In.Valid);
        Out.Data.Drive(() => IsInChecksum ? (byte)~crc.Value : FieldByte(In.Data));
    }

    private bool IsInChecksum => place.Count >= BoardProtocol.AnswerBytes - BoardProtocol.ChecksumBytes;

    protected override void Step()
    {
        // Ones are shifted in as the checksum goes out, which leaves the start value for the next answer.
        if (Out.Fires)
            crc.Next = IsInChecksum
                ? 0xFF000000 | (crc >> 8)
                : (uint)Crc.Crc32.Next(crc.Value, (ulong)FieldByte(In.Data));
    }

    private long FieldByte(AnswerFields answer) =>
        Bits.WrapUnsigned(place.Count, 3) switch
        {
            0 => BoardProtocol.AnswerMark,
            1 => (long)answer.Outcome,
            2 => Bits.Slice(answer.Number, 0, 8),
            3 => Bits.Slice(answer.Number, 8, 8),
            4 => Bits.Slice(answer.Age, 0, 8),
            5 => Bits.Slice(answer.Age, 8, 8),
            6 => Bits.Slice(answer.Check, 0, 8),
            _ => Bits.Slice(answer.Check, 8, 8),
        };
}

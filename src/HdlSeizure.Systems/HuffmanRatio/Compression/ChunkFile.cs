using System.Buffers.Binary;
using HdlSeizure.Detection.Board;
using HdlSeizure.Eeg;
using HdlSeizure.Library;

namespace HdlSeizure.Systems.HuffmanRatio;

internal enum ChunkKind : byte
{
    Header = (byte)'H',
    Records = (byte)'R',
    End = (byte)'E',
}

/// <summary>
/// The outer layer of a compressed file: a signature, a version, and chunks. Each checksum covers all chunks so far, so
/// none can be lost or moved.
/// </summary>
/// <param name="path">What messages call the file.</param>
internal sealed class ChunkFile(Stream file, string path)
{
    private const ushort Version = 1;
    private const int PrefixBytes = 1 + sizeof(uint);

    private ulong checksum = Crc.Crc32.Start;

    // As in PNG, it shows a transfer that drops the high bit or changes the line ends.
    private static ReadOnlySpan<byte> Signature => [0x89, (byte)'H', (byte)'S', (byte)'Z', 0x0D, 0x0A, 0x1A, 0x0A];

    public void WriteStart() => file.Write([.. Signature, Version & 0xFF, Version >> 8]);

    public void Write(ChunkKind kind, ReadOnlySpan<byte> payload)
    {
        Span<byte> prefix = [(byte)kind, 0, 0, 0, 0];
        Span<byte> suffix = stackalloc byte[sizeof(uint)];
        BinaryPrimitives.WriteInt32LittleEndian(prefix[1..], payload.Length);
        Include(prefix);
        BinaryPrimitives.WriteUInt32LittleEndian(suffix, Include(payload));
        file.Write(prefix);
        file.Write(payload);
        file.Write(suffix);
    }

    public void ReadStart()
    {
        byte[] start = new byte[Signature.Length];
        if (
            file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false) < start.Length
            || !Signature.SequenceEqual(start)
        )
        {
            throw new EegDataException(
                $"{path} is not a compressed recording; name a file that `hdlseizure compress` wrote."
            );
        }

        ushort version = BinaryPrimitives.ReadUInt16LittleEndian(Take(sizeof(ushort)));
        if (version != Version)
        {
            throw new EegDataException(
                $"{path} has format version {version}, "
                    + $"and this tool reads version {Version}; use the tool that wrote it."
            );
        }
    }

    /// <param name="maxBytes">Keeps a damaged length from claiming memory.</param>
    /// <exception cref="InvalidDataException">The message is a clause.</exception>
    public (ChunkKind Kind, byte[] Payload) Read(long maxBytes)
    {
        byte[] prefix = Take(PrefixBytes);
        uint length = BinaryPrimitives.ReadUInt32LittleEndian(prefix.AsSpan(1));
        if (length > maxBytes)
        {
            throw new InvalidDataException("a chunk has an impossible length");
        }

        byte[] payload = Take((int)length);
        Include(prefix);
        if (Include(payload) != BinaryPrimitives.ReadUInt32LittleEndian(Take(sizeof(uint))))
        {
            throw new InvalidDataException("a checksum is wrong");
        }

        var kind = (ChunkKind)prefix[0];
        if (kind == ChunkKind.End && file.ReadByte() >= 0)
        {
            throw new InvalidDataException("more bytes follow its end");
        }

        return (kind, payload);
    }

    private byte[] Take(int count)
    {
        byte[] bytes = new byte[count];
        if (file.ReadAtLeast(bytes, count, throwOnEndOfStream: false) != count)
        {
            throw new EegDataException(
                $"{path} is cut short or damaged: it ends too early; copy it again, or compress the recording again."
            );
        }

        return bytes;
    }

    private uint Include(ReadOnlySpan<byte> bytes)
    {
        foreach (byte data in bytes)
        {
            checksum = Crc.Crc32.Next(checksum, data);
        }

        return (uint)Crc.Crc32.Finish(checksum);
    }
}

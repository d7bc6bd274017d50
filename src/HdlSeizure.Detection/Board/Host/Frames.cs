using System.Buffers.Binary;
using HdlSeizure.Library;

namespace HdlSeizure.Detection.Board;

/// <summary>The bytes that a host sends to the board.</summary>
internal static class Frames
{
    public static byte[] Window(ushort number, IEnumerable<short> samples) =>
        Frame(
            BoardProtocol.WindowFrame,
            number,
            samples.SelectMany(sample => LowFirst(sample, BoardProtocol.SampleBytes))
        );

    public static byte[] Weights(ushort signature, IEnumerable<long> words) =>
        Frame(BoardProtocol.WeightsFrame, signature, words.SelectMany(word => LowFirst(word, BoardProtocol.WordBytes)));

    /// <summary>COBS, with a zero at both ends, so that damage to one of them cannot join two frames.</summary>
    public static byte[] Stuff(ReadOnlySpan<byte> plain)
    {
        List<byte> line = [0];
        while (true)
        {
            ReadOnlySpan<byte> reach = plain[..Math.Min(plain.Length, BoardProtocol.LongestRun)];
            int zero = reach.IndexOf((byte)0);
            int run = zero < 0 ? reach.Length : zero;
            line.Add((byte)(run + 1));
            line.AddRange(plain[..run]);
            if (run == plain.Length)
            {
                return [.. line, 0];
            }

            plain = plain[(zero < 0 ? run : run + 1)..];
        }
    }

    private static byte[] Frame(byte kind, ushort field, IEnumerable<byte> values)
    {
        byte[] plain = [kind, .. LowFirst(field, sizeof(ushort)), .. values, .. new byte[BoardProtocol.ChecksumBytes]];
        uint checksum = (uint)Crc.Crc32.Of(plain.AsSpan(..^BoardProtocol.ChecksumBytes));
        BinaryPrimitives.WriteUInt32LittleEndian(plain.AsSpan(^BoardProtocol.ChecksumBytes), checksum);
        return Stuff(plain);
    }

    private static IEnumerable<byte> LowFirst(long value, int bytes) =>
        Enumerable.Range(0, bytes).Select(place => (byte)(value >> (8 * place)));
}

using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;

namespace HdlSeizure.Hdl;

/// <summary>Converts a number of any size to and from the 64-bit words of its two's complement, lowest first.</summary>
internal static class Lanes
{
    public static BigInteger Join(ReadOnlySpan<long> lanes, bool signed) =>
        lanes is [var only] && (signed || only >= 0)
            ? only
            : new BigInteger(MemoryMarshal.AsBytes(lanes), isUnsigned: !signed);

    /// <summary>Bits above the lanes are dropped.</summary>
    public static void Split(BigInteger number, Span<long> lanes)
    {
        const int MostStackBytes = 256;
        int count = Math.Max(number.GetByteCount(), lanes.Length * sizeof(long));
        Span<byte> bytes = count <= MostStackBytes ? stackalloc byte[count] : new byte[count];
        bytes.Fill(number.Sign < 0 ? byte.MaxValue : byte.MinValue);
        number.TryWriteBytes(bytes, out _);
        for (int i = 0; i < lanes.Length; i++)
        {
            lanes[i] = BinaryPrimitives.ReadInt64LittleEndian(bytes[(i * sizeof(long))..]);
        }
    }
}

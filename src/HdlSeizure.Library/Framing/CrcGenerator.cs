using System.Numerics;
using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>Keeps the checksum of the words so far, and takes a word in every cycle.</summary>
public sealed class CrcGenerator : Component
{
    private const int ChunkBits = 64;

    /// <summary>
    /// A word's first bit is its lowest if the CRC reflects its input, and otherwise its highest. So is its first byte.
    /// </summary>
    public ValidInput<BigInteger> In { get; }

    /// <summary>Forgets the earlier words. A word of the same cycle begins the new message.</summary>
    public Input<bool> Clear { get; } = Input.Bit();

    /// <summary>The checksum of the words up to the last cycle.</summary>
    public Output<BigInteger> Checksum { get; }

    /// <summary>Those words end in their own checksum.</summary>
    public Output<bool> IsIntact { get; } = Output.Bit();

    private readonly Crc crc;
    private readonly Register<BigInteger> state;

    /// <summary>The pieces of a word that fit a <c>ulong</c>, in the order in which they enter.</summary>
    private readonly (int Low, int Count)[] chunks;

    /// <param name="crc">Which checksum.</param>
    /// <param name="dataBits">The width of a word, 1 to 1,024.</param>
    public CrcGenerator(Crc crc, int dataBits = 8)
    {
        ArgumentNullException.ThrowIfNull(crc);
        ArgumentOutOfRangeException.ThrowIfLessThan(dataBits, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(dataBits, 1024);
        this.crc = crc;
        In = new(Shape.BigUnsigned(dataBits));
        Checksum = Output.Of(Shape.BigUnsigned(crc.Width));
        state = Register.Of(Checksum.Shape, initial: crc.Start);
        chunks = [.. Enumerable.Range(0, dataBits).Chunk(ChunkBits).Select(bits => (bits[0], bits.Length))];
        if (!crc.ReflectsInput)
            Array.Reverse(chunks);

        Checksum.Drive(() => crc.Finish((ulong)state.Value));
        IsIntact.Drive(() => (ulong)state.Value == crc.Residue);
    }

    protected override void Step()
    {
        if (Clear)
            state.Next = crc.Start;
        if (!In.Valid)
            return;

        ulong remainder = Clear ? crc.Start : (ulong)state.Value;
        foreach ((int low, int count) in chunks)
        {
            remainder = crc.Next(remainder, (ulong)Bits.Slice(In.Data.Value, low, count), count);
        }

        state.Next = remainder;
    }
}

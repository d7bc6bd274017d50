using static System.FormattableString;

namespace HdlSeizure.Library;

/// <summary>
/// A cyclic redundancy check of 1 to 64 bits, by the parameters that catalogues give. Its methods serve a host and
/// hardware alike.
/// </summary>
public sealed class Crc
{
    private readonly ulong mask;
    private readonly bool reflectOut;
    private readonly ulong finalXor;

    /// <summary>The polynomial in the state's order of bits, which is reversed if the input is.</summary>
    private readonly ulong taps;

    /// <param name="width">The bits of the checksum.</param>
    /// <param name="polynomial">Without its highest term, and not reflected: 0x1021 is x¹⁶ + x¹² + x⁵ + 1.</param>
    /// <param name="initial">The register before the first bit, not reflected.</param>
    /// <param name="reflectIn">Each word enters with its lowest bit first.</param>
    /// <param name="reflectOut">The register is reversed at the end, before the final xor.</param>
    /// <param name="finalXor">The bits to invert in the result.</param>
    public Crc(
        int width,
        ulong polynomial,
        ulong initial = 0,
        bool reflectIn = false,
        bool reflectOut = false,
        ulong finalXor = 0
    )
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(width, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(width, 64);
        Width = width;
        mask = ulong.MaxValue >> (64 - width);
        CheckFits(polynomial, nameof(polynomial));
        CheckFits(initial, nameof(initial));
        CheckFits(finalXor, nameof(finalXor));
        if (ulong.IsEvenInteger(polynomial))
        {
            throw new ArgumentException(
                Invariant(
                    $"The polynomial 0x{polynomial:X} lacks the term 1; give its normal form, not a reversed one."
                ),
                nameof(polynomial)
            );
        }

        ReflectsInput = reflectIn;
        this.reflectOut = reflectOut;
        this.finalXor = finalXor;
        taps = reflectIn ? Reversed(polynomial) : polynomial;
        Start = reflectIn ? Reversed(initial) : initial;

        // The checksum cancels the state, and leaves what the final xor alone would make.
        ulong inversion = reflectIn == reflectOut ? finalXor : Reversed(finalXor);
        Residue = Next(0, inversion, width);
    }

    /// <summary>The checksum of Ethernet and zlib. A frame carries it low byte first.</summary>
    public static Crc Crc32 { get; } = new(32, 0x04C11DB7, uint.MaxValue, true, true, uint.MaxValue);

    /// <summary>The bits of the checksum, and of the state.</summary>
    public int Width { get; }

    /// <summary>The state before the first word.</summary>
    public ulong Start { get; }

    /// <summary>
    /// The state after any message that is followed by its checksum: lowest bit first if the output is reflected, and
    /// otherwise highest first.
    /// </summary>
    public ulong Residue { get; }

    internal bool ReflectsInput { get; }

    /// <summary>The state after one more word.</summary>
    /// <param name="state">The state so far.</param>
    /// <param name="data">The word. If it has more bits than stated, this throws.</param>
    /// <param name="dataBits">The width of the word, 1 to 64.</param>
    public ulong Next(ulong state, ulong data, int dataBits = 8)
    {
        if (dataBits is < 1 or > 64)
            throw new ArgumentOutOfRangeException(nameof(dataBits), "A CRC takes words of 1 to 64 bits.");
        if (data > ulong.MaxValue >> (64 - dataBits))
            throw new ArgumentOutOfRangeException(nameof(data), "The word has more bits than dataBits.");
        if (state > mask)
            throw new ArgumentOutOfRangeException(nameof(state), "The state has more bits than the CRC.");

        return ReflectsInput ? LowestFirst(state, data, dataBits) : HighestFirst(state, data, dataBits);
    }

    /// <summary>The checksum of the words that led to a state.</summary>
    public ulong Finish(ulong state) => (ReflectsInput == reflectOut ? state : Reversed(state)) ^ finalXor;

    /// <summary>The checksum of a whole message.</summary>
    public ulong Of(ReadOnlySpan<byte> bytes)
    {
        ulong state = Start;
        foreach (byte data in bytes)
        {
            state = Next(state, data);
        }

        return Finish(state);
    }

    private ulong LowestFirst(ulong state, ulong data, int dataBits)
    {
        ulong remainder = state ^ data;
        for (int bit = 0; bit < dataBits; bit++)
        {
            remainder = (remainder >> 1) ^ ((remainder & 1) != 0 ? taps : 0);
        }

        return remainder & mask;
    }

    private ulong HighestFirst(ulong state, ulong data, int dataBits)
    {
        ulong remainder = state;
        for (int bit = dataBits - 1; bit >= 0; bit--)
        {
            bool divides = (((remainder >> (Width - 1)) ^ (data >> bit)) & 1) != 0;
            remainder = ((remainder & (mask >> 1)) << 1) ^ (divides ? taps : 0);
        }

        return remainder;
    }

    private ulong Reversed(ulong bits)
    {
        ulong reversed = 0;
        for (int bit = 0; bit < Width; bit++)
        {
            reversed |= ((bits >> bit) & 1) << (Width - 1 - bit);
        }

        return reversed;
    }

    private void CheckFits(ulong value, string name)
    {
        if (value > mask)
        {
            throw new ArgumentOutOfRangeException(
                name,
                Invariant($"0x{value:X} has more than the CRC's {Width} bits.")
            );
        }
    }
}

using HdlSeizure.Hdl;

namespace Examples;

/// <summary>
/// Encrypts a block with AES-128 (FIPS 197), one round in each cycle. The first byte of a block is its highest.
/// </summary>
public sealed class Aes128 : Component
{
    private const int Rounds = 10;

    private static readonly byte[] SBox = [.. Enumerable.Range(0, 256).Select(x => Substitute((byte)x))];

    private readonly Register<UInt128> state = Register.Of<UInt128>();
    private readonly Register<UInt128> roundKey = Register.Of<UInt128>();
    private readonly Register<byte> roundConstant = Register.Of<byte>();
    private readonly Register<long> roundsLeft = Register.Range(0, Rounds);
    private readonly Register<bool> done = Register.Bit();

    public Aes128()
    {
        Plaintext.Ready.Drive(() => roundsLeft == 0 && !done);
        Ciphertext.Valid.Drive(done);
        Ciphertext.Data.Drive(state);
    }

    /// <summary>Read in the cycle in which a block enters.</summary>
    public Input<UInt128> Key { get; } = Input.Of<UInt128>();

    public StreamInput<UInt128> Plaintext { get; } = StreamInput.Of<UInt128>();

    public StreamOutput<UInt128> Ciphertext { get; } = StreamOutput.Of<UInt128>();

    protected override void Step()
    {
        if (Plaintext.Fires)
        {
            state.Next = Plaintext.Data ^ Key;
            roundKey.Next = Key;
            roundConstant.Next = 1;
            roundsLeft.Next = Rounds;
        }
        else if (roundsLeft > 0)
        {
            bool isLast = roundsLeft == 1;
            UInt128 key = NextKey(roundKey, roundConstant);
            byte[] shifted = ShiftRows(SubBytes(Split(state)));
            state.Next = Join(isLast ? shifted : MixColumns(shifted)) ^ key;
            roundKey.Next = key;
            roundConstant.Next = Twice(roundConstant);
            roundsLeft.Next = roundsLeft - 1;
            done.Next = isLast;
        }
        else if (Ciphertext.Fires)
        {
            done.Next = false;
        }
    }

    private static byte[] SubBytes(byte[] bytes)
    {
        byte[] substituted = new byte[16];
        for (int i = 0; i < 16; i++)
        {
            substituted[i] = SBox[bytes[i]];
        }

        return substituted;
    }

    private static byte[] ShiftRows(byte[] bytes)
    {
        byte[] shifted = new byte[16];
        for (int i = 0; i < 16; i++)
        {
            int row = i % 4;
            shifted[i] = bytes[(i + (4 * row)) % 16];
        }

        return shifted;
    }

    private static byte[] MixColumns(byte[] bytes)
    {
        byte[] mixed = new byte[16];
        for (int top = 0; top < 16; top += 4)
        {
            int column = bytes[top] ^ bytes[top + 1] ^ bytes[top + 2] ^ bytes[top + 3];
            for (int row = 0; row < 4; row++)
            {
                byte own = bytes[top + row];
                byte below = bytes[top + ((row + 1) % 4)];
                mixed[top + row] = (byte)(own ^ column ^ Twice((byte)(own ^ below)));
            }
        }

        return mixed;
    }

    private static UInt128 NextKey(UInt128 key, byte constant)
    {
        byte[] next = Split(key);
        for (int i = 0; i < 4; i++)
        {
            next[i] ^= SBox[next[12 + ((i + 1) % 4)]];
        }

        next[0] ^= constant;
        for (int i = 4; i < 16; i++)
        {
            next[i] ^= next[i - 4];
        }

        return Join(next);
    }

    private static byte[] Split(UInt128 block)
    {
        byte[] bytes = new byte[16];
        for (int i = 0; i < 16; i++)
        {
            bytes[i] = unchecked((byte)(block >> (8 * (15 - i))));
        }

        return bytes;
    }

    private static UInt128 Join(byte[] bytes)
    {
        UInt128 block = 0;
        foreach (byte item in bytes)
        {
            block = (block << 8) | item;
        }

        return block;
    }

    /// <summary>Multiplies by 2 in the field GF(256).</summary>
    private static byte Twice(byte x) => unchecked((byte)((x << 1) ^ (x >= 0x80 ? 0x1b : 0)));

    /// <summary>An entry of the S-box: the inverse in the field, which is the 254th power, and an affine map.</summary>
    private static byte Substitute(byte x)
    {
        byte inverse = Enumerable.Repeat(x, 254).Aggregate(Multiply);
        return (byte)Enumerable.Range(0, 5).Aggregate(0x63, (sum, turn) => sum ^ byte.RotateLeft(inverse, turn));
    }

    private static byte Multiply(byte a, byte b) =>
        (byte)(b == 0 ? 0 : (a * (b & 1)) ^ Multiply(Twice(a), (byte)(b / 2)));
}

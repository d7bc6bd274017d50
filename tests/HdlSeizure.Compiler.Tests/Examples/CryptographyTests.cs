using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Security.Cryptography;
using Examples;
using HdlSeizure.Flow;

namespace HdlSeizure.Compiler.Tests;

public class CryptographyTests
{
    /// <summary>The key, the plaintext and the ciphertext of FIPS 197, appendices B and C.1.</summary>
    private static readonly string[][] PublishedVectors =
    [
        ["2b7e151628aed2a6abf7158809cf4f3c", "3243f6a8885a308d313198a2e0370734", "3925841d02dc09fbdc118597196a0b32"],
        ["000102030405060708090a0b0c0d0e0f", "00112233445566778899aabbccddeeff", "69c4e0d86a7b0430d8cdb78070b4c55a"],
    ];

    [Test]
    public void AesGivesThePublishedVectorsAndTheFrameworksCiphertexts()
    {
        var dut = new Aes128();
        var random = new Random(197);
        TestBench.Run(
            dut,
            bench =>
            {
                void Expect(UInt128 key, UInt128[] plaintexts, UInt128[] ciphertexts)
                {
                    dut.Key.Set(key);
                    bench.Send(dut.Plaintext, plaintexts);
                    bench.Expect(dut.Ciphertext, ciphertexts);
                    bench.Drain();
                }

                foreach (string[] vector in PublishedVectors)
                {
                    Expect(Hex(vector[0]), [Hex(vector[1])], [Hex(vector[2])]);
                }

                for (int keys = 0; keys < 5; keys++)
                {
                    using var aes = Aes.Create();
                    aes.Key = RandomBytes(random, 16);
                    byte[] message = RandomBytes(random, 4 * 16);
                    Expect(Blocks(aes.Key)[0], Blocks(message), Blocks(aes.EncryptEcb(message, PaddingMode.None)));
                }
            },
            Engines.All
        );
    }

    [Test]
    public void Sha256GivesTheFrameworksDigests()
    {
        var dut = new Sha256();
        var random = new Random(180);

        // From 56 bytes on, the padding needs a block of its own.
        int[] lengths = [0, 3, 55, 56, 64, 119, 120, 300];
        byte[][] messages = [.. lengths.Select(length => RandomBytes(random, length))];
        TestBench.Run(
            dut,
            bench =>
            {
                bench.Send(dut.Block, messages.SelectMany(Padded));
                bench.Expect(dut.Digest, messages.Select(message => Number(SHA256.HashData(message))));
            },
            Engines.All
        );
    }

    private static IEnumerable<MessageBlock> Padded(byte[] message)
    {
        int blocks = ((message.Length + 8) / 64) + 1;
        byte[] padded = new byte[64 * blocks];
        message.CopyTo(padded, 0);
        padded[message.Length] = 0x80;
        BinaryPrimitives.WriteInt64BigEndian(padded.AsSpan(^8), 8L * message.Length);
        return padded.Chunk(64).Select((block, index) => new MessageBlock(Number(block), Last: index == blocks - 1));
    }

    private static BigInteger Number(byte[] bytes) => new(bytes, isUnsigned: true, isBigEndian: true);

    private static UInt128[] Blocks(byte[] bytes) => [.. bytes.Chunk(16).Select(block => (UInt128)Number(block))];

    private static UInt128 Hex(string digits) =>
        UInt128.Parse(digits, NumberStyles.HexNumber, CultureInfo.InvariantCulture);

    private static byte[] RandomBytes(Random random, int count)
    {
        byte[] bytes = new byte[count];
        random.NextBytes(bytes);
        return bytes;
    }
}

using System.Numerics;
using HdlSeizure.Flow;

namespace HdlSeizure.Library.Tests;

/// <summary>Against the check values that the CRC catalogue gives for the ASCII of "123456789".</summary>
internal sealed class CrcTests
{
    private const ulong Ones = ulong.MaxValue;

    private static IEnumerable<TestCaseData> Catalogue() =>
        [
            Entry("CRC-5/USB", new(5, 0x05, 0x1F, true, true, 0x1F), true, 0x19),
            Entry("CRC-5/EPC-C1G2", new(5, 0x09, 0x09), false, 0x00),
            Entry("CRC-7/MMC", new(7, 0x09), false, 0x75),
            Entry("CRC-8/SMBUS", new(8, 0x07), false, 0xF4),
            Entry("CRC-12/UMTS", new(12, 0x80F, reflectOut: true), false, 0xDAF),
            Entry("CRC-16/IBM-3740", new(16, 0x1021, 0xFFFF), false, 0x29B1),
            Entry("CRC-16/RIELLO", new(16, 0x1021, 0xB2AA, true, true), true, 0x63D0),
            Entry("CRC-24/OPENPGP", new(24, 0x864CFB, 0xB704CE), false, 0x21CF02),
            Entry("CRC-32/ISO-HDLC", Crc.Crc32, true, 0xCBF43926),
            Entry("CRC-32/BZIP2", new(32, 0x04C11DB7, 0xFFFFFFFF, finalXor: 0xFFFFFFFF), false, 0xFC891918),
            Entry("CRC-64/ECMA-182", new(64, 0x42F0E1EBA9EA3693), false, 0x6C40DF5F0B497347),
            Entry("CRC-64/XZ", new(64, 0x42F0E1EBA9EA3693, Ones, true, true, Ones), true, 0x995DC9BBDF1939FA),
        ];

    [TestCaseSource(nameof(Catalogue))]
    public void TheHostGetsTheCheckValue(Crc crc, bool isLowestFirst, ulong check) =>
        Assert.That(crc.Of("123456789"u8), Is.EqualTo(check));

    [TestCaseSource(nameof(Catalogue))]
    public void TheHardwareGetsTheCheckValueAtAnyDataWidth(Crc crc, bool isLowestFirst, ulong check)
    {
        foreach (int dataBits in new[] { 1, 8, 72 })
            Check(crc, isLowestFirst, check, dataBits, new() { Engines = [EngineKind.Icarus] });
    }

    [Test]
    public void EveryEngineGetsTheCheckValue() => Check(Crc.Crc32, isLowestFirst: true, 0xCBF43926, 24, new());

    [TestCase(true, true)]
    [TestCase(false, false)]
    [TestCase(false, true)]
    [TestCase(true, false)]
    public void AMessageWithItsChecksumIsIntactUnlessABitFlips(bool reflectIn, bool reflectOut)
    {
        var crc = new Crc(12, 0x80F, 0x123, reflectIn, reflectOut, finalXor: 0x0F1);
        var part = new CrcGenerator(crc, dataBits: 1);
        IEnumerable<int> order = reflectOut ? Enumerable.Range(0, 12) : Enumerable.Range(0, 12).Reverse();
        BigInteger[] frame = [.. Words(reflectIn, 1), .. order.Select(bit => (crc.Of("123456789"u8) >> bit) & 1)];
        TestBench.Run(
            part,
            bench =>
            {
                Feed(bench, part, frame);
                bench.Expect(part.IsIntact, true);
                frame[40] ^= 1;
                Feed(bench, part, frame);
                bench.Expect(part.IsIntact, false);
            },
            new() { Engines = [EngineKind.Compiled] }
        );
    }

    [Test]
    public void BadParametersAreRefused()
    {
        Assert.That(() => new Crc(65, 1), Throws.InstanceOf<ArgumentException>());
        Assert.That(() => new Crc(16, 0x11021), Throws.Exception.With.Message.Contain("more than the CRC's 16 bits"));
        Assert.That(() => new Crc(32, 0xEDB88320), Throws.ArgumentException.With.Message.Contain("normal form"));
        Assert.That(() => Crc.Crc32.Next(0, 256), Throws.InstanceOf<ArgumentException>());
        Assert.That(() => new CrcGenerator(Crc.Crc32, 0), Throws.InstanceOf<ArgumentException>());
    }

    private static TestCaseData Entry(string name, Crc crc, bool isLowestFirst, ulong check) =>
        new TestCaseData(crc, isLowestFirst, check).SetArgDisplayNames(name);

    private static void Check(Crc crc, bool isLowestFirst, ulong check, int dataBits, BenchOptions options)
    {
        var part = new CrcGenerator(crc, dataBits);
        TestBench.Run(
            part,
            bench =>
            {
                Feed(bench, part, [1, 0, 1]);
                Feed(bench, part, Words(isLowestFirst, dataBits));
                bench.Expect(part.Checksum, check);

                part.Clear.Set(true);
                bench.Tick();
                bench.Expect(part.Checksum, crc.Of([]));
            },
            options
        );
    }

    /// <summary>Begins a message, and leaves a gap after each word.</summary>
    private static void Feed(TestBench bench, CrcGenerator part, BigInteger[] words)
    {
        part.Clear.Set(true);
        foreach (BigInteger word in words)
        {
            part.In.Valid.Set(true);
            part.In.Data.Set(word);
            bench.Tick();
            part.Clear.Set(false);
            part.In.Valid.Set(false);
            bench.Tick();
        }
    }

    private static BigInteger[] Words(bool isLowestFirst, int bits)
    {
        var message = new BigInteger("123456789"u8, isUnsigned: true, isBigEndian: !isLowestFirst);
        IEnumerable<BigInteger> words = Enumerable
            .Range(0, 72 / bits)
            .Select(index => (message >> (index * bits)) % (BigInteger.One << bits));
        return [.. isLowestFirst ? words : words.Reverse()];
    }
}

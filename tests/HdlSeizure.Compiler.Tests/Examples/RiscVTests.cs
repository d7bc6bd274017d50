using System.Buffers.Binary;
using System.IO.Compression;
using System.Runtime.InteropServices;
using Examples;
using HdlSeizure.Flow;
using static System.FormattableString;

namespace HdlSeizure.Compiler.Tests;

public class RiscVTests
{
    /// <summary>The address of a program's data, in whose place it leaves its results.</summary>
    private const int Data = 1024;

    private static readonly (int A, int B)[] OperandPairs =
    [
        (7, 7),
        (-5, 3),
        (0x1234_5678, -0x0fed_cba9),
        (int.MinValue, int.MaxValue),
        (-100, -37),
    ];

    /// <summary>What each operation gives, by the names of its forms with a register and with an immediate.</summary>
    private static readonly (string Name, string? Immediate, Func<int, int, int> Result)[] Operations =
    [
        ("add", "addi", (a, b) => a + b),
        ("sub", null, (a, b) => a - b),
        ("slt", "slti", (a, b) => a < b ? 1 : 0),
        ("sltu", "sltiu", (a, b) => (uint)a < (uint)b ? 1 : 0),
        ("xor", "xori", (a, b) => a ^ b),
        ("or", "ori", (a, b) => a | b),
        ("and", "andi", (a, b) => a & b),
        ("sll", "slli", (a, b) => a << b),
        ("srl", "srli", (a, b) => a >>> b),
        ("sra", "srai", (a, b) => a >> b),
    ];

    private static readonly (string Name, Func<int, int, bool> IsTaken)[] Branches =
    [
        ("beq", (a, b) => a == b),
        ("bne", (a, b) => a != b),
        ("blt", (a, b) => a < b),
        ("bge", (a, b) => a >= b),
        ("bltu", (a, b) => (uint)a < (uint)b),
        ("bgeu", (a, b) => (uint)a >= (uint)b),
    ];

    /// <summary>One bench runs them all, so that each engine is built once.</summary>
    [Test]
    public void ItRunsProgramsThatUseEveryInstruction()
    {
        Job[] jobs =
        [
            Sort(),
            Checksum(),
            Loads(),
            Stores(),
            Jumps(),
            .. OperandPairs.Select(pair => Arithmetic(pair.A, pair.B)),
        ];
        var dut = new RiscV();

        TestBench.Run(dut, bench => Array.ForEach(jobs, job => Run(job, dut, bench)), Engines.All);

        Assert.That(
            jobs.SelectMany(job => job.Program.Split([' ', ';', '\r', '\n'])),
            Is.SupersetOf(RiscVAssembler.Instructions.Keys)
        );
    }

    private static void Run(Job job, RiscV dut, TestBench bench)
    {
        void Write(int address, int[] words)
        {
            foreach ((int index, int word) in words.Index())
            {
                dut.Host.Set(new((address / 4) + index, Write: true, (uint)word));
                bench.Tick();
            }
        }

        Write(0, RiscVAssembler.Assemble(job.Program));
        Write(Data, job.Input);
        dut.Run.Set(true);
        bench.TickUntil(() => dut.Halted);
        dut.Run.Set(false);
        foreach ((int index, int word) in job.Expected.Index())
        {
            dut.Host.Set(new((Data / 4) + index, Write: false, Data: 0));
            bench.Tick();
            bench.Expect(dut.ReadData, (uint)word);
        }
    }

    private static Job Sort()
    {
        int[] words = RandomWords(12);
        const string program = """
            addi x1, x0, 1028; addi x2, x0, 1072; addi x6, x0, 1024
            insert:
                lw x3, 0(x1); addi x4, x1, 0
            shift:
                beq x4, x6, place
                lw x5, -4(x4); bge x3, x5, place
                sw x5, 0(x4); addi x4, x4, -4; jal x0, shift
            place:
                sw x3, 0(x4); addi x1, x1, 4; bltu x1, x2, insert
            ecall
            """;
        return new(program, words, [.. words.Order()]);
    }

    /// <summary>The CRC-32 of 12 bytes, which a gzip file has before its last word.</summary>
    private static Job Checksum()
    {
        int[] words = RandomWords(3);
        using var file = new MemoryStream();
        using (var gzip = new GZipStream(file, CompressionLevel.Fastest))
        {
            gzip.Write(MemoryMarshal.AsBytes<int>(words));
        }

        const string program = """
            addi x1, x0, -1; addi x2, x0, 0; addi x3, x0, 12
            lui x4, 973704; addi x4, x4, 800
            byte:
                lbu x5, 1024(x2); xor x1, x1, x5; addi x6, x0, 8
            bit:
                andi x7, x1, 1; sub x7, x0, x7; and x7, x7, x4
                srli x1, x1, 1; xor x1, x1, x7
                addi x6, x6, -1; bne x6, x0, bit
                addi x2, x2, 1; blt x2, x3, byte
            xori x1, x1, -1; sw x1, 1024(x0); ebreak
            """;
        return new(program, words, [BinaryPrimitives.ReadInt32LittleEndian(file.ToArray().AsSpan(^8))]);
    }

    private static Job Loads() =>
        Results(
            "lw x1, 1024(x0); sw x1, 2040(x0); addi x2, x0, 2044",
            [unchecked((int)0x807f_01fe)],
            [
                ("lb x3, -4(x2)", -2),
                ("lb x3, -3(x2)", 1),
                ("lb x3, -2(x2)", 127),
                ("lb x3, -1(x2)", -128),
                ("lbu x3, -4(x2)", 254),
                ("lbu x3, -1(x2)", 128),
                ("lh x3, -4(x2)", 0x01fe),
                ("lh x3, -2(x2)", 0x807f - 0x10000),
                ("lhu x3, -2(x2)", 0x807f),
                ("addi x3, x2, 0; lhu x3, -4(x3)", 0x01fe),
                ("lw x0, -4(x2); addi x3, x0, 0", 0),
            ]
        );

    private static Job Stores() =>
        new(
            """
            lw x1, 1024(x0); addi x2, x0, 1100
            sb x1, -72(x2); sb x1, -67(x2); sb x1, -62(x2); sb x1, -57(x2); sh x1, -56(x2); sh x1, -50(x2)
            fence; ecall
            """,
            [0x1234_5678, .. Enumerable.Repeat(0x0101_0101, 6)],
            [0x1234_5678, 0x0101_0178, 0x0101_7801, 0x0178_0101, 0x7801_0101, 0x0101_5678, 0x5678_0101]
        );

    /// <summary>
    /// Addresses wrap at 4 KiB, so a far jump lands nearby, and only <c>auipc</c> tells how far it went.
    /// </summary>
    private static Job Jumps() =>
        new(
            """
            auipc x1, 5; jal x2, function; jal x0, far
            function:
                jalr x3, 1(x2)
            far:
                jal x0, 700420; auipc x4, 0
                jal x0, -1048572; auipc x5, 0
                beq x0, x0, -4092; auipc x6, 0
            sw x1, 1024(x0); sw x2, 1028(x0); sw x3, 1032(x0); sw x4, 1036(x0); sw x5, 1040(x0); sw x6, 1044(x0)
            ecall
            """,
            [],
            [5 * 4096, 8, 16, 16 + 700420, 20 + 700420 - 1048572, 24 + 700420 - 1048572 - 4092]
        );

    private static Job Arithmetic(int a, int b)
    {
        List<(string, int)> checks = [];
        foreach ((string name, string? withImmediate, Func<int, int, int> result) in Operations)
        {
            checks.Add(($"{name} x3, x1, x2", result(a, b)));
            if (withImmediate is not null)
            {
                int immediate = name is "sll" or "srl" or "sra" ? b & 31 : b % 2048;
                checks.Add((Invariant($"{withImmediate} x3, x1, {immediate}"), result(a, immediate)));
            }
        }

        foreach ((string name, Func<int, int, bool> isTaken) in Branches)
        {
            checks.Add(($"addi x3, x0, 1; {name} x1, x2, 8; addi x3, x0, 0", isTaken(a, b) ? 1 : 0));
        }

        return Results("lw x1, 1024(x0); lw x2, 1028(x0)", [a, b], checks);
    }

    /// <summary>Runs each piece of code, and stores what it leaves in x3.</summary>
    private static Job Results(string start, int[] input, List<(string Code, int Result)> checks)
    {
        IEnumerable<string> lines = checks.Select((check, index) => $"{check.Code}; sw x3, {Data + (4 * index)}(x0)");
        return new(string.Join('\n', [start, .. lines, "ecall"]), input, [.. checks.Select(check => check.Result)]);
    }

    private static int[] RandomWords(int count)
    {
        var random = new Random(32);
        return [.. Enumerable.Range(0, count).Select(_ => random.Next(int.MinValue, int.MaxValue))];
    }

    private sealed record Job(string Program, int[] Input, int[] Expected);
}

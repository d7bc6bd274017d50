using System.Globalization;

namespace HdlSeizure.Compiler.Tests;

/// <summary>
/// Assembles RV32I with registers x0 to x31, decimal numbers and labels. It has no pseudo-instructions.
/// </summary>
internal static class RiscVAssembler
{
    /// <summary>Each instruction's format, and its word with all operands zero.</summary>
    public static readonly Dictionary<string, (char Format, int Bits)> Instructions = new()
    {
        ["lui"] = ('U', 0x37),
        ["auipc"] = ('U', 0x17),
        ["jal"] = ('J', 0x6f),
        ["jalr"] = ('L', 0x67),
        ["beq"] = ('B', 0x0063),
        ["bne"] = ('B', 0x1063),
        ["blt"] = ('B', 0x4063),
        ["bge"] = ('B', 0x5063),
        ["bltu"] = ('B', 0x6063),
        ["bgeu"] = ('B', 0x7063),
        ["lb"] = ('L', 0x0003),
        ["lh"] = ('L', 0x1003),
        ["lw"] = ('L', 0x2003),
        ["lbu"] = ('L', 0x4003),
        ["lhu"] = ('L', 0x5003),
        ["sb"] = ('S', 0x0023),
        ["sh"] = ('S', 0x1023),
        ["sw"] = ('S', 0x2023),
        ["addi"] = ('I', 0x0013),
        ["slli"] = ('I', 0x1013),
        ["slti"] = ('I', 0x2013),
        ["sltiu"] = ('I', 0x3013),
        ["xori"] = ('I', 0x4013),
        ["srli"] = ('I', 0x5013),
        ["srai"] = ('I', 0x4000_5013),
        ["ori"] = ('I', 0x6013),
        ["andi"] = ('I', 0x7013),
        ["add"] = ('R', 0x0033),
        ["sub"] = ('R', 0x4000_0033),
        ["sll"] = ('R', 0x1033),
        ["slt"] = ('R', 0x2033),
        ["sltu"] = ('R', 0x3033),
        ["xor"] = ('R', 0x4033),
        ["srl"] = ('R', 0x5033),
        ["sra"] = ('R', 0x4000_5033),
        ["or"] = ('R', 0x6033),
        ["and"] = ('R', 0x7033),
        ["fence"] = ('-', 0x0ff0_000f),
        ["ecall"] = ('-', 0x73),
        ["ebreak"] = ('-', 0x0010_0073),
    };

    /// <summary>A label, such as <c>loop:</c>, has a line of its own. A semicolon ends a line too.</summary>
    public static int[] Assemble(string program)
    {
        Dictionary<string, int> labels = [];
        List<string[]> lines = [];
        foreach (string line in program.Split(['\n', ';'], StringSplitOptions.TrimEntries))
        {
            if (line.EndsWith(':'))
            {
                labels.Add(line[..^1], lines.Count);
            }
            else if (line.Length > 0)
            {
                lines.Add(line.Split([' ', ',', '(', ')'], StringSplitOptions.RemoveEmptyEntries));
            }
        }

        int Operand(string text, int index) =>
            labels.TryGetValue(text, out int target)
                ? 4 * (target - index)
                : int.Parse(text.TrimStart('x'), CultureInfo.InvariantCulture);
        return
        [
            .. lines.Select((words, index) => Encode(words[0], [.. words[1..].Select(word => Operand(word, index))])),
        ];
    }

    private static int Encode(string name, int[] operands)
    {
        (char format, int bits) = Instructions[name];
        return bits
            | (format, operands) switch
            {
                ('R', [int rd, int rs1, int rs2]) => (rs2 << 20) | (rs1 << 15) | (rd << 7),
                ('I', [int rd, int rs1, int value]) => (value << 20) | (rs1 << 15) | (rd << 7),
                ('L', [int rd, int offset, int rs1]) => (offset << 20) | (rs1 << 15) | (rd << 7),
                ('S', [int rs2, int offset, int rs1]) => (offset >> 5 << 25)
                    | (rs2 << 20)
                    | (rs1 << 15)
                    | ((offset & 31) << 7),
                ('B', [int rs1, int rs2, int offset]) => BranchOffset(offset) | (rs2 << 20) | (rs1 << 15),
                ('U', [int rd, int value]) => (value << 12) | (rd << 7),
                ('J', [int rd, int offset]) => JumpOffset(offset) | (rd << 7),
                ('-', []) => 0,
                _ => throw new ArgumentException($"'{name}' does not take {operands.Length} operands."),
            };
    }

    private static int BranchOffset(int offset) =>
        (offset & int.MinValue) | ((offset & 0x7e0) << 20) | ((offset & 0x1e) << 7) | ((offset & 0x800) >> 4);

    private static int JumpOffset(int offset) =>
        (offset & int.MinValue) | ((offset & 0x7fe) << 20) | ((offset & 0x800) << 9) | (offset & 0xff000);
}

using HdlSeizure.Hdl;

namespace Examples;

/// <summary>The host's access to a word of the core's memory.</summary>
public readonly record struct HostAccess([Unsigned(RiscV.WordAddressBits)] int Word, bool Write, uint Data);

/// <summary>
/// An RV32I core with 4 KiB of memory for program and data. An instruction takes three cycles, and a load four.
/// Addresses wrap, and accesses must be aligned. <c>ecall</c>, <c>ebreak</c> and unknown opcodes halt it.
/// </summary>
public sealed class RiscV : Component
{
    public const int WordAddressBits = 10;

    /// <summary>One RAM for each byte of a word, so that a store can leave the others alone.</summary>
    private readonly Ram<byte>[] lanes = [.. Enumerable.Range(0, 4).Select(_ => Ram.Of<byte>(1 << WordAddressBits))];
    private readonly Register<byte>[] readBytes = [.. Enumerable.Range(0, 4).Select(_ => Register.Of<byte>())];
    private readonly Ram<uint> registers = Ram.Of<uint>(depth: 32);
    private readonly Register<Phase> phase = Register.Of<Phase>();
    private readonly Register<uint> pc = Register.Of<uint>();
    private readonly Register<Instruction> instruction = Register.Of<Instruction>();

    public RiscV()
    {
        ReadData.Drive(() => ReadWord);
        Halted.Drive(() => phase == Phase.Halted);
    }

    private enum Phase
    {
        Fetch,
        Decode,
        Execute,
        FinishLoad,
        Halted,
    }

    /// <summary>While this is low, the host has the memory, and the core waits to start at address 0.</summary>
    public Input<bool> Run { get; } = Input.Bit();

    public Input<HostAccess> Host { get; } = Input.Of<HostAccess>();

    /// <summary>The word that was addressed in the cycle before.</summary>
    public Output<uint> ReadData { get; } = Output.Of<uint>();

    public Output<bool> Halted { get; } = Output.Bit();

    private uint ReadWord =>
        readBytes[0] | ((uint)readBytes[1] << 8) | ((uint)readBytes[2] << 16) | ((uint)readBytes[3] << 24);

    private Instruction Current => instruction;

    private uint Source1 => registers[Current.Rs1];

    private uint Source2 => registers[Current.Rs2];

    private uint Address => unchecked(Source1 + Current.Immediate);

    private int ByteOffset => (int)(Address & 3);

    protected override void Step()
    {
        AccessMemory();
        if (!Run)
        {
            pc.Next = 0;
            phase.Next = Phase.Fetch;
            return;
        }

        switch (phase.Value)
        {
            case Phase.Fetch:
                phase.Next = Phase.Decode;
                break;
            case Phase.Decode:
                instruction.Next = Instruction.Decode(ReadWord);
                phase.Next = Phase.Execute;
                break;
            case Phase.Execute when Current.Kind == Kind.Halt:
                phase.Next = Phase.Halted;
                break;
            case Phase.Execute when Current.Kind == Kind.Load:
                phase.Next = Phase.FinishLoad;
                break;
            case Phase.Execute or Phase.FinishLoad:
                Retire();
                phase.Next = Phase.Fetch;
                break;
        }
    }

    private void AccessMemory()
    {
        bool isExecuting = phase == Phase.Execute;
        long word = Run ? Bits.Slice(isExecuting ? Address : pc, 2, WordAddressBits) : Host.Value.Word;
        bool writes = Run ? isExecuting && Current.Kind == Kind.Store : Host.Value.Write;
        uint data = Run ? Source2 << (8 * ByteOffset) : Host.Value.Data;
        int byteEnables = Run ? Current.SizeMask << ByteOffset : 0b1111;
        for (int i = 0; i < 4; i++)
        {
            readBytes[i].Next = lanes[i][word];
            if (writes && Bits.Bit(byteEnables, i))
            {
                lanes[i].Write(word, unchecked((byte)(data >> (8 * i))));
            }
        }
    }

    private void Retire()
    {
        uint following = unchecked(pc + 4u);
        uint relative = unchecked(pc + Current.Immediate);
        uint result = Current.Kind switch
        {
            Kind.Lui => Current.Immediate,
            Kind.Auipc => relative,
            Kind.Jal or Kind.Jalr => following,
            Kind.Load => Loaded(),
            _ => Calculate(Source1, Current.Kind == Kind.Op ? Source2 : Current.Immediate),
        };
        if (Current.Rd != 0)
        {
            registers.Write(Current.Rd, result);
        }

        pc.Next = Current.Kind switch
        {
            Kind.Jal => relative,
            Kind.Jalr => Address & ~1u,
            Kind.Branch when IsTaken(Source1, Source2) => relative,
            _ => following,
        };
    }

    private uint Calculate(uint a, uint b)
    {
        unchecked
        {
            return Current.Funct3 switch
            {
                0 => Current.IsAlternate ? a - b : a + b,
                1 => a << (int)b,
                2 => (int)a < (int)b ? 1u : 0u,
                3 => a < b ? 1u : 0u,
                4 => a ^ b,
                5 => Current.IsAlternate ? (uint)((int)a >> (int)b) : a >> (int)b,
                6 => a | b,
                _ => a & b,
            };
        }
    }

    private bool IsTaken(uint a, uint b)
    {
        bool holds = (Current.Funct3 >> 1) switch
        {
            0 => a == b,
            2 => unchecked((int)a < (int)b),
            _ => a < b,
        };
        return holds != Bits.Bit(Current.Funct3, 0);
    }

    private uint Loaded()
    {
        uint shifted = ReadWord >> (8 * ByteOffset);
        unchecked
        {
            return Current.Funct3 switch
            {
                0 => (uint)(sbyte)shifted,
                1 => (uint)(short)shifted,
                4 => (byte)shifted,
                5 => (ushort)shifted,
                _ => shifted,
            };
        }
    }
}

internal enum Kind
{
    Halt,
    Lui,
    Auipc,
    Jal,
    Jalr,
    Branch,
    Load,
    Store,
    OpImmediate,
    Op,
    Fence,
}

/// <summary>A decoded instruction.</summary>
/// <param name="Rd">The register that gets the result; 0 if there is none.</param>
/// <param name="IsAlternate">It subtracts, or shifts the sign in.</param>
internal readonly record struct Instruction(
    Kind Kind,
    [Unsigned(5)] long Rd,
    [Unsigned(5)] long Rs1,
    [Unsigned(5)] long Rs2,
    [Unsigned(3)] long Funct3,
    bool IsAlternate,
    uint Immediate
)
{
    /// <summary>A bit for each byte that a store writes.</summary>
    public int SizeMask =>
        Funct3 switch
        {
            0 => 0b0001,
            1 => 0b0011,
            _ => 0b1111,
        };

    public static Instruction Decode(uint word)
    {
        long Field(int high, int low) => Bits.Slice(word, low, high - low + 1);
        Kind kind = Field(6, 0) switch
        {
            0b0110111 => Kind.Lui,
            0b0010111 => Kind.Auipc,
            0b1101111 => Kind.Jal,
            0b1100111 => Kind.Jalr,
            0b1100011 => Kind.Branch,
            0b0000011 => Kind.Load,
            0b0100011 => Kind.Store,
            0b0010011 => Kind.OpImmediate,
            0b0110011 => Kind.Op,
            0b0001111 => Kind.Fence,
            _ => Kind.Halt,
        };
        long sign = -Field(31, 31);
        long immediate = kind switch
        {
            Kind.Lui or Kind.Auipc => Field(31, 12) << 12,
            Kind.Jal => (sign << 20) | (Field(19, 12) << 12) | (Field(20, 20) << 11) | (Field(30, 21) << 1),
            Kind.Branch => (sign << 12) | (Field(7, 7) << 11) | (Field(30, 25) << 5) | (Field(11, 8) << 1),
            Kind.Store => (sign << 11) | (Field(30, 25) << 5) | Field(11, 7),
            _ => (sign << 11) | Field(30, 20),
        };
        long funct3 = Field(14, 12);
        return new Instruction(
            kind,
            Rd: kind is Kind.Branch or Kind.Store or Kind.Fence ? 0 : Field(11, 7),
            Rs1: Field(19, 15),
            Rs2: Field(24, 20),
            funct3,
            IsAlternate: Bits.Bit(word, 30) && (kind == Kind.Op || funct3 == 5),
            Immediate: unchecked((uint)immediate)
        );
    }
}

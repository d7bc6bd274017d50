using HdlSeizure.Hdl;

namespace HdlSeizure.Benchmarks.Circuits;

/// <summary>The 16-bit accumulator of a small processor, with its arithmetic unit.</summary>
internal sealed class Accumulator : Component
{
    public enum Operation
    {
        Load,
        Add,
        Subtract,
        And,
        Or,
        Xor,
        ShiftLeft,
        ShiftRight,
    }

    public Input<bool> Execute { get; } = Input.Bit();
    public Input<Operation> Opcode { get; } = Input.Of<Operation>();
    public Input<long> Operand { get; } = Input.Unsigned(16);
    public Output<long> Result { get; } = Output.Unsigned(16);
    public Output<bool> Zero { get; } = Output.Bit();

    private readonly Register<long> value = Register.Unsigned(16);

    public Accumulator()
    {
        Result.Drive(value);
        Zero.Drive(() => value == 0);
    }

    protected override void Step()
    {
        if (!Execute)
            return;
        if (Opcode == Operation.Load)
            value.Next = Operand;
        else if (Opcode == Operation.Add)
            value.Next = (value + Operand) & 0xFFFF;
        else if (Opcode == Operation.Subtract)
            value.Next = (value - Operand) & 0xFFFF;
        else if (Opcode == Operation.And)
            value.Next = value & Operand;
        else if (Opcode == Operation.Or)
            value.Next = value | Operand;
        else if (Opcode == Operation.Xor)
            value.Next = value ^ Operand;
        else if (Opcode == Operation.ShiftLeft)
            value.Next = value * 2 % 65536;
        else
            value.Next = value / 2;
    }
}

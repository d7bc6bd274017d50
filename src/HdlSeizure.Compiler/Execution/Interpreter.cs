using System.Numerics;
using HdlSeizure.Compiler.Ir;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Execution;

/// <summary>
/// Computes nodes from the present values of a simulated circuit. It starts at once, so it serves short runs.
/// </summary>
internal sealed class Interpreter
{
    private readonly Dictionary<Node, Func<BigInteger>> functions = [];
    private long round;

    /// <summary>
    /// The registers of routines, which have no counterpart in the C#. One that is missing has its initial value.
    /// </summary>
    public Dictionary<IrRegister, BigInteger> OwnRegisters { get; } = [];

    /// <summary>Call it whenever the signals may have changed.</summary>
    public void Forget() => round++;

    public Func<BigInteger> Of(Node node)
    {
        if (!functions.TryGetValue(node, out Func<BigInteger>? function))
        {
            (Func<BigInteger> compute, long validIn, BigInteger value) = (Build(node), -1, 0);
            functions[node] = function = () =>
            {
                (value, validIn) = (validIn == round ? value : compute(), round);
                return value;
            };
        }

        return function;
    }

    private static Func<BigInteger> Constant(BigInteger value) => () => value;

    private static BigInteger WordOf(IRam ram, BigInteger address) =>
        address >= 0 && address < ram.Depth ? ram.WordAt((int)address) : 0;

    private static BigInteger WordOf(Rom rom, BigInteger address) =>
        address >= 0 && address < rom.Words.Count ? rom.Words[(int)address].Value : 0;

    private Func<BigInteger> Build(Node node)
    {
        Func<BigInteger>[] x = [.. node.Operands.Select(Of)];
        return node.Op switch
        {
            Op.Constant => Constant(node.Value),
            Op.Read when node.Subject is IrRegister { Source: null } own => () =>
                OwnRegisters.GetValueOrDefault(own, own.Initial),
            Op.Read => () => ((IrSignal)node.Subject!).Source!.Number,
            Op.ReadRam => () => WordOf((IRam)((IrMemory)node.Subject!).Source!, x[0]()),
            Op.ReadRom => () => WordOf((Rom)node.Subject!, x[0]()),
            Op.Add => () => x[0]() + x[1](),
            Op.Subtract => () => x[0]() - x[1](),
            Op.Multiply => () => x[0]() * x[1](),
            Op.Divide => () => Total.Divide(x[0](), x[1]()),
            Op.Remainder => () => Total.Remainder(x[0](), x[1]()),
            Op.Negate => () => -x[0](),
            Op.Absolute => () => Total.Absolute(x[0]()),
            Op.Complement => () => ~x[0](),
            Op.And => () => x[0]() & x[1](),
            Op.Or => () => x[0]() | x[1](),
            Op.Xor => () => x[0]() ^ x[1](),
            Op.ShiftLeft => () => x[0]() << (int)x[1](),
            Op.ShiftRight => () => x[0]() >> (int)x[1](),
            Op.Concatenate => () => (x[0]() << node.Bits) | x[1](),
            Op.DropBits => () => x[0]() >> node.Bits,
            Op.WrapSigned => () => Interval.Wrap(x[0](), node.Bits, signed: true),
            Op.WrapUnsigned => () => Interval.Wrap(x[0](), node.Bits, signed: false),
            Op.Not => () => 1 - x[0](),
            Op.AndAlso => () => x[0]() != 0 ? x[1]() : 0,
            Op.OrElse => () => x[0]() != 0 ? 1 : x[1](),
            Op.Mux => () => x[0]() != 0 ? x[1]() : x[2](),
            _ => () => Arithmetic.Holds(node.Op, x[0]().CompareTo(x[1]())) ? 1 : 0,
        };
    }
}

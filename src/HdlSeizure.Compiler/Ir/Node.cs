using System.Numerics;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Ir;

/// <summary>Operations on whole numbers of any size. Only the two wraps cut a value; a truth value is 0 or 1.</summary>
internal enum Op
{
    Constant,
    Read,
    ReadRam,
    ReadRom,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Negate,
    Absolute,
    Complement,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,

    /// <summary>A shifted left by <see cref="Node.Bits"/>, with B in the bits that this frees.</summary>
    Concatenate,

    /// <summary>A without its low <see cref="Node.Bits"/> bits.</summary>
    DropBits,
    WrapSigned,
    WrapUnsigned,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Not,
    AndAlso,
    OrElse,

    /// <summary>A ? B : C.</summary>
    Mux,
}

/// <summary>The member of an enum that a constant stands for.</summary>
internal sealed record EnumMember(Type Type, string Name, Interval EnumRange);

/// <summary>A table of constants that a signal indexes.</summary>
internal sealed class Rom(string name, IReadOnlyList<Node> words)
{
    public string Name { get; } = name;

    public IReadOnlyList<Node> Words { get; } = words;

    public Interval Range { get; } = words.Select(word => word.Range).Aggregate((all, next) => all.Union(next));
}

/// <summary>One value of a module's combinational logic. Equal expressions are one node.</summary>
/// <param name="subject">
/// The <see cref="IrElement"/> or <see cref="Rom"/> that is read, the <see cref="EnumMember"/> of a constant, or the
/// circuit that a pass has chosen for the operation.
/// </param>
internal sealed class Node(int id, Op op, Node[] operands, int bits, object? subject, Interval range, SourceLine place)
{
    private int nameRank = -1;

    /// <summary>Greater than that of every operand.</summary>
    public int Id { get; } = id;

    public Op Op { get; } = op;

    public IReadOnlyList<Node> Operands => operands;

    public Node A => operands[0];

    public Node B => operands[1];

    public Node C => operands[2];

    public int Bits { get; } = bits;

    public object? Subject { get; } = subject;

    /// <summary>Holds every value that the node can take while all signals are in their ranges.</summary>
    public Interval Range { get; } = range;

    public KnownBits Known { get; } = KnownBits.Of(op, operands, bits, range);

    public SourceLine Place { get; } = place;

    public string? Name { get; private set; }

    /// <summary>What a value that is made from this one can be named after.</summary>
    public string? Stem => Subject is IrSignal signal ? signal.Name : Name;

    /// <summary>The designer named this value with a local or a property, so it deserves a wire.</summary>
    public bool IsNamedByDesigner => nameRank > 0;

    public bool IsConstant => Op == Op.Constant;

    public bool IsComparison => Op is >= Op.Equal and <= Op.GreaterOrEqual;

    public BigInteger Value => Range.Min;

    public bool Is(BigInteger value) => IsConstant && Value == value;

    /// <summary>For a node that a pass puts in the place of another.</summary>
    public void TakeNameOf(Node replaced)
    {
        if (replaced.Name is not null)
        {
            Suggest(replaced.Name, replaced.nameRank);
        }
    }

    /// <summary>For a node that no longer is what its name stands for.</summary>
    public void DropName() => (Name, nameRank) = (null, -1);

    /// <summary>The first name of the highest rank wins. Rank 0 counts only if the value needs a wire anyway.</summary>
    public void Suggest(string name, int rank)
    {
        if (rank > nameRank && Op is not (Op.Constant or Op.Read))
        {
            Name = name;
            nameRank = rank;
        }
    }
}

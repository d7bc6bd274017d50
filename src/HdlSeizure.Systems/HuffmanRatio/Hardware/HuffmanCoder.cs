using System.Numerics;
using HdlSeizure.Hdl;
using HdlSeizure.Library;
using HdlSeizure.Reports;

namespace HdlSeizure.Systems.HuffmanRatio;

/// <summary>
/// Codes a difference as JPEG does: the code of its size class, then that many bits of its value. Both leave together
/// if they fit a word, as those of EEG nearly always do, and otherwise in two cycles.
/// </summary>
internal sealed class HuffmanCoder : Component
{
    private const int WordBits = StreamFormat.WordBits;

    // This size class's code of 7 bits and its value just fill a word.
    private const int LargestWholeSize = 9;

    // By size class: the first or only piece with its value bits clear, which of its bits the value fills, and its
    // length.
    private static readonly long[] Prefixes = Table(size => IsSplit(size) ? SizeCode(size) : SizeCode(size) << size);
    private static readonly long[] ValueMasks = Table(size => (1L << size) - 1);
    private static readonly long[] Lengths = Table(size => SizeCodeLength(size) + (IsSplit(size) ? 0 : size));

    public StreamInput<Symbol> In { get; }
    public StreamOutput<CodePiece> Out { get; } = StreamOutput.Of<CodePiece>();

    private readonly StreamRegister<CodePiece> result = new(Shape.Of<CodePiece>());
    private readonly Register<bool> owesValue = Register.Bit();

    public HuffmanCoder(Shape<Symbol> symbols)
    {
        In = StreamInput.Of(symbols);

        In.Ready.Drive(() => result.In.Ready && !SendsSizeAlone);
        result.In.Valid.Drive(In.Valid);
        result.In.Data.Drive(NextPiece);
        Out.Drive(result.Out);
    }

    private Symbol Offered => In.Data;
    private bool IsRun => Offered.Run != 0;
    private bool SendsSizeAlone => Magnitude >> LargestWholeSize != 0 && !owesValue && !IsRun;
    private long ValueBits => Bits.WrapUnsigned(Offered.Change, WordBits);
    private long Magnitude => ValueBits ^ (Offered.Change < 0 ? ushort.MaxValue : 0);
    private int SizeClass => BitOperations.Log2((ulong)((Magnitude << 1) | 1));

    protected override void Step()
    {
        if (result.In.Fires)
            owesValue.Next = SendsSizeAlone;
    }

    private CodePiece NextPiece()
    {
        int size = SizeClass;
        long code = (owesValue ? 0 : Prefixes[size]) | (SendsSizeAlone ? 0 : ValueBits & ValueMasks[size]);
        long length = owesValue ? size : Lengths[size];
        if (IsRun)
        {
            // The code of size 0 and the start of a gamma code are all zeros.
            code = Offered.Run;
            length = 3 + 2 * BitOperations.Log2((ulong)Offered.Run);
        }

        return new(code, length, Offered.IsLast && !SendsSizeAlone);
    }

    private static long[] Table(Func<int, long> entry) => [.. Enumerable.Range(0, WordBits + 1).Select(entry)];

    private static int SizeCodeLength(int size) => size == 0 ? 2 : Math.Max(3, size - 2);

    private static long SizeCode(int size) =>
        size switch
        {
            0 => 0,
            <= 5 => size + 1,
            _ => (1L << SizeCodeLength(size)) - 2,
        };

    private static bool IsSplit(int size) => size > LargestWholeSize;
}

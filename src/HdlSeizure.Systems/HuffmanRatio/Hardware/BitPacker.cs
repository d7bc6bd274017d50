using HdlSeizure.Hdl;

namespace HdlSeizure.Systems.HuffmanRatio;

/// <summary>
/// Packs pieces of up to a word into words, high bit first, and fills a window's last word with zeros. One rotation
/// places a piece: what does not fit the present word comes round at the top, where the next word wants it.
/// </summary>
internal sealed class BitPacker : Component
{
    private const int WordBits = StreamFormat.WordBits;
    private const int PlaceBits = 4;

    private static readonly long[] FreeMasks =
    [
        .. Enumerable.Range(0, WordBits).Select(used => (long)ushort.MaxValue >> used),
    ];

    public StreamInput<CodePiece> In { get; } = StreamInput.Of<CodePiece>();
    public StreamOutput<CodeWord> Out { get; } = StreamOutput.Of<CodeWord>();

    private readonly Register<long> partial = Register.Unsigned(WordBits);
    private readonly Register<long> used = Register.Unsigned(PlaceBits);
    private readonly Register<CodeWord> word = Register.Of<CodeWord>();
    private readonly Register<bool> isFull = Register.Bit();
    private readonly Register<bool> flushes = Register.Bit();

    private bool HasRoom => !isFull || Out.Ready;

    protected override void Connect()
    {
        In.Ready.Drive(() => HasRoom && !flushes);
        Out.Valid.Drive(isFull);
        Out.Data.Drive(word);
    }

    protected override void Step()
    {
        if (!HasRoom)
            return;

        CodePiece piece = In.Data;
        long total = used + piece.Length;
        bool endsWord = flushes || (In.Valid && (total >= WordBits || piece.IsLast));
        isFull.Next = endsWord;
        if (!flushes && !In.Valid)
            return;

        long placed = flushes ? 0 : RotatedRight(piece.Code, total);
        long joined = partial | (placed & FreeMasks[used]);
        bool endsWindow = flushes || (piece.IsLast && total <= WordBits);
        partial.Next = endsWord ? placed & ~FreeMasks[used] : joined;
        used.Next = endsWindow ? 0 : Bits.WrapUnsigned(total, PlaceBits);
        flushes.Next = piece.IsLast && !endsWindow;
        if (endsWord)
            word.Next = new CodeWord(joined, IsLast: endsWindow);
    }

    private static long RotatedRight(long bits, long places)
    {
        for (int stage = 0; stage < PlaceBits; stage++)
        {
            int by = 1 << stage;
            bits = Bits.Bit(places, stage) ? (bits >> by) | (Bits.WrapUnsigned(bits, by) << (WordBits - by)) : bits;
        }

        return bits;
    }
}

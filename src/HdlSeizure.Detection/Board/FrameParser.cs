using HdlSeizure.Hdl;
using HdlSeizure.Library;

namespace HdlSeizure.Detection.Board;

/// <summary>What the parser has found. A frame is a header, its values, and one of the two ends.</summary>
internal enum Token
{
    None,
    Header,
    Value,
    SoundEnd,
    DamagedEnd,
}

/// <summary>
/// Cuts frames into their fields, and checks their length and checksum. It skips a frame of no known kind.
/// </summary>
internal sealed class FrameParser : Component
{
    private const int RecentBits = 8 * BoardProtocol.WordBytes;

    public StreamInput<CobsSymbol> In { get; } = StreamInput.Of<CobsSymbol>();

    /// <summary>The token holds, as do the other outputs, until it is taken.</summary>
    public Output<Token> Found { get; } = Output.Of<Token>();
    public Input<bool> Take { get; } = Input.Bit();
    public Output<bool> IsWeights { get; } = Output.Bit();

    /// <summary>The last three bytes, the latest on top.</summary>
    public Output<long> Recent { get; } = Output.Unsigned(RecentBits);

    /// <summary>A value's place in its frame.</summary>
    public Output<long> Index { get; }

    private readonly int samples;
    private readonly int words;
    private readonly Register<Token> token = Register.Of<Token>();
    private readonly Register<Part> part = Register.Of<Part>();
    private readonly Register<bool> hasWords = Register.Bit();
    private readonly Register<long> bytesLeft = Register.Range(0, BoardProtocol.ChecksumBytes - 1);
    private readonly Register<long> place;
    private readonly Register<long> lastBytes = Register.Unsigned(RecentBits);
    private readonly Register<uint> crc = Register.Of<uint>(initial: (uint)Crc.Crc32.Start);

    /// <param name="samples">The number of samples in a window, over all channels.</param>
    /// <param name="words">The number of words in a model.</param>
    public FrameParser(int samples, int words)
    {
        this.samples = samples;
        this.words = words;
        place = Register.Range(0, Math.Max(samples, words) - 1);
        Index = Output.Range(0, Math.Max(samples, words) - 1);

        In.Ready.Drive(() => token == Token.None);
        Found.Drive(token);
        IsWeights.Drive(hasWords);
        Recent.Drive(lastBytes);
        Index.Drive(place);
    }

    private enum Part
    {
        Kind,
        Number,
        Values,
        Checksum,
        Complete,
        TooLong,
        Skipped,
    }

    private long LastPlace => hasWords ? words - 1 : samples - 1;

    protected override void Step()
    {
        Assert(place <= LastPlace, "No frame gives more values than its kind holds.");
        Assert(
            token != Token.Value || part == (place == LastPlace ? Part.Checksum : Part.Values),
            "The checksum follows the last value."
        );
        Assert(
            part.Value is not (Part.Checksum or Part.Complete) || place == LastPlace,
            "A frame that can end soundly has given all its values."
        );
        Assert(
            token != Token.SoundEnd || (part == Part.Kind && place == LastPlace),
            "A sound frame has given all its values."
        );
        if (token != Token.None)
        {
            if (!Take)
                return;

            token.Next = Token.None;
            if (token == Token.Value && part == Part.Values)
                place.Next = place + 1;
        }
        else if (In.Valid && In.Data.Value.IsEnd)
        {
            EndFrame();
        }
        else if (In.Valid)
        {
            Read(In.Data.Value.Value);
        }
    }

    private void EndFrame()
    {
        if (part.Value is not (Part.Kind or Part.Number or Part.Skipped))
        {
            token.Next = part == Part.Complete && crc.Value == Crc.Crc32.Residue ? Token.SoundEnd : Token.DamagedEnd;
        }

        part.Next = Part.Kind;
        crc.Next = (uint)Crc.Crc32.Start;
        bytesLeft.Next = 0;
    }

    private void Read(long data)
    {
        crc.Next = (uint)Crc.Crc32.Next(crc.Value, (ulong)data);
        lastBytes.Next = (data << (RecentBits - 8)) | (lastBytes >> 8);
        if (bytesLeft != 0)
        {
            bytesLeft.Next = bytesLeft - 1;
            return;
        }

        long valueBytes = hasWords ? BoardProtocol.WordBytes : BoardProtocol.SampleBytes;
        switch (part.Value)
        {
            case Part.Kind:
                hasWords.Next = data == BoardProtocol.WeightsFrame;
                part.Next = data is BoardProtocol.WeightsFrame or BoardProtocol.WindowFrame
                    ? Part.Number
                    : Part.Skipped;
                place.Next = 0;
                bytesLeft.Next = 1;
                break;
            case Part.Number:
                token.Next = Token.Header;
                part.Next = Part.Values;
                bytesLeft.Next = valueBytes - 1;
                break;
            case Part.Values:
                token.Next = Token.Value;
                part.Next = place == LastPlace ? Part.Checksum : Part.Values;
                bytesLeft.Next = (place == LastPlace ? BoardProtocol.ChecksumBytes : valueBytes) - 1;
                break;
            case Part.Checksum:
                part.Next = Part.Complete;
                break;
            case Part.Complete:
                part.Next = Part.TooLong;
                break;
        }
    }
}

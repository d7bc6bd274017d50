namespace HdlSeizure.Detection.Board;

/// <summary>What became of a frame.</summary>
internal enum Outcome
{
    NoSeizure,
    Seizure,
    Damaged,
    NoWeights,
    Loaded,
    NotLoaded,
}

/// <summary>The constants that the board and its host share; docs/systems/board.md has the layouts.</summary>
internal static class BoardProtocol
{
    public const byte WindowFrame = (byte)'S';
    public const byte WeightsFrame = (byte)'W';
    public const byte AnswerMark = (byte)'A';

    public const int HeaderBytes = 3;
    public const int SampleBytes = 2;
    public const int WordBytes = 3;
    public const int AnswerBytes = 12;
    public const int ChecksumBytes = 4;

    /// <summary>The width of a window's number, its age, the sum of its results, and the signature.</summary>
    public const int FieldBits = 16;

    /// <summary>The bits on the line for a byte, with the start and stop bits.</summary>
    public const int BitsPerByte = 10;

    /// <summary>The most bytes that one COBS code covers.</summary>
    public const int LongestRun = 254;

    /// <summary>
    /// The most bytes on the line for a window of so many samples, whatever they are: with COBS codes, and a zero at
    /// each end.
    /// </summary>
    public static int WindowBytes(int samples)
    {
        int plain = HeaderBytes + (samples * SampleBytes) + ChecksumBytes;
        return plain + (plain / LongestRun) + 3;
    }
}

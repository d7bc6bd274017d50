using HdlSeizure.Hdl;

namespace HdlSeizure.Detection;

/// <summary>
/// The inputs through which a model is loaded, a word a cycle. An address past the last word is ignored.
/// </summary>
/// <param name="words">The number of words in a model.</param>
public sealed class WeightPort(int words)
{
    /// <summary>The narrow input of a DSP48E, so that a word is a weight.</summary>
    public const int WordBits = 18;

    /// <summary>Stores the word at the address. A reset keeps it.</summary>
    public Input<bool> Valid { get; } = Input.Bit();
    public Input<long> Address { get; } = Input.Unsigned(int.Log2(words - 1) + 1);
    public Input<long> Data { get; } = Input.Signed(WordBits);

    public int Words => words;

    public static int WordsFor(int bits) => (bits + WordBits - 1) / WordBits;

    /// <summary>A signed value of so many bits as words, the low one first.</summary>
    public static IEnumerable<long> Split(long value, int bits) =>
        Enumerable.Range(0, WordsFor(bits)).Select(word => Bits.WrapSigned(value >> (word * WordBits), WordBits));

    /// <summary>A parent's port, which feeds those of its children; null if none of them has one.</summary>
    public static WeightPort? Feeding(params WeightPort?[] children)
    {
        WeightPort? parent = null;
        foreach (WeightPort child in children.OfType<WeightPort>())
        {
            parent ??= new WeightPort(child.Words);
            child.Drive(parent);
        }

        return parent;
    }

    /// <summary>The inputs of each cycle that loads the words.</summary>
    public (Signal Input, long Value)[][] Cycles(IEnumerable<long> values) =>
        [.. values.Select((word, address) => new (Signal, long)[] { (Valid, 1), (Address, address), (Data, word) })];

    public void Drive(WeightPort source)
    {
        Valid.Drive(source.Valid);
        Address.Drive(source.Address);
        Data.Drive(source.Data);
    }
}

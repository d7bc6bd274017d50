using HdlSeizure.Hdl;

namespace HdlSeizure.Detection;

/// <summary>
/// A signed number from neighbouring words of the weight port, the low one first. Bits above its width are ignored.
/// </summary>
public sealed class LoadedNumber : Component, INumberSource
{
    public WeightPort Load { get; }
    public Output<long> Value { get; }

    private readonly int address;
    private readonly int[] widths;
    private readonly Register<long>[] parts;

    /// <param name="words">The number of words in the whole model.</param>
    /// <param name="address">The address of the number's low word.</param>
    public LoadedNumber(int words, int address, int bits)
    {
        this.address = address;
        widths = [.. Enumerable.Range(0, bits).Chunk(WeightPort.WordBits).Select(part => part.Length)];
        parts = [.. widths.Select(width => Register.Unsigned(width, reset: false))];
        Load = new WeightPort(words);
        Value = Output.Signed(bits);

        Value.Drive(() => Bits.WrapSigned(Joined(), bits));
    }

    long INumberSource.Number => Value;

    protected override void Step()
    {
        for (int i = 0; i < parts.Length; i++)
        {
            if (Load.Valid && Load.Address == address + i)
                parts[i].Next = Bits.WrapUnsigned(Load.Data, widths[i]);
        }
    }

    private long Joined()
    {
        long joined = 0;
        for (int i = 0; i < parts.Length; i++)
        {
            joined |= parts[i] << (i * WeightPort.WordBits);
        }

        return joined;
    }
}

using System.Numerics;

namespace HdlSeizure.Hdl;

/// <summary>The least and the greatest raw value of one field in one simulation, and the bits that were set.</summary>
internal sealed class RangeTally(string name, FieldShape shape)
{
    private BigInteger least = shape.Max;
    private BigInteger greatest = shape.Min;
    private BigInteger setBits;
    private bool isEmpty = true;

    public string Name => name;

    public FieldShape Field => shape;

    /// <param name="tallies">Of the same field.</param>
    public static SignalRange Sum(IEnumerable<RangeTally> tallies)
    {
        var sum = new RangeTally(tallies.First().Name, tallies.First().Field);
        foreach (RangeTally tally in tallies.Where(tally => !tally.isEmpty))
        {
            sum.Add(tally.least);
            sum.Add(tally.greatest);
            sum.setBits |= tally.setBits;
        }

        return sum.ToRange();
    }

    public void Add(BigInteger raw)
    {
        least = BigInteger.Min(least, raw);
        greatest = BigInteger.Max(greatest, raw);
        setBits |= raw;
        isEmpty = false;
    }

    private SignalRange ToRange()
    {
        Fixed Value(BigInteger raw) => Fixed.FromRaw(raw, shape.FractionBits);
        long needed = Math.Max(least.GetBitLength(), greatest.GetBitLength()) + (shape.IsSigned ? 1 : 0);
        return new()
        {
            Name = name,
            Bits = shape.Width,
            FractionBits = shape.FractionBits,
            DeclaredMin = Value(shape.Min),
            DeclaredMax = Value(shape.Max),
            SeenMin = isEmpty ? null : Value(least),
            SeenMax = isEmpty ? null : Value(greatest),
            UnusedHighBits = isEmpty ? 0 : shape.Width - (int)Math.Max(needed, 1),
            UnusedLowBits = setBits.IsZero ? 0 : (int)BigInteger.TrailingZeroCount(setBits),
        };
    }
}

using System.Numerics;

namespace HdlSeizure.Hdl;

/// <summary>
/// A struct as one unsigned word, with its first field in the highest bits, as SystemVerilog packs one.
/// </summary>
internal static class PackedWord
{
    public static FieldShape ShapeOf(FieldShape[] fields, Type type) =>
        fields is [var only] ? only : FieldShape.OfWidth(type, fields.Sum(field => field.Width), signed: false);

    public static BigInteger Join(FieldShape[] fields, ReadOnlySpan<long> lanes)
    {
        if (fields is [var only])
        {
            return only.Join(lanes);
        }

        BigInteger word = 0;
        foreach (FieldShape field in fields)
        {
            word = (word << field.Width) | Bits.Wrap(field.Join(lanes), field.Width, signed: false);
            lanes = lanes[field.LaneCount..];
        }

        return word;
    }

    /// <summary>The position of a field's lowest bit.</summary>
    public static int OffsetOf(IReadOnlyList<FieldShape> fields, int index) =>
        fields.Skip(index + 1).Sum(field => field.Width);

    /// <summary>The raw value of one field of a word.</summary>
    public static BigInteger FieldOf(IReadOnlyList<FieldShape> fields, int index, BigInteger word) =>
        fields[index].FromBits(word >> OffsetOf(fields, index));
}

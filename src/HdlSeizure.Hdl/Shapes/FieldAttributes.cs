namespace HdlSeizure.Hdl;

/// <summary>Gives an integer field of a struct so many bits of two's complement.</summary>
[AttributeUsage(AttributeTargets.Field | AttributeTargets.Property | AttributeTargets.Parameter)]
public sealed class SignedAttribute(int bits) : Attribute, IFieldAttribute
{
    public int Bits => bits;

    FieldShape IFieldAttribute.Shape => FieldShape.OfWidth(typeof(long), bits, signed: true);
}

/// <summary>Gives an integer field of a struct so many unsigned bits.</summary>
[AttributeUsage(AttributeTargets.Field | AttributeTargets.Property | AttributeTargets.Parameter)]
public sealed class UnsignedAttribute(int bits) : Attribute, IFieldAttribute
{
    public int Bits => bits;

    FieldShape IFieldAttribute.Shape => FieldShape.OfWidth(typeof(long), bits, signed: false);
}

/// <summary>Gives an integer field of a struct a range, both ends included.</summary>
[AttributeUsage(AttributeTargets.Field | AttributeTargets.Property | AttributeTargets.Parameter)]
public sealed class InRangeAttribute(long min, long max) : Attribute, IFieldAttribute
{
    public long Min => min;

    public long Max => max;

    FieldShape IFieldAttribute.Shape => FieldShape.Of(typeof(long), ValueRange.Between(min, max));
}

/// <summary>Gives a <see cref="Fixed"/> field of a struct its bits, as <see cref="Shape.Fixed"/> does.</summary>
[AttributeUsage(AttributeTargets.Field | AttributeTargets.Property | AttributeTargets.Parameter)]
public sealed class FixedBitsAttribute(int integerBits, int fractionBits) : Attribute, IFieldAttribute
{
    public int IntegerBits => integerBits;

    public int FractionBits => fractionBits;

    FieldShape IFieldAttribute.Shape => Shape.Fixed(integerBits, fractionBits).Fields[0];
}

internal interface IFieldAttribute
{
    FieldShape Shape { get; }
}

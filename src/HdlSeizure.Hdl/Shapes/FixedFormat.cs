namespace HdlSeizure.Hdl;

/// <summary>Where the binary point of a fixed-point shape stands.</summary>
public static class FixedFormat
{
    extension(Shape<Fixed> shape)
    {
        /// <summary>The bits above the point, with the sign.</summary>
        public int IntegerBits => shape.Width - shape.FractionBits;

        /// <summary>The bits below the point.</summary>
        public int FractionBits => shape.Complete().Fields[0].FractionBits;
    }
}

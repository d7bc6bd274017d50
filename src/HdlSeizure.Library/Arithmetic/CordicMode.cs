namespace HdlSeizure.Library;

/// <summary>What a <see cref="Cordic"/> drives to zero.</summary>
public enum CordicMode
{
    /// <summary>The angle: it turns the vector by it, anticlockwise.</summary>
    Rotation,

    /// <summary>Y: X becomes the vector's length, and the vector's direction is added to the angle.</summary>
    Vectoring,
}

namespace HdlSeizure.Hdl;

/// <summary>Where <see cref="Fixed.Round"/> takes a value that lies between two steps.</summary>
public enum Rounding
{
    /// <summary>Down, by dropping bits. It costs no hardware, and lowers the mean by half a step.</summary>
    Floor,

    /// <summary>Up.</summary>
    Ceiling,

    /// <summary>Toward zero, as a cast of a <c>double</c> does.</summary>
    TowardZero,

    /// <summary>To the nearest, and a half up. It costs one adder.</summary>
    HalfUp,

    /// <summary>To the nearest, and a half away from zero.</summary>
    HalfAwayFromZero,

    /// <summary>To the nearest, and a half to the even step, which leaves the mean where it was.</summary>
    HalfToEven,
}

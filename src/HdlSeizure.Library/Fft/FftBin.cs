namespace HdlSeizure.Library;

/// <summary>One bin of a spectrum.</summary>
/// <param name="Real">The real part.</param>
/// <param name="Imaginary">The imaginary part.</param>
/// <param name="IsLast">It is the last, at half the rate.</param>
public readonly record struct FftBin(long Real, long Imaginary, bool IsLast);

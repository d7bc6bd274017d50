using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>The Fourier transform of a window of real samples, with a port for each part of a bin.</summary>
public sealed class RealFft : Component
{
    public StreamInput<long> In { get; }

    /// <summary>The real part of each bin.</summary>
    public StreamOutput<long> Out { get; }
    public Output<long> OutImaginary { get; }

    /// <summary>The bin on offer is the last, at half the rate.</summary>
    public Output<bool> OutLast { get; } = Output.Bit();

    /// <summary>
    /// If it is high as the last bin is taken, the same bins follow again; if not, the next window is taken.
    /// </summary>
    public Input<bool> Repeat { get; } = Input.Bit();

    private readonly RealToComplexFft fft;

    /// <inheritdoc cref="RealToComplexFft(int, int)"/>
    public RealFft(int size, int sampleBits = 16)
    {
        fft = new RealToComplexFft(size, sampleBits);
        In = StreamInput.Of(fft.In.Shape);
        Out = StreamOutput.Signed(BinBits);
        OutImaginary = Output.Signed(BinBits);

        fft.In.Drive(In);
        fft.Repeat.Drive(Repeat);
        fft.Out.Ready.Drive(Out.Ready);
        Out.Valid.Drive(fft.Out.Valid);
        Out.Data.Drive(() => fft.Out.Data.Value.Real);
        OutImaginary.Drive(() => fft.Out.Data.Value.Imaginary);
        OutLast.Drive(() => fft.Out.Data.Value.IsLast);
    }

    /// <inheritdoc cref="RealToComplexFft.BinBits"/>
    public int BinBits => fft.BinBits;

    /// <inheritdoc cref="RealToComplexFft.LatencyCycles"/>
    public int LatencyCycles => fft.LatencyCycles;
}

using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>
/// The Fourier transform of a window of real samples, in place in block RAM. It takes a window, works, and gives the
/// bins from 0 Hz to half the rate, in order and not scaled. They are wide enough that nothing overflows.
/// </summary>
public sealed class RealToComplexFft : Component
{
    public StreamInput<long> In { get; }
    public StreamOutput<FftBin> Out { get; }

    /// <summary>
    /// If it is high as the last bin is taken, the same bins follow again; if not, the next window is taken.
    /// </summary>
    public Input<bool> Repeat { get; } = Input.Bit();

    private readonly int words;
    private readonly int addressBits;
    private readonly int sampleBits;
    private readonly FftSchedule schedule;
    private readonly FftButterfly butterfly;

    // A real signal's spectrum is symmetric, so a transform of n samples needs n / 2 words. The first holds its two
    // real bins.
    private readonly Ram<long> reals;
    private readonly Ram<long> imaginaries;
    private readonly Register<long> real;
    private readonly Register<long> imaginary;

    private readonly Register<Phase> phase = Register.Of<Phase>();
    private readonly Register<long> index;
    private readonly Register<bool> hasBin = Register.Bit();
    private readonly Register<BinKind> kind = Register.Of<BinKind>();

    /// <param name="size">Samples in a window: a power of two from 8 to 65,536.</param>
    /// <param name="sampleBits">The width of a sample with its sign, 2 to 24.</param>
    public RealToComplexFft(int size, int sampleBits = 16)
    {
        if (size is < 8 or > 65_536 || !int.IsPow2(size))
        {
            throw new ArgumentOutOfRangeException(
                nameof(size),
                size,
                "The size of an FFT is a power of two from 8 to 65,536."
            );
        }

        ArgumentOutOfRangeException.ThrowIfLessThan(sampleBits, 2);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(sampleBits, 24);
        words = size / 2;
        addressBits = int.Log2(words);
        this.sampleBits = sampleBits;
        int binBits = BinBits;
        In = StreamInput.Signed(sampleBits);
        Shape<long> part = Shape.Signed(binBits);
        Out = StreamOutput.Of(Shape.Of<FftBin>().With(bin => bin.Real, part).With(bin => bin.Imaginary, part));
        schedule = new FftSchedule(words);
        butterfly = new FftButterfly(size, binBits);
        reals = Ram.Signed(binBits, depth: words);
        imaginaries = Ram.Signed(binBits, depth: words);
        real = Register.Signed(binBits, reset: false);
        imaginary = Register.Signed(binBits, reset: false);
        index = Register.Range(0, size - 1);

        schedule.Start.Drive(() => In.Fires && index == size - 1);
        butterfly.Ages.Drive(schedule.Ages);
        butterfly.Angle.Drive(schedule.Angle);
        butterfly.Real.Drive(real);
        butterfly.Imaginary.Drive(imaginary);

        In.Ready.Drive(() => IsLoading);
        Out.Valid.Drive(hasBin);
        Out.Data.Drive(() =>
            new FftBin(
                Real: IsLastBin ? imaginary : real,
                Imaginary: Bits.WrapSigned(
                    Conjugated(kind.Value is BinKind.First or BinKind.Last ? 0 : imaginary),
                    binBits
                ),
                IsLast: IsLastBin
            )
        );
    }

    private enum Phase
    {
        Loading,
        Working,
        Sending,
    }

    private enum BinKind
    {
        First,
        Last,
        Stored,
        Mirrored,
    }

    /// <summary>The width of each part of a bin with its sign, which is log2(size) more than a sample's.</summary>
    public int BinBits => sampleBits + addressBits + 1;

    /// <summary>The cycles from taking a window's last sample to offering the first bin.</summary>
    public int LatencyCycles => schedule.Cycles + 2;

    private bool IsLoading => phase == Phase.Loading;

    private bool IsLastBin => kind == BinKind.Last;

    private bool FetchesBin => phase == Phase.Sending && (!hasBin || (Out.Ready && !IsLastBin));

    private long LowestBit => index & -index;

    /// <summary>
    /// Of the bins k and size - k, the one whose odd factor is 1 modulo 4 is stored. The other is its conjugate.
    /// </summary>
    private bool IsMirrored => (index & (LowestBit << 1)) != 0;

    private long BinAddress => (((IsMirrored ? -index : index) + LowestBit) >> 1) & (words - 1);

    protected override void Step()
    {
        if (In.Fires || schedule.Reads || FetchesBin)
        {
            long address = phase.Value switch
            {
                Phase.Loading => Reversed(index + 1),
                Phase.Working => schedule.ReadAddress,
                _ => BinAddress,
            };
            real.Next = reals[address];
            imaginary.Next = imaginaries[address];
        }

        Write();
        if (In.Fires || FetchesBin)
            index.Next = FetchesBin && index >= words ? 0 : Bits.WrapUnsigned(index + 1, addressBits + 1);
        if (schedule.Start)
            phase.Next = Phase.Working;
        SendBin();
    }

    /// <summary>
    /// The first pass, on samples half a window apart, is done as they arrive: the earlier one was read with the sample
    /// before. Every pass halves, so they are scaled up by the size.
    /// </summary>
    private void Write()
    {
        long earlier = index >= words ? Bits.WrapSigned(real >> addressBits, sampleBits) : 0;
        if (In.Fires || schedule.WritesReal)
        {
            reals.Write(
                IsLoading ? Reversed(index) : schedule.RealAddress,
                IsLoading ? (earlier + In.Data) << addressBits : butterfly.NewReal
            );
        }

        if (In.Fires || schedule.WritesImaginary)
        {
            imaginaries.Write(
                IsLoading ? Reversed(index) : schedule.ImaginaryAddress,
                IsLoading ? (earlier - In.Data) << addressBits : butterfly.NewImaginary
            );
        }
    }

    private void SendBin()
    {
        if (schedule.Done)
            phase.Next = Phase.Sending;
        if (Out.Fires && IsLastBin && !Repeat)
            phase.Next = Phase.Loading;
        hasBin.Next = FetchesBin || (hasBin && !Out.Ready);
        if (!FetchesBin)
            return;

        kind.Next =
            index == 0 ? BinKind.First
            : index >= words ? BinKind.Last
            : IsMirrored ? BinKind.Mirrored
            : BinKind.Stored;
    }

    /// <summary>
    /// Negates the imaginary part of a mirrored bin. Inverting and adding 1 takes one adder, where a minus sign would
    /// also take a multiplexer.
    /// </summary>
    private long Conjugated(long part) =>
        (kind == BinKind.Mirrored ? ~part : part) + (kind == BinKind.Mirrored ? 1 : 0);

    private long Reversed(long place) => BitOrder.Reversed(place, addressBits);
}

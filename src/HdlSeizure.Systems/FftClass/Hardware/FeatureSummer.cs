using HdlSeizure.Hdl;
using HdlSeizure.Library;

namespace HdlSeizure.Systems.FftClass;

/// <summary>
/// Makes four features, takes the median, and adds them up to λ, one a cycle. By Parseval's theorem the spectrum's
/// energy is N times the samples', and its RMS is the root of theirs, so neither needs a bin squared. One register
/// gathers the energy and then becomes λ, so the five are shown first, and the other four are added in a second round.
/// </summary>
internal sealed class FeatureSummer : Component
{
    /// <summary>The cycles from MedianDone to Done.</summary>
    public const int Cycles = 10;

    /// <summary>Forgets a window, before the first sample of the next.</summary>
    public Input<bool> Clear { get; } = Input.Bit();
    public Input<bool> SampleValid { get; } = Input.Bit();
    public Input<long> Sample { get; } = Input.Signed(16);

    /// <summary>The magnitudes, which pass once for each window.</summary>
    public ValidInput<Magnitude> In { get; }

    /// <summary>This must come long enough after the pass for the square root, which takes 24 cycles at most.</summary>
    public Input<bool> MedianDone { get; } = Input.Bit();
    public Input<long> Median { get; }

    public Output<bool> FeatureValid { get; } = Output.Bit();
    public Output<long> Feature { get; }

    /// <summary>High for one cycle, after the last feature.</summary>
    public Output<bool> Done { get; } = Output.Bit();
    public Output<long> Lambda { get; }
    public Output<long> Mean { get; }
    public Output<long> Peak { get; }

    private readonly int windowBits;
    private readonly SquareRoot rms;
    private readonly Register<long> sum;
    private readonly Register<long> peak;
    private readonly Register<long> lambda;
    private readonly Register<Phase> phase = Register.Of<Phase>();
    private readonly Register<Term> term = Register.Of<Term>();

    public FeatureSummer(int window, int magnitudeBits, int lambdaBits)
    {
        windowBits = int.Log2(window);
        In = new(Magnitude.ShapeOf(magnitudeBits));
        Median = Input.Unsigned(magnitudeBits);
        Feature = Output.Unsigned(lambdaBits);
        Lambda = Output.Unsigned(lambdaBits);
        rms = new SquareRoot(lambdaBits - windowBits);
        peak = Register.Unsigned(magnitudeBits);
        Peak = Output.Unsigned(magnitudeBits);
        lambda = Register.Unsigned(lambdaBits);

        // The mean is at most the RMS, and this leaves room for the error of the magnitudes.
        MeanBits = 16 + (windowBits + 1) / 2;
        sum = Register.Unsigned(MeanBits + windowBits);
        Mean = Output.Unsigned(MeanBits);

        rms.InValid.Drive(() => In.Valid && Bin.IsLast);
        rms.In.Drive(() => lambda >> windowBits);
        FeatureValid.Drive(() => phase.Value is Phase.Showing or Phase.ShowingEnergy);
        Feature.Drive(() => phase == Phase.ShowingEnergy ? (lambda >> windowBits) << windowBits : TermValue);
        Done.Drive(() => phase == Phase.Total);
        Lambda.Drive(lambda);
        Mean.Drive(() => sum >> windowBits);
        Peak.Drive(peak);
    }

    private enum Phase
    {
        Gathering,
        Showing,
        ShowingEnergy,
        Adding,
        Total,
    }

    private enum Term
    {
        Mean,
        Median,
        Peak,
        Rms,
    }

    public int MeanBits { get; }

    private Magnitude Bin => In.Data;

    private long TermValue =>
        term.Value switch
        {
            Term.Mean => Mean.Value,
            Term.Median => Median.Value,
            Term.Peak => peak.Value,
            _ => rms.Root.Value,
        };

    protected override void Step()
    {
        if (SampleValid || phase == Phase.Adding)
            lambda.Next = lambda + (phase == Phase.Adding ? TermValue : (Sample * Sample) << windowBits);
        if (In.Valid)
        {
            sum.Next = sum + (Bin.IsPair ? Bin.Size << 1 : Bin.Size);
            if (Bin.Size > peak)
                peak.Next = Bin.Size;
        }

        bool isRound = phase.Value is Phase.Showing or Phase.Adding;
        if (isRound)
            term.Next = term == Term.Rms ? Term.Mean : term.Value + 1;
        if (isRound ? term == Term.Rms : MedianDone || phase != Phase.Gathering)
            phase.Next = Done ? Phase.Gathering : phase.Value + 1;
        if (Clear)
        {
            sum.Next = 0;
            peak.Next = 0;
            lambda.Next = 0;
        }
    }
}

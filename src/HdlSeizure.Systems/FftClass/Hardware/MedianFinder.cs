using HdlSeizure.Hdl;
using HdlSeizure.Library;

namespace HdlSeizure.Systems.FftClass;

/// <summary>
/// The lower median, with no sorting. Each pass over the magnitudes finds one digit of it, the highest first: it makes
/// a histogram of that digit among the values that share the digits found so far, and walks up it to the median's rank.
/// </summary>
internal sealed class MedianFinder : Component
{
    private const int DigitBits = 6;
    private const int Slots = 1 << DigitBits;

    /// <summary>Starts a search. It is ignored while one is under way.</summary>
    public Input<bool> Start { get; } = Input.Bit();

    /// <summary>High for one cycle, to ask for a pass.</summary>
    public Output<bool> WantsPass { get; } = Output.Bit();
    public Output<bool> IsFirstPass { get; } = Output.Bit();
    public ValidInput<Magnitude> In { get; }

    /// <summary>High for one cycle. The median holds from the next until the next start.</summary>
    public Output<bool> Done { get; } = Output.Bit();
    public Output<long> Median { get; }

    private readonly int window;
    private readonly int zeroBits;
    private readonly Ram<long> histogram;
    private readonly Register<long>[] digits;
    private readonly Register<Phase> phase = Register.Of<Phase>();
    private readonly Register<long> pass;
    private readonly Register<long> slot = Register.Unsigned(DigitBits);
    private readonly Register<long> weight = Register.Range(0, 2);
    private readonly Register<long> rank;

    /// <param name="zeroBits">The number of low bits that are zero in every magnitude.</param>
    public MedianFinder(int window, int bits, int zeroBits)
    {
        this.window = window;
        this.zeroBits = zeroBits;
        In = new(Magnitude.ShapeOf(bits));
        Median = Output.Unsigned(bits);
        histogram = Ram.Range(0, window, depth: Slots);
        int digitCount = (bits - zeroBits + DigitBits - 1) / DigitBits;
        digits = [.. Enumerable.Range(0, digitCount).Select(_ => Register.Unsigned(DigitBits, reset: false))];
        pass = Register.Range(0, digits.Length - 1);
        rank = Register.Range(0, window / 2 - 1, reset: false);

        WantsPass.Drive(() => phase == Phase.Clearing && slot == Slots - 1);
        IsFirstPass.Drive(() => phase == Phase.Counting && pass == 0);
        Done.Drive(() => phase == Phase.Walking && RankBeyond < 0 && pass == digits.Length - 1);
        Median.Drive(() => Bits.WrapUnsigned(Joined() << zeroBits, bits));
    }

    private enum Phase
    {
        Idle,
        Clearing,
        Counting,
        CountingLast,
        Walking,
    }

    public int Passes => digits.Length;

    /// <summary>The most cycles that a search takes, not counting the passes themselves.</summary>
    public int OwnCycles => Passes * (2 * Slots + 1);

    private Magnitude Bin => In.Data;

    private long RankBeyond => rank - histogram[slot];

    protected override void Step()
    {
        if (phase == Phase.Clearing || weight != 0)
            histogram.Write(slot, phase == Phase.Clearing ? 0 : histogram[slot] + weight);
        weight.Next =
            !In.Valid || !SharesDigitsFound() ? 0
            : Bin.IsPair ? 2
            : 1;
        switch (phase.Value)
        {
            case Phase.Idle when Start:
                rank.Next = window / 2 - 1;
                phase.Next = Phase.Clearing;
                break;
            case Phase.Clearing:
                slot.Next = Bits.WrapUnsigned(slot + 1, DigitBits);
                if (WantsPass)
                    phase.Next = Phase.Counting;
                break;
            case Phase.Counting when In.Valid:
                slot.Next = CurrentDigit();
                if (Bin.IsLast)
                    phase.Next = Phase.CountingLast;
                break;
            case Phase.CountingLast:
                slot.Next = 0;
                phase.Next = Phase.Walking;
                break;
            case Phase.Walking when RankBeyond >= 0:
                rank.Next = RankBeyond;
                slot.Next = slot + 1;
                break;
            case Phase.Walking:
                digits[pass].Next = slot;
                slot.Next = 0;
                pass.Next = Done ? 0 : pass + 1;
                phase.Next = Done ? Phase.Idle : Phase.Clearing;
                break;
        }
    }

    private long Digit(int fromHighest) =>
        Bits.Slice(Bin.Size, zeroBits + (digits.Length - 1 - fromHighest) * DigitBits, DigitBits);

    private long CurrentDigit()
    {
        long digit = Digit(0);
        for (int i = 1; i < digits.Length; i++)
        {
            if (pass == i)
                digit = Digit(i);
        }

        return digit;
    }

    private bool SharesDigitsFound()
    {
        bool shares = true;
        for (int i = 0; i < digits.Length - 1; i++)
        {
            shares &= pass <= i || Digit(i) == digits[i];
        }

        return shares;
    }

    private long Joined()
    {
        long joined = 0;
        foreach (Register<long> digit in digits)
        {
            joined = (joined << DigitBits) | digit;
        }

        return joined;
    }
}

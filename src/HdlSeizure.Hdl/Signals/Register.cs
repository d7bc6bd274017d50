using System.Numerics;
using System.Runtime.CompilerServices;

namespace HdlSeizure.Hdl;

/// <summary>Flip-flops: a value that changes at the clock edge.</summary>
public sealed class Register<T> : Signal<T>, IRegister
    where T : struct
{
    private readonly bool resets;
    private bool ignoresReset;
    private ClockCrossing crossing;
    private long initial;
    private long next;
    private bool isAssigned;

    internal Register(Shape<T> shape, T? initial, bool reset)
        : base(shape)
    {
        resets = reset;
        this.initial = RestingValue;
        Split(part => new Register<long>(part, null, reset));
        if (initial is { } given)
        {
            StartAt(given);
        }
    }

    /// <summary>The value after the coming edge. The last assignment wins; with none, the register holds.</summary>
    public T Next
    {
        set
        {
            CheckWrite();
            if (Raw.IsPlain<T>())
            {
                Schedule(InRange(Raw.From(value)));
            }
            else
            {
                ScheduleLanes(LanesOf(value));
            }
        }
    }

    BigInteger IRegister.Initial =>
        Field.IsWide ? Field.Join([.. Lanes.Select(lane => ((Register<long>)lane).initial)]) : initial;

    bool IRegister.Resets => resets && !((IRegister)this).IgnoresReset;

    bool IRegister.IgnoresReset => ReferenceEquals(Whole, this) ? ignoresReset : ((IRegister)Whole).IgnoresReset;

    ClockCrossing IRegister.Crossing => ReferenceEquals(Whole, this) ? crossing : ((IRegister)Whole).Crossing;

    long IRegister.Coming
    {
        get => isAssigned ? next : Stored;
        set => Schedule(value);
    }

    private protected override string Kind => "a register";

    /// <summary>
    /// Makes this a plain flip-flop, as DSP blocks and shift registers have: <c>Step()</c> then runs during a reset
    /// too, and this register takes what it is given.
    /// </summary>
    public Register<T> IgnoringReset()
    {
        CheckUnbuilt(nameof(IgnoringReset));
        ignoresReset = true;
        return this;
    }

    /// <summary>Lets this register store values of another clock, on the designer's word that it is safe.</summary>
    public Register<T> AcrossClocks(ClockCrossing kind)
    {
        CheckUnbuilt(nameof(AcrossClocks));
        crossing = kind;
        return this;
    }

    void IRegister.Reset() => Schedule(initial);

    internal override void PowerUp()
    {
        Array.ForEach(Parts, part => part.PowerUp());
        Stored = initial;
    }

    internal override void Settle(bool commit)
    {
        isAssigned = false;
        if (commit)
        {
            Stored = next;
        }
    }

    internal override void DiscardInReset()
    {
        Array.ForEach(Parts, part => part.DiscardInReset());
        if (!((IRegister)this).IgnoresReset)
        {
            next = Stored;
        }
    }

    private void CheckUnbuilt(string method)
    {
        if (Run.IsBuilt)
        {
            throw new CircuitException($"{Path} is already in a circuit; call {method} where the register is made.");
        }
    }

    private void StartAt(T initial)
    {
        long[] words = new long[Lanes.Length];
        if (Shape.Pack(initial, words) is { } misfit)
        {
            throw new ArgumentOutOfRangeException(
                nameof(initial),
                Raw.IsPlain<T>()
                    ? FormattableString.Invariant(
                        $"The initial value {initial} is outside the register's range {Range}."
                    )
                    : $"The initial value does not fit: {misfit.Describe(typeof(T).Name)}"
            );
        }

        if (Raw.IsPlain<T>())
        {
            this.initial = words[0];
            return;
        }

        for (int i = 0; i < words.Length; i++)
        {
            ((Register<long>)Lanes[i]).initial = words[i];
        }
    }

    private void ScheduleLanes(ReadOnlySpan<long> words)
    {
        for (int i = 0; i < words.Length; i++)
        {
            ((Register<long>)Lanes[i]).Schedule(words[i]);
        }
    }

    private void Schedule(long value)
    {
        next = value;

        // A register that keeps its value has nothing to do at the edge.
        if (!isAssigned && value != Stored)
        {
            isAssigned = true;
            Run.NoteAssigned(this);
        }
    }
}

/// <summary>
/// Makes registers. Each powers up at <c>initial</c>: by default zero, or the least value when zero is out of range.
/// A reset returns it there, unless <c>reset</c> is false.
/// </summary>
public static class Register
{
    /// <summary>One bit.</summary>
    public static Register<bool> Bit(bool? initial = null, bool reset = true) => new(Shape.Bit(), initial, reset);

    /// <summary>Two's complement, of 1 to 64 bits.</summary>
    public static Register<long> Signed(int bits, long? initial = null, bool reset = true) =>
        new(Shape.Signed(bits), initial, reset);

    /// <summary>Of 1 to 63 bits.</summary>
    public static Register<long> Unsigned(int bits, long? initial = null, bool reset = true) =>
        new(Shape.Unsigned(bits), initial, reset);

    /// <summary>From <paramref name="min"/> to <paramref name="max"/>, both included.</summary>
    public static Register<long> Range(long min, long max, long? initial = null, bool reset = true) =>
        new(Shape.Range(min, max), initial, reset);

    /// <summary>An enum, an integer type or a struct, as <see cref="Shape.Of{T}"/> describes it.</summary>
    [OverloadResolutionPriority(1)]
    public static Register<TEnum> Of<TEnum>(TEnum? initial = null, bool reset = true)
        where TEnum : struct => new(Shape.Of<TEnum>(), initial, reset);

    /// <summary>Of any shape.</summary>
    public static Register<T> Of<T>(Shape<T> shape, T? initial = null, bool reset = true)
        where T : struct => new(shape ?? throw new ArgumentNullException(nameof(shape)), initial, reset);
}

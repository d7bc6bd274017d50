using System.Numerics;
using HdlSeizure.Hdl;

namespace HdlSeizure.Flow.Tests;

public enum ParcelKind
{
    Idle,
    Data,
    Last,
}

public readonly record struct ParcelHeader(ParcelKind Kind, [InRange(1, 9)] long Length, bool Urgent);

public readonly record struct Parcel(ParcelHeader Header, UInt128 Key, [FixedBits(2, 6)] Fixed Gain);

/// <summary>Has a port of each shape, and state that carries across the lanes.</summary>
public sealed class EveryShape : Component
{
    private readonly Register<BigInteger> sum = Register.Of(Shape.BigSigned(200));
    private readonly Register<Parcel> held = Register.Of<Parcel>();
    private readonly Register<bool> full = Register.Bit();
    private readonly Ram<Parcel> log = Ram.Of<Parcel>(depth: 2);

    public EveryShape()
    {
        Sum.Drive(sum);
        Mixed.Drive(() => Word.Value + (ulong)(held.Value.Key >> 60));
        Negated.Drive(() => -Big.Value);
        Half.Drive(() => Level.Value >> 1);
        Logged.Drive(() => log[full ? 1 : 0].Gain);
        In.Ready.Drive(() => !full);
        Out.Valid.Drive(full);
        Out.Data.Drive(held);
    }

    public Input<BigInteger> Term { get; } = Input.Of(Shape.BigSigned(200));
    public Input<ulong> Word { get; } = Input.Of<ulong>();
    public Input<Int128> Big { get; } = Input.Of<Int128>();
    public Input<Fixed> Level { get; } = Input.Of(Shape.Fixed(4, 70));
    public StreamInput<Parcel> In { get; } = StreamInput.Of<Parcel>();
    public Output<BigInteger> Sum { get; } = Output.Of(Shape.BigSigned(200));
    public Output<ulong> Mixed { get; } = Output.Of<ulong>();
    public Output<Int128> Negated { get; } = Output.Of<Int128>();
    public Output<Fixed> Half { get; } = Output.Of(Shape.Fixed(3, 71));
    public Output<Fixed> Logged { get; } = Output.Of(Shape.Fixed(2, 6));
    public StreamOutput<Parcel> Out { get; } = StreamOutput.Of<Parcel>();

    protected override void Step()
    {
        sum.Next = Bits.WrapSigned(sum.Value + Term.Value, 200);
        if (In.Valid && !full)
        {
            held.Next = In.Data.Value with { Key = In.Data.Value.Key + 1 };
            log.Write(In.Data.Value.Header.Urgent ? 1 : 0, In.Data);
            full.Next = true;
        }
        else if (Out.Ready)
        {
            full.Next = false;
        }
    }
}

/// <summary>Logs parcels in a RAM too deep to be probed word by word.</summary>
public sealed class ParcelLog : Component
{
    private readonly Ram<Parcel> parcels = Ram.Of<Parcel>(depth: 64);
    private readonly Register<long> next = Register.Unsigned(6);

    public ParcelLog() => Oldest.Drive(() => parcels[next]);

    public Input<Parcel> In { get; } = Input.Of<Parcel>();
    public Output<Parcel> Oldest { get; } = Output.Of<Parcel>();

    protected override void Step()
    {
        parcels.Write(next, In);
        next.Next = (next + 1) & 63;
    }
}

using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>Exchanges bytes with one SPI device, highest bit first. Each byte sent gives one received.</summary>
public sealed class SpiMaster : Component
{
    private const int LastEdge = 15;

    public StreamInput<SpiByte> In { get; } = StreamInput.Of<SpiByte>();

    /// <summary>The byte that came in meanwhile. The next exchange waits until it is taken.</summary>
    public StreamOutput<byte> Out { get; } = StreamOutput.Of<byte>();

    public Output<bool> Sclk { get; } = Output.Bit();

    public Output<bool> Mosi { get; } = Output.Bit();

    public Input<bool> Miso { get; } = Input.Bit();

    /// <summary>Chip select, active low.</summary>
    public Output<bool> CsN { get; } = Output.Bit();

    private readonly long halfCycles;
    private readonly bool samplesLate;
    private readonly Register<Phase> phase = Register.Of<Phase>();
    private readonly Register<long> cyclesLeft;
    private readonly Register<long> edges = Register.Range(0, LastEdge);
    private readonly Register<byte> bits = Register.Of<byte>();
    private readonly Register<bool> isLast = Register.Bit();
    private readonly Register<bool> hasReply = Register.Bit();
    private readonly Register<bool> clockLevel;
    private readonly Register<bool> dataLevel = Register.Bit();
    private readonly Register<bool> isDeselected = Register.Bit(initial: true);

    /// <param name="clockHz">The rate of the design's clock.</param>
    /// <param name="sclkHz">The highest rate of <see cref="Sclk"/>, whose halves last whole cycles.</param>
    /// <param name="mode">0 to 3: twice CPOL, plus CPHA.</param>
    public SpiMaster(long clockHz, long sclkHz, int mode = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(clockHz);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(sclkHz);
        if (mode is < 0 or > 3)
        {
            throw new ArgumentOutOfRangeException(nameof(mode), "An SPI mode is 0 to 3: twice CPOL, plus CPHA.");
        }

        halfCycles = ((clockHz - 1) / sclkHz / 2) + 1;
        samplesLate = mode % 2 == 1;
        cyclesLeft = Register.Range(0, halfCycles - 1);
        clockLevel = Register.Bit(initial: mode >= 2);

        In.Ready.Drive(() => phase.Value == Phase.Waiting && cyclesLeft == 0 && !hasReply);
        Out.Valid.Drive(hasReply);
        Out.Data.Drive(bits);
        Sclk.Drive(clockLevel);
        Mosi.Drive(dataLevel);
        CsN.Drive(isDeselected);
    }

    private enum Phase
    {
        Waiting,
        Shifting,
        Deselecting,
    }

    protected override void Step()
    {
        if (Out.Fires)
        {
            hasReply.Next = false;
        }

        if (cyclesLeft != 0)
        {
            cyclesLeft.Next = cyclesLeft - 1;
        }
        else if (phase.Value == Phase.Shifting)
        {
            MakeEdge();
            cyclesLeft.Next = halfCycles - 1;
        }
        else if (phase.Value == Phase.Deselecting)
        {
            isDeselected.Next = true;
            phase.Next = Phase.Waiting;
            cyclesLeft.Next = halfCycles - 1;
        }
        else if (In.Fires)
        {
            SpiByte next = In.Data;
            bits.Next = next.Value;
            isLast.Next = next.Last;
            dataLevel.Next = Bits.Bit(next.Value, 7);
            isDeselected.Next = false;
            phase.Next = Phase.Shifting;
            cyclesLeft.Next = halfCycles - 1;
        }
    }

    private void MakeEdge()
    {
        clockLevel.Next = !clockLevel;
        edges.Next = edges == LastEdge ? 0 : edges + 1;
        bool isTrailing = Bits.Bit(edges, 0);
        if (isTrailing == samplesLate)
        {
            bits.Next = unchecked((byte)((bits.Value << 1) | (Miso ? 1 : 0)));
        }
        else if (edges != LastEdge)
        {
            dataLevel.Next = Bits.Bit(bits.Value, 7);
        }

        if (edges == LastEdge)
        {
            hasReply.Next = true;
            phase.Next = isLast ? Phase.Deselecting : Phase.Waiting;
        }
    }
}

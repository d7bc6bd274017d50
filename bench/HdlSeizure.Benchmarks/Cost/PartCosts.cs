using System.Runtime.CompilerServices;
using HdlSeizure.Compiler;
using HdlSeizure.Flow;
using HdlSeizure.Hdl;
using HdlSeizure.Library;

namespace HdlSeizure.Benchmarks.Cost;

/// <summary>Synthesises each part of the library alone, and simulates it to count its cycles.</summary>
internal static class PartCosts
{
    private const long ClockHz = 12_000_000,
        BaudRate = 115_200;

    /// <summary>For 50 Hz at 256 Hz.</summary>
    private static readonly Biquad Notch = new(0.95, -0.64, 0.95, -0.64, 0.9);

    private static readonly double[] LowPass = [0.02, 0.06, 0.17, 0.25, 0.25, 0.17, 0.06, 0.02];
    private static readonly Shape<Fixed> Q15 = Shape.Fixed(1, 15);
    private static readonly Shape<Beat> Beats = Shape.Of<Beat>();

    /// <summary>Prints a Markdown table.</summary>
    public static void Print(Report output)
    {
        output.WriteLine("| Part | LUTs | Flip-flops | Block RAMs | MHz | Cycles |");
        output.WriteLine("|---|--:|--:|--:|--:|--:|");
        Row(new Fifo(0, 255, depth: 16), part => (part.In.Valid, () => part.Out.Valid));
        Row(new Fifo(0, 65535, depth: 64), part => (part.In.Valid, () => part.Out.Valid));
        Row(new Fifo(0, 65535, depth: 1024), part => (part.In.Valid, () => part.Out.Valid));
        Row(new SkidBuffer(0, 65535), part => (part.In.Valid, () => part.Out.Valid));
        Row(new StreamRegister(0, 65535), part => (part.In.Valid, () => part.Out.Valid));
        Row(new Fifo<Beat>(Beats, depth: 1024), part => (part.In.Valid, () => part.Out.Valid));
        Immediate(new StreamFork<Beat>(Beats, outputs: 4));
        Immediate(new StreamArbiter<Beat>(Beats, inputs: 4));
        Immediate(new StreamArbiter<Beat>(Beats, inputs: 4, Arbitration.Priority));
        Immediate(new CobsDecoder());
        Row(new CrcGenerator(Crc.Crc32, dataBits: 8), part => (part.In.Valid, () => !part.Checksum.Value.IsZero));
        Row(new CrcGenerator(Crc.Crc32, dataBits: 64), part => (part.In.Valid, () => !part.Checksum.Value.IsZero));
        Row(new UartTransmitter(ClockHz, BaudRate), part => (part.In.Valid, () => part.In.Ready));

        // The line starts low, which is a start bit; the report on a frame comes at the same time whether it is good or
        // bad.
        Row(new UartReceiver(ClockHz, BaudRate), part => (part.Out.Ready, () => part.FramingError));
        Row(new Counter(1000), part => (part.Advance, () => part.Count != 0));
        Row(new Lfsr([16, 14, 13, 11]), part => (part.Advance, () => !part.Out));
        Row(new Log2(uint.MaxValue, fractionBits: 8), part => (part.InValid, () => part.OutValid));
        Row(new Divider(16, 16), part => (part.InValid, () => part.OutValid));
        Row(new Divider(32, 32), part => (part.InValid, () => part.OutValid));
        Row(new SquareRoot(32), part => (part.InValid, () => part.OutValid));
        Row(new BiquadBank([Notch], dataBits: 25), part => (part.InValid, () => part.OutValid));
        Row(new BiquadBank([Notch], dataBits: 25, channels: 32), part => (part.InValid, () => part.OutValid));
        Row(new Fir(Q15, Q15, LowPass), part => (part.In.Valid, () => part.Out.Valid));
        Row(new CicDecimator(Q15, ratio: 16, order: 3), part => (part.In.Valid, () => part.Out.Valid));
        Row(new Cordic(CordicMode.Rotation, Q15, angleBits: 16), part => (part.In.Valid, () => part.Out.Valid));
        Row(new Cordic(CordicMode.Vectoring, Q15, angleBits: 16), part => (part.In.Valid, () => part.Out.Valid));
        Rounding(nameof(FixedPoint.RoundHalfUp), value => () => FixedPoint.RoundHalfUp(value, 8));
        Rounding(nameof(FixedPoint.RoundHalfToEven), value => () => FixedPoint.RoundHalfToEven(value, 8));
        Rounding(nameof(FixedPoint.RoundHalfAwayFromZero), value => () => FixedPoint.RoundHalfAwayFromZero(value, 8));
        Rounding(nameof(FixedPoint.RoundTowardZero), value => () => FixedPoint.RoundTowardZero(value, 8));

        void Row<T>(
            T part,
            Func<T, (Input<bool> Start, Func<bool> IsDone)> handshake,
            [CallerArgumentExpression(nameof(part))] string text = ""
        )
            where T : Component => output.WriteLine(Line(text["new ".Length..], part, Cycles(part, handshake(part))));

        void Immediate(Component part, [CallerArgumentExpression(nameof(part))] string text = "") =>
            output.WriteLine(Line(text["new ".Length..], part, cycles: 0));

        void Rounding(string name, Func<Input<long>, Func<long>> logic) =>
            output.WriteLine(Line($"{name}(x, 8)", new Rounder(logic), cycles: 0));
    }

    private static long Cycles(Component part, (Input<bool> Start, Func<bool> IsDone) handshake)
    {
        var simulator = new Simulator(part);
        handshake.Start.Set(true);
        do
        {
            simulator.Tick();
        } while (!handshake.IsDone());
        return simulator.Cycle;
    }

    private static string Line(string name, Component part, long cycles)
    {
        Virtex5Netlist synthesis = Virtex5Netlist.Of(VerilogCompiler.Compile(part));
        Area area = synthesis.Area;
        return FormattableString.Invariant($"| `{name}` | {area.Luts} | {area.FlipFlops} | ")
            + FormattableString.Invariant($"{area.BlockRams} | {synthesis.Timing.FmaxMhz:F0} | {cycles} |");
    }

    private readonly record struct Beat([Signed(24)] long Value, [Unsigned(5)] long Channel, bool Last);

    private sealed class Rounder : Component
    {
        public Rounder(Func<Input<long>, Func<long>> logic) => Out.Drive(logic(In));

        public Input<long> In { get; } = Input.Signed(24);
        public Output<long> Out { get; } = Output.Signed(17);
    }
}

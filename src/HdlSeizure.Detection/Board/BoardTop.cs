using HdlSeizure.Hdl;
using HdlSeizure.Library;
using static System.FormattableString;

namespace HdlSeizure.Detection.Board;

/// <summary>A detector on a board: weights and windows of EEG come in over a UART, and decisions go back.</summary>
internal sealed class BoardTop : Component
{
    /// <summary>Active high. It may change at any time.</summary>
    public Input<bool> ResetButton { get; } = Input.Bit();
    public Input<bool> Rx { get; } = Input.Bit();
    public Output<bool> Tx { get; } = Output.Bit();

    /// <summary>
    /// Active high. The first shows a seizure; the second blinks until weights are loaded, and then stays on.
    /// </summary>
    public Output<bool>[] Leds { get; } = [.. Enumerable.Range(0, StatusLights.Count).Select(_ => Output.Bit())];

    // Both start high, so that power-up is a reset too.
    private readonly Register<bool> unsettledButton = Register.Bit(initial: true);
    private readonly Register<bool> isResetting = Register.Bit(initial: true);

    private readonly UartReceiver receiver;
    private readonly Fifo<long> backlog;
    private readonly CobsDecoder decoder = new();
    private readonly StreamRegister<CobsSymbol> decoded = new(Shape.Of<CobsSymbol>());
    private readonly FrameParser parser;
    private readonly FrameHandler handler;
    private readonly Component detector;
    private readonly AnswerWriter writer = new();
    private readonly UartTransmitter transmitter;
    private readonly StatusLights lights;

    /// <param name="hardware">The detector, built with its weight port.</param>
    /// <param name="signature">Stands for the detector's settings. Weights that come with another are refused.</param>
    /// <exception cref="ArgumentException">
    /// The clock cannot make the baud rate, or the detector cannot keep up with it.
    /// </exception>
    public BoardTop(EegHardware hardware, int signature, int clockHz, int baudRate)
    {
        WeightPort weight = hardware.Weight
            ?? throw new ArgumentException("A board's detector needs a weight port.", nameof(hardware));
        receiver = new UartReceiver(clockHz, baudRate);
        backlog = new Fifo<long>(Shape.Unsigned(8), BacklogBytes(hardware, clockHz, baudRate));
        parser = new FrameParser(hardware.Channels * hardware.Window, weight.Words);
        handler = new FrameHandler(signature);
        detector = hardware.Top;
        transmitter = new UartTransmitter(clockHz, baudRate);
        lights = new StatusLights(clockHz);

        Component[] parts = [receiver, backlog, decoder, decoded, parser, handler, writer, transmitter, lights];
        foreach (Component part in parts)
        {
            part.ResetWhen(() => isResetting);
        }

        ConnectFrames();
        ConnectDetector(hardware.In, weight, [.. hardware.Results]);
        ConnectAnswers();

        // The board sends no stream back, so it takes each word at once, and the answer's check covers them.
        foreach (Input<bool> ready in hardware.Results.Select(port => port.Ready).OfType<Input<bool>>())
        {
            ready.Drive(true);
        }
    }

    protected override void Step()
    {
        unsettledButton.Next = ResetButton;
        isResetting.Next = unsettledButton;
    }

    /// <summary>
    /// The line has no flow control, so the queue holds all that arrives while a window is decided and answered.
    /// </summary>
    private static int BacklogBytes(EegHardware hardware, int clockHz, int baudRate)
    {
        // A sender may be 4 % fast, and catching up takes a few cycles a byte.
        const double Margin = 1.125;
        double stalledBytes = Margin * hardware.DrainCycles * baudRate / clockHz / BoardProtocol.BitsPerByte;
        int windowBytes = hardware.Channels * hardware.Window * BoardProtocol.SampleBytes;
        if (stalledBytes > windowBytes)
        {
            throw new ArgumentException(
                Invariant($"The detector needs {hardware.DrainCycles} cycles after a window, ")
                    + Invariant($"and cannot keep up with {baudRate} baud at {clockHz} Hz; ")
                    + "use a faster clock or a lower rate."
            );
        }

        return (int)Math.Ceiling(stalledBytes) + (2 * BoardProtocol.AnswerBytes);
    }

    private static long SumOf(ResultPort[] ports)
    {
        long sum = 0;
        foreach (ResultPort port in ports)
        {
            long value = port.Value is Signal<bool> flag ? (flag ? 1 : 0) : ((Signal<long>)port.Value).Value;
            sum += ((Signal<bool>)port.Valid).Value ? Bits.WrapUnsigned(value, BoardProtocol.FieldBits) : 0;
        }

        return Bits.WrapUnsigned(sum, BoardProtocol.FieldBits);
    }

    private void ConnectFrames()
    {
        receiver.Rx.Drive(Rx);
        backlog.In.Drive(receiver.Out);
        decoder.In.Drive(backlog.Out);
        decoded.In.Drive(decoder.Out);
        parser.In.Drive(decoded.Out);
        parser.Take.Drive(handler.Take);
        handler.Found.Drive(parser.Found);
        handler.IsWeights.Drive(parser.IsWeights);
        handler.HeaderField.Drive(() => parser.Recent >> 8);
    }

    private void ConnectDetector(StreamInput<long> samples, WeightPort weight, ResultPort[] results)
    {
        int addressBits = int.Log2(weight.Words - 1) + 1;
        detector.ResetWhen(() => isResetting || handler.Restart);
        weight.Valid.Drive(handler.WordValid);
        weight.Address.Drive(() => Bits.WrapUnsigned(parser.Index, addressBits));
        weight.Data.Drive(() => Bits.WrapSigned(parser.Recent, WeightPort.WordBits));
        samples.Valid.Drive(handler.SampleValid);
        samples.Data.Drive(() => Bits.WrapSigned(parser.Recent >> 8, 16));
        handler.SampleReady.Drive(samples.Ready);
        handler.Results.Drive(() => SumOf(results));
        handler.DecisionValid.Drive((Signal<bool>)results[^1].Valid);
        handler.Decision.Drive((Signal<bool>)results[^1].Value);
    }

    private void ConnectAnswers()
    {
        writer.In.Drive(handler.Answer);
        transmitter.In.Drive(writer.Out);
        Tx.Drive(transmitter.Tx);

        lights.IsAnswered.Drive(() => handler.Answer.Fires);
        lights.Answer.Drive(() => handler.Answer.Data.Value.Outcome);
        lights.HasWeights.Drive(handler.HasWeights);
        lights.FramingError.Drive(receiver.FramingError);
        lights.Overrun.Drive(receiver.Overrun);
        foreach ((Output<bool> led, Output<bool> light) in Leds.Zip(lights.Leds))
        {
            led.Drive(light);
        }
    }
}

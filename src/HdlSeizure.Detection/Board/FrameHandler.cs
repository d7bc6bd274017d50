using HdlSeizure.Hdl;

namespace HdlSeizure.Detection.Board;

/// <summary>
/// Decides what each frame does to the detector, and what is answered. Values pass on before their checksum arrives, so
/// the detector restarts unless a window follows a sound one by number, and weights count only once their frame has
/// ended soundly.
/// </summary>
internal sealed class FrameHandler(int signature) : Component
{
    private const int FieldBits = BoardProtocol.FieldBits;

    public Input<Token> Found { get; } = Input.Of<Token>();
    public Input<bool> IsWeights { get; } = Input.Bit();

    /// <summary>
    /// With a header: the window's number, or the signature of the settings that the weights are for.
    /// </summary>
    public Input<long> HeaderField { get; } = Input.Unsigned(FieldBits);
    public Output<bool> Take { get; } = Output.Bit();

    public Output<bool> Restart { get; } = Output.Bit();
    public Output<bool> WordValid { get; } = Output.Bit();
    public Output<bool> SampleValid { get; } = Output.Bit();
    public Input<bool> SampleReady { get; } = Input.Bit();

    /// <summary>The sum of the results that the detector puts out in this cycle.</summary>
    public Input<long> Results { get; } = Input.Unsigned(FieldBits);
    public Input<bool> DecisionValid { get; } = Input.Bit();
    public Input<bool> Decision { get; } = Input.Bit();

    public StreamOutput<AnswerFields> Answer { get; } = StreamOutput.Of<AnswerFields>();
    public Output<bool> HasWeights { get; } = Output.Bit();

    private readonly Register<Phase> phase = Register.Of<Phase>();
    private readonly Register<Outcome> outcome = Register.Of<Outcome>();
    private readonly Register<bool> isLoaded = Register.Bit();
    private readonly Register<bool> isInStep = Register.Bit();
    private readonly Register<bool> restarts = Register.Bit();
    private readonly Register<bool> passesSamples = Register.Bit();
    private readonly Register<bool> passesWords = Register.Bit();
    private readonly Register<bool> isDecided = Register.Bit();
    private readonly Register<bool> isSeizure = Register.Bit();
    private readonly Register<long> frameNumber = Register.Unsigned(FieldBits);
    private readonly Register<long> windowsSeen = Register.Unsigned(FieldBits);
    private readonly Register<long> sum = Register.Unsigned(FieldBits);

    private enum Phase
    {
        Listening,
        Starting,
        Deciding,
        Answering,
    }

    private bool HasValue => phase == Phase.Listening && Found == Token.Value;

    protected override void Connect()
    {
        Take.Drive(() => phase == Phase.Listening && (!SampleValid || SampleReady));
        Restart.Drive(restarts);
        WordValid.Drive(() => HasValue && passesWords);
        SampleValid.Drive(() => HasValue && passesSamples);
        Answer.Valid.Drive(() => phase == Phase.Answering);
        Answer.Data.Drive(() => new AnswerFields(outcome, Number: frameNumber, Age: windowsSeen, Check: sum));
        HasWeights.Drive(isLoaded);
    }

    protected override void Step()
    {
        Assert(!passesWords || !isLoaded, "A table that is being written does not count as loaded.");
        Assert(
            isLoaded || !(passesSamples || isInStep || phase == Phase.Deciding),
            "Without a whole table, no sample passes and nothing is decided."
        );
        Assert(!restarts || phase == Phase.Starting, "No value passes during a restart.");
        restarts.Next = false;
        if (passesSamples && !isDecided)
        {
            sum.Next = Bits.WrapUnsigned(sum + Results, FieldBits);
            isDecided.Next = DecisionValid;
            isSeizure.Next = Decision;
        }

        switch (phase.Value)
        {
            case Phase.Listening when Found == Token.Header:
                BeginFrame();
                break;
            case Phase.Listening when Found.Value is Token.SoundEnd or Token.DamagedEnd:
                EndFrame(Found == Token.SoundEnd);
                break;
            case Phase.Starting:
                // Whatever a damaged window had left in the detector is gone after this cycle.
                sum.Next = IsWeights ? signature : 0;
                isDecided.Next = false;
                windowsSeen.Next = restarts ? 0 : Bits.SaturateUnsigned(windowsSeen + 1, FieldBits);
                phase.Next = Phase.Listening;
                break;
            case Phase.Deciding when isDecided:
                isInStep.Next = true;
                Reply(isSeizure ? Outcome.Seizure : Outcome.NoSeizure);
                break;
            case Phase.Answering when Answer.Ready:
                phase.Next = Phase.Listening;
                break;
        }
    }

    private void BeginFrame()
    {
        // The signature also keeps the pieces of a damaged window from passing for weights.
        bool loads = IsWeights && HeaderField == signature;
        passesWords.Next = loads;
        passesSamples.Next = !IsWeights && isLoaded;
        if (loads)
            isLoaded.Next = false;
        restarts.Next = IsWeights || !isInStep || HeaderField != Bits.WrapUnsigned(frameNumber + 1, FieldBits);
        isInStep.Next = false;
        frameNumber.Next = HeaderField;
        phase.Next = Phase.Starting;
    }

    private void EndFrame(bool isSound)
    {
        if (isSound && passesSamples)
        {
            phase.Next = Phase.Deciding;
        }
        else if (isSound && passesWords)
        {
            isLoaded.Next = true;
            Reply(Outcome.Loaded);
        }
        else
        {
            Reply(
                IsWeights ? Outcome.NotLoaded
                : isSound ? Outcome.NoWeights
                : Outcome.Damaged
            );
        }
    }

    private void Reply(Outcome result)
    {
        outcome.Next = result;
        passesSamples.Next = false;
        passesWords.Next = false;
        phase.Next = Phase.Answering;
    }
}

using HdlSeizure.Hdl;

namespace HdlSeizure.Systems.HuffmanRatio;

/// <summary>
/// Passes differences on, but of a run of zeros only one, with its length. The difference that ends a run waits a cycle
/// for it.
/// </summary>
internal sealed class RunCounter(Shape<Difference> differences) : Component
{
    public StreamInput<Difference> In { get; } = StreamInput.Of(differences);
    public StreamOutput<Symbol> Out { get; } = StreamOutput.Of(Symbol.ShapeOf(differences, StreamFormat.MaxRun));

    private readonly Register<long> zeros = Register.Range(0, StreamFormat.MaxRun - 1);

    private Difference Offered => In.Data;
    private bool IsZero => Offered.Change == 0;
    private long Run => zeros + (IsZero ? 1 : 0);
    private bool RunGoesOn => IsZero && !Offered.IsLast && zeros != StreamFormat.MaxRun - 1;
    private bool RunGoesFirst => !IsZero && zeros != 0;

    protected override void Connect()
    {
        In.Ready.Drive(() => Out.Ready && !RunGoesFirst);
        Out.Valid.Drive(() => In.Valid && !RunGoesOn);
        Out.Data.Drive(() => new Symbol(Offered.Change, Run, Offered.IsLast && !RunGoesFirst));
    }

    protected override void Step()
    {
        if (In.Valid && Out.Ready && (IsZero || RunGoesFirst))
            zeros.Next = RunGoesOn ? Run : 0;
    }
}

using HdlSeizure.Hdl;
using HdlSeizure.Library;

namespace HdlSeizure.Systems.CwtSpike;

/// <summary>Says whether any verdict of a window was a spike.</summary>
internal sealed class WindowDecision(int window) : Component
{
    public ValidInput<bool> Spike { get; } = new(Shape.Bit());
    public ValidOutput<bool> AnySpike { get; } = new(Shape.Bit());

    private readonly Counter frame = new(window);
    private readonly Register<bool> earlier = Register.Bit();

    protected override void Connect()
    {
        frame.Advance.Drive(Spike.Valid);
        AnySpike.Valid.Drive(() => Spike.Valid && frame.IsLast);
        AnySpike.Data.Drive(() => earlier || Spike.Data);
    }

    protected override void Step()
    {
        if (Spike.Valid)
            earlier.Next = AnySpike.Data && !frame.IsLast;
    }
}

using HdlSeizure.Hdl;

namespace HdlSeizure.Flow;

/// <summary>Offers each word, perhaps after a stall, and holds it until it is taken.</summary>
internal sealed class StreamDriver<T>(Signal valid, Signal? ready, Input<T> data, Random random)
    : StreamEnd<T>(valid, ready, data, random)
    where T : struct
{
    private bool isOffering;

    public override string Complaint => $"{Data.Path} has not taken word {Passed}";

    public override void Drive()
    {
        isOffering |= Next is not null && !Stalls();
        Set(Valid, isOffering ? 1 : 0);
        if (isOffering && Next is { } word)
        {
            data.Set(word);
        }
    }

    public override bool Observe(bool reset)
    {
        if (reset || !isOffering || !Fires)
        {
            return false;
        }

        isOffering = false;
        Advance();
        return true;
    }
}

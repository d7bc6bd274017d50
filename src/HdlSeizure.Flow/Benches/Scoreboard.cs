using HdlSeizure.Hdl;

namespace HdlSeizure.Flow;

/// <summary>Takes words with back-pressure, and holds each against the next that is expected.</summary>
/// <param name="fault">Makes the exception for a problem.</param>
internal sealed class Scoreboard<T>(
    Signal valid,
    Signal? ready,
    Output<T> data,
    Random random,
    Func<FormattableString, Exception> fault
) : StreamEnd<ExpectedWord<T>>(valid, ready, data, random)
    where T : struct
{
    private T? refused;

    public override string Complaint =>
        FormattableString.Invariant($"{Data.Path} has not given word {Passed}, which should be {ShowNext()}");

    public override void Drive()
    {
        if (Ready is not null)
        {
            Set(Ready, Next is not null && Stalls() ? 0 : 1);
        }
    }

    public override bool Observe(bool reset)
    {
        T? offered = Valid.RawValue != 0 ? data.Value : null;
        if (refused is { } held && (offered is null || !data.Holds(held)))
        {
            const string Rule = "a word must stay until it is taken";
            throw fault(
                $"{Data.Path} offered {Show(refused)} as word {Passed}, and now offers {Show(offered)}; {Rule}."
            );
        }

        refused = reset || Fires ? null : offered;
        if (reset || !Fires)
        {
            return false;
        }

        if (Next is { CompareWithModel: { } compare } near)
        {
            compare(near.Model);
        }
        else if (Next is not { } expected || !data.Holds(expected.Exact))
        {
            string contrast = Next is null ? "" : data.Contrast(Next.Value.Exact);
            throw fault($"word {Passed} of {Data.Path} is {Show(offered)}, but {ShowNext()} was expected{contrast}.");
        }

        Advance();
        return true;
    }

    private string ShowNext() =>
        Next is { CompareWithModel: not null } near
            ? FormattableString.Invariant($"about {near.Model}")
            : Show(Next?.Exact);

    private string Show(T? word) => word is { } value ? data.Show(value) : "nothing";
}

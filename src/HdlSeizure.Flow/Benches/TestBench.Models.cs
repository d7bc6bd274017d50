using System.Runtime.CompilerServices;
using HdlSeizure.Hdl;
using static System.FormattableString;

namespace HdlSeizure.Flow;

// The checks of an integer or a fixed-point output against a model in double precision.
public sealed partial class TestBench
{
    private readonly List<ModelCheck> streamChecks = [];
    private readonly OrderedDictionary<(Signal Output, double? LeastSnrDb), ModelCheck> cycleChecks = [];

    /// <summary>
    /// In the present cycle an output is within <paramref name="tolerance"/> of the model's value. The calls for one
    /// output with the same <paramref name="leastSnrDb"/> add up to one result, which is judged when the bench ends.
    /// </summary>
    public Accuracy ExpectNear<T>(
        Output<T> output,
        double model,
        double tolerance,
        double? leastSnrDb = null,
        [CallerFilePath] string file = "",
        [CallerLineNumber] int line = 0
    )
        where T : struct
    {
        if (!cycleChecks.TryGetValue((Own(output), leastSnrDb), out ModelCheck? check))
        {
            cycleChecks[(output, leastSnrDb)] = check = new(output, leastSnrDb, new(file, line));
        }

        check.Add(model, ModelCheck.CheckedTolerance(tolerance), Cycle);
        Expect(output, output.Value, file, line);
        return check.Accuracy;
    }

    /// <summary>
    /// From now on, a stream gives a word within <paramref name="tolerance"/> of each of the model's values, and no
    /// others. The result fills as the words pass, and is judged when the bench ends.
    /// </summary>
    public Accuracy ExpectNear<T>(
        StreamOutput<T> stream,
        IEnumerable<double> model,
        double tolerance,
        double? leastSnrDb = null,
        double stallChance = UsualStallChance,
        [CallerFilePath] string file = "",
        [CallerLineNumber] int line = 0
    )
        where T : struct
    {
        ArgumentNullException.ThrowIfNull(stream);
        var check = new ModelCheck(Own(stream.Data), leastSnrDb, new(file, line));
        Queue(
            ScoreboardFor(stream.Valid, stream.Ready, stream.Data, check.Place),
            Near<T>(check, model, tolerance),
            stallChance
        );
        return check.Accuracy;
    }

    /// <summary>The same for <paramref name="data"/>, in the cycles when <paramref name="valid"/> is high.</summary>
    public Accuracy ExpectNear<T>(
        Output<bool> valid,
        Output<T> data,
        IEnumerable<double> model,
        double tolerance,
        double? leastSnrDb = null,
        [CallerFilePath] string file = "",
        [CallerLineNumber] int line = 0
    )
        where T : struct
    {
        var check = new ModelCheck(Own(data), leastSnrDb, new(file, line));
        Queue(ScoreboardFor(Own(valid), null, data, check.Place), Near<T>(check, model, tolerance), stallChance: 0);
        return check.Accuracy;
    }

    private IEnumerable<ExpectedWord<T>> Near<T>(ModelCheck check, IEnumerable<double> model, double tolerance)
        where T : struct
    {
        ArgumentNullException.ThrowIfNull(model);
        ModelCheck.CheckedTolerance(tolerance);
        streamChecks.Add(check);
        Action<double> compare = value => check.Add(value, tolerance, Cycle);
        return model.Select(value => new ExpectedWord<T>(default, value, compare));
    }

    private void JudgeModels()
    {
        string[] problems =
        [
            .. streamChecks
                .Concat(cycleChecks.Values)
                .Where(check => check.Problem is not null)
                .Select(check => Invariant($"{check.Problem} ({check.Place}, seed {options.Seed})")),
        ];
        if (problems.Length > 0)
        {
            throw new DesignFaultException($"{string.Join(Environment.NewLine, problems)}");
        }
    }
}

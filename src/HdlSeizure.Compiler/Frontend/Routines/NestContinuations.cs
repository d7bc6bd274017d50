using HdlSeizure.Compiler.Ir;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>
/// What follows a branch that may wait stands behind a test that it did not. Where only one arm goes on, this moves
/// that code into the arm and drops the test, so that a state reads as one tree of <c>if</c> and <c>else</c>.
/// </summary>
internal static class NestContinuations
{
    public static List<Statement> Run(List<Statement> block, PathConditions conditions)
    {
        List<Statement> nested = [];
        foreach ((int index, Statement statement) in block.Index())
        {
            if (statement is not If branch)
            {
                nested.Add(statement);
                continue;
            }

            PathConditions whenTrue = conditions.And(branch.Condition, holds: true);
            PathConditions whenFalse = conditions.And(branch.Condition, holds: false);
            List<Statement> rest = block[(index + 1)..];
            if (whenTrue.IsImpossible || whenFalse.IsImpossible)
            {
                List<Statement> taken = whenTrue.IsImpossible ? branch.Else : branch.Then;
                return [.. nested, .. Run(taken is [.., Suspension] ? taken : [.. taken, .. rest], conditions)];
            }

            If own = branch with { Then = Run(branch.Then, whenTrue), Else = Run(branch.Else, whenFalse) };
            List<List<Statement>> ends = [.. OpenEnds(own.Then), .. OpenEnds(own.Else)];
            if (ends.Count > 1)
            {
                nested.Add(own);
                continue;
            }

            if (ends is [var only] && rest.Count > 0)
            {
                only.AddRange(rest);
                own = own with { Then = Run(own.Then, whenTrue), Else = Run(own.Else, whenFalse) };
            }

            return [.. nested, own];
        }

        return nested;
    }

    /// <summary>The blocks at whose ends a path may arrive without having waited.</summary>
    private static List<List<Statement>> OpenEnds(List<Statement> block) =>
        block switch
        {
            [.., Suspension] => [],
            [.., If last] when Statement.Flatten([last]).Exists(inner => inner is Suspension) =>
            [
                .. OpenEnds(last.Then),
                .. OpenEnds(last.Else),
            ],
            _ => [block],
        };
}

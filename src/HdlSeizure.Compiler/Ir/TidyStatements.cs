namespace HdlSeizure.Compiler.Ir;

/// <summary>
/// Drops the branches that do nothing or cannot be taken, and turns switches on constants back into cases.
/// </summary>
internal static class TidyStatements
{
    public static List<Statement> Run(Graph graph, List<Statement> block)
    {
        var tidy = new List<Statement>();
        foreach (Statement statement in block)
        {
            tidy.AddRange(statement is If branch ? Tidy(graph, branch) : [statement]);
        }

        return tidy;
    }

    /// <summary>What <c>x == 1 || x == 2</c> tests, and for which values; null for any other condition.</summary>
    public static (Node Subject, Node[] Labels)? Labels(Node condition) =>
        Tests(condition) is [var first, ..] tests && tests.All(test => test.A == first.A)
            ? (first.A, [.. tests.Select(test => test.B).DistinctBy(label => label.Value)])
            : null;

    private static List<Statement> Tidy(Graph graph, If branch)
    {
        if (branch.Condition.IsConstant)
        {
            return Run(graph, branch.Condition.Is(1) ? branch.Then : branch.Else);
        }

        List<Statement> then = Run(graph, branch.Then);
        List<Statement> otherwise = Run(graph, branch.Else);
        if (then.Count == 0 && otherwise.Count == 0)
        {
            return [];
        }

        branch = branch with { Then = then, Else = otherwise };
        if (branch.Switch is not null && (PlainSection(branch) ?? GuardedSection(graph, branch)) is { } choice)
        {
            return [choice];
        }

        return [WithoutEmptyThen(graph, branch)];
    }

    private static If WithoutEmptyThen(Graph graph, If branch) =>
        branch.Then.Count == 0
            ? branch with
            {
                Condition = graph.Not(branch.Condition),
                Then = branch.Else,
                Else = [],
            }
            : branch;

    private static Case? PlainSection(If section)
    {
        if (Labels(section.Condition) is not var (subject, labels))
        {
            return null;
        }

        var arm = new CaseArm(labels, section.Then, section.Place);
        return section.Else is [Case rest] && rest.Subject == subject && !rest.Arms.Any(other => Overlap(arm, other))
            ? rest with
            {
                Arms = [arm, .. rest.Arms],
                Place = section.Switch!.Value,
            }
            : new Case(subject, [arm], section.Else, section.Switch!.Value);
    }

    /// <summary>
    /// Moves a <c>when</c> into its label's arm, unless that would copy statements, and with them a RAM's ports.
    /// </summary>
    private static Case? GuardedSection(Graph graph, If section)
    {
        if (section.Condition.Op != Op.AndAlso || Labels(section.Condition.A) is not var (subject, labels))
        {
            return null;
        }

        Case? rest = section.Else switch
        {
            [] => new Case(subject, [], [], section.Place),
            [Case later] when later.Subject == subject => later,
            _ => null,
        };
        var arm = new CaseArm(labels, [], section.Place);
        CaseArm[] shared = [.. rest?.Arms.Where(other => Overlap(arm, other)) ?? []];
        List<Statement>? unguarded = shared switch
        {
            [] when rest is { Default: [] } => [],
            [var same]
                when same
                    .Labels.Select(label => label.Value)
                    .ToHashSet()
                    .SetEquals(labels.Select(label => label.Value)) => same.Body,
            _ => null,
        };
        if (rest is null || unguarded is null)
        {
            return null;
        }

        if (section.Then.Count + unguarded.Count > 0)
        {
            arm.Body.Add(
                WithoutEmptyThen(
                    graph,
                    new If(section.Condition.B, section.Then, unguarded, Switch: null, section.Place)
                )
            );
        }

        return rest with
        {
            Arms = [arm, .. rest.Arms.Except(shared)],
            Place = section.Switch!.Value,
        };
    }

    private static bool Overlap(CaseArm a, CaseArm b) =>
        a.Labels.Any(label => b.Labels.Any(other => other.Is(label.Value)));

    /// <summary>The comparisons in <c>x == 1 || x == 2</c>; none for any other condition.</summary>
    private static List<Node> Tests(Node condition) =>
        condition switch
        {
            { Op: Op.Equal, B.IsConstant: true } => [condition],
            { Op: Op.OrElse, B: { Op: Op.Equal, B.IsConstant: true } } when Tests(condition.A) is [_, ..] earlier =>
            [
                .. earlier,
                condition.B,
            ],
            _ => [],
        };
}

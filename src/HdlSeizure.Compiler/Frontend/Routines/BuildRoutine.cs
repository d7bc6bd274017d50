using System.Numerics;
using System.Reflection;
using HdlSeizure.Compiler.Ir;
using HdlSeizure.Hdl;
using Microsoft.CodeAnalysis;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>A routine as plain registers, and the statements that follow those of <c>Step()</c>.</summary>
internal sealed record StateMachine(List<IrRegister> Registers, List<Statement> Step);

/// <summary>Makes a routine's state machine: a case over its states, behind one counter for all of its waits.</summary>
internal sealed class BuildRoutine
{
    private readonly ModuleContext module;
    private readonly Graph graph;
    private readonly LocalRegisters locals;
    private readonly List<RoutineState> states;
    private readonly Dictionary<StateKey, RoutineState> byKey;
    private readonly Dictionary<RoutineState, HashSet<IrRegister>> live;
    private readonly Dictionary<RoutineState, Node> labels = [];
    private readonly IrRegister state;
    private readonly IrRegister counter;

    private BuildRoutine(ModuleContext module, MethodInfo routine, SourceLine place)
    {
        this.module = module;
        graph = module.Graph;
        var inferred = new InferLocalRanges(module, routine, place);
        inferred.Run();
        locals = new LocalRegisters(module, inferred);
        BigInteger longest = 0;
        bool Arrive(RoutineState from, Suspension wait, PathConditions conditions)
        {
            longest = BigInteger.Max(longest, conditions.RangeOf(wait.FurtherEdges).Max);
            return locals.Knows(wait.Locals.Key);
        }

        states = ExploreStates.Run(Evaluator.ForRoutine(module, place), routine, Arrive, locals.Read);
        byKey = states.Skip(1).ToDictionary(other => other.Locals!.Key);
        live = states.ToDictionary(other => other, _ => new HashSet<IrRegister>());
        FindLiveRegisters();
        PutInOrder();
        state = new IrRegister("RoutineState", new(0, states.Count - 1))
        {
            Summary = "Where the routine waits. Each state is named after the C# line of its wait.",
        };
        counter = new IrRegister("RoutineWait", new(0, longest))
        {
            Summary = "The edges that are still to pass before the routine goes on.",
        };
        NameStates();
    }

    public static StateMachine Run(ModuleContext module, MethodInfo routine, SourceLine place) =>
        new BuildRoutine(module, routine, place).Build(place);

    private static IEnumerable<Node> OperandsOf(Statement statement) =>
        statement switch
        {
            SetRegister store => [store.Value],
            WriteRam write => [write.Address, write.Value],
            If branch => [branch.Condition],
            Case choice => [choice.Subject],
            Watchpoint point => [point.When],
            Suspension wait => [wait.FurtherEdges],
            _ => [],
        };

    /// <summary>The register itself, or the same with the narrower range that it has in one state.</summary>
    private static bool Holds(SetRegister store) =>
        (store.Value.Subject is Interval ? store.Value.A : store.Value).Subject == store.Register;

    private static string NameOf(RoutineState state)
    {
        if (state.Locals is not { Frames: [.., var innermost] frames })
        {
            return state.Locals is null ? "Start" : "Ended";
        }

        IMethodSymbol function = innermost.Scope.Function;
        return FormattableString.Invariant($"{(frames.Length > 1 ? function.Name : "")}Line_{state.Place.Line}");
    }

    private StateMachine Build(SourceLine place)
    {
        Node present = graph.At(place, () => graph.Read(state));
        Node left = graph.At(place, () => graph.Read(counter));
        Node isWaiting = graph.At(place, () => graph.Binary(Op.NotEqual, left, graph.False));
        List<CaseArm> arms = [];
        foreach (RoutineState from in states)
        {
            module.RootPlace = from.Place;
            List<Statement> body = WithStores(from.Body, from);
            if (module.Purpose is Purpose.Coverage or Purpose.Proof)
            {
                Node runs = graph.AndAlso(graph.Not(isWaiting), graph.Binary(Op.Equal, present, labels[from]));
                Watchpoint.Extract(graph, body, runs, module.Watchpoints);
            }

            arms.Add(new([labels[from]], TidyStatements.Run(graph, body), from.Place));
        }

        module.RootPlace = place;
        List<Statement> step = arms is [var only] ? only.Body : [new Case(present, arms, [], place)];
        if (!left.IsConstant)
        {
            var countDown = new SetRegister(counter, graph.Binary(Op.Subtract, left, graph.True), place);
            step = [new If(isWaiting, [countDown], step, null, place)];
        }

        IEnumerable<IrRegister> control = new[] { state, counter }.Where(register => register.Range.Max > 0);
        return new([.. control, .. locals.All.Where(local => live.Values.Any(read => read.Contains(local)))], step);
    }

    /// <summary>A register is live in a state that reads it, or passes its value on to one that is live.</summary>
    private void FindLiveRegisters()
    {
        var visited = states.ToDictionary(other => other, _ => new HashSet<Node>());
        bool hasGrown = true;
        void Note(Node node, RoutineState reader)
        {
            if (visited[reader].Add(node))
            {
                hasGrown |= node.Subject is IrRegister { Source: null } local && live[reader].Add(local);
                foreach (Node operand in node.Operands)
                {
                    Note(operand, reader);
                }
            }
        }

        while (hasGrown)
        {
            hasGrown = false;
            foreach (RoutineState reader in Enumerable.Reverse(states))
            {
                // Tidying drops the branches that do nothing, and with them what they read.
                foreach (Statement statement in Statement.Flatten(TidyStatements.Run(graph, reader.Body)))
                {
                    IEnumerable<SetRegister> stores = statement is Suspension wait ? LiveStores(wait) : [];
                    foreach (Node node in OperandsOf(statement).Concat(stores.Select(store => store.Value)))
                    {
                        Note(node, reader);
                    }
                }
            }
        }
    }

    private IEnumerable<SetRegister> LiveStores(Suspension wait) =>
        locals.Stores(wait).Where(store => live[byKey[wait.Locals.Key]].Contains(store.Register));

    /// <summary>
    /// A routine that begins with a <c>Wait.Until</c> does the same at its start as at that wait, which then serves for
    /// both. The other states follow in the order of the source.
    /// </summary>
    private void PutInOrder()
    {
        RoutineState start = states[0];
        RoutineState first = states
            .Skip(1)
            .FirstOrDefault(other => live[other].Count == 0 && DoTheSame(start.Body, other.Body))
            ?? start;
        Comparer<int[]> byCalls = Comparer<int[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b));
        RoutineState[] others =
        [
            .. states
                .Skip(1)
                .Where(other => other != first)
                .OrderBy(other => other.Locals!.Frames.Length == 0)
                .ThenBy(other => [.. other.Locals!.Frames.Select(frame => frame.Site.Syntax.SpanStart)], byCalls),
        ];
        states.Clear();
        states.AddRange([first, .. others]);
    }

    private bool DoTheSame(List<Statement> a, List<Statement> b) =>
        a.Count == b.Count && a.Zip(b, DoTheSame).All(same => same);

    private bool DoTheSame(Statement a, Statement b) =>
        (a, b) switch
        {
            (If x, If y) => x.Condition == y.Condition && DoTheSame(x.Then, y.Then) && DoTheSame(x.Else, y.Else),
            (Suspension x, Suspension y) => x.Locals.Key.Equals(y.Locals.Key)
                && x.FurtherEdges == y.FurtherEdges
                && LiveStores(x).SequenceEqual(LiveStores(y)),
            _ => a == b,
        };

    private void NameStates()
    {
        foreach (IGrouping<string, RoutineState> namesakes in states.GroupBy(NameOf))
        {
            foreach ((int index, RoutineState named) in namesakes.Index())
            {
                string name = namesakes.Count() > 1 ? $"{namesakes.Key}_{index + 1}" : namesakes.Key;
                labels[named] = graph.Constant(
                    states.IndexOf(named),
                    new EnumMember(typeof(Routine), name, state.Range)
                );
            }
        }
    }

    private List<Statement> WithStores(List<Statement> block, RoutineState from) =>
        [
            .. block.SelectMany(statement =>
                statement switch
                {
                    If branch =>
                    [
                        branch with
                        {
                            Then = WithStores(branch.Then, from),
                            Else = WithStores(branch.Else, from),
                        },
                    ],
                    Suspension wait => Stores(wait, from),
                    _ => [statement],
                }
            ),
        ];

    private List<Statement> Stores(Suspension wait, RoutineState from)
    {
        List<Statement> stores = [.. LiveStores(wait).Where(store => !Holds(store))];
        if (counter.Range.Max > 0 && !wait.FurtherEdges.Is(0))
        {
            stores.Add(new SetRegister(counter, wait.FurtherEdges, wait.Place));
        }

        RoutineState next = byKey[wait.Locals.Key];
        if (next != from)
        {
            stores.Add(new SetRegister(state, labels[next], wait.Place));
        }

        return stores;
    }
}

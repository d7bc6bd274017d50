using System.Reflection;
using HdlSeizure.Compiler.Ir;
using HdlSeizure.Hdl;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>The routine waits here. It stands in the statements of a state until all states are known.</summary>
/// <param name="FurtherEdges">The edges that pass before the next state runs, beyond the first.</param>
internal sealed record Suspension(SavedLocals Locals, Node FurtherEdges, SourceLine Place) : Statement(Place);

/// <summary>Evaluates a routine from its start or from one wait, up to the waits that can come next.</summary>
internal sealed class Awaits(Evaluator evaluator) : EvaluatorPart(evaluator)
{
    private static readonly object EdgeLabel = new();

    private readonly List<AwaitFrame> frames = [];
    private List<Statement> stateBlock = [];
    private bool isStarting;
    private int callsEntered;

    /// <summary>The frames that are still to be entered on the way to the wait at which the state begins.</summary>
    private Queue<AwaitFrame> resuming = [];
    private Value? resumedCondition;

    /// <summary>The number of waits that have been met so far.</summary>
    public int Count { get; private set; }

    /// <summary>Whether the conditions that lead here contradict each other.</summary>
    public bool IsImpossible => PathConditions.To(Paths.Flow.Block, stateBlock, Graph)?.IsImpossible == true;

    /// <summary>A method without <c>async</c> that returns a routine or a wait hands it on to its caller.</summary>
    public static bool HandsOn(IMethodSymbol function) =>
        !function.IsAsync && AwaitSites.IsAwaitable(function.ReturnType);

    public List<Statement> Start(MethodInfo routine) =>
        RunState(() =>
        {
            isStarting = true;
            Parts.Calls.Run(routine, Parts.Variables.ReadOnly(new Known(Module.Instance.Component), "this"), []);
        });

    public List<Statement> Resume(SavedLocals locals, IReadOnlyList<Value> numbers) =>
        RunState(() =>
        {
            resumedCondition = locals.Restore(numbers);
            resuming = new(locals.Frames);
            ResumeFrame();
        });

    /// <param name="site">The <c>await</c>, or the call itself where it is handed on.</param>
    public Value Await(IOperation site, IOperation awaited)
    {
        if (awaited is not IInvocationOperation || !AwaitSites.IsAwaitable(awaited.Type))
        {
            throw Unsupported("awaiting this", AwaitSites.OperandRemedy);
        }

        if (site != awaited && !AwaitSites.CanResume(site))
        {
            throw Unsupported("an 'await' at this place in an expression", AwaitSites.PlaceRemedy);
        }

        frames.Add(new(site, Scope));
        try
        {
            if (resuming.TryDequeue(out _))
            {
                return resuming.Count > 0 ? ResumeFrame() : Module.At(awaited.Syntax, ResumeWait);
            }

            int before = callsEntered;
            Value result = Evaluate(awaited);
            return callsEntered > before ? result : throw Refuse(Rules.NoSource, awaited.Syntax);
        }
        finally
        {
            frames.RemoveAt(frames.Count - 1);
        }
    }

    /// <summary>Checks a call that gives a routine or a wait, which must be the very one that is awaited.</summary>
    public void Enter(string name, IMethodSymbol? function = null)
    {
        callsEntered++;
        if (isStarting)
        {
            isStarting = false;
            return;
        }

        IOperation? site = frames.LastOrDefault()?.Site;
        if (site is null || ((site as IAwaitOperation)?.Operation ?? site).Syntax != Module.Syntax)
        {
            throw Unsupported($"a call of '{name}' that is not awaited at once", AwaitSites.CallRemedy);
        }

        if (frames.Any(frame => SymbolEqualityComparer.Default.Equals(frame.Scope.Function, function)))
        {
            throw Unsupported($"'{name}', a routine that awaits itself,", "write a loop");
        }
    }

    /// <summary>A member of <see cref="Wait"/>, or the base class's routine, which ends at once.</summary>
    public Value Call(MethodBase method, Value[] arguments)
    {
        Enter(method.Name);
        return method.Name switch
        {
            nameof(Wait.Until) => Until(arguments[0]),
            nameof(Wait.Cycles) => Cycles(arguments[0]),
            _ => Value.None,
        };
    }

    /// <summary>Runs a statement from the wait within it at which the state begins.</summary>
    public Value Seek(IOperation statement)
    {
        IOperation part = PartWithWait(statement);
        Value FromPart(IEnumerable<IOperation> statements, IOperation first)
        {
            Seek(first);
            return Parts.Statements.ExecuteAll(statements.SkipWhile(other => other != first).Skip(1));
        }

        return Module.At(statement.Syntax, () => statement switch
            {
                IBlockOperation block => FromPart(block.Operations, part),
                IConditionalOperation { Syntax: IfStatementSyntax } choice when part != choice.Condition => Seek(part),
                ISwitchOperation choice when part is ISwitchCaseOperation section => Paths.Flow.Within(
                    choice.ExitLabel,
                    () => FromPart(section.Body, PartWithWait(section))
                ),
                ILoopOperation loop => Parts.WaitingLoops.Resume(loop, isInBody: part == loop.Body),
                _ => Evaluate(statement),
            });
    }

    private IOperation PartWithWait(IOperation whole)
    {
        IOperation part = resuming.Peek().Site;
        while (part.Parent != whole)
        {
            part = part.Parent!;
        }

        return part;
    }

    private List<Statement> RunState(Action body)
    {
        int position = Paths.Journal.Position;
        Paths.Flow.Block = stateBlock = [];
        Paths.Flow.IsReachable = true;
        Paths.Flow.Within(EdgeLabel, () =>
        {
            body();
            return Suspend(Graph.False, null);
        });
        Paths.Journal.Undo(position);
        return stateBlock;
    }

    private Value ResumeFrame()
    {
        (IOperation site, Scope scope) = resuming.Peek();
        if (site is not IAwaitOperation)
        {
            return Parts.Scopes.InCall(scope, () => Await(site, site));
        }

        IOperation body = site;
        while (body.Parent is { } whole && !AwaitSites.IsFunction(whole))
        {
            body = whole;
        }

        // The innermost scope serves for the whole method, since a block that is entered again hides its old locals.
        return Paths.Finished(
            Parts.Scopes.InCall(scope, () => Paths.Flow.Within(Statements.ReturnLabel, () => Seek(body)))
        );
    }

    private Value ResumeWait() => resumedCondition is null ? Value.None : Until(resumedCondition);

    private Value Until(Value condition)
    {
        int position = Paths.Journal.Position;
        long start = Paths.Journal.Tick();
        Value holds = Paths.ForEachOption(condition, option => Parts.Delegates.Call(option, []));

        // The simulator tests the condition without saving the locals, so that waiting costs next to nothing.
        if (Paths.Journal.AssignedSince(position).Any(cell => cell.Born < start))
        {
            throw Unsupported(
                "a condition of Wait.Until that changes a local",
                "write 'while (!condition) await Wait.Cycles(1);'"
            );
        }

        return Paths.Choose(holds, () => Value.None, () => Suspend(Graph.False, condition));
    }

    private Value Cycles(Value count)
    {
        const string TooShort = "a wait lasts less than one cycle";
        Node edges = Parts.Numbers.NodeOf(count);
        Parts.Reporter.FailsWhen(() => Graph.Binary(Op.Less, edges, Graph.True), TooShort);
        if (edges.Range.Max < 1)
        {
            throw Parts.Reporter.Ends(TooShort);
        }

        if (count is Known { Spelling.Name: { } name } && !name.Contains("_minus_", StringComparison.Ordinal))
        {
            Graph.NoteSpelling(edges.Value - 1, new($"{name}_minus_1", IsPattern: false));
        }

        return Paths.Finished(Suspend(Graph.Binary(Op.Subtract, edges, Graph.True), null));
    }

    private Value Suspend(Node furtherEdges, Value? condition)
    {
        Count++;
        Paths.Add(new Suspension(new SavedLocals(Parts, [.. frames], condition), furtherEdges, Module.Place));
        return Parts.Loops.Leave(EdgeLabel, Value.None);
    }
}

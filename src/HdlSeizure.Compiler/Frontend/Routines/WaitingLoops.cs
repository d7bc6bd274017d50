using System.Collections.Immutable;
using HdlSeizure.Compiler.Ir;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>
/// Loops with an <c>await</c> in them. They are not unrolled: an edge finishes the turn that is under way, and begins
/// at most one more.
/// </summary>
internal sealed class WaitingLoops(Evaluator evaluator) : EvaluatorPart(evaluator)
{
    /// <summary>A <c>foreach</c> has two hidden variables, for which its labels serve as symbols.</summary>
    public static ISymbol CollectionOf(IForEachLoopOperation loop) => loop.ExitLabel;

    public static ISymbol IndexOf(IForEachLoopOperation loop) => loop.ContinueLabel;

    public Value Run(ILoopOperation loop)
    {
        Value Turns() => Paths.Flow.Within(loop.ExitLabel, () => WholeTurns(loop));
        return loop switch
        {
            IForLoopOperation counted => Parts.Scopes.InBlock(loop.Locals, () =>
            {
                Parts.Statements.ExecuteAll(counted.Before);
                return Turns();
            }),
            IForEachLoopOperation { IsAsynchronous: false } each => Parts.Scopes.In(HiddenVariables(each), Turns),
            IWhileLoopOperation => Turns(),
            _ => throw Unsupported("'await foreach'", "loop over an array, and await in the body"),
        };
    }

    /// <param name="isInBody">False if the wait is in the loop's condition.</param>
    public Value Resume(ILoopOperation loop, bool isInBody) => Paths.Flow.Within(loop.ExitLabel, () =>
        {
            if (isInBody)
            {
                FinishTurn(loop, () => Parts.Awaits.Seek(loop.Body));
            }
            else if (loop is IWhileLoopOperation { ConditionIsTop: false } repeated)
            {
                LeaveUnless(loop, repeated.Condition);
            }
            else
            {
                Turn(loop);
            }

            return WholeTurns(loop);
        });

    private static ImmutableArray<ILocalSymbol> LocalsOfEachTurn(ILoopOperation loop) =>
        loop is IForLoopOperation counted ? counted.ConditionLocals : loop.Locals;

    private Scope HiddenVariables(IForEachLoopOperation loop)
    {
        Value collection = Evaluate(loop.Collection);

        // A query is a new object each time that it is evaluated, so only its items can tell one state from another.
        if (collection is Known { Content: not (null or Array or string) })
        {
            Cell[] items = [.. Parts.Lists.Items(collection).Select(item => Temporary(item.Value))];
            collection = new LocalArray(typeof(object[]), [items.Length], items);
        }

        string name = loop.Locals.FirstOrDefault()?.Name ?? "item";
        var scope = new Scope(Scope);
        scope.Declare(CollectionOf(loop), new Cell(Paths.Journal, collection) { Name = new($"{name}_source", 0) });
        scope.Declare(IndexOf(loop), new Cell(Paths.Journal, new Known(0L)) { Name = new($"{name}_index", 0) });
        return scope;
    }

    /// <summary>A loop whose waits are all ruled out by constants is unrolled like any other.</summary>
    private Value WholeTurns(ILoopOperation loop)
    {
        int waitsBefore = Parts.Awaits.Count;
        for (int turn = 0; Paths.Flow.IsReachable; turn++)
        {
            int exitsBefore = Paths.Flow.OpenExitCount;
            Turn(loop);
            if (Paths.Flow.IsReachable && Parts.Awaits.IsImpossible)
            {
                Paths.Flow.IsReachable = false;
            }

            bool hasWaited = Parts.Awaits.Count > waitsBefore;
            bool signalsDecide = Paths.Flow.OpenExitCount > exitsBefore;
            if (
                Paths.Flow.IsReachable
                    ? hasWaited || signalsDecide || turn == Limits.ArrayLength
                    : hasWaited && turn > 0
            )
            {
                throw new CompileException(Rules.LoopWithoutWait.At(loop.Syntax));
            }
        }

        return Value.None;
    }

    private void Turn(ILoopOperation loop) => Parts.Scopes.InBlock(LocalsOfEachTurn(loop), () =>
        {
            switch (loop)
            {
                case IForLoopOperation counted:
                    LeaveUnless(loop, counted.Condition);
                    break;
                case IWhileLoopOperation { ConditionIsTop: true } tested:
                    LeaveUnless(loop, tested.Condition);
                    break;
                case IForEachLoopOperation each:
                    TakeItem(each);
                    break;
            }

            if (Paths.Flow.IsReachable)
            {
                FinishTurn(loop, () => Evaluate(loop.Body));
            }

            return Value.None;
        });

    private void FinishTurn(ILoopOperation loop, Func<Value> body)
    {
        Paths.Flow.Within(loop.ContinueLabel, body);
        if (!Paths.Flow.IsReachable)
        {
            return;
        }

        switch (loop)
        {
            case IForLoopOperation counted:
                Parts.Statements.ExecuteAll(counted.AtLoopBottom);
                break;
            case IWhileLoopOperation { ConditionIsTop: false } tested:
                LeaveUnless(loop, tested.Condition);
                break;
            case IForEachLoopOperation each:
                Location index = Scope.Find(IndexOf(each))!;
                index.Value = index.Value is Known { Content: long position }
                    ? new Known(position + 1)
                    : new Logic(Graph.Binary(Op.Add, Parts.Numbers.NodeOf(index.Value), Graph.True), typeof(long));
                break;
        }
    }

    private void TakeItem(IForEachLoopOperation loop)
    {
        Location[] items = [.. Parts.Lists.Items(Scope.Find(CollectionOf(loop))!.Value)];
        Value index = Scope.Find(IndexOf(loop))!.Value;
        LeaveUnless(loop, Parts.Numbers.Compare(Op.Less, index, new Known((long)items.Length)));
        if (!Paths.Flow.IsReachable)
        {
            return;
        }

        Location item = index is Known { Content: long position }
            ? items[position]
            : Temporary(
                Selector.Select(
                    Parts.Numbers.NodeOf(index),
                    [.. items.Select(other => other.Value)],
                    $"{loop.Locals.FirstOrDefault()?.Name}_table"
                )
            );
        Parts.Loops.SetVariable(loop, item);
    }

    private void LeaveUnless(ILoopOperation loop, IOperation? condition) =>
        LeaveUnless(loop, condition is null ? Known.True : Evaluate(condition));

    private void LeaveUnless(ILoopOperation loop, Value holds) =>
        Paths.Decide(holds, () => Value.None, () => Parts.Loops.Leave(loop.ExitLabel, Value.None));
}

using HdlSeizure.Compiler;
using HdlSeizure.Compiler.Frontend;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace HdlSeizure.Analyzers;

internal sealed partial class Walker
{
    /// <summary>
    /// How many loops and lambdas enclose this point. Either may run no times, which can end a recursion.
    /// </summary>
    private int repeatDepth;

    private static IEnumerable<IOperation> Conjuncts(IOperation? condition) =>
        condition switch
        {
            null => [],
            IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd } both => Conjuncts(both.LeftOperand)
                .Concat(Conjuncts(both.RightOperand)),
            _ => [condition],
        };

    /// <summary>
    /// The compiler evaluates every arm when a signal chooses, and otherwise one that is not known here.
    /// </summary>
    private bool Branch(bool signalChooses, IOperation?[] arms)
    {
        if (!signalChooses)
        {
            return Skip(arms);
        }

        HashSet<ISymbol> before = signalVariables;
        HashSet<ISymbol> after = new(SymbolEqualityComparer.Default);
        bool dependsOnSignal = false;
        foreach (IOperation? arm in arms)
        {
            signalVariables = new(before, SymbolEqualityComparer.Default);
            dependsOnSignal |= Visit(arm);
            after.UnionWith(signalVariables);
        }

        signalVariables = after;
        return dependsOnSignal;
    }

    /// <summary>
    /// Passes over code that may or may not be evaluated: what it assigns is unknown, and so is whether it leaves.
    /// </summary>
    private bool Skip(params IOperation?[] code)
    {
        foreach (IOperation operation in code.SelectMany(part => part.DescendantsAndSelf()))
        {
            operationCount++;
            switch (operation)
            {
                case IReturnOperation exit when !IsInsideNestedFunction(exit, code):
                    frame.MayHaveReturned = true;
                    break;
                case IBranchOperation jump when frame.OpenLabels.Contains(jump.Target):
                    frame.PossibleJumps.Add(jump.Target);
                    break;
                case ISimpleAssignmentOperation or IDeconstructionAssignmentOperation:
                    Forget(((IAssignmentOperation)operation).Target);
                    break;
                case IArgumentOperation { Parameter.RefKind: RefKind.Ref or RefKind.Out } argument:
                    Forget(argument.Value);
                    break;
            }
        }

        return false;
    }

    private static bool IsInsideNestedFunction(IOperation operation, IOperation?[] code) =>
        operation is IAnonymousFunctionOperation or ILocalFunctionOperation
        || (!code.Contains(operation) && operation.Parent is { } parent && IsInsideNestedFunction(parent, code));

    private bool Switch(ISwitchOperation choice)
    {
        bool signalChooses =
            Visit(choice.Value)
            && choice
                .Cases.SelectMany(section => section.Clauses)
                .OfType<IPatternCaseClauseOperation>()
                .All(clause => clause.Guard is null || Visit(clause.Guard));
        Within(choice.ExitLabel, () => Branch(signalChooses, [.. choice.Cases]));
        return false;
    }

    private bool Loop(ILoopOperation loop)
    {
        IEnumerable<IOperation> setup = loop switch
        {
            IForLoopOperation counted => counted.Before,
            IForEachLoopOperation each => [each.Collection],
            _ => [],
        };
        VisitAll(setup);
        IOperation? condition = (loop as IForLoopOperation)?.Condition ?? (loop as IWhileLoopOperation)?.Condition;
        bool waits = AwaitSites.Awaits(loop);
        if (waits && IsSureToSpin(loop))
        {
            Refuse(Rules.LoopWithoutWait, loop);
        }

        void CheckBound()
        {
            if (condition is not null && Conjuncts(condition).All(Visit) && !waits)
            {
                Refuse(Rules.SignalBoundsLoop, condition);
            }
        }

        repeatDepth++;
        Within(loop.ExitLabel, () =>
        {
            if (loop is not IWhileLoopOperation { ConditionIsTop: false })
            {
                CheckBound();
            }

            Within(loop.ContinueLabel, () => Visit(loop.Body));
            VisitAll((loop as IForLoopOperation)?.AtLoopBottom ?? []);

            // The first turn may have put a signal into the condition.
            CheckBound();
        });
        repeatDepth--;
        return false;
    }

    private void Within(ILabelSymbol label, Action visit)
    {
        frame.OpenLabels.Add(label);
        visit();
        frame.OpenLabels.Remove(label);
        frame.PossibleJumps.Remove(label);
    }
}

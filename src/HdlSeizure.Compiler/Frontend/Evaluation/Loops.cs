using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>Unrolls loops.</summary>
internal sealed class Loops(Evaluator evaluator) : EvaluatorPart(evaluator)
{
    /// <summary>
    /// The innermost loop being unrolled that has no counter in sight, and so is to blame if exits pile up.
    /// </summary>
    private SyntaxNode? unboundedLoop;

    /// <summary>A <c>return</c>, a <c>break</c> or a <c>continue</c>.</summary>
    public Value Leave(object label, Value result)
    {
        if (Paths.Flow.OpenExitCount < Limits.Exits)
        {
            return Paths.Flow.Leave(label, result);
        }

        throw unboundedLoop is null
            ? Refuse(Rules.Limit, $"signals decide more than {Limits.Exits:N0} returns, breaks and continues here")
            : new CompileException(Rules.SignalBoundsLoop.At(unboundedLoop));
    }

    public Value For(IForLoopOperation loop) => Parts.Scopes.InBlock(loop.Locals, () =>
        {
            Parts.Statements.ExecuteAll(loop.Before);
            return Repeat(loop, loop.ConditionLocals, () =>
            {
                if (GoesOn(loop, loop.Condition))
                {
                    RunBody(loop);
                    Parts.Statements.ExecuteAll(loop.AtLoopBottom);
                    return true;
                }

                return false;
            });
        });

    public Value While(IWhileLoopOperation loop) => Repeat(loop, loop.Locals, () =>
        {
            if (loop.ConditionIsTop && !GoesOn(loop, loop.Condition))
            {
                return false;
            }

            RunBody(loop);
            return loop.ConditionIsTop || (Paths.Flow.IsReachable && GoesOn(loop, loop.Condition));
        });

    public Value ForEach(IForEachLoopOperation loop)
    {
        IEnumerable<Location> items = Parts.Lists.Items(Evaluate(loop.Collection));
        ForEachStatementInfo info = InfoOf(loop);
        return Paths.Flow.Within(loop.ExitLabel, () =>
        {
            foreach (Location item in items)
            {
                Parts.Scopes.InBlock(loop.Locals, () =>
                {
                    SetVariable(loop, info, item);
                    return RunBody(loop);
                });
                if (!Paths.Flow.IsReachable)
                {
                    break;
                }
            }

            return Value.None;
        });
    }

    public void SetVariable(IForEachLoopOperation loop, Location item) => SetVariable(loop, InfoOf(loop), item);

    private ForEachStatementInfo InfoOf(IForEachLoopOperation loop) =>
        Source.ModelOf(loop.Syntax).GetForEachStatementInfo((CommonForEachStatementSyntax)loop.Syntax);

    /// <summary>The terms that must all hold, each evaluated when C# would evaluate it.</summary>
    private IEnumerable<Value> Terms(IOperation? condition, bool isNegated = false, bool isEager = false)
    {
        IEnumerable<Value> Operands(IBinaryOperation both, bool areEager) =>
            Terms(both.LeftOperand, isNegated, areEager).Concat(Terms(both.RightOperand, isNegated, areEager));
        IEnumerable<Value> Whole()
        {
            Value holds = Evaluate(condition);
            yield return isNegated ? Paths.Not(holds) : holds;
        }

        return condition switch
        {
            null => [],
            IUnaryOperation { OperatorKind: UnaryOperatorKind.Not, OperatorMethod: null } not => Terms(
                not.Operand,
                !isNegated,
                isEager
            ),
            IBinaryOperation { OperatorMethod: null } both
                when !isEager
                    && both.OperatorKind
                        == (isNegated ? BinaryOperatorKind.ConditionalOr : BinaryOperatorKind.ConditionalAnd) =>
                Operands(both, areEager: false),
            IBinaryOperation { OperatorMethod: null } both
                when both.OperatorKind == (isNegated ? BinaryOperatorKind.Or : BinaryOperatorKind.And) => AllAtOnce(
                Operands(both, areEager: true)
            ),
            _ => Whole(),
        };
    }

    private static IEnumerable<Value> AllAtOnce(IEnumerable<Value> terms)
    {
        foreach (Value term in terms.ToList())
        {
            yield return term;
        }
    }

    private void SetVariable(IForEachLoopOperation loop, ForEachStatementInfo info, Location item)
    {
        if (loop.LoopControlVariable is not IVariableDeclaratorOperation { Symbol: var variable })
        {
            Parts.Deconstructions.AssignItem(loop, item.Value, info.ElementType!);
        }
        else if (variable.IsRef)
        {
            Scope.Alias(variable, item);
        }
        else
        {
            IMethodSymbol? conversion = info.ElementConversion.MethodSymbol;
            Parts.Variables.Find(variable).Value = Parts.Conversions.Convert(
                item.Value,
                info.ElementType!,
                variable.Type,
                conversion,
                isCast: true
            );
        }
    }

    private Value RunBody(ILoopOperation loop) => Paths.Flow.Within(loop.ContinueLabel, () => Evaluate(loop.Body));

    /// <param name="turn">Runs one turn, and says whether another follows.</param>
    private Value Repeat(ILoopOperation loop, ImmutableArray<ILocalSymbol> localsOfEachTurn, Func<bool> turn)
    {
        SyntaxNode? outer = unboundedLoop;
        unboundedLoop = loop is IForLoopOperation { Condition: not null } ? outer : loop.Syntax;
        Paths.Flow.Within(loop.ExitLabel, () =>
        {
            bool goesOn = true;
            while (goesOn && Paths.Flow.IsReachable)
            {
                goesOn = Parts.Scopes.InBlock(localsOfEachTurn, () => Known.Of(turn())) == Known.True;
            }

            return Value.None;
        });
        unboundedLoop = outer;
        return Value.None;
    }

    /// <summary>
    /// In <c>i &lt; 8 &amp;&amp; !found</c> the constant part bounds the loop, and the other is a break.
    /// </summary>
    private bool GoesOn(ILoopOperation loop, IOperation? condition)
    {
        bool hasConstantPart = false;
        bool hasSignalPart = false;
        foreach (Value holds in Terms(condition))
        {
            if (holds is Known { Content: false })
            {
                return false;
            }

            hasConstantPart |= holds is Known;
            hasSignalPart |= holds is not Known;
            Paths.Decide(holds, () => Value.None, () => Leave(loop.ExitLabel, Value.None));
        }

        if (hasSignalPart && !hasConstantPart)
        {
            throw new CompileException(Rules.SignalBoundsLoop.At(condition!.Syntax));
        }

        return true;
    }
}

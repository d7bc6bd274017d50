using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>Blocks, declarations, <c>if</c> and jumps.</summary>
internal sealed class Statements(Evaluator evaluator) : EvaluatorPart(evaluator)
{
    /// <summary>The target of a <c>return</c>.</summary>
    public static object ReturnLabel { get; } = new();

    public Value Execute(IOperation operation)
    {
        switch (operation)
        {
            case IBlockOperation block:
                return Parts.Scopes.InBlock(block.Locals, () => ExecuteAll(block.Operations));
            case IExpressionStatementOperation statement:
                Evaluate(statement.Operation);
                return Value.None;
            case IVariableDeclarationGroupOperation group:
                foreach (
                    IVariableDeclaratorOperation declarator in group.Declarations.SelectMany(part => part.Declarators)
                )
                {
                    Initialise(declarator);
                }

                return Value.None;
            case IReturnOperation { Kind: OperationKind.Return } exit:
                return Parts.Loops.Leave(ReturnLabel, Returned(exit.ReturnedValue));
            case IBranchOperation { BranchKind: BranchKind.Break or BranchKind.Continue } jump:
                return Parts.Loops.Leave(jump.Target, Value.None);
            case ISwitchOperation choice:
                return Parts.Switches.Run(choice);
            case ILoopOperation loop when Scope.Function.IsAsync && AwaitSites.Awaits(loop):
                return Parts.WaitingLoops.Run(loop);
            case IForLoopOperation loop:
                return Parts.Loops.For(loop);
            case IWhileLoopOperation loop:
                return Parts.Loops.While(loop);
            case IForEachLoopOperation { IsAsynchronous: false } loop:
                return Parts.Loops.ForEach(loop);
            case ILocalFunctionOperation or IEmptyOperation:
                return Value.None;
            default:
                (string what, string remedy) = Constructs.Describe(operation);
                throw Unsupported(what, remedy);
        }
    }

    public Value ExecuteAll(IEnumerable<IOperation> statements)
    {
        foreach (IOperation statement in statements)
        {
            if (!Paths.Flow.IsReachable)
            {
                break;
            }

            Evaluate(statement);
        }

        return Value.None;
    }

    /// <summary>An <c>if</c> or a <c>?:</c>.</summary>
    public Value Conditional(IConditionalOperation choice, Func<IOperation, Value> evaluateArm)
    {
        Value condition = Evaluate(choice.Condition);
        Func<Value> Arm(string name, IOperation? arm) =>
            Parts.Reporter.Arm(condition is not Known, choice.Condition.Syntax, name, () =>
                arm is null ? Value.None : evaluateArm(arm)
            );

        Value result = Paths.Decide(condition, Arm("true", choice.WhenTrue), Arm("false", choice.WhenFalse));
        return choice.Syntax is IfStatementSyntax ? Value.None : Paths.Finished(result);
    }

    private Value Returned(IOperation? result)
    {
        if (result is null)
        {
            return Value.None;
        }

        if (Awaits.HandsOn(Scope.Function))
        {
            return Module.At(result.Syntax, () => Parts.Awaits.Await(result, result));
        }

        return Scope.Function.RefKind == RefKind.None
            ? Evaluate(result)
            : new Reference(Parts.Variables.ReferTo(result, Scope.Function.RefKind));
    }

    private void Initialise(IVariableDeclaratorOperation declarator)
    {
        if (declarator.GetVariableInitializer()?.Value is not { } initial)
        {
            return;
        }

        if (declarator.Symbol.IsRef)
        {
            Scope.Alias(declarator.Symbol, Parts.Variables.ReferTo(initial, declarator.Symbol.RefKind));
        }
        else
        {
            Parts.Variables.Find(declarator.Symbol).Value = Evaluate(initial);
        }
    }
}

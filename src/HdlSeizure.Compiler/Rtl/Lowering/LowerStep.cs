using HdlSeizure.Compiler.Ir;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Rtl;

/// <summary>Builds a module's clocked process: its reset and its <c>Step()</c>.</summary>
internal sealed class LowerStep(Module module, ModuleScope scope, ConstantTable constants, LowerExpressions expressions)
{
    public List<RtlItem> Run()
    {
        if (!module.HasClockedLogic)
        {
            return [];
        }

        // Registers that share a process share its reset, so each kind of state may need its own.
        bool isAsynchronous = module.Resets.Any(reset => reset.IsAsynchronous);
        bool IsFree(IrRegister? register) => module.Resets.Count == 0 || register is { IgnoresReset: true };
        bool IsCleared(IrRegister? register) => !IsFree(register) && (register is { Resets: true } || !isAsynchronous);
        bool IsHeld(IrRegister? register) => !IsFree(register) && !IsCleared(register);
        RtlProcess?[] processes = [Clearing(Only(IsCleared)), Holding(Only(IsHeld)), Process(Lower(Only(IsFree)))];
        return [.. processes.OfType<RtlItem>()];
    }

    private List<Statement> Only(Func<IrRegister?, bool> keeps) => Statement.Only(module.Step, keeps);

    private RtlProcess? Clearing(List<Statement> step)
    {
        IrRegister[] cleared = [.. module.Registers.Where(register => register.Resets && module.Resets.Count > 0)];
        if (cleared.Length == 0)
        {
            return Holding(step);
        }

        RtlStatement[] initials =
        [
            .. cleared.Select(one => new RtlStore(scope[one].Whole, constants.InitialOf(one), one.Range.Width)),
        ];
        List<RtlStatement> body = Lower(step);
        if (scope.AnyOf(module.Resets.Where(reset => !reset.IsAsynchronous)) is { } atEdge)
        {
            body = [new RtlIf(atEdge, initials, body)];
        }

        if (module.Resets.Find(reset => reset.IsAsynchronous) is not { } atOnce)
        {
            return Process(body);
        }

        var trigger = new RtlEdge(scope[atOnce.Signal].Name, IsFalling: atOnce.IsActiveLow);
        return new RtlProcess([Edge(), trigger], [new RtlIf(scope.AnyOf([atOnce])!, initials, Enabled(body))])
        {
            Place = module.StepPlace,
        };
    }

    private RtlProcess? Holding(List<Statement> step)
    {
        if (step.Count == 0)
        {
            return null;
        }

        RtlExpression inReset = scope.AnyOf(module.Resets)!;
        RtlExpression runs = inReset is RtlUnary { Operator: RtlOperator.Not } low
            ? low.Operand
            : new RtlUnary(RtlOperator.Not, inReset);
        return Process([new RtlIf(runs, Lower(step), [])]);
    }

    private RtlProcess? Process(List<RtlStatement> body) =>
        body.Count == 0 ? null : new RtlProcess([Edge()], Enabled(body)) { Place = module.StepPlace };

    private List<RtlStatement> Enabled(List<RtlStatement> body) =>
        module.StepEnable is null || body.Count == 0
            ? body
            : [new RtlIf(scope[module.StepEnable].Bits(0, 1), body, [])];

    private RtlEdge Edge() => new(scope.Read(module.StepClock).Name, IsFalling: module.StepEdge == ClockEdge.Falling);

    private List<RtlStatement> Lower(IEnumerable<Statement> block) => [.. block.Select(Lower)];

    private RtlStatement Lower(Statement statement)
    {
        IReadOnlyList<string> comments = scope.TakeComments(statement.Place);
        RtlStatement lowered = statement switch
        {
            SetRegister set => Lower(set),
            WriteRam write => Lower(write),
            If branch => Lower(branch),
            Case choice => Lower(choice),
            _ => throw new ArgumentException($"No pass has replaced this {statement.GetType().Name}."),
        };
        return lowered with { Place = statement.Place, Comments = comments };
    }

    private RtlStore Lower(SetRegister set)
    {
        Net register = scope[set.Register];
        RtlExpression value = constants.RestoresInitial(set)
            ? constants.InitialOf(set.Register)
            : expressions.Lower(set.Value, register.Width, $"{set.Register.Name}_next", set.Place);
        return new RtlStore(register.Whole, value, register.Width);
    }

    private RtlStore Lower(WriteRam write)
    {
        string name = scope.NameOf(write.Ram);
        int width = write.Ram.Range.Width;
        RtlExpression address = expressions.Lower(
            write.Address,
            write.Ram.AddressWidth,
            $"{name}_address",
            write.Place
        );
        RtlExpression value = expressions.Lower(write.Value, width, $"{name}_data", write.Place);
        return new RtlStore(new RtlElement(name, address.AsIndex(), width), value, width);
    }

    private RtlIf Lower(If branch) =>
        new(expressions.Lower(branch.Condition, 1, "test", branch.Place), Lower(branch.Then), Lower(branch.Else));

    private RtlCase Lower(Case choice)
    {
        int width = choice.Subject.Range.Width;
        RtlExpression subject = expressions.Lower(choice.Subject, width, "selector", choice.Place);
        List<RtlArm> arms = [];
        foreach (CaseArm arm in choice.Arms)
        {
            IReadOnlyList<string> comments = scope.TakeComments(arm.Place);
            RtlExpression[] labels = [.. arm.Labels.Select(label => constants.Of(label, width, arm.Place))];
            arms.Add(new RtlArm(labels, Lower(arm.Body)) { Comments = comments });
        }

        return new RtlCase(subject, arms, Lower(choice.Default));
    }
}

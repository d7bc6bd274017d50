using System.Linq.Expressions;
using HdlSeizure.Compiler.Ir;
using HdlSeizure.Hdl;
using static System.Linq.Expressions.Expression;

namespace HdlSeizure.Compiler.Execution;

/// <summary>Runs statements on a machine's words.</summary>
/// <returns>The number of the check that failed, or <see cref="Executable.NoFailure"/>.</returns>
internal delegate int Code(Machine machine, long[] words);

/// <summary>A design's IR as .NET code. Each <see cref="Machine"/> is one run of it.</summary>
internal sealed class Executable
{
    public const int NoFailure = -1;

    private readonly List<Watchpoint> checks = [];

    public Executable(Module top)
    {
        Circuit = new FlatCircuit(top);
        Cycle = Compile(Circuit.Body);
        Prelude = Circuit.Prelude.Count == 0 ? null : Compile(Circuit.Prelude);
        BoxInputs = Circuit
            .Boxes.SelectMany(FlatCircuit.InputsOf)
            .ToDictionary(port => port, port => Compile([Circuit.Show(port)]));
        MostWrites = Statement.Flatten(Circuit.Body).OfType<WriteRam>().Sum(write => Storage.WordsFor(write.Ram.Range));
    }

    public FlatCircuit Circuit { get; }

    public Code Cycle { get; }

    /// <summary>Null without asynchronous resets.</summary>
    public Code? Prelude { get; }

    /// <summary>
    /// Code for each input of a black box alone, since a model reads its inputs when it is asked for an output.
    /// </summary>
    public IReadOnlyDictionary<Signal, Code> BoxInputs { get; }

    public IReadOnlyList<Watchpoint> Checks => checks;

    /// <summary>The words of RAMs that one cycle can write.</summary>
    public int MostWrites { get; }

    public int SpillCount { get; private set; }

    /// <summary>
    /// Each piece of code has its own part of the spills, since one may call another through a model.
    /// </summary>
    private Code Compile(List<Statement> body)
    {
        ParameterExpression machine = Parameter(typeof(Machine));
        ParameterExpression words = Parameter(typeof(long[]));
        LabelTarget exit = Label(typeof(int));
        var schedule = new Schedule(Circuit, body);
        var nodes = new NodeCode(Circuit, schedule, machine, words) { SpillCount = SpillCount };

        Expression WriteBlock(IReadOnlyList<Statement> block) =>
            nodes.Within(schedule.RegionOf(block), () =>
                Block(typeof(void), block.Select(Write).DefaultIfEmpty(Empty()))
            );

        Expression WriteWord(WriteRam store)
        {
            int count = Storage.WordsFor(store.Ram.Range);
            Expression offset = Multiply(Convert(nodes.Long(store.Address), typeof(int)), Constant(count));
            Expression slot = Add(Constant(Circuit.SlotOf(store.Ram)), offset);
            return count == 1
                ? Call(machine, nameof(Machine.Write), [], slot, nodes.Long(store.Value))
                : Call(machine, nameof(Machine.WriteWide), [], slot, Constant(count), nodes.Big(store.Value));
        }

        Expression Write(Statement statement)
        {
            switch (statement)
            {
                case SetRegister store:
                    int next = Circuit.SlotOf(store.Register) + Circuit.RegisterWords;
                    return nodes.Store(next, store.Register.Range, store.Value);
                case WriteRam store:
                    return WriteWord(store);
                case If branch:
                    return IfThenElse(nodes.IsTrue(branch.Condition), WriteBlock(branch.Then), WriteBlock(branch.Else));
                case Case choice when choice.Subject.Range.Width > 64:
                    return Enumerable
                        .Reverse(choice.Arms)
                        .Aggregate(WriteBlock(choice.Default), (others, arm) =>
                            IfThenElse(nodes.IsAnyOf(choice.Subject, arm.Labels), WriteBlock(arm.Body), others)
                        );
                case Case choice:
                    return Switch(
                        typeof(void),
                        nodes.Long(choice.Subject),
                        WriteBlock(choice.Default),
                        null,
                        choice
                            .Arms.Select(arm => SwitchCase(WriteBlock(arm.Body), arm.Labels.Select(LowWord)))
                            .ToArray()
                    );
                case Watchpoint check:
                    checks.Add(check);
                    return IfThen(nodes.IsTrue(check.When), Return(exit, Constant(checks.Count - 1)));
                default:
                    var shown = (Publish)statement;
                    return nodes.Store(shown.Slot, shown.Range, shown.Value);
            }
        }

        // Reading the last slot first lets the JIT drop the bounds checks of all the others.
        Expression whole = Block(nodes.Word(Circuit.LastSlot), WriteBlock(body), Label(exit, Constant(NoFailure)));
        SpillCount = nodes.SpillCount;
        return Lambda<Code>(whole, machine, words).Compile();
    }

    private static Expression LowWord(Node label) => Constant((long)Interval.Wrap(label.Value, 64, signed: true));
}

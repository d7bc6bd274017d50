using HdlSeizure.Compiler.Tests;
using HdlSeizure.Hdl;

namespace HdlSeizure.Analyzers.Tests;

/// <summary>In a routine too, the analyzer gives the compiler's code, place and words, and nothing more.</summary>
[Parallelizable(ParallelScope.All)]
public class RoutineTests
{
    [TestCase("HDL001", "R.Next = A + await Read();")]
    [TestCase("HDL001", "var later = Read();")]
    [TestCase("HDL001", "await System.Threading.Tasks.Task.Yield();")]
    [TestCase("HDL001", "await Down(); async Routine Down() { await Wait.Cycles(1); await Down(); }")]
    [TestCase("HDL002", "long x = await Read(); R.Next = (long)(x * 0.5);")]
    [TestCase("HDL003", "await Wait.Cycles(1); for (int i = 0; i < A; i++) R.Next = i;")]
    [TestCase("HDL019", "while (true) { await Wait.Until(() => F); R.Next = 1; }")]
    public void AMistakeIsShown(string code, string body)
    {
        Component component = Routine(body);
        string refusal = Snippet.Refusal(component);
        Assert.That(refusal, Does.Contain(code));
        Assert.That(Editor.Shows(component), Is.EqualTo(new[] { refusal }));
    }

    [TestCase("for (int i = 0; i < A; i++) R.Next = await Read();")]
    [TestCase("while (true) { await Wait.Until(() => F); await Wait.Until(() => !F); R.Next = A; }")]
    [TestCase("Wait Pause() => Wait.Cycles(2); while (F) await Pause();")]
    public void WhatCompilesIsLeftAlone(string body)
    {
        Component component = Routine(body);
        Assert.That(Compiler.VerilogCompiler.Compile(component).Warnings, Is.Empty);
        Assert.That(Editor.Shows(component), Is.Empty);
    }

    private static Component Routine(string body) =>
        Snippet.Step(
            "",
            $"protected override async Routine RunRoutine() {{ {body} }} "
                + "async Routine<long> Read() { await Wait.Cycles(2); return A; }"
        );
}

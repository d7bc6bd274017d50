using System.Numerics;
using HdlSeizure.Compiler.Frontend;
using HdlSeizure.Compiler.Ir;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Execution;

/// <summary>
/// Runs a module's IR beside its real C# on seeded values, and refuses the design if they differ. Each module runs
/// alone, with its children's outputs drawn like its inputs, so the signal that differs is the one at fault.
/// </summary>
internal sealed class SelfCheck
{
    private const int MostCycles = 256;
    private const int FewestCycles = 8;

    /// <summary>A large design gets fewer cycles, so that about this many values are computed in all.</summary>
    private const int NodeBudget = 400_000;

    private readonly Module module;
    private readonly Sandbox sandbox;
    private readonly Interpreter interpreter = new();
    private readonly SeededValues values = new();
    private readonly Signal[] given;
    private readonly Signal[] registers;

    private SelfCheck(Module module, Sandbox sandbox)
    {
        this.module = module;
        this.sandbox = sandbox;
        Instance instance = module.Instance;
        given =
        [
            .. instance.Ports.Where(port => ((IPort)port).IsInput),
            .. instance.Children.SelectMany(child => child.Ports).Where(port => !((IPort)port).IsInput),
        ];
        registers = [.. instance.Elements.OfType<Signal>().Where(signal => signal is IRegister)];
    }

    /// <returns>What could not be checked, each with the reason.</returns>
    /// <exception cref="CompileException">The IR differs from the C#.</exception>
    public static List<string> Run(Module top)
    {
        Module[] modules = [.. top.SelfAndDescendants()];
        int nodes = modules.Sum(module => module.Graph.Count);
        int cycles = Math.Clamp(NodeBudget / Math.Max(nodes, 1), FewestCycles, MostCycles);
        List<string> skipped = [];
        using var sandbox = new Sandbox(top.Instance);
        foreach (Module module in modules)
        {
            if (module.BlackBox is not null)
            {
                skipped.Add($"{module.Instance.Path}, a black box, which has no IR");
            }
            else if (!new SelfCheck(module, sandbox).RunCycles(cycles))
            {
                skipped.Add($"{module.Instance.Path}, whose C# stopped on every input that was tried");
            }
        }

        return skipped;
    }

    /// <summary>
    /// The first half runs on from power-up; in the second, each cycle starts from a random state. A routine's state
    /// cannot be drawn, so it runs on through both.
    /// </summary>
    /// <returns>Whether the C# finished any cycle.</returns>
    private bool RunCycles(int cycles)
    {
        // The parent's check gave values to the outputs, which their drivers now take back.
        foreach (Signal port in module.Instance.DrivenWholes)
        {
            port.PowerUp();
        }

        bool hasFinishedOne = false;
        for (int cycle = 0; cycle < cycles; cycle++)
        {
            if (cycle == cycles / 2)
            {
                FillRams();
            }

            foreach (Signal signal in cycle < cycles / 2 ? given : given.Concat(registers))
            {
                signal.Hold(values.Next(signal.Field));
            }

            hasFinishedOne |= RunCycle();
        }

        return hasFinishedOne;
    }

    private void FillRams()
    {
        foreach (Element ram in module.Instance.Elements.Where(element => element is IRam))
        {
            ((IRam)ram).Fill(values.Next);
        }
    }

    private bool RunCycle()
    {
        sandbox.Invalidate();
        interpreter.Forget();

        // Every driver runs before any is compared, since the IR may leave out what follows from a failure.
        bool[] resets = [];
        if (!Finishes(() => sandbox.Within(module.Instance, () => resets = RunDrivers())))
        {
            return false;
        }

        var change = new ExpectedChange(interpreter);
        sandbox.Within(module.Instance, () =>
        {
            CompareLogic(resets);
            change.Follow(module.Step);
        });
        BigInteger[] before = [.. registers.Select(register => register.Number)];
        List<(Element Ram, int Address, BigInteger Before)> writes = [];
        if (!Finishes(() => sandbox.Step(module.Instance, writes)))
        {
            return false;
        }

        CompareState(change, before, writes);
        change.CommitOwnRegisters();
        return true;
    }

    /// <summary>
    /// A design may stop on values that no run reaches, and the promise says nothing of such a cycle.
    /// </summary>
    private static bool Finishes(Action designersCode)
    {
        try
        {
            designersCode();
            return true;
        }
        catch (Exception)
        {
            return false;
        }
    }

    /// <returns>Whether each child is reset.</returns>
    private bool[] RunDrivers()
    {
        foreach (Signal port in module.Instance.DrivenWholes)
        {
            port.Evaluate();
        }

        return [.. module.Children.Select(child => IsReset(child.Module.Instance.Component))];
    }

    private void CompareLogic(bool[] resets)
    {
        foreach (Assignment assignment in module.Assignments)
        {
            Signal port = assignment.Target.Source!;
            Compare(() => port.Path, port.Number, interpreter.Of(assignment.Value)(), assignment.Place);
        }

        foreach ((Child child, bool actual) in module.Children.Zip(resets))
        {
            Instance instance = child.Module.Instance;
            SourceLine place = instance.Component.ResetReasons.FirstOrDefault()?.Place ?? module.Place;
            Compare(() => $"the reset of {instance.Path}", actual ? 1 : 0, interpreter.Of(child.ExtraReset)(), place);
        }
    }

    private static bool IsReset(Component child) =>
        child.ResetReasons.Aggregate(false, (isReset, reason) => isReset | ((Func<bool>)reason.Source)());

    private void CompareState(
        ExpectedChange change,
        BigInteger[] before,
        List<(Element Ram, int Address, BigInteger Before)> writes
    )
    {
        foreach ((Signal register, BigInteger held) in registers.Zip(before))
        {
            (BigInteger expected, SourceLine place) = change.Registers.GetValueOrDefault(
                register,
                (held, module.StepPlace)
            );
            Compare(() => $"the next value of {register.Path}", register.Number, expected, place);
        }

        foreach ((Element ram, int address, BigInteger held) in writes)
        {
            change.Words.TryAdd((ram, address), (held, module.StepPlace));
        }

        foreach (((Element ram, BigInteger address), (BigInteger expected, SourceLine place)) in change.Words)
        {
            var words = (IRam)ram;
            if (address < 0 || address >= words.Depth)
            {
                throw Refusal($"the IR writes address {address} of {ram.Path}, and the C# does not", place);
            }

            Compare(() => $"the next word {address} of {ram.Path}", words.WordAt((int)address), expected, place);
        }
    }

    private void Compare(Func<string> subject, BigInteger inCSharp, BigInteger inIr, SourceLine place)
    {
        if (inIr != inCSharp)
        {
            throw Refusal($"{subject()} is {inCSharp} in the C# but {inIr} in the hardware", place);
        }
    }

    private CompileException Refusal(string difference, SourceLine place)
    {
        const int MostShown = 8;
        string inputs = string.Join(", ", given.Take(MostShown).Select(port => $"{port.Path} = {port.Number}"));
        return new(Rules.SelfCheck.At(place, inputs.Length == 0 ? difference : $"{difference} (with {inputs})"));
    }
}

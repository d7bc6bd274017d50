using System.Reflection;
using HdlSeizure.Compiler.Ir;
using HdlSeizure.Hdl;
using Microsoft.CodeAnalysis;
using Module = HdlSeizure.Compiler.Ir.Module;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>
/// Evaluates every driver and every <c>Step()</c> of a circuit, and gathers the refusals of them all.
/// </summary>
internal sealed class BuildModules(List<CompilerMessage> warnings, Purpose purpose)
{
    private const int MaxErrors = 20;

    private static readonly MethodInfo StepMethod = typeof(Component).GetMethod("Step", RuntimeSymbols.Declared)!;

    private readonly List<CompilerMessage> errors = [];
    private readonly ElementTable elements = new();

    public static Module Run(Circuit circuit, List<CompilerMessage> warnings, Purpose purpose)
    {
        // While a component that owns nothing is the running one, code without source that reads a signal throws
        // instead of seeing a stale value.
        RunState run = circuit.Top.Run;
        var placeholder = new Instance(circuit.Top.Component, null, MemberPath.None, run);
        placeholder.Number = run.Enrol(placeholder);
        run.ActiveNumber = placeholder.Number;
        try
        {
            var builder = new BuildModules(warnings, purpose);
            Module top = builder.Build(circuit.Top);
            return builder.errors.Count == 0 ? top : throw new CompileException(builder.errors);
        }
        finally
        {
            run.ActiveNumber = RunState.Nobody;
        }
    }

    private static SourceLine? PlaceOf(MethodInfo method)
    {
        IMethodSymbol? symbol = AssemblySource.Of(method.Module.Assembly)?.SymbolOf(method);
        return symbol?.DeclaringSyntaxReferences[0].GetSyntax().Line();
    }

    private Module Build(Instance instance)
    {
        Markings.CheckAllApply(instance);
        var context = new ModuleContext(instance, elements, warnings, purpose);
        Graph graph = context.Graph;
        Type type = instance.Component.GetType();
        SourceLine place = Summaries.DeclarationOf(type).Line();
        bool isHardware = instance.Component is not BlackBox;
        MethodInfo step = isHardware ? Overrides.Resolve(StepMethod, type) : StepMethod;
        SourceLine stepPlace = step == StepMethod ? default : PlaceOf(step) ?? place;
        Node[] Logic(Driver driver, Signal? port) =>
            Collecting(() => Evaluator.EvaluateDriver(context, driver, port)) ?? [];

        IEnumerable<Assignment> Drive(Signal port)
        {
            Driver driver = ((IPort)port).Driver!;
            if (port is Output<bool> { Pad: { } pad })
            {
                return [new(elements.SignalOf(port), elements.PadOf(pad).Level(graph), driver.Place)];
            }

            return port.Fields.Zip(Logic(driver, port), (field, node) =>
                new Assignment(elements.SignalOf(field), node, driver.Place)
            );
        }

        Node ExtraReset(Instance child) =>
            child.Component.ResetReasons.SelectMany(reason => Logic(reason, null)).Aggregate(graph.False, graph.OrElse);

        // A black box's registers, RAMs, drivers and children belong to its model, and are no hardware.
        IrElement[] state = isHardware ? [.. instance.Elements.Select(elements.Of)] : [];
        var module = new Module
        {
            Instance = instance,
            Graph = graph,
            Ports = [.. instance.Ports.Select(elements.Of).Cast<IrPort>()],
            Pads = [.. instance.Ports.OfType<OutsideLevel>().Select(outside => elements.PadOf(outside.Pad!))],
            Registers = [.. state.OfType<IrRegister>()],
            Memories = [.. state.OfType<IrMemory>()],
            Assignments = isHardware ? [.. instance.DrivenWholes.SelectMany(Drive)] : [],
            Step = Collecting(() => Evaluator.EvaluateStep(context, step, stepPlace)) ?? [],
            Children = isHardware
                ? [.. instance.Children.Select(child => new Child(Build(child), ExtraReset(child)))]
                : [],
            Watchpoints = context.Watchpoints,
            DriverChecks = context.DriverChecks,
            StepPlace = stepPlace,
            Place = place,
            Summary = Summaries.Of(type),
            ExactName = Markings.NameOf(type),
            CommentsOn = new LineComments(type).On,
        };
        AddRoutine(module, context);
        return module;
    }

    private void AddRoutine(Module module, ModuleContext context)
    {
        if (module.BlackBox is not null || module.Instance.Component.OwnRoutine()?.Method is not { } routine)
        {
            return;
        }

        SourceLine place = PlaceOf(routine) ?? module.Place;
        if (Collecting(() => BuildRoutine.Run(context, routine, place)) is { } machine)
        {
            module.Registers.AddRange(machine.Registers);
            module.Step = [.. module.Step, .. machine.Step];
        }
    }

    private T? Collecting<T>(Func<T> evaluate)
        where T : class
    {
        try
        {
            return evaluate();
        }
        catch (CompileException refused)
        {
            CompilerMessage error = refused.Errors[0];
            bool isNew = !errors.Any(earlier =>
                (earlier.Code, earlier.File, earlier.Line, earlier.Column)
                == (error.Code, error.File, error.Line, error.Column)
            );
            if (isNew)
            {
                errors.Add(error);
            }

            // Meeting a limit takes a while, and every other instance of the class would meet it too.
            bool isUnbounded =
                error.Code == Rules.SignalBoundsLoop.Code || error.Code == Rules.SignalBoundsRecursion.Code;
            bool wasSlow = error.Code == Rules.Limit.Code || (!isNew && isUnbounded);
            if (wasSlow || errors.Count == MaxErrors)
            {
                throw new CompileException(errors);
            }

            return null;
        }
    }
}

using System.Reflection;
using HdlSeizure.Compiler.Ir;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>A routine at its start, at one wait, or at its end.</summary>
/// <param name="locals">What the first path to get here saved; null for the start.</param>
internal sealed class RoutineState(SavedLocals? locals, SourceLine place)
{
    public SavedLocals? Locals => locals;

    public SourceLine Place => place;

    /// <summary>What its numbers are when it begins.</summary>
    public Value[] Numbers { get; set; } = [];

    /// <summary>What it does in one edge, with a <see cref="Suspension"/> at the end of each path.</summary>
    public List<Statement> Body { get; set; } = [];
}

/// <summary>Evaluates each state that a routine can reach, once.</summary>
internal static class ExploreStates
{
    /// <param name="arrive">Sees each wait that a state can get to, and says whether to go on from it.</param>
    /// <param name="numbersOf">Gives the numbers with which a state begins.</param>
    /// <returns>The start comes first.</returns>
    public static List<RoutineState> Run(
        Evaluator evaluator,
        MethodInfo routine,
        Func<RoutineState, Suspension, PathConditions, bool> arrive,
        Func<SavedLocals, Value[]> numbersOf
    )
    {
        List<RoutineState> states = [new(null, evaluator.Module.RootPlace) { Body = evaluator.Awaits.Start(routine) }];
        if (evaluator.Awaits.Count == 0)
        {
            throw new CompileException(evaluator.Reporter.LastFailure!);
        }

        HashSet<StateKey> known = [];
        for (int i = 0; i < states.Count; i++)
        {
            RoutineState state = states[i];
            if (state.Locals is { Frames.Length: > 0 } locals)
            {
                state.Numbers = numbersOf(locals);
                state.Body = evaluator.Awaits.Resume(locals, state.Numbers);
            }

            var always = PathConditions.None(evaluator.Module.Graph);
            state.Body = NestContinuations.Run(state.Body, always);
            foreach ((List<Statement> block, PathConditions conditions) in always.Blocks(state.Body))
            {
                if (block is not [.., Suspension wait])
                {
                    continue;
                }

                if (conditions.IsImpossible || !arrive(state, wait, conditions))
                {
                    block.RemoveAt(block.Count - 1);
                }
                else if (known.Add(wait.Locals.Key))
                {
                    states.Add(new(wait.Locals, wait.Place));
                }
            }

            if (states.Count > Limits.States)
            {
                throw TooMany(states[^1].Place);
            }
        }

        return states;
    }

    public static CompileException TooMany(SourceLine place) =>
        new(
            Rules.Unsupported.At(
                place,
                $"a routine of more than {Limits.States:N0} states",
                "keep only numbers across this wait, or objects that the constructor made: "
                    + "each other value, such as a double or a query, needs a state of its own"
            )
        );
}

using System.Reflection;
using HdlSeizure.Compiler.Ir;
using HdlSeizure.Hdl;
using RangeTable = System.Collections.Generic.Dictionary<
    HdlSeizure.Compiler.Frontend.StateKey,
    HdlSeizure.Compiler.Frontend.LocalRange?[]
>;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>
/// Finds the range of each number of a routine in each state, as a fixed point. Each round evaluates the routine into
/// a graph of its own, which is then thrown away.
/// </summary>
internal sealed class InferLocalRanges(ModuleContext module, MethodInfo routine, SourceLine place)
{
    private const int NarrowingRounds = 3;

    /// <summary>Enough for any type that wraps. What still grows then is a BigInteger or a Fixed.</summary>
    private const int MostGrowths = 64;

    /// <summary>Rounds in a row that find new states. Only objects that are made anew in each can cause more.</summary>
    private const int MostDiscoveries = 64;

    private SourceLine lastFound;

    /// <summary>Each state's numbers, of which those that are never assigned there are null.</summary>
    public Dictionary<StateKey, LocalRange?[]> Ranges { get; private set; } = [];

    public Dictionary<StateKey, LocalName[]> Names { get; } = [];

    public void Run()
    {
        RangeTable reached;
        int discoveries = 0;
        int states = 0;
        while (Round(Ranges, out reached))
        {
            discoveries = Ranges.Count > states ? discoveries + 1 : 0;
            states = Ranges.Count;
            if (discoveries > MostDiscoveries)
            {
                throw ExploreStates.TooMany(lastFound);
            }
        }

        // Widening overshoots. What the states really pass on may be narrower, and counts if it holds itself.
        for (int round = 0; round < NarrowingRounds && !AreEqual(Ranges, reached); round++)
        {
            RangeTable narrower = reached;
            if (Round(narrower, out reached))
            {
                return;
            }

            Ranges = narrower;
        }
    }

    /// <summary>A number as a state sees it.</summary>
    public static Value ValueOf(LocalRange? local, Func<LocalRange, Node> read) =>
        local is null
            ? Value.None
            : local.Constant ?? (Value)new Logic(read(local), local.Type) { FractionBits = local.FractionBits };

    private static bool AreEqual(RangeTable a, RangeTable b) =>
        a.Count == b.Count && a.All(state => state.Value.Zip(b[state.Key], AreEqual).All(same => same));

    private static bool AreEqual(LocalRange? a, LocalRange? b) =>
        (a?.Range, a?.FractionBits, a?.Constant is null) == (b?.Range, b?.FractionBits, b?.Constant is null);

    /// <param name="assumed">Grows to hold whatever a state passes on.</param>
    /// <param name="reached">Just what the states passed on.</param>
    /// <returns>Whether anything grew.</returns>
    private bool Round(RangeTable assumed, out RangeTable reached)
    {
        var scratch = new ModuleContext(module.Instance, module.Elements, [], Purpose.Hardware);
        scratch.Graph.Comparisons = [];
        RangeTable passed = reached = [];
        bool hasGrown = false;
        bool Arrive(RoutineState from, Suspension wait, PathConditions conditions)
        {
            StateKey key = wait.Locals.Key;
            List<(LocalName Name, Value Value)> numbers = wait.Locals.Numbers;
            passed.TryAdd(key, new LocalRange?[numbers.Count]);
            if (assumed.TryAdd(key, new LocalRange?[numbers.Count]))
            {
                Names[key] = [.. numbers.Select(number => number.Name)];
                lastFound = wait.Place;
                hasGrown = true;
            }

            (LocalRange?[] exact, LocalRange?[] wide) = (passed[key], assumed[key]);
            bool staysHere = key.Equals(from.Locals?.Key);
            foreach ((int i, (LocalName name, Value value)) in numbers.Index())
            {
                if (value == Value.None || (staysHere && Value.AreSame(value, from.Numbers[i])))
                {
                    continue;
                }

                var arriving = LocalRange.Of(value, conditions, scratch.Selector);
                exact[i] = exact[i]?.Union(arriving) ?? arriving;
                LocalRange grown = Grow(wide[i], arriving, value, scratch.Graph);
                hasGrown |= !AreEqual(wide[i], grown);
                wide[i] = grown.Growths <= MostGrowths ? grown : throw Unbounded(name, wait.Place);
            }

            return true;
        }

        Node Read(LocalRange local) => scratch.Graph.Read(new IrRegister("local", local.Range));
        ExploreStates.Run(Evaluator.ForRoutine(scratch, place), routine, Arrive, locals =>
            [.. assumed[locals.Key].Select(local => ValueOf(local, Read))]
        );
        return hasGrown;
    }

    private static LocalRange Grow(LocalRange? old, LocalRange arriving, Value value, Graph graph)
    {
        if (old is null)
        {
            return arriving;
        }

        // A constant or a plain copy cannot drive a range on without end, so neither widens it. A shifted Fixed is no
        // copy, though its bits are the same.
        return value is Logic computed && (computed.Node.Op != Op.Read || arriving.FractionBits != old.FractionBits)
            ? old.Widen(arriving, [.. LocalRange.Hints(computed.Node, graph)])
            : old.Union(arriving);
    }

    private static CompileException Unbounded(LocalName name, SourceLine place) =>
        new(
            Rules.Unsupported.At(
                place,
                $"'{name.Text}', which can grow without end from wait to wait,",
                "cut it with Bits, or with Round and Saturate, or keep it in a register"
            )
        );
}

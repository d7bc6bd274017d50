using HdlSeizure.Compiler.Ir;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>The registers of a routine's locals. All states share one for each local, as wide as any needs.</summary>
internal sealed class LocalRegisters
{
    private readonly ModuleContext module;
    private readonly Dictionary<StateKey, LocalRange?[]> ranges;
    private readonly Dictionary<StateKey, IrRegister?[]> registers = [];

    public LocalRegisters(ModuleContext module, InferLocalRanges inferred)
    {
        this.module = module;
        ranges = inferred.Ranges;
        var uses =
            from state in ranges
            from number in state.Value.Index()
            where number.Item is { Constant: null } && number.Item.Range.Min != number.Item.Range.Max
            group (State: state.Key, number.Index, number.Item!.Range) by (
                Name: inferred.Names[state.Key][number.Index],
                number.Item!.Type,
                number.Item.FractionBits
            );
        foreach ((StateKey key, LocalRange?[] numbers) in ranges)
        {
            registers[key] = new IrRegister?[numbers.Length];
        }

        foreach (var local in uses)
        {
            Interval range = local.Select(use => use.Range).Aggregate((all, next) => all.Union(next));

            // A proof takes a register's range on trust, and an option that is not chosen may hold anything.
            range = local.Key.Name.IsOptional ? Interval.OfWidth(range.Width, range.IsSigned) : range;
            var register = new IrRegister(local.Key.Name.Text, range)
            {
                ValueType = local.Key.Type.IsEnum || local.Key.Type == typeof(bool) ? local.Key.Type : typeof(long),
                Initial = range.Contains(new(0, 0)) ? 0 : range.Min,
            };
            All.Add(register);
            foreach ((StateKey state, int index, _) in local)
            {
                registers[state][index] = register;
            }
        }
    }

    public List<IrRegister> All { get; } = [];

    /// <summary>False for a state that the ranges have shown no run to reach.</summary>
    public bool Knows(StateKey state) => ranges.ContainsKey(state);

    public Value[] Read(SavedLocals locals)
    {
        Graph graph = module.Graph;
        return
        [
            .. ranges[locals.Key]
                .Zip(registers[locals.Key], (number, register) =>
                    InferLocalRanges.ValueOf(number, local =>
                        register is null
                            ? graph.Constant(local.Range.Min)
                            : graph.Within(graph.Read(register), local.Range)
                    )
                ),
        ];
    }

    /// <summary>What the registers of the next state must hold, be it what they hold already.</summary>
    public IEnumerable<SetRegister> Stores(Suspension wait)
    {
        StateKey key = wait.Locals.Key;
        foreach ((int i, (_, Value value)) in wait.Locals.Numbers.Index())
        {
            if (registers[key][i] is { } register && value != Value.None)
            {
                Logic number = LocalRange.LogicOf(value, module.Selector);
                int shift = ranges[key][i]!.FractionBits - number.FractionBits;
                Node raw = module.Graph.At(wait.Place, () =>
                    shift >= 0 ? module.Graph.ShiftLeft(number.Node, shift) : module.Graph.DropBits(number.Node, -shift)
                );
                yield return new(register, raw, wait.Place);
            }
        }
    }
}

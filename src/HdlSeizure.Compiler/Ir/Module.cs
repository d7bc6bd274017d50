using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Ir;

/// <summary>What happens at a clock edge. Of two statements that set the same thing, the later wins.</summary>
internal abstract record Statement(SourceLine Place)
{
    public virtual IEnumerable<IReadOnlyList<Statement>> Blocks => [];

    /// <summary>A copy with only some of its stores. A store into a RAM has no register.</summary>
    public static List<Statement> Only(List<Statement> block, Func<IrRegister?, bool> keeps)
    {
        Statement Reduced(Statement statement) =>
            statement switch
            {
                If branch => branch with { Then = Only(branch.Then, keeps), Else = Only(branch.Else, keeps) },
                Case choice => choice with
                {
                    Arms = [.. choice.Arms.Select(arm => arm with { Body = Only(arm.Body, keeps) })],
                    Default = Only(choice.Default, keeps),
                },
                _ => statement,
            };
        bool Stays(Statement statement) =>
            statement switch
            {
                SetRegister set => keeps(set.Register),
                WriteRam => keeps(null),
                If or Case => statement.Blocks.Any(inner => inner.Count > 0),
                _ => true,
            };
        return [.. block.Select(Reduced).Where(Stays)];
    }

    /// <summary>The statements, and all within them, in order.</summary>
    public static List<Statement> Flatten(IEnumerable<Statement> block, List<Statement>? found = null)
    {
        found ??= [];
        foreach (Statement statement in block)
        {
            found.Add(statement);
            Flatten(statement.Blocks.SelectMany(inner => inner), found);
        }

        return found;
    }
}

internal sealed record SetRegister(IrRegister Register, Node Value, SourceLine Place) : Statement(Place);

internal sealed record WriteRam(IrMemory Ram, Node Address, Node Value, SourceLine Place) : Statement(Place);

/// <param name="Switch">The switch of which this is a section, if any. A chain of those may become a case.</param>
internal sealed record If(
    Node Condition,
    List<Statement> Then,
    List<Statement> Else,
    SourceLine? Switch,
    SourceLine Place
) : Statement(Place)
{
    public override IEnumerable<IReadOnlyList<Statement>> Blocks => [Then, Else];
}

internal sealed record CaseArm(IReadOnlyList<Node> Labels, List<Statement> Body, SourceLine Place);

internal sealed record Case(Node Subject, List<CaseArm> Arms, List<Statement> Default, SourceLine Place)
    : Statement(Place)
{
    public override IEnumerable<IReadOnlyList<Statement>> Blocks => Arms.Select(arm => arm.Body).Append(Default);
}

/// <summary>The logic that drives an output, a wire or a child's input.</summary>
internal sealed record Assignment(IrSignal Target, Node Value, SourceLine Place)
{
    /// <summary>Explains logic that a pass has added.</summary>
    public string? Comment { get; init; }
}

/// <summary>What a proof asserts or assumes.</summary>
/// <param name="Rule">What it demands, in words; empty for one that the designer did not write.</param>
internal sealed record Check(bool IsAssumed, Node Holds, string Rule, SourceLine Place)
{
    /// <summary>It comes from <c>Step()</c>, so its module has a reset even if it has no state.</summary>
    public bool IsClocked { get; init; }
}

/// <param name="Place">The line of the statement above which it stands.</param>
internal sealed record DesignerComment(SourceLine Place, string Text);

/// <summary>An instance of a module in another.</summary>
/// <param name="ExtraReset">Resets the child besides its parent's own reset.</param>
internal sealed record Child(Module Module, Node ExtraReset)
{
    public string Name { get; init; } = Module.Instance.Member.Text;

    /// <summary>The parent's clock for each of the child's inputs. One not listed gets the parent's first.</summary>
    public Dictionary<IrClock, IrClock> Clocks { get; } = [];
}

/// <summary>The hardware of one component. A pass may change any of its lists.</summary>
internal sealed class Module
{
    public Module()
    {
        StepClock = InputClock;
        Resets = [new(Reset)];
    }

    /// <summary>The C# that it came from.</summary>
    public required Instance Instance { get; init; }

    public required Graph Graph { get; init; }

    /// <summary>All but the clocks and the reset.</summary>
    public required List<IrPort> Ports { get; init; }

    /// <summary>The top's tristate pins, whose ports are among <see cref="Ports"/>.</summary>
    public IReadOnlyList<IrPad> Pads { get; init; } = [];

    public required List<IrRegister> Registers { get; init; }

    public required List<IrMemory> Memories { get; init; }

    public List<IrWire> Wires { get; } = [];

    public List<IrClock> Clocks { get; } = [new("clk")];

    /// <summary>The clock at whose edges <see cref="Step"/> runs.</summary>
    public IrClock StepClock { get; set; }

    public IrPort Reset { get; } = new("rst", Interval.Bit, isInput: true) { Summary = "Synchronous, active high." };

    /// <summary>Any of these resets the module's own state.</summary>
    public List<ResetInput> Resets { get; }

    /// <summary>
    /// In a design with other domains than the default, the inputs that stand in for <see cref="Reset"/>, by their
    /// exact names; its <see cref="Clocks"/> are then just those that it needs. Null in any other design.
    /// </summary>
    public List<IrPort>? DomainPorts { get; set; }

    public ClockEdge StepEdge { get; set; }

    /// <summary>
    /// For a proof, which has one clock: high in the steps in which this module's domain has an edge.
    /// </summary>
    public IrSignal? StepEnable { get; set; }

    public required List<Assignment> Assignments { get; set; }

    public required List<Child> Children { get; set; }

    public required List<Statement> Step { get; set; }

    public List<Check> Checks { get; set; } = [];

    /// <summary>Empty unless they were asked for.</summary>
    public required IReadOnlyList<Watchpoint> Watchpoints { get; init; }

    /// <summary>For the compiled engine: where the drivers stop, as watchpoints under their branches.</summary>
    public IReadOnlyList<Statement> DriverChecks { get; init; } = [];

    public required SourceLine StepPlace { get; init; }

    /// <summary>Where the class is declared.</summary>
    public required SourceLine Place { get; init; }

    public required string Summary { get; init; }

    /// <summary>Null if its name follows from <see cref="TypeName"/>.</summary>
    public ExactName? ExactName { get; init; }

    /// <summary>Gives the designer's comments on a line of the C#.</summary>
    public required Func<SourceLine, IReadOnlyList<DesignerComment>> CommentsOn { get; init; }

    public string TypeName => Instance.Component.GetType().Name.Split('`')[0];

    /// <summary>Set when the module only wraps a user's own Verilog.</summary>
    public BlackBox? BlackBox => Instance.Component as BlackBox;

    public IrClock InputClock => Clocks[0];

    /// <summary>The clocks that are ports; none if nothing within needs a clock.</summary>
    public IEnumerable<IrClock> InputClocks =>
        UsesClock || DomainPorts is not null ? Clocks.Where(clock => clock.Gate is null) : [];

    public IEnumerable<IrClock> GatedClocks => Clocks.Where(clock => clock.Gate is not null);

    public bool HasClockedLogic => Step.Count > 0 || Registers.Any(register => register.Resets);

    public bool UsesClock =>
        BlackBox?.ClockPort is not null || HasClockedLogic || Children.Any(child => child.Module.UsesClock);

    public bool UsesReset =>
        DomainPorts is null
        && (
            BlackBox?.ResetPort is not null
            || (HasClockedLogic && !IgnoresResetWholly)
            || Checks.Any(check => check.IsClocked)
            || Children.Any(child => child.Module.UsesReset)
        );

    /// <summary>Its <see cref="Step"/> runs during a reset too, for the registers that ignore one.</summary>
    public bool RunsInReset => Registers.Any(register => register.IgnoresReset);

    public bool IgnoresResetWholly => Memories.Count == 0 && RunsInReset && Registers.All(one => one.IgnoresReset);

    /// <summary>True while any of these resets is asserted.</summary>
    public Node AnyOf(IEnumerable<ResetInput> resets) =>
        resets
            .Select(reset => reset.IsActiveLow ? Graph.Not(Graph.Read(reset.Signal)) : Graph.Read(reset.Signal))
            .Aggregate(Graph.False, Graph.OrElse);

    public IEnumerable<Module> SelfAndDescendants() =>
        Children.SelectMany(child => child.Module.SelfAndDescendants()).Prepend(this);

    /// <summary>Each module after those within it.</summary>
    public IEnumerable<Module> DescendantsAndSelf() =>
        Children.SelectMany(child => child.Module.DescendantsAndSelf()).Append(this);
}

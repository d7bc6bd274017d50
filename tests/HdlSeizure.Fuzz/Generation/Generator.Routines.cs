using static HdlSeizure.Fuzz.IntType;

namespace HdlSeizure.Fuzz;

/// <summary>
/// Routines: any locals and statements, with waits between them and in branches, switches, loops and calls. Each loop
/// has a wait that no path skips.
/// </summary>
internal sealed partial class Generator
{
    private void AddRoutine()
    {
        fuel = recipe.IsForProof ? 7 : 14;
        string job = NewRoutine(depth: 2);
        var scope = new Scope { MayStore = true };
        Piece turn = Text($"long result = await {job}({Number(Long, scope, 1)});");
        Piece store = Store(Pick(state), scope, new("long", $"result"));
        Piece body = Choose(
            (1, () => Text($"{turn} {store}")),
            (4, () => Text($"while (true) {{ {AnyWait(scope)} {turn} {store} {SureWait(scope)} }}")),
            (4, () => Text($"while (true) {{ {turn} {SureWait(scope)} {store} }}"))
        );
        members.Add(Piece.Statement($"protected override async Routine RunRoutine() {{ unchecked {{ {body} }} }}"));
    }

    /// <summary>Declares a routine from a <c>long</c> to a <c>long</c>, and gives its name.</summary>
    private string NewRoutine(int depth)
    {
        (string name, var parameter) = (Fresh("Job"), new Variable(Fresh("p"), "long"));
        var total = new Variable(Fresh("total"), "long");
        Scope scope = new Scope
        {
            MayStore = true,
            Returns = "long",
            Total = total,
        }.With(parameter, total);
        members.Add(
            Piece.Statement(
                $$"""
                async Routine<long> {{name}}(long {{parameter.Name}}) { unchecked {
                long {{total.Name}} = {{parameter.Name}}; {{WaitingBlock(scope, depth)}} return {{total.Name}}; } }
                """
            )
        );
        return name;
    }

    private Piece WaitingBlock(Scope scope, int depth)
    {
        List<Piece> statements = [];
        List<Variable> declared = [];
        for (int count = random.Next(1, 3); count > 0; count--)
        {
            while (fuel > 0 && !OneIn(3))
            {
                statements.Add(Declaration(scope.With(declared), declared));
            }

            // C# lets no ref and no span live across an await.
            declared.RemoveAll(local => local.IsRef);
            Scope inner = scope.With(declared);
            statements.Add(WaitingStatement(inner, depth));
            statements.Add(OneIn(2) ? Statement(inner, 1) : Store(Pick(state), inner, scope.Total!.Read()));
        }

        foreach (Variable local in declared.Where(local => !local.IsPart))
        {
            Piece value = local.Length > 0 ? Indexed(local.Type, local.Name, local.Length, scope, 0) : local.Read();
            statements.Add(Gather(scope, Observe(value, scope, 0)));
        }

        return Piece.List(statements);
    }

    private Piece WaitingStatement(Scope scope, int depth)
    {
        bool nests = depth-- > 0;
        return Choose(
            (4, () => AnyWait(scope)),
            (If(nests, 2), () => WaitingBranch(scope, depth)),
            (If(nests, 1), () => WaitingSwitch(scope, depth)),
            (If(nests, 5), () => WaitingLoop(scope, depth)),
            (If(nests, 2), () => AwaitedCalls(scope, depth)),
            (If(nests, 1), () => AwaitedLocalFunction(scope, depth))
        );
    }

    private Piece SureWait(Scope scope) =>
        Choose(
            (3, () => Text($"await Wait.Cycles({Pick([1, 1, 1, 2, 3])});")),
            (1, () => Text($"await Wait.Cycles(({Number(Long, scope, 1)} & 3) + 1);"))
        );

    // The low bit of A ends the wait soon, whatever the rest of the condition does.
    private Piece AnyWait(Scope scope)
    {
        // The condition sees no local that it could change.
        Scope readOnly = scope with { Variables = [], Total = null, MayStore = false };
        Piece condition = OneIn(3) && scope.Total is { } total ? Text($"({total.Name} & 3) == 1") : Truth(readOnly, 1);
        return OneIn(2)
            ? Piece.Statement($"{SureWait(scope)}")
            : Piece.Statement($"await Wait.Until(() => (A & 1) == 0 || {condition});");
    }

    private Piece WaitingBranch(Scope scope, int depth)
    {
        Piece otherwise = OneIn(2) ? AnyWait(scope) : Statement(scope, 1);
        return Piece.Statement($"if ({Truth(scope, 1)}) {{ {WaitingBlock(scope, depth)} }} else {{ {otherwise} }}");
    }

    private Piece WaitingSwitch(Scope scope, int depth)
    {
        (Piece subject, string[] patterns) = Subject(scope, 1);
        Scope inner = scope with { InSwitch = true };
        IEnumerable<Piece> sections = patterns
            .Take(2)
            .Select(pattern => Piece.Statement($"case {pattern}: {{ {WaitingBlock(inner, depth)} break; }}"));
        return Piece.Statement($"switch ({subject}) {{ {Piece.List(sections)} }}");
    }

    private Piece WaitingLoop(Scope scope, int depth)
    {
        (string i, int turns) = (Fresh("i"), random.Next(2, 7));
        Piece Body(string type = "int")
        {
            Scope inner = scope.With(new Variable(i, type, IsWritable: false)) with { InLoop = true };
            Piece use = Gather(inner, new(type, $"{i}"));
            return OneIn(2)
                ? Text($"{SureWait(inner)} {use} {WaitingBlock(inner, depth)}")
                : Text($"{use} {SureWait(inner)} {Statement(inner, 1)}");
        }

        Piece Bound() => Text($"(int)({Number(Long, scope, 1)} & 3)");
        return Choose(
            (2, () =>
                Piece.Statement($"for (int {i} = 0; {i} {Pick(["<", "<=", "!="])} {turns}; {i}++) {{ {Body()} }}")
            ),
            (1, () => Piece.Statement($"for (int {i} = -1; {i} < {Bound()}; {i} += {Pick([1, 2])}) {{ {Body()} }}")),
            (1, () => Piece.Statement($"for (int {i} = {Bound()}; {i} >= 0; {i}--) {{ {Body()} }}")),
            (1, () =>
                Piece.Statement($"int {i} = 1; while ({i} < {turns} && {Truth(scope, 1)}) {{ {i} *= 2; {Body()} }}")
            ),
            (1, () => Piece.Statement($"int {i} = 0; do {{ {Body()} }} while (++{i} < {turns});")),
            (1, () => Piece.Statement($"foreach (int {i} in new[] {{ {turns}, {Bound()}, -9 }}) {{ {Body()} }}")),
            (If(Arrays(scope).Length > 0, 4), () => OverArray(Pick(Arrays(scope))))
        );

        Piece OverArray(Variable array) =>
            Piece.Statement($"foreach (var {i} in {array.Name}) {{ {Body(array.Type)} }}");
    }

    private Piece AwaitedCalls(Scope scope, int depth)
    {
        string job = NewRoutine(depth);
        Piece Call()
        {
            string result = Fresh("v");
            return Piece.Statement(
                $"long {result} = await {job}({Number(Long, scope, 1)}); {Gather(scope, new("long", $"{result}"))}"
            );
        }

        return OneIn(2) ? Call() : Piece.List([Call(), Call()]);
    }

    private Piece AwaitedLocalFunction(Scope scope, int depth)
    {
        string name = Fresh("Local");
        Scope inner = scope with { Returns = null, InLoop = false, InSwitch = false };
        return Piece.Statement($"async Routine {name}() {{ {WaitingBlock(inner, depth)} }} await {name}();");
    }
}

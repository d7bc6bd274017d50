using System.Runtime.CompilerServices;
using HdlSeizure.Hdl;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>An <c>await</c> that is under way, with the variables that it sees.</summary>
/// <param name="Site">The <c>await</c>, or the call that a method without <c>async</c> returns.</param>
internal sealed record AwaitFrame(IOperation Site, Scope Scope);

/// <summary>What tells one register of a routine from another, in every state.</summary>
/// <param name="Occurrence">Counts the variables of one symbol, of which lambdas can keep several alive.</param>
internal sealed record LocalName(SyntaxNode? Declaration, string Text, int Occurrence = 0)
{
    /// <summary>The number belongs to one option of a choice, and means nothing when another is chosen.</summary>
    public bool IsOptional { get; init; }

    public LocalName Dot(object part) => this with { Text = FormattableString.Invariant($"{Text}_{part}") };
}

/// <summary>
/// All that a routine keeps across one wait, taken apart. The numbers go to registers. The rest, such as the chain of
/// calls, the objects that locals refer to and the lengths of arrays, is the <see cref="Key"/> of a state.
/// </summary>
internal sealed class SavedLocals
{
    private const string NumberMark = "number";

    private readonly Evaluator evaluator;
    private readonly List<object?> key = [];
    private readonly Dictionary<object, int> visited = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<LocalName> names = [];
    private readonly List<(Cell Cell, Rebuild Content)> cells = [];
    private readonly Rebuild? condition;

    /// <param name="condition">The delegate of a <c>Wait.Until</c>; null for any other wait.</param>
    public SavedLocals(Evaluator evaluator, AwaitFrame[] frames, Value? condition)
    {
        this.evaluator = evaluator;
        Frames = frames;
        foreach ((IOperation site, Scope scope) in frames)
        {
            key.Add(site.Syntax);
            SaveScope(scope, site is IAwaitOperation ? LiveVariables.After(site, scope.Frame.Source) : []);
        }

        this.condition = condition is null ? null : Save(condition, new(frames[^1].Site.Syntax, "condition"));
        Key = new StateKey([.. key]);
    }

    private delegate Value Rebuild(IReadOnlyList<Value> numbers);

    /// <summary>The outermost comes first. A routine that has ended has none.</summary>
    public AwaitFrame[] Frames { get; }

    public StateKey Key { get; }

    /// <summary>A number that has not been assigned yet is <see cref="Value.None"/>.</summary>
    public List<(LocalName Name, Value Value)> Numbers { get; } = [];

    /// <summary>Puts every live variable back, with these values for its numbers.</summary>
    /// <returns>The condition of the wait, if it has one.</returns>
    public Value? Restore(IReadOnlyList<Value> numbers)
    {
        foreach (Cell dead in Frames.SelectMany(frame => frame.Scope.Cells))
        {
            dead.Content = Blank(dead.Content);
        }

        foreach ((Cell cell, Rebuild content) in cells)
        {
            cell.Content = content(numbers);
        }

        return condition?.Invoke(numbers);
    }

    /// <summary>A struct may be assigned one field at a time, so it needs a value to start from.</summary>
    private static Value Blank(Value value) =>
        Structs.IsComposite(value.Type) ? Structs.Default(value.Type!) : Value.None;

    private static bool IsNumber(ITypeSymbol? type) =>
        type
            is { SpecialType: >= SpecialType.System_Boolean and <= SpecialType.System_UInt64 }
                or { TypeKind: TypeKind.Enum };

    private void SaveScope(Scope scope, List<ISymbol> variables)
    {
        Value self = scope.Frame.This?.Value ?? Known.Null;
        if (self is not Known owner || self.Type is { IsValueType: true })
        {
            throw CannotKeep("a struct's 'this'", "make the routine static, and pass the struct to it");
        }

        key.AddRange([scope.Function.OriginalDefinition, owner.Content, scope.Frame.Closure?.Target]);
        key.AddRange(scope.TypeArguments);
        foreach (ISymbol variable in variables)
        {
            if (variable is not ILocalSymbol { IsRef: true } && scope.Find(variable) is Cell cell)
            {
                SyntaxNode? declaration = variable.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();
                var name = new LocalName(declaration, variable is ILabelSymbol ? cell.Name!.Text : variable.Name);
                SaveCell(cell, name, IsNumber((variable as ILocalSymbol)?.Type));
            }
        }
    }

    private bool IsNew(object shared)
    {
        bool isNew = visited.TryAdd(shared, visited.Count);
        key.Add(visited[shared]);
        return isNew;
    }

    private void SaveCell(Cell cell, LocalName name, bool holdsNumber)
    {
        if (IsNew(cell))
        {
            cells.Add((cell, holdsNumber ? SaveNumber(cell.Content, name) : Save(cell.Content, name)));
        }
    }

    private Rebuild Save(Value value, LocalName name)
    {
        evaluator.Spend(1);

        // C# lets no span live across an await.
        if (value == Value.None || value.Type is { IsByRefLike: true })
        {
            key.Add(Value.None);
            return _ => Blank(value);
        }

        key.Add(value.Type);
        switch (value)
        {
            case Known or Logic when value.IsInteger || value.IsFixed:
                return SaveNumber(value, name);
            case Known or Composite when Structs.IsComposite(value.Type):
                return SaveStruct(value, name);
            case Known constant:
                key.Add(constant.Content);
                break;
            case Choice choice:
                return SaveChoice(choice, name);
            case LocalArray { Borrowers: 0 } array:
                return SaveArray(array, name);
            case Callable { Origin: var (target, scope) } when CanKeep(target):
                if (IsNew(value))
                {
                    key.Add(target.Syntax);
                    SaveScope(scope, LiveVariables.CapturedBy(target, scope.Frame.Source));
                }

                break;
            case Message:
                break;
            default:
                throw CannotKeep($"'{name.Text}'", "use a lambda, an array or a number in its place");
        }

        return _ => value;
    }

    /// <summary>A method group holds the object from which it was taken.</summary>
    private static bool CanKeep(IOperation target) =>
        target is not IMethodReferenceOperation { Instance: not (null or IInstanceReferenceOperation) };

    private Rebuild SaveNumber(Value value, LocalName name)
    {
        while (!names.Add(name))
        {
            name = name with { Occurrence = name.Occurrence + 1 };
        }

        int position = Numbers.Count;
        key.Add(NumberMark);
        Numbers.Add((name, value));
        return numbers => numbers[position];
    }

    private Rebuild SaveStruct(Value value, LocalName name)
    {
        Rebuild[] parts =
        [
            .. Structs
                .Parts(value)
                .Zip(Structs.FieldsOf(value.Type!), (part, field) =>
                    Save(part, name.Dot(MemberPath.SourceName(field)))
                ),
        ];
        return numbers => new Composite(value.Type!, [.. parts.Select(part => part(numbers))]);
    }

    private Rebuild SaveChoice(Choice choice, LocalName name)
    {
        key.AddRange([typeof(Choice), choice.Options.Count]);
        Rebuild index = SaveNumber(new Logic(choice.Index, typeof(long)), name.Dot("choice"));
        Rebuild[] options = [.. choice.Options.Select(option => Save(option, name with { IsOptional = true }))];
        return numbers => new Choice(((Logic)index(numbers)).Node, [.. options.Select(option => option(numbers))]);
    }

    private Rebuild SaveArray(LocalArray array, LocalName name)
    {
        if (IsNew(array))
        {
            key.AddRange(array.Lengths.Cast<object>());
            foreach ((int index, Cell cell) in array.Cells.Index())
            {
                SaveCell(cell, name.Dot(index), holdsNumber: false);
            }
        }

        return _ =>
        {
            array.Copy = null;
            return array;
        };
    }

    private CompileException CannotKeep(string what, string remedy) =>
        evaluator.Reporter.Unsupported($"keeping {what} across a wait", remedy);
}

/// <summary>Equal for two waits that one state can serve. No code of the designer's runs to compare them.</summary>
internal sealed class StateKey(object?[] parts) : IEquatable<StateKey>
{
    private readonly object?[] parts = parts;

    public bool Equals(StateKey? other) =>
        other?.parts.Length == parts.Length && parts.Zip(other.parts, AreSame).All(same => same);

    public override bool Equals(object? obj) => Equals(obj as StateKey);

    public override int GetHashCode() =>
        parts.OfType<SyntaxNode>().Aggregate(parts.Length, (hash, site) => HashCode.Combine(hash, site.SpanStart));

    private static bool AreSame(object? a, object? b) =>
        a switch
        {
            string text => text == b as string,
            ISymbol symbol => SymbolEqualityComparer.Default.Equals(symbol, b as ISymbol),
            _ => RuntimeHelpers.Equals(a, b),
        };
}

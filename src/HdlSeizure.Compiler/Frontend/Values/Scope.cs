using Microsoft.CodeAnalysis;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>One call of a member, or of a delegate that was made while the circuit was built.</summary>
/// <param name="Closure">The delegate's captured variables; null for a member.</param>
internal sealed record Frame(AssemblySource Source, IMethodSymbol Method, Location? This, Closure? Closure = null);

/// <summary>
/// The variables of one call, or of one entry into a block. They are found by their symbols, so that no two of one
/// name are confused, and each turn of a loop has a scope of its own, as a lambda that captures them can tell.
/// </summary>
internal sealed class Scope
{
    private readonly Scope? parent;
    private readonly Dictionary<ISymbol, Location> variables = new(SymbolEqualityComparer.Default);
    private Dictionary<ISymbol, Type>? typeArguments;
    private bool isCaptured;

    public Scope(Frame frame)
    {
        Frame = frame;
        Function = frame.Method;
    }

    /// <param name="function">The lambda or local function whose call this is; null for a block.</param>
    public Scope(Scope parent, IMethodSymbol? function = null)
    {
        this.parent = parent;
        Frame = parent.Frame;
        Function = function ?? parent.Function;
    }

    public Frame Frame { get; }

    /// <summary>The method, lambda or local function that a <c>return</c> here leaves.</summary>
    public IMethodSymbol Function { get; }

    /// <summary>Every variable in sight, and those that they hide.</summary>
    public IEnumerable<Cell> Cells => Chain.SelectMany(scope => scope.variables.Values).OfType<Cell>();

    public IEnumerable<Type> TypeArguments =>
        Chain.Where(scope => scope.typeArguments is not null).SelectMany(scope => scope.typeArguments!.Values);

    private IEnumerable<Scope> Chain
    {
        get
        {
            for (Scope? scope = this; scope is not null; scope = scope.parent)
            {
                yield return scope;
            }
        }
    }

    public void Declare(ISymbol variable, Location location) => variables[variable.OriginalDefinition] = location;

    /// <summary>Points a declared variable at another location, as a <c>ref</c> local's declaration does.</summary>
    public void Alias(ISymbol variable, Location location)
    {
        Scope owner = this;
        while (!owner.variables.ContainsKey(variable.OriginalDefinition))
        {
            owner = owner.parent!;
        }

        owner.Declare(variable, location);
    }

    public Location? Find(ISymbol variable) =>
        variables.GetValueOrDefault(variable.OriginalDefinition) ?? parent?.Find(variable);

    public void SetTypeArgument(ITypeParameterSymbol parameter, Type argument)
    {
        typeArguments ??= new(SymbolEqualityComparer.Default);
        typeArguments[parameter.OriginalDefinition] = argument;
    }

    public Type? TypeArgument(ITypeParameterSymbol parameter) =>
        typeArguments?.GetValueOrDefault(parameter.OriginalDefinition) ?? parent?.TypeArgument(parameter);

    /// <summary>Lets every variable in sight outlive its block, since a delegate now holds it.</summary>
    public void Capture()
    {
        for (Scope? scope = this; scope is { isCaptured: false }; scope = scope.parent)
        {
            scope.isCaptured = true;
            foreach (Cell cell in scope.variables.Values.OfType<Cell>())
            {
                cell.IsScoped = false;
            }
        }
    }
}

using HdlSeizure.Compiler.Ir;

namespace HdlSeizure.Compiler.Rtl;

/// <param name="Modules">Each distinct module once: the top, and then the others, children before parents.</param>
internal sealed record RtlDesign(LoweredModule Top, IReadOnlyList<RtlModule> Modules, bool HasClockGates);

/// <param name="TakenNames">The names that no generated module may have.</param>
/// <param name="UsesParameters">Instances that differ only in widths and constants share a module.</param>
internal sealed record LoweringOptions(IReadOnlyCollection<string> TakenNames, bool IsForXst, bool UsesParameters);

/// <summary>Turns a hierarchy of the IR into named trees, one for each distinct module.</summary>
internal sealed class LowerDesign(LoweringOptions options)
{
    private readonly NameScope moduleNames = new();
    private readonly Dictionary<Type, string> classNames = [];
    private readonly HashSet<string> namesInUse = [];
    private readonly Dictionary<Module, LoweredModule> lowered = [];

    public static RtlDesign Run(Module top, LoweringOptions options) => new LowerDesign(options).Lower(top);

    private static string SnakeName(Module module) =>
        NameScope.SnakeCase(module.TypeName) + (module.BlackBox is null ? "" : "_wrapper");

    private static Type ClassOf(Module module)
    {
        Type type = module.Instance.Component.GetType();
        return type.IsGenericType ? type.GetGenericTypeDefinition() : type;
    }

    private static int HeightOf(Module module) =>
        module.Children.Select(child => HeightOf(child.Module) + 1).DefaultIfEmpty().Max();

    private RtlDesign Lower(Module top)
    {
        bool hasGates = top.SelfAndDescendants().Any(module => module.GatedClocks.Any());
        NameClasses(top, hasGates);

        // A parent names its children's modules and gives their parameters, so those must be settled first.
        Module[] modules = [.. top.DescendantsAndSelf()];
        foreach (IGrouping<int, Module> level in modules.GroupBy(HeightOf).OrderBy(level => level.Key))
        {
            foreach (
                IReadOnlyList<LoweredModule> family in ShareModules.Run(
                    [.. level.Select(LowerOne)],
                    options.UsesParameters
                )
            )
            {
                RtlModule definition = family[0].Definition with { Name = NameFor(family[0].Source, top) };
                foreach (LoweredModule member in family)
                {
                    lowered[member.Source] = member with { Definition = definition };
                }
            }
        }

        IEnumerable<RtlModule> definitions = modules.Prepend(top).Select(module => lowered[module].Definition);
        return new RtlDesign(lowered[top], [.. definitions.DistinctBy(definition => definition.Name)], hasGates);
    }

    private void NameClasses(Module top, bool hasGates)
    {
        foreach (string taken in options.TakenNames)
        {
            moduleNames.Reserve(taken);
        }

        if (hasGates)
        {
            moduleNames.Reserve(LowerInstances.GateModule);
        }

        NameExactly(top, hasGates ? [.. options.TakenNames, LowerInstances.GateModule] : options.TakenNames);
        if (top.Ports.Any(port => (port.ExactName?.Text ?? NameScope.SnakeCase(port.Name)) == SnakeName(top)))
        {
            moduleNames.Reserve(SnakeName(top));
        }

        // The top module keeps the plain name even if it holds others of its own class.
        namesInUse.Add(ClassName(top));
        foreach (Module module in top.SelfAndDescendants())
        {
            ClassName(module);
        }
    }

    /// <summary>Each module is a file, and some file systems ignore case.</summary>
    private void NameExactly(Module top, IEnumerable<string> others)
    {
        HashSet<string> taken = new(others, StringComparer.OrdinalIgnoreCase);
        foreach (Module module in top.SelfAndDescendants().DistinctBy(ClassOf))
        {
            if (module.ExactName is not { } name)
            {
                continue;
            }

            if (!taken.Add(name.Text))
            {
                throw name.Refusal("another module or file of the design has that name; give one of them another");
            }

            classNames[ClassOf(module)] = name.Text;
            moduleNames.Reserve(name.Text);
            moduleNames.Reserve(name.Text.ToLowerInvariant());
        }
    }

    private string ClassName(Module module)
    {
        Type type = ClassOf(module);
        if (!classNames.TryGetValue(type, out string? name))
        {
            classNames[type] = name = moduleNames.Claim(SnakeName(module));
        }

        return name;
    }

    /// <summary>A further module of one class is named after its first instance.</summary>
    private string NameFor(Module module, Module top)
    {
        string className = ClassName(module);
        if (module == top || namesInUse.Add(className))
        {
            return className;
        }

        return moduleNames.ClaimNumbered($"{className}_{NameScope.SnakeCase(module.Instance.Member.Text)}");
    }

    private LoweredModule LowerOne(Module module)
    {
        LoweredModule[] children = [.. module.Children.Select(child => lowered[child.Module])];
        LoweredModule one = LowerModule.Run(module, ClassName(module), children, options.IsForXst);
        one.Scope.Exact.CheckAgainst(one.Definition.Ports);
        return one;
    }
}

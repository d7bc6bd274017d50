using System.Reflection;
using System.Text.RegularExpressions;
using HdlSeizure.Benchmarks.Mutation;
using HdlSeizure.Compiler;
using HdlSeizure.Compiler.Ir;
using HdlSeizure.Compiler.Passes;
using HdlSeizure.Compiler.Rtl;
using HdlSeizure.Compiler.Verilog;
using HdlSeizure.Flow;
using HdlSeizure.Hdl;
using Module = HdlSeizure.Compiler.Ir.Module;

namespace HdlSeizure.Cli.Tests.Dependencies;

/// <summary>The IR owns its state; a printer decides nothing; nothing reads printed text back.</summary>
internal sealed class CompilerRulesTests
{
    private static readonly Type[] CompilerTypes = typeof(VerilogCompiler).Assembly.GetTypes();

    /// <summary>They read the Verilog that users write, of which there is no source map.</summary>
    private static readonly Type[] ReadersOfUsersFiles =
    [
        typeof(BlackBoxSources),
        typeof(SourceBundle),
        typeof(SourceOutline),
        typeof(SourcePlaces),
        typeof(FoundFile),
        typeof(SourceException),
    ];

    private static readonly string[] SearchMethods =
    [
        nameof(string.Contains),
        nameof(string.EndsWith),
        nameof(string.IndexOf),
        nameof(string.LastIndexOf),
        nameof(string.Replace),
        nameof(string.Split),
        nameof(string.StartsWith),
        nameof(string.Substring),
        "get_Chars",
    ];

    private static IEnumerable<Type> Printers =>
        In(typeof(ModulePrinter).Namespace).Where(type => !ReadersOfUsersFiles.Contains(CompiledCode.Outermost(type)));

    [Test]
    public void NoPassOrTreeAsksTheCSharpForItsState()
    {
        Type[] state = [typeof(IRegister), typeof(IRam), typeof(IPort)];
        IEnumerable<Type> backHalf = In(typeof(Module).Namespace)
            .Concat(In(typeof(Pipeline).Namespace))
            .Concat(In(typeof(RtlModule).Namespace));

        Assert.That(Users(backHalf, state.Contains), Is.Empty);
    }

    [Test]
    public void TheTreesKnowNoPrinter() =>
        Assert.That(
            Users(In(typeof(RtlModule).Namespace), used => used.Namespace == typeof(ModulePrinter).Namespace),
            Is.Empty
        );

    [Test]
    public void ThePrinterSeesOnlyTheTree()
    {
        Type[] deciders = [typeof(NameScope), typeof(ModuleScope), typeof(CompilerOptions), typeof(LoweringOptions)];
        string?[] earlier = [typeof(Module).Namespace, typeof(Pipeline).Namespace];

        Assert.That(Printers, Does.Contain(typeof(ExpressionPrinter)));
        Assert.That(Users(Printers, used => earlier.Contains(used.Namespace) || deciders.Contains(used)), Is.Empty);
    }

    [Test]
    public void ThePrinterSearchesNoTextButTheDesignersComments()
    {
        static bool Searches(MethodBase called) =>
            called.DeclaringType == typeof(Regex)
            || (called.DeclaringType == typeof(string) && SearchMethods.Contains(called.Name));

        Assert.That(Callers(Printers, Searches), Is.EqualTo(new[] { nameof(CommentText) }));
    }

    [Test]
    public void TheTextOfAFileIsOnlyCopiedUnlessAUserWroteIt()
    {
        string[] copiers =
        [
            nameof(SourceFiles),
            nameof(MemoryFiles),
            nameof(ExportedBench),
            nameof(Mutants),
            nameof(VerilatorBuild),
            nameof(Ice40Layout),
        ];
        string[] readersOfUsersText =
        [
            nameof(BlackBoxCheck),
            nameof(ModulePorts),
            nameof(ProofModel),
            nameof(ToolSources),
            nameof(UserDeclarations),
            nameof(UserFile),
        ];
        MethodInfo text = typeof(VerilogFile).GetProperty(nameof(VerilogFile.Text))!.GetMethod!;
        IEnumerable<Type> mutation = typeof(Mutants)
            .Assembly.GetTypes()
            .Where(type => type.Namespace == typeof(Mutants).Namespace);
        Type[] types = [.. typeof(Engine).Assembly.GetTypes(), .. mutation];

        Assert.That(Callers(types, called => called == text), Is.EquivalentTo(copiers.Concat(readersOfUsersText)));
    }

    private static IEnumerable<Type> In(string? space) => CompilerTypes.Where(type => type.Namespace == space);

    private static IEnumerable<string> Users(IEnumerable<Type> types, Func<Type, bool> isForbidden) =>
        from type in types
        from used in CompiledCode.TypesUsedBy(type)
        where isForbidden(used)
        select $"{CompiledCode.Outermost(type).Name} uses {used.Name}";

    private static IEnumerable<string> Callers(IEnumerable<Type> types, Func<MethodBase, bool> isWanted) =>
        types
            .Where(type =>
                CompiledCode.Methods(type).SelectMany(CompiledCode.Operands).OfType<MethodBase>().Any(isWanted)
            )
            .Select(type => CompiledCode.Outermost(type).Name)
            .Distinct();
}

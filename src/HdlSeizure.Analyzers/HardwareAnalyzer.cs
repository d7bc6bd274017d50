using System.Collections.Immutable;
using HdlSeizure.Compiler;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace HdlSeizure.Analyzers;

/// <summary>
/// Shows the refusals that need no constructed object: in <c>Step()</c>, in a routine, in drivers and in what they
/// call, and where a signal is made of a type that it cannot hold.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class HardwareAnalyzer : DiagnosticAnalyzer
{
    // These are warnings, since only the compiler knows which classes become hardware, and with which parameters.
    private static readonly Dictionary<Rule, DiagnosticDescriptor> Descriptors = new[]
    {
        Rules.Unsupported,
        Rules.FloatingPoint,
        Rules.SignalBoundsLoop,
        Rules.SignalBoundsRecursion,
        Rules.ChangesPlainState,
        Rules.ChangeInDrive,
        Rules.SignalIntoForeignCode,
        Rules.ImpureCall,
        Rules.NeedsConstant,
        Rules.NoShape,
        Rules.LoopWithoutWait,
    }.ToDictionary(
        rule => rule,
        rule => new DiagnosticDescriptor(
            rule.Code,
            rule.Title,
            rule.Message,
            "HdlSeizure",
            DiagnosticSeverity.Warning,
            isEnabledByDefault: true
        )
    );

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        ImmutableArray.CreateRange(Descriptors.Values);

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterSemanticModelAction(AnalyzeFile);
        context.RegisterOperationAction(AnalyzeFactory, OperationKind.Invocation);
    }

    private static void AnalyzeFactory(OperationAnalysisContext context)
    {
        var call = (IInvocationOperation)context.Operation;
        if (SignalTypes.Objection(call.TargetMethod) is { } objection)
        {
            context.ReportDiagnostic(
                Diagnostic.Create(Descriptors[Rules.NoShape], call.Syntax.GetLocation(), objection)
            );
        }
    }

    private static void AnalyzeFile(SemanticModelAnalysisContext context)
    {
        SemanticModel model = context.SemanticModel;
        var bodies = new Bodies(model, context.CancellationToken);
        var reported = new HashSet<(Rule, SyntaxNode)>();
        void Report(Rule rule, SyntaxNode place, object?[] details)
        {
            if (reported.Add((rule, place)))
            {
                context.ReportDiagnostic(Diagnostic.Create(Descriptors[rule], place.GetLocation(), details));
            }
        }

        SyntaxNode root = model.SyntaxTree.GetRoot(context.CancellationToken);
        foreach (ClassDeclarationSyntax declaration in root.DescendantNodes().OfType<ClassDeclarationSyntax>())
        {
            if (
                model.GetDeclaredSymbol(declaration, context.CancellationToken) is not { } component
                || Language.StepOf(component) is not { } step
            )
            {
                continue;
            }

            new Walker(component, isClocked: true, bodies, Report).VisitStep(step);
            new Walker(component, isClocked: true, bodies, Report).VisitRoutine(Language.RoutineOf(component));
            IEnumerable<IDelegateCreationOperation> drivers = declaration
                .DescendantNodes(node => node == declaration || node is not TypeDeclarationSyntax)
                .OfType<InvocationExpressionSyntax>()
                .SelectMany(call => Language.DriversOf(model.GetOperation(call, context.CancellationToken)));
            foreach (IDelegateCreationOperation driver in drivers)
            {
                new Walker(component, isClocked: false, bodies, Report).VisitDriver(driver);
            }
        }
    }
}

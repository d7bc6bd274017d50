using HdlSeizure.Compiler;
using HdlSeizure.Compiler.Frontend;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace HdlSeizure.Analyzers;

/// <summary>
/// Follows one <c>Step()</c> or one driver as the compiler would, but without values. Each visit answers whether the
/// value is seen to depend on a signal. Any other value may be a constant of the built object, so code that it guards
/// is skipped.
/// </summary>
internal sealed partial class Walker(
    INamedTypeSymbol component,
    bool isClocked,
    Bodies bodies,
    Action<Rule, SyntaxNode, object?[]> report
)
{
    // These limits keep the editor quick, and its stack safe, whatever the code.
    private const int MaxOperations = 50_000;
    private const int MaxDepth = 200;

    /// <summary>The locals and parameters that now hold a value which depends on a signal.</summary>
    private HashSet<ISymbol> signalVariables = new(SymbolEqualityComparer.Default);

    private int operationCount;
    private int depth;

    public void VisitStep(IMethodSymbol step) => Follow(step, [], place: null);

    public void VisitDriver(IDelegateCreationOperation driver) => Visit(driver);

    private static bool IsNull(IOperation operand) => operand.ConstantValue is { HasValue: true, Value: null };

    private bool Visit(IOperation? operation)
    {
        if (operation is null || operation.ConstantValue.HasValue || ++operationCount > MaxOperations)
        {
            return false;
        }

        if (depth >= MaxDepth || frame.MayHaveLeft)
        {
            return Skip(operation);
        }

        if (Constructs.Refused(operation) is var (what, remedy))
        {
            return Refuse(Rules.Unsupported, operation, what, remedy);
        }

        depth++;
        bool dependsOnSignal = Dispatch(operation);
        depth--;
        return dependsOnSignal;
    }

    private bool Dispatch(IOperation operation) =>
        operation switch
        {
            ILocalReferenceOperation local => signalVariables.Contains(local.Local),
            IParameterReferenceOperation parameter => signalVariables.Contains(parameter.Parameter.OriginalDefinition),
            IVariableDeclaratorOperation declarator => Hold(
                declarator.Symbol,
                Visit(declarator.GetVariableInitializer()?.Value) && Language.IsScalar(declarator.Symbol.Type)
            ),
            IAssignmentOperation assignment => Assign(assignment),
            IIncrementOrDecrementOperation step => Store(step.Target, Visit(step.Target), step),
            IConversionOperation conversion => Convert(conversion),
            IBinaryOperation binary => Binary(binary),
            IUnaryOperation unary => Visit(unary.Operand) || Language.ReadsSignal(unary.OperatorMethod),
            IIsPatternOperation test => Visit(test.Value) && test.Pattern is not IDeclarationPatternOperation,
            IArrayElementReferenceOperation element => VisitAll(element.ChildOperations).Contains(true)
                && Language.IsScalar(element.Type),
            ITupleOperation tuple => !VisitAll(tuple.Elements).Contains(false),
            IInvocationOperation call => Invoke(call),
            IFieldReferenceOperation { Instance.Type.IsValueType: true } field => Visit(field.Instance),
            IPropertyReferenceOperation { Instance.Type.IsValueType: true } property
                when IsAutomatic(property.Property) => Visit(property.Instance),
            IPropertyReferenceOperation { Property.GetMethod: { } getter } property => Call(
                getter,
                property.Instance,
                property.Arguments,
                property
            ),
            IDelegateCreationOperation creation => VisitDelegate(creation),
            IObjectCreationOperation creation => Create(creation),
            IArrayCreationOperation creation => CreateArray(creation),
            ICollectionExpressionOperation { Type: { TypeKind: TypeKind.Class } type } => Refuse(
                Rules.Unsupported,
                operation,
                $"making a '{type}'",
                "use an array, or make it in the constructor"
            ),
            IConditionalOperation choice => Branch(Visit(choice.Condition), [choice.WhenTrue, choice.WhenFalse]),
            ISwitchOperation choice => Switch(choice),
            ISwitchExpressionOperation choice => Branch(
                Visit(choice.Value) && choice.Arms.All(arm => arm.Guard is null || Visit(arm.Guard)),
                [.. choice.Arms.Select(arm => arm.Value)]
            ),
            ICoalesceOperation coalesce => Discard(coalesce.Value) || Skip(coalesce.WhenNull),
            IConditionalAccessOperation access => Discard(access.Operation) || Skip(access.WhenNotNull),
            IAwaitOperation wait => Await(wait),
            ILoopOperation loop => Loop(loop),
            IReturnOperation exit => frame.ReturnsSignal |= Visit(exit.ReturnedValue),

            // A function counts where it is called, and the text of a failure is never hardware.
            ILocalFunctionOperation or IThrowOperation or IInterpolatedStringOperation or IInvalidOperation => false,
            _ => Discard([.. operation.ChildOperations]),
        };

    private bool[] VisitAll(IEnumerable<IOperation?> operations) => [.. operations.Select(Visit)];

    /// <summary>Checks code whose value is not followed.</summary>
    private bool Discard(params IOperation?[] operations)
    {
        VisitAll(operations);
        return false;
    }

    private bool Convert(IConversionOperation conversion)
    {
        bool dependsOnSignal = Visit(conversion.Operand);
        if (
            conversion.OperatorMethod is { ContainingType.SpecialType: SpecialType.None } method
            && !Language.IsScalar(method.ContainingType)
        )
        {
            dependsOnSignal = Language.ReadsSignal(method) || Follow(method, [dependsOnSignal], conversion);
        }

        if (dependsOnSignal && Language.IsFloatingPoint(conversion.Type))
        {
            return Refuse(Rules.FloatingPoint, conversion, conversion.Type!.ToDisplayString());
        }

        return dependsOnSignal && (Language.IsScalar(conversion.Type) || conversion.Type is { IsTupleType: true });
    }

    private bool Binary(IBinaryOperation binary)
    {
        bool left = Visit(binary.LeftOperand);
        if (binary.OperatorKind is BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr)
        {
            // A constant on either side may decide the whole.
            return Branch(left, [binary.RightOperand, null]);
        }

        bool right = Visit(binary.RightOperand);
        if (binary.OperatorMethod is { } method && !Language.IsScalar(method.ContainingType))
        {
            if (Language.ReadsSignal(method))
            {
                // No signal equals null, whatever its value.
                return !IsNull(binary.LeftOperand) && !IsNull(binary.RightOperand);
            }

            return Follow(method, [left, right], binary);
        }

        // A constant may decide a logical & or | too.
        bool isLogical =
            binary.Type?.SpecialType == SpecialType.System_Boolean
            && binary.OperatorKind is BinaryOperatorKind.And or BinaryOperatorKind.Or;
        if (isLogical)
        {
            return left && right;
        }

        return (left || right) && Language.IsScalar(binary.Type);
    }

    private bool Create(IObjectCreationOperation creation)
    {
        bool[] arguments = VisitArguments(creation.Arguments);
        bool isAllowedClass = creation.Type is { SpecialType: SpecialType.System_String } or { Name: "Tuple" };
        if (creation.Type is { IsReferenceType: true } && !isAllowedClass)
        {
            return Refuse(
                Rules.Unsupported,
                creation,
                $"making an object of '{creation.Type.Name}'",
                "use a readonly struct, a tuple or an array, or make it in the constructor"
            );
        }

        if (Language.IsWideInteger(creation.Type))
        {
            return arguments.Contains(true);
        }

        if (creation.Constructor is { } constructor && Follow(constructor, arguments, creation))
        {
            return true;
        }

        return Discard(creation.Initializer);
    }

    private bool CreateArray(IArrayCreationOperation creation) =>
        VisitAll(creation.DimensionSizes).Contains(true)
            ? Refuse(Rules.NeedsConstant, creation, "the length of this array")
            : Discard(creation.Initializer);

    /// <summary>A refused value counts as constant, so that one mistake gives one message.</summary>
    private bool Refuse(Rule rule, IOperation place, params object?[] details)
    {
        report(rule, place.Syntax, details);
        return false;
    }
}

using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>
/// Says where an <c>await</c> may stand. A routine goes on by evaluating the statement again, so all that C# evaluates
/// there before the wait must come out the same after it. The editor's analyzer compiles this file too.
/// </summary>
internal static class AwaitSites
{
    public const string OperandRemedy = "await a call of Wait.Cycles, Wait.Until or a routine";

    public const string PlaceRemedy = "await it in a statement of its own, as in 'var x = await Read();'";

    public const string CallRemedy = "write 'await' before it, in RunRoutine() or in a routine that it awaits";

    public static bool IsAwaitable(ITypeSymbol? type) =>
        type is INamedTypeSymbol { Name: "Routine" or "Wait", ContainingAssembly.Name: "HdlSeizure.Hdl" };

    public static bool IsFunction(IOperation operation) =>
        operation is IAnonymousFunctionOperation or ILocalFunctionOperation or IMethodBodyOperation;

    /// <summary>Whether the code awaits, in itself and not in a function that it declares.</summary>
    public static bool Awaits(IOperation operation) =>
        operation is IAwaitOperation || (!IsFunction(operation) && operation.ChildOperations.Any(Awaits));

    public static ISymbol? VariableOf(IOperation operation) =>
        operation switch
        {
            ILocalReferenceOperation local => local.Local,
            IParameterReferenceOperation parameter => parameter.Parameter,
            _ => null,
        };

    public static bool CanResume(IOperation site)
    {
        IOperation part = site;
        while (part.Parent is { } whole && !IsStatementAround(part))
        {
            if (!CanRepeatUpTo(part, whole))
            {
                return false;
            }

            part = whole;
        }

        return true;
    }

    private static bool IsStatementAround(IOperation part) =>
        part.Parent switch
        {
            IBlockOperation => true,
            ISwitchCaseOperation section => section.Body.Contains(part),
            IConditionalOperation { Syntax: IfStatementSyntax } or ISwitchOperation or IWhileLoopOperation => true,
            IForLoopOperation loop => part == loop.Body || part == loop.Condition,
            ILoopOperation loop => part == loop.Body,
            _ => false,
        };

    private static bool CanRepeatUpTo(IOperation part, IOperation whole) =>
        whole switch
        {
            IExpressionStatementOperation or IReturnOperation or IConversionOperation or IUnaryOperation => true,
            IVariableInitializerOperation or IVariableDeclaratorOperation or IVariableDeclarationGroupOperation => true,
            IVariableDeclarationOperation declaration => declaration.Declarators[0] == part,
            IIsPatternOperation test => test.Value == part,
            IConditionalOperation choice => choice.Condition == part,
            ISwitchExpressionOperation choice => choice.Value == part,
            IBinaryOperation binary => binary.LeftOperand == part || (IsEager(binary) && IsSteady(binary.LeftOperand)),
            ICompoundAssignmentOperation assignment => assignment.Value == part && IsSteady(assignment.Target),
            ISimpleAssignmentOperation or IDeconstructionAssignmentOperation => ((IAssignmentOperation)whole).Value
                == part
                && IsSteadyTarget(((IAssignmentOperation)whole).Target),
            _ => false,
        };

    private static bool IsEager(IBinaryOperation binary) =>
        binary.OperatorKind is not (BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr);

    private static bool IsSteadyTarget(IOperation target) =>
        target switch
        {
            ILocalReferenceOperation or IParameterReferenceOperation => true,
            IDiscardOperation or IDeclarationExpressionOperation => true,
            ITupleOperation tuple => tuple.Elements.All(IsSteadyTarget),
            IPropertyReferenceOperation
            {
                Property.ReturnsByRef: false,
                Arguments.IsEmpty: true,
                Instance: { } owner
            } => IsSteady(owner),
            IArrayElementReferenceOperation element => element.ChildOperations.All(IsSteady),
            _ => IsSteady(target),
        };

    /// <summary>Whether the expression changes nothing, and no wait can change its value.</summary>
    private static bool IsSteady(IOperation operation) =>
        operation switch
        {
            { ConstantValue.HasValue: true } or IInstanceReferenceOperation => true,
            ILocalReferenceOperation or IParameterReferenceOperation => !IsShared(operation),
            IFieldReferenceOperation field => field.Instance is null || IsSteady(field.Instance),
            IArrayElementReferenceOperation { Type.IsReferenceType: true, ArrayReference: var table } element => table
                is IFieldReferenceOperation { Instance: IInstanceReferenceOperation }
                && element.Indices.All(IsSteady),
            IConversionOperation { OperatorMethod: null }
            or IUnaryOperation { OperatorMethod: null }
            or IBinaryOperation { OperatorMethod: null } => operation.ChildOperations.All(IsSteady),
            _ => false,
        };

    /// <summary>Whether another function can assign the variable, as the awaited routine then might.</summary>
    private static bool IsShared(IOperation reference)
    {
        IOperation root = reference;
        while (root.Parent is not null)
        {
            root = root.Parent;
        }

        ISymbol variable = VariableOf(reference)!;
        IOperation? function = FunctionAround(reference);
        return root.Descendants()
            .Where(other => SymbolEqualityComparer.Default.Equals(VariableOf(other), variable))
            .Any(other => FunctionAround(other) != function && !IsOnlyRead(other));
    }

    private static bool IsOnlyRead(IOperation reference) =>
        reference.Parent switch
        {
            IBinaryOperation or IUnaryOperation or IConversionOperation or IArrayElementReferenceOperation => true,
            IArgumentOperation argument => argument.Parameter?.RefKind == RefKind.None,
            IAssignmentOperation assignment => assignment.Value == reference
                && assignment is not ISimpleAssignmentOperation { IsRef: true },
            _ => false,
        };

    private static IOperation? FunctionAround(IOperation? operation) =>
        operation is null || IsFunction(operation) ? operation : FunctionAround(operation.Parent);
}

using HdlSeizure.Compiler.Ir;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>Finds the designer's name for a number that no signal affects, so that the hardware can keep it.</summary>
internal static class ConstantNames
{
    public static Value Give(Value value, IOperation operation, Scope scope)
    {
        bool isNumber =
            operation.Type?.SpecialType is >= SpecialType.System_SByte and <= SpecialType.System_UInt64
            || WideIntegers.Includes(value.Type);
        if (!isNumber || value is not Known known)
        {
            return value;
        }

        var spelling = new Spelling(NameOf(operation, scope), IsPattern(operation) || known.Spelling.IsPattern);
        return spelling.Name is null && spelling.IsPattern == known.Spelling.IsPattern
            ? known
            : new Known(known.Content) { Spelling = spelling };
    }

    private static bool IsPattern(IOperation operation) =>
        operation switch
        {
            IConversionOperation conversion => IsPattern(conversion.Operand),
            IFieldReferenceOperation field => IsDeclaredAsPattern(field.Field),
            ILocalReferenceOperation { Local.IsConst: true } constant => IsDeclaredAsPattern(constant.Local),
            _ => IsPattern(operation.Syntax),
        };

    private static bool IsDeclaredAsPattern(ISymbol constant) =>
        constant.DeclaringSyntaxReferences is [var declaration]
        && declaration.GetSyntax() is VariableDeclaratorSyntax { Initializer.Value: var initial }
        && IsPattern(initial);

    private static bool IsPattern(SyntaxNode syntax) =>
        syntax is LiteralExpressionSyntax { Token.Text: ['0', 'x' or 'X' or 'b' or 'B', ..] };

    private static string? NameOf(IOperation operation, Scope scope) =>
        operation switch
        {
            IConversionOperation { IsImplicit: true, OperatorMethod: null } widening => NameOf(widening.Operand, scope),
            IFieldReferenceOperation field => NameOf(field, scope),
            IPropertyReferenceOperation { Property.IsIndexer: false } property => NameOf(property, scope),
            ILocalReferenceOperation { Local.IsConst: true } constant => constant.Local.Name,
            ILocalReferenceOperation local => NameOfVariable(local.Local, scope),
            IParameterReferenceOperation parameter => NameOfVariable(parameter.Parameter, scope),
            IUnaryOperation { OperatorKind: UnaryOperatorKind.Minus } negation => NameOf(negation, scope),
            IBinaryOperation { RightOperand.ConstantValue.HasValue: true } binary => NameOf(binary, scope),
            _ => null,
        };

    /// <summary>A variable that the running code does not declare is the constructor's, and was captured.</summary>
    private static string? NameOfVariable(ISymbol variable, Scope scope) =>
        scope.Find(variable) switch
        {
            null => variable.Name,
            Cell { Content: Known known } => known.Spelling.Name,
            _ => null,
        };

    private static string? NameOf(IMemberReferenceOperation reference, Scope scope)
    {
        ISymbol member = reference.Member;
        if (member.ContainingType.SpecialType != SpecialType.None && member.IsStatic)
        {
            return $"{member.ContainingType.Name.ToLowerInvariant()}_{member.Name}";
        }

        if (reference.Instance is null or IInstanceReferenceOperation { Type.IsReferenceType: true })
        {
            return member.Name;
        }

        // The field of a struct in a local is only a step of some computation.
        if (NameOf(reference.Instance, scope) is not { } owner)
        {
            return null;
        }

        bool isVague = member.Name is "Length" or "Count" or "Depth" or "Value" || member.ContainingType.IsTupleType;
        return isVague ? $"{owner}_{member.Name}" : member.Name;
    }

    private static string? NameOf(IUnaryOperation negation, Scope scope) =>
        NameOf(negation.Operand, scope) is { } name ? $"minus_{name}" : null;

    /// <summary>The last of so many, and the like: <c>window - 1</c> gives <c>window_minus_1</c>.</summary>
    private static string? NameOf(IBinaryOperation binary, Scope scope)
    {
        string? word = binary.OperatorKind switch
        {
            BinaryOperatorKind.Add => "plus",
            BinaryOperatorKind.Subtract => "minus",
            _ => null,
        };
        IOperation offset = binary.RightOperand is IConversionOperation widened ? widened.Operand : binary.RightOperand;
        if (word is null || offset is not ILiteralOperation { ConstantValue.Value: int amount })
        {
            return null;
        }

        // A variable that is stepped again and again would gather a word at each step.
        string? name = NameOf(binary.LeftOperand, scope);
        bool isStepped = name is not null && (name.Contains("_plus_") || name.Contains("_minus_"));
        return name is null || isStepped ? null : $"{name}_{word}_{amount}";
    }
}

using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>Words for C#'s constructs, as messages use them. The editor's analyzer compiles this file too.</summary>
internal static class Constructs
{
    /// <summary>
    /// What to call a construct that is never hardware, and what to write instead; null for any other.
    /// </summary>
    public static (string What, string Remedy)? Refused(IOperation operation) =>
        operation switch
        {
            ITryOperation => ("'try'", "test the condition with 'if'"),
            IBranchOperation { BranchKind: BranchKind.GoTo } or ILabeledOperation => (
                "'goto'",
                "use 'if', a loop with 'break', or a local function"
            ),
            ILockOperation => ("'lock'", "remove it: a component runs on one thread"),
            IUsingOperation or IUsingDeclarationOperation => ("'using'", "acquire resources in the constructor"),
            IReturnOperation { Kind: not OperationKind.Return } => ("'yield'", "return an array"),
            IDynamicInvocationOperation or IDynamicMemberReferenceOperation or IDynamicIndexerAccessOperation => (
                "'dynamic'",
                "use the value's own type"
            ),
            IAnonymousObjectCreationOperation => ("an anonymous object", "use a tuple"),
            IEventReferenceOperation or IEventAssignmentOperation => ("an event", "use an output"),
            IAddressOfOperation => ("a pointer", "use 'ref' or an array"),
            _ => null,
        };

    public static (string What, string Remedy) Describe(IOperation operation) =>
        Refused(operation)
        ?? (
            $"'{operation.Syntax.ToString().Split('\n')[0].Trim()}'",
            "write it with the C# that the language guide lists"
        );

    /// <summary>Whether the designer said, with <c>checked</c> or <c>unchecked</c>, what overflow does here.</summary>
    public static bool StatesOverflow(SyntaxNode syntax) =>
        syntax.AncestorsAndSelf().Any(node => node is CheckedExpressionSyntax or CheckedStatementSyntax);

    public static string Keyword(Type type) =>
        type.Name switch
        {
            "SByte" or "Byte" or "Char" or "Double" or "Decimal" => type.Name.ToLowerInvariant(),
            "Int16" => "short",
            "UInt16" => "ushort",
            "Int32" => "int",
            "UInt32" => "uint",
            "Int64" => "long",
            "UInt64" => "ulong",
            "Single" => "float",
            var other => other,
        };
}

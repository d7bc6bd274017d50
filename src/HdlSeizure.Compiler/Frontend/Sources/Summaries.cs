using System.Net;
using System.Text.RegularExpressions;
using HdlSeizure.Hdl;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>Reads documentation comments as plain text.</summary>
internal static partial class Summaries
{
    public static SyntaxNode? DeclarationOf(Type type) =>
        AssemblySource.Of(type.Assembly)?.SymbolOf(type)?.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();

    public static string Of(Type type) => Of(DeclarationOf(type));

    /// <summary>
    /// The summary of the field or property that holds an element. That of a stream stands beside its data.
    /// </summary>
    public static string Of(Element element)
    {
        MemberPath? member = element.Member;
        if (member.Field?.DeclaringType?.IsAssignableTo(typeof(IStream)) == true)
        {
            member = MemberPath.SourceName(member.Field) == "Data" ? member.Outer : null;
        }
        else if (member.Field?.DeclaringType == typeof(InOut))
        {
            member = element is OutsideLevel || MemberPath.SourceName(member.Field) == "Out" ? member.Outer : null;
        }

        // A bundle of Valid and Data is a stream too, unless its data has a summary of its own.
        string own = OfMember(member);
        bool isStreamData =
            member?.Field is { } field
            && MemberPath.SourceName(field) == "Data"
            && field.DeclaringType!.GetMember("Valid").Length > 0;
        return own.Length == 0 && isStreamData ? OfMember(member!.Outer) : own;
    }

    /// <summary>
    /// The line of the field or property that holds an element, or else that of its component's class.
    /// </summary>
    public static SourceLine PlaceOf(Element element)
    {
        MemberPath? member =
            element.Member.Field?.DeclaringType == typeof(InOut) ? element.Member.Outer : element.Member;
        return (DeclarationOf(member) ?? DeclarationOf(element.Owner!.Component.GetType())).Line();
    }

    private static string OfMember(MemberPath? member)
    {
        SyntaxNode? declaration = DeclarationOf(member);
        return Of(declaration is VariableDeclaratorSyntax ? declaration.Parent?.Parent : declaration);
    }

    private static SyntaxNode? DeclarationOf(MemberPath? member) =>
        member?.Field is { DeclaringType: { } type } field && !type.Name.StartsWith('<')
            ? AssemblySource
                .Of(type.Assembly)
                ?.SymbolOf(type)
                ?.GetMembers(MemberPath.SourceName(field))
                .FirstOrDefault()
                ?.DeclaringSyntaxReferences.FirstOrDefault()
                ?.GetSyntax()
            : null;

    private static string Of(SyntaxNode? declaration)
    {
        string summary = Summary().Match(declaration?.GetLeadingTrivia().ToFullString() ?? "").Groups[1].Value;
        return Spaces().Replace(WebUtility.HtmlDecode(Tag().Replace(summary, "$1")), " ").Trim();
    }

    [GeneratedRegex("<summary>(.*?)</summary>", RegexOptions.Singleline)]
    private static partial Regex Summary();

    [GeneratedRegex("""<(?:\w+ \w+="([^"]*)"\s*/|/?\w[^<>]*)>""")]
    private static partial Regex Tag();

    [GeneratedRegex(@"(\s|///)+")]
    private static partial Regex Spaces();
}

using HdlSeizure.Compiler.Frontend;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Ir;

/// <summary>A name that the designer gave, which is printed as it is or refused.</summary>
/// <param name="Subject">What it names, as the C# does.</param>
internal sealed record ExactName(string Text, string Subject, SourceLine Place)
{
    public CompileException Refusal(string problem) =>
        new(Rules.Marking.At(Place, $"{Subject} cannot be named '{Text}': {problem}"));
}

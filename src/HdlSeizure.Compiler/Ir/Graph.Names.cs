using System.Numerics;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Ir;

/// <summary>How the designer wrote a number.</summary>
/// <param name="Name">That of a constant, a field or a constructor's parameter; null for a plain number.</param>
/// <param name="IsPattern">It is in hexadecimal or binary.</param>
internal readonly record struct Spelling(string? Name, bool IsPattern);

// Equal constants are one node whatever they are called, so that no name can change the logic. The names are kept
// beside the nodes, by the line that uses them.
internal sealed partial class Graph
{
    private readonly Dictionary<(BigInteger, SourceLine), Spelling> spellings = [];

    /// <summary>Records how the present line writes a value.</summary>
    public void NoteSpelling(BigInteger value, Spelling spelling)
    {
        (BigInteger, SourceLine) key = (value, passPlace ?? currentPlace());
        if (!spellings.TryAdd(key, spelling) && spellings[key] != spelling)
        {
            spellings[key] = default;
        }
    }

    /// <summary>That of a plain number, unless the line always writes the constant in one way.</summary>
    public Spelling SpellingOf(Node constant, SourceLine place) =>
        place.Path is null ? default : spellings.GetValueOrDefault((constant.Value, place));
}

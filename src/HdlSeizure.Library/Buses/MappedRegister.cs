using System.Text;

namespace HdlSeizure.Library;

internal enum RegisterAccess
{
    ReadWrite,
    ReadOnly,
    Pulse,
}

/// <summary>One word of a register map, as software sees it.</summary>
/// <param name="Offset">In bytes.</param>
internal sealed record MappedRegister(
    string Name,
    int Offset,
    int Bits,
    RegisterAccess Access,
    long Initial,
    string Description
)
{
    public long Mask => (1L << Bits) - 1;

    /// <summary>The name as a macro has it: <c>RxCount</c> gives <c>RX_COUNT</c>.</summary>
    public string Macro => MacroOf(Name);

    /// <exception cref="ArgumentException">The name is no identifier.</exception>
    public static string MacroOf(string name)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        if (!char.IsAsciiLetter(name[0]) || !name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_'))
        {
            throw new ArgumentException(
                $"'{name}' cannot be a name in C; use ASCII letters, digits and _, and a letter first.",
                nameof(name)
            );
        }

        var macro = new StringBuilder();
        foreach ((int index, char letter) in name.Index())
        {
            bool startsWord = index > 0 && char.IsUpper(letter) && char.IsLower(name[index - 1]);
            macro.Append(startsWord ? "_" : "").Append(char.ToUpperInvariant(letter));
        }

        return macro.ToString();
    }
}

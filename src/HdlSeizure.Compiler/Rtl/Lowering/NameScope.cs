using System.Globalization;
using System.Text;

namespace HdlSeizure.Compiler.Rtl;

/// <summary>Hands out names that are legal and differ from each other.</summary>
internal sealed class NameScope
{
    /// <summary>Verilator hashes names that are much longer.</summary>
    private const int MaxLength = 96;

    private readonly HashSet<string> taken = [];
    private readonly Dictionary<string, int> lastNumber = [];

    /// <summary>
    /// <c>In.Valid</c> gives <c>in_valid</c>, <c>Taps[2]</c> gives <c>taps_2</c>, and <c>CRCValue</c> gives
    /// <c>crc_value</c>.
    /// </summary>
    public static string SnakeCase(string csharp)
    {
        string text = string.Concat(
            csharp
                .Normalize(NormalizationForm.FormD)
                .Where(c => char.GetUnicodeCategory(c) != UnicodeCategory.NonSpacingMark)
        );
        var name = new StringBuilder();
        for (int i = 0; i < text.Length; i++)
        {
            if (StartsWord(text, i))
            {
                name.Append('_');
            }

            name.Append(Plain(text[i]));
        }

        string words = string.Join('_', name.ToString().Split('_', StringSplitOptions.RemoveEmptyEntries));
        if (words.Length > MaxLength)
        {
            words = words[..MaxLength].TrimEnd('_');
        }

        return words.Length == 0 || char.IsAsciiDigit(words[0]) ? $"n{words}" : words;
    }

    /// <summary>The name of a constant: <c>MaxDepth</c> gives <c>MAX_DEPTH</c>.</summary>
    public static string UpperCase(string csharp) => SnakeCase(csharp).ToUpperInvariant();

    /// <summary>Why a name cannot be printed as it is, and the remedy; null if it can.</summary>
    public static string? Objection(string name) =>
        name switch
        {
            "" => "it is empty; give it a name",
            _ when char.IsAsciiDigit(name[0]) || !name.All(c => char.IsAsciiLetterOrDigit(c) || c == '_') =>
                "that is no identifier; use ASCII letters, digits and _, and no digit first",
            { Length: > MaxLength } => $"it has more than {MaxLength} characters; shorten it",
            _ when ReservedWords.IsKeyword(name) => "that is a keyword of Verilog or SystemVerilog; choose another",
            _ => null,
        };

    public void Reserve(string name) => taken.Add(name);

    /// <summary>For what the designer declared: a reserved word or a clash gets a trailing underscore.</summary>
    public string Claim(string name)
    {
        while (ReservedWords.Contains(name) || !taken.Add(name))
        {
            name += "_";
        }

        return name;
    }

    /// <summary>For what repeats by nature, such as a local in an unrolled loop: the second gets <c>_2</c>.</summary>
    public string ClaimNumbered(string name)
    {
        string candidate = ReservedWords.Contains(name) ? name + "_" : name;
        while (!taken.Add(candidate))
        {
            int number = lastNumber[name] = lastNumber.GetValueOrDefault(name, 1) + 1;
            candidate = $"{name}_{number}";
        }

        return candidate;
    }

    private static bool StartsWord(string text, int i)
    {
        bool endsCapitals = i + 1 < text.Length && char.IsLower(text[i + 1]);
        return i > 0 && char.IsUpper(text[i]) && (!char.IsUpper(text[i - 1]) || endsCapitals);
    }

    private static string Plain(char letter)
    {
        if (char.IsAsciiLetterOrDigit(letter))
        {
            return char.ToLowerInvariant(letter).ToString();
        }

        return char.IsLetterOrDigit(letter) ? $"u{(int)letter:x4}" : "_";
    }
}

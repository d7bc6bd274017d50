using System.Text;

namespace HdlSeizure.Compiler.Verilog;

/// <summary>Spells the attributes of a declaration.</summary>
internal static class AttributeText
{
    /// <summary>Gives <c>(* a, b = "c" *) </c> with its space, or nothing.</summary>
    public static string Before(IReadOnlyList<ToolAttribute> attributes) =>
        attributes.Count == 0 ? "" : $"(* {string.Join(", ", attributes.Select(Spell))} *) ";

    private static string Spell(ToolAttribute attribute) =>
        attribute.Value switch
        {
            null => attribute.Name,
            string text => $"{attribute.Name} = \"{Escape(text)}\"",
            var number => FormattableString.Invariant($"{attribute.Name} = {number}"),
        };

    /// <summary>Verilator ends an attribute at the first <c>*)</c>, even within a string.</summary>
    private static string Escape(string text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        var escaped = new StringBuilder();
        foreach ((int index, byte code) in bytes.Index())
        {
            char letter = (char)code;
            bool followsStar = index > 0 && bytes[index - 1] == '*';
            bool isPlain = letter is >= ' ' and <= '~' and not ('"' or '\\' or '`') && !(followsStar && letter == ')');
            escaped.Append(isPlain ? letter.ToString() : "\\" + Convert.ToString(code, 8).PadLeft(3, '0'));
        }

        return escaped.ToString();
    }
}

using System.Globalization;
using System.Numerics;
using HdlSeizure.Compiler.Rtl;

namespace HdlSeizure.Compiler.Verilog;

/// <summary>Spells expressions in Verilog.</summary>
internal static class ExpressionPrinter
{
    /// <summary>The most characters of an expression on one line, where it can be broken.</summary>
    public const int LineLength = 80;

    public static string Spell(RtlExpression expression) =>
        expression switch
        {
            RtlLiteral literal => Spell(literal),
            RtlInteger number => Spell(number.Value),
            RtlVerbatim verbatim => verbatim.Text,
            RtlName net => net.Name,
            RtlConstantName constant => constant.Name,
            RtlSlice slice when slice.High == slice.Low => $"{slice.Name}[{Spell(slice.Low)}]",
            RtlSlice slice => $"{slice.Name}[{Spell(slice.High)}:{Spell(slice.Low)}]",
            RtlMovingSlice slice => $"{slice.Name}[{Spell(slice.Low)} +: {slice.Width}]",
            RtlElement element => $"{element.Name}[{Spell(element.Index)}]",
            RtlCall call => $"{call.Name}({string.Join(", ", call.Operands.Select(Spell))})",
            RtlUnary unary => Symbol(unary.Operator) + Enclosed(unary.Operand),
            RtlBinary binary => string.Join(' ', Links(binary)),
            RtlConditional choice => string.Join(' ', Arms(choice)),
            RtlConcatenation parts => $"{{{string.Join(", ", parts.Operands.Select(Item))}}}",
            RtlRepeat { Times: { Value: 1, Formula: null } } once => $"{{{Spell(once.Bit)}}}",
            RtlRepeat repeat => $"{{{Enclosed(repeat.Times)}{{{Spell(repeat.Bit)}}}}}",
            RtlCast cast => $"{(cast.IsSigned ? "$signed" : "$unsigned")}({Spell(cast.Operand)})",
            _ => throw new ArgumentException($"Verilog has no spelling for a {expression.GetType().Name}."),
        };

    /// <summary>The expression on one line, or on several if it is a long chain.</summary>
    public static IReadOnlyList<string> Rows(RtlExpression expression)
    {
        string whole = Spell(expression);
        if (whole.Length <= LineLength)
        {
            return [whole];
        }

        return expression switch
        {
            RtlConditional choice => Arms(choice),
            RtlBinary binary => Fill(Links(binary)),
            RtlConcatenation parts => Listed("{", parts.Operands.Select(Item), "}"),
            RtlCall call => Listed($"{call.Name}(", call.Operands.Select(Spell), ")"),
            _ => [whole],
        };
    }

    /// <summary>Items with commas between them, on as few lines as they fit.</summary>
    public static List<string> Listed(string opening, IEnumerable<string> items, string closing)
    {
        string[] all = [.. items];
        all[0] = opening + all[0];
        return Fill(all.Select((item, index) => item + (index < all.Length - 1 ? "," : closing)));
    }

    public static List<string> Fill(IEnumerable<string> pieces)
    {
        List<string> rows = [];
        foreach (string piece in pieces)
        {
            if (rows.Count > 0 && rows[^1].Length + piece.Length < LineLength)
            {
                rows[^1] += " " + piece;
            }
            else
            {
                rows.Add(piece);
            }
        }

        return rows;
    }

    public static string Spell(Size size)
    {
        if (size.Formula is not { } formula)
        {
            return size.Value.ToString(CultureInfo.InvariantCulture);
        }

        string second = formula.Second is null ? "" : (formula.Subtracts ? "-" : "+") + formula.Second;
        return formula.First + second + formula.Offset.ToString("+0;-0;''", CultureInfo.InvariantCulture);
    }

    private static string Spell(RtlLiteral literal)
    {
        if (literal.IsNegative)
        {
            return $"-{literal.Width}'sd{-literal.Value}";
        }

        string size = $"{literal.Width}'{(literal.IsSigned ? "s" : "")}";
        BigInteger bits = literal.Bits;
        if (literal.Width == 1)
        {
            return $"{size}b{bits}";
        }

        bool looksNegative = literal.IsSigned && bits.GetBitLength() == literal.Width;
        if (literal.IsPattern || literal.Value != bits || looksNegative)
        {
            return $"{size}h{bits.ToString("x", CultureInfo.InvariantCulture).TrimStart('0').PadLeft(1, '0')}";
        }

        return $"{size}d{bits}";
    }

    /// <summary>Each operand of a chain such as <c>a + b - c</c>, with the operator that follows it.</summary>
    private static List<string> Links(RtlBinary last)
    {
        List<string> links = [Beside(last.Right, last.Operator)];
        RtlBinary link = last;
        while (link.EarlierLink is { } earlier)
        {
            links.Add($"{Beside(earlier.Right, earlier.Operator)} {Symbol(link.Operator)}");
            link = earlier;
        }

        links.Add($"{Beside(link.Left, link.Operator)} {Symbol(link.Operator)}");
        links.Reverse();
        return links;
    }

    private static List<string> Arms(RtlConditional first)
    {
        List<string> arms = [];
        RtlExpression rest = first;
        while (rest is RtlConditional choice)
        {
            string test = IsPrefixed(choice.Condition) ? Spell(choice.Condition) : Enclosed(choice.Condition);
            string value = choice.WhenTrue is RtlConditional ? Enclosed(choice.WhenTrue) : Spell(choice.WhenTrue);
            arms.Add($"{test} ? {value} :");
            rest = choice.WhenFalse;
        }

        arms.Add(Spell(rest));
        return arms;
    }

    /// <summary>Leaves out only the parentheses that no reader misses.</summary>
    private static string Beside(RtlExpression operand, RtlOperator op)
    {
        bool bindsPlainly = operand switch
        {
            RtlBinary { IsComparison: true } => op is RtlOperator.AndAlso or RtlOperator.OrElse,
            RtlBinary { Operator: RtlOperator.Multiply } => op is RtlOperator.Add or RtlOperator.Subtract,
            _ => IsPrefixed(operand),
        };
        return bindsPlainly ? Spell(operand) : Enclosed(operand);
    }

    private static bool IsPrefixed(RtlExpression operand) => operand is RtlUnary or RtlLiteral;

    private static string Item(RtlExpression part) =>
        Spell(part is RtlRepeat { Times: { Value: 1, Formula: null } } once ? once.Bit : part);

    private static string Enclosed(RtlExpression operand) =>
        operand.IsCompound ? $"({Spell(operand)})" : Spell(operand);

    private static string Enclosed(Size size) =>
        size.Formula is null or { Offset: 0, Second: null } ? Spell(size) : $"({Spell(size)})";

    private static string Symbol(RtlOperator op) =>
        op switch
        {
            RtlOperator.Add => "+",
            RtlOperator.Subtract or RtlOperator.Negate => "-",
            RtlOperator.Multiply => "*",
            RtlOperator.Divide => "/",
            RtlOperator.Remainder => "%",
            RtlOperator.And => "&",
            RtlOperator.Or => "|",
            RtlOperator.Xor => "^",
            RtlOperator.ShiftLeft => "<<",
            RtlOperator.ShiftRight => ">>",
            RtlOperator.ShiftRightSigned => ">>>",
            RtlOperator.Equal => "==",
            RtlOperator.NotEqual => "!=",
            RtlOperator.Less => "<",
            RtlOperator.LessOrEqual => "<=",
            RtlOperator.Greater => ">",
            RtlOperator.GreaterOrEqual => ">=",
            RtlOperator.AndAlso => "&&",
            RtlOperator.OrElse => "||",
            RtlOperator.Complement => "~",
            RtlOperator.Not => "!",
            _ => throw new ArgumentOutOfRangeException(nameof(op)),
        };
}

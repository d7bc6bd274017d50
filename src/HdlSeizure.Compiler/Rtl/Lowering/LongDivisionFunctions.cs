using HdlSeizure.Compiler.Ir;
using HdlSeizure.Compiler.Passes;

namespace HdlSeizure.Compiler.Rtl;

/// <summary>Builds one function for each kind of <see cref="LongDivider"/> that a module uses.</summary>
internal sealed class LongDivisionFunctions(ModuleScope scope)
{
    private const string Explanation =
        "Long division: the dividend's digits leave at the top as the quotient's enter at the bottom.";

    private readonly Dictionary<LongDivider, string> functions = [];
    private readonly Dictionary<string, string> locals = [];

    public RtlCall Call(LongDivider divider, RtlExpression dividend, RtlExpression divisor)
    {
        if (!functions.TryGetValue(divider, out string? name))
        {
            string sign = divider.IsSigned ? "signed_" : "";
            string result = divider.IsRemainder ? "remainder" : "quotient";
            name = scope.Names.ClaimNumbered($"{sign}{result}_{divider.Width}_by_{divider.DivisorBits}");
            functions[divider] = name;
            scope.Tables.Add(Build(name, divider));
        }

        return new RtlCall(name, [dividend, divisor], divider.Width);
    }

    private static RtlSlice Bit(RtlName vector, int index) => new(vector.Name, index, index);

    private static RtlSlice Low(RtlName vector, int count) => new(vector.Name, count - 1, 0);

    private static RtlBinary Xor(RtlExpression a, RtlExpression b) => new(a, RtlOperator.Xor, b);

    private static RtlVariable Declared(RtlName variable) => new(variable.Name, variable.Width);

    private RtlFunction Build(string name, LongDivider divider)
    {
        int width = divider.Width;
        int bits = divider.DivisorBits;
        RtlName dividend = Local("dividend", width);
        RtlName divisor = Local("divisor", width);
        RtlName step = Local("step", 32);
        RtlName digits = Local("digits", width);
        RtlName size = Local("size", width);
        RtlName rest = Local("rest", bits + 1);
        RtlName trial = Local("trial", bits + 1);
        List<RtlVariable> variables =
        [
            Declared(digits),
            Declared(size),
            Declared(rest),
            Declared(trial),
            new(step.Name, null),
        ];
        RtlExpression Negated(RtlExpression value, RtlExpression when) =>
            divider.IsSigned ? new RtlConditional(when, new RtlUnary(RtlOperator.Negate, value), value) : value;

        var subtrahend = RtlConcatenation.Of(new RtlLiteral(0, 1), Low(size, bits));
        RtlStatement[] oneDigit =
        [
            new RtlSet(rest, RtlConcatenation.Of(Low(rest, bits), Bit(digits, width - 1))),
            new RtlSet(trial, new RtlBinary(rest, RtlOperator.Subtract, subtrahend)),
            new RtlSet(digits, new RtlBinary(digits, RtlOperator.ShiftLeft, new RtlInteger(1))),
            new RtlSet(Bit(digits, 0), new RtlUnary(RtlOperator.Not, Bit(trial, bits))),
            new RtlIf(Bit(digits, 0), [new RtlSet(rest, trial)], []),
        ];

        // As in C#, the quotient is rounded towards zero, and the remainder has the dividend's sign.
        RtlExpression remainder =
            bits == width ? Low(rest, bits) : RtlConcatenation.Of(new RtlLiteral(0, width - bits), Low(rest, bits));
        RtlExpression result = divider.IsRemainder
            ? Negated(remainder, Bit(dividend, width - 1))
            : Negated(digits, Xor(Bit(dividend, width - 1), Bit(divisor, width - 1)));
        RtlStatement[] body =
        [
            new RtlSet(digits, Negated(dividend, Bit(dividend, width - 1))),
            new RtlSet(size, Negated(divisor, Bit(divisor, width - 1))),
            new RtlSet(rest, new RtlLiteral(0, bits + 1)),
            new RtlLoop(step.Name, 0, width, oneDigit),
            new RtlSet(new RtlName(name, width), result),
        ];
        return new(name, width, [Declared(dividend), Declared(divisor)], variables, body) { Comments = [Explanation] };
    }

    /// <summary>A function's own names must hide none of the module's.</summary>
    private RtlName Local(string name, int width)
    {
        if (!locals.TryGetValue(name, out string? claimed))
        {
            locals[name] = claimed = scope.Names.ClaimNumbered(name);
        }

        return new RtlName(claimed, width);
    }
}

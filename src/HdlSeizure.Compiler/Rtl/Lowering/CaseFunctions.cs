using System.Numerics;
using HdlSeizure.Compiler.Ir;
using HdlSeizure.Compiler.Passes;

namespace HdlSeizure.Compiler.Rtl;

/// <summary>
/// Builds a function for each <see cref="CaseChain"/>. Unlike <c>always @*</c>, a call is sure to run at time zero.
/// </summary>
internal sealed class CaseFunctions(ModuleScope scope, ConstantTable constants)
{
    private readonly Dictionary<(string Name, BigInteger? Label), string> inputNames = [];

    /// <param name="purpose">What the value is for, which names the function.</param>
    /// <param name="lower">Gives so many low bits of a node.</param>
    public RtlCall Call(Node first, CaseChain chain, int width, string purpose, Func<Node, int, RtlExpression> lower)
    {
        var result = new RtlName(scope.Names.ClaimNumbered(NameScope.SnakeCase($"select_{purpose}")), width);
        List<RtlVariable> inputs = [];
        List<RtlExpression> arguments = [];
        Dictionary<(Node, int), RtlName> passed = [];
        RtlName Pass(Node value, int bits, string name, BigInteger? label = null)
        {
            if (!passed.TryGetValue((value, bits), out RtlName? input))
            {
                passed[(value, bits)] = input = new(InputName(name, label), bits);
                inputs.Add(new(input.Name, bits));
                arguments.Add(lower(value, bits));
            }

            return input;
        }

        RtlStatement[] Give(Node value, Node mux, string name, BigInteger? label = null)
        {
            RtlExpression given = value.IsConstant
                ? constants.Of(value, width, mux.Place)
                : Pass(value, width, name, label);
            return [new RtlSet(result, given) { Place = mux.Place }];
        }

        Node subject = TidyStatements.Labels(first.A)!.Value.Subject;
        RtlName selector = Pass(subject, subject.Range.Width, "selector");
        List<RtlArm> arms = [];
        Node last = first;
        for (Node mux = first; arms.Count < chain.Tests; mux = mux.C)
        {
            Node[] labels = TidyStatements.Labels(mux.A)!.Value.Labels;
            RtlExpression[] spelt = [.. labels.Select(label => constants.Of(label, selector.Width, mux.A.Place))];
            arms.Add(new(spelt, Give(mux.B, mux, $"when_{WordFor(labels[0], spelt[0])}", labels[0].Value)));
            last = mux;
        }

        var choice = new RtlCase(selector, arms, Give(last.C, last, "otherwise")) { Place = first.Place };
        scope.Tables.Add(new RtlFunction(result.Name, width, inputs, [], [choice]));
        return new RtlCall(result.Name, arguments, width);
    }

    private static string WordFor(Node label, RtlExpression spelt) =>
        (label.Subject as EnumMember)?.Name
        ?? (spelt as RtlConstantName)?.Name.ToLowerInvariant()
        ?? (label.Value.Sign < 0 ? $"minus_{-label.Value}" : $"{label.Value}");

    /// <summary>A function's own names must hide none of the module's.</summary>
    private string InputName(string name, BigInteger? label)
    {
        if (!inputNames.TryGetValue((name, label), out string? claimed))
        {
            inputNames[(name, label)] = claimed = scope.Names.ClaimNumbered(NameScope.SnakeCase(name));
        }

        return claimed;
    }
}

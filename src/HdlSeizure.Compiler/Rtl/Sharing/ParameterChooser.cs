using System.Numerics;

namespace HdlSeizure.Compiler.Rtl;

/// <summary>Makes one module of several with the same form, with a parameter for each number that differs.</summary>
internal sealed class ParameterChooser : NumberWalker
{
    private const string Caution = "The parameters fit this design's instances; other values may need other logic.";

    private readonly IReadOnlyList<ModuleOutline> variants;
    private readonly int mostParameters;
    private readonly NameScope names = new();
    private readonly SizeParameters sizes;
    private readonly List<(RtlConstant Parameter, RtlLiteral[] Values)> values = [];
    private readonly List<RtlItem> addedConstants = [];
    private readonly Dictionary<string, RtlConstantName> namedLiterals = [];
    private int nextSize;
    private int nextLiteral;

    public ParameterChooser(IReadOnlyList<ModuleOutline> variants, int mostParameters)
    {
        this.variants = variants;
        this.mostParameters = mostParameters;
        variants[0].ConstantNames.ForEach(names.Reserve);
        variants[0].SignalNames.ForEach(names.Reserve);
        sizes = new SizeParameters(names, mostParameters);
        sizes.Declare(
            variants[0].Sizes.Select((size, index) => new SizeParameter(size.Name, size.Role, SizesAt(index)))
        );
    }

    /// <summary>The first variant's numbers become the defaults. Null if it takes too many parameters.</summary>
    public RtlModule? Generalise(RtlModule first)
    {
        RtlModule general = Copy(first);
        if (sizes.All.Count + values.Count > mostParameters)
        {
            return null;
        }

        return general with
        {
            Comments = [.. general.Comments, Caution],
            Parameters =
            [
                .. sizes.All.Select(size => new RtlConstant(size.Name, null, new RtlInteger(size.Values[0]))),
                .. values.Select(value => value.Parameter),
            ],
            Sections =
            [
                [.. addedConstants, .. general.Sections[0]],
                .. general.Sections.Skip(1),
            ],
        };
    }

    public IReadOnlyList<RtlArgument> ArgumentsOf(int variant) =>
        [
            .. sizes.All.Select(size => new RtlArgument(size.Name, new RtlInteger(size.Values[variant]))),
            .. values.Select(value => new RtlArgument(value.Parameter.Name, value.Values[variant])),
        ];

    protected override void Form(object? detail) { }

    protected override Size Visit(Size size, SizeRole role, string name) =>
        sizes.Express(SizesAt(nextSize++), role, name);

    protected override RtlExpression Visit(RtlLiteral literal, string name)
    {
        RtlLiteral[] all = NextLiterals();
        RtlType type = TypeOf(all, name);
        if (HaveOneValue(all) && type.Bits.Formula is null)
        {
            return all.MinBy(one => one.IsSigned)!;
        }

        if (HaveOneValue(all) && literal.Value.IsZero && !type.IsSigned)
        {
            return new RtlRepeat(new RtlLiteral(0, 1), type.Bits);
        }

        string key = $"{type.IsSigned} {string.Join(' ', all.Select(one => (one.Width, one.Value)))}";
        if (!namedLiterals.TryGetValue(key, out RtlConstantName? reference))
        {
            string wanted = FitsAnyWidth(all) ? NameOfNumber(literal.Value) : name;
            var constant = new RtlConstant(names.ClaimNumbered(NameScope.UpperCase(wanted)), type, literal);
            if (Declare(constant, all) is { } local)
            {
                addedConstants.Add(local);
            }

            namedLiterals[key] = reference = new(constant.Name, literal.Width, type.IsSigned);
        }

        return reference;
    }

    protected override RtlConstant? Visit(RtlConstant constant, RtlLiteral value)
    {
        RtlLiteral[] all = NextLiterals();
        RtlType type = TypeOf(all, constant.Name);
        constant = constant with { Type = type };
        return HaveOneValue(all) && type.Bits.Formula is null ? constant : Declare(constant, all);
    }

    private static bool HaveOneValue(RtlLiteral[] all) => all.All(one => one.Value == all[0].Value);

    /// <summary>Whether one plain number, which takes the width of its constant, gives every variant's bits.</summary>
    private static bool FitsAnyWidth(RtlLiteral[] all) =>
        HaveOneValue(all)
        && BigInteger.Abs(all[0].Value) <= int.MaxValue
        && all.All(one => one.IsNegative || one.Value == one.Bits);

    private static string NameOfNumber(BigInteger value) =>
        (int)value switch
        {
            0 => "zero",
            1 => "one",
            < 0 => $"minus_{-value}",
            _ => $"number_{value}",
        };

    /// <summary>The constant for the module's body, or null if it has become a parameter.</summary>
    private RtlConstant? Declare(RtlConstant constant, RtlLiteral[] all)
    {
        if (FitsAnyWidth(all))
        {
            return constant with { Value = new RtlInteger((int)all[0].Value) };
        }

        values.Add((constant, all));
        return null;
    }

    // Wherever the sign matters, every variant has the same. Elsewhere unsigned is safe for all.
    private RtlType TypeOf(RtlLiteral[] all, string name)
    {
        SizeRole role = all.All(one => one.Value.IsZero) ? SizeRole.Extension : SizeRole.Derived;
        Size bits = sizes.Express([.. all.Select(one => one.Width)], role, $"{name}_width");
        return new RtlType(bits, all.All(one => one.IsSigned));
    }

    private int[] SizesAt(int index) => [.. variants.Select(variant => variant.Sizes[index].Value)];

    private RtlLiteral[] NextLiterals()
    {
        int index = nextLiteral++;
        return [.. variants.Select(variant => variant.Literals[index])];
    }
}

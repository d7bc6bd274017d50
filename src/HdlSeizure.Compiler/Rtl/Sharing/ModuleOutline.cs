namespace HdlSeizure.Compiler.Rtl;

/// <summary>A module taken apart into its form and its numbers. Modules of one form list theirs in one order.</summary>
internal sealed class ModuleOutline : NumberWalker
{
    private readonly List<object?> form = [];

    public ModuleOutline(RtlModule module)
    {
        Copy(module);
        RtlItem[] items = [.. module.Sections.SelectMany(section => section)];
        SignalNames =
        [
            .. module.Ports.Select(port => port.Name),
            .. items.OfType<RtlRegister>().Select(register => register.Name),
            .. items.OfType<RtlMemory>().Select(memory => memory.Name),
        ];
    }

    public static IEqualityComparer<ModuleOutline> SameForm { get; } =
        EqualityComparer<ModuleOutline>.Create((a, b) => a!.form.SequenceEqual(b!.form), one => Hash(one.form));

    public static IEqualityComparer<ModuleOutline> SameNumbers { get; } =
        EqualityComparer<ModuleOutline>.Create(
            (a, b) => a!.Numbers.SequenceEqual(b!.Numbers),
            one => Hash(one.Numbers)
        );

    public List<(int Value, SizeRole Role, string Name)> Sizes { get; } = [];

    /// <summary>The literals, and the values of the named constants.</summary>
    public List<RtlLiteral> Literals { get; } = [];

    public List<string> ConstantNames { get; } = [];

    /// <summary>The names that a designer can give, and so write in capitals as a parameter's is.</summary>
    public List<string> SignalNames { get; }

    private IEnumerable<object> Numbers =>
        Sizes
            .Select(size => (object)size.Value)
            .Concat(Literals.Select(literal => (object)(literal.Value, literal.Width, literal.IsSigned)));

    protected override void Form(object? detail) => form.Add(detail);

    protected override Size Visit(Size size, SizeRole role, string name)
    {
        Sizes.Add((size.Value, role, name));
        return size;
    }

    protected override RtlExpression Visit(RtlLiteral literal, string name)
    {
        Literals.Add(literal);
        return literal;
    }

    protected override RtlConstant Visit(RtlConstant constant, RtlLiteral value)
    {
        Literals.Add(value);
        ConstantNames.Add(constant.Name);
        return constant;
    }

    private static int Hash(IEnumerable<object?> parts) => parts.Aggregate(0, HashCode.Combine);
}

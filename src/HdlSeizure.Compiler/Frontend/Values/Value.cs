using HdlSeizure.Compiler.Ir;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>What a C# expression comes to when the signals' values are not known.</summary>
internal abstract class Value
{
    /// <summary>The result of a statement, and the content of a local before it is assigned.</summary>
    public static Value None { get; } = new Nothing();

    /// <summary>The type at run time; null for null, and where a signal decides it.</summary>
    public virtual Type? Type => null;

    public bool IsNull => this is Known { Content: null };

    public bool IsInteger => IntegerType.Of(Type) is not null;

    public bool IsFixed => Type == typeof(Hdl.Fixed);

    public bool IsNumber => IsInteger || FloatingPoint.Is(Type);

    /// <summary>Whether the two are sure to be equal in every cycle. No code of the designer's runs.</summary>
    public static bool AreSame(Value a, Value b) =>
        (a, b) switch
        {
            _ when a == b => true,
            _ when a.Type != b.Type => false,
            (Known left, Known right) when AreSameConstant(left, right) => true,
            (Logic left, Logic right) => left.Node == right.Node && left.FractionBits == right.FractionBits,
            (Known or Composite, Known or Composite) when Structs.IsComposite(a.Type) => Structs
                .Parts(a)
                .Zip(Structs.Parts(b), AreSame)
                .All(same => same),
            _ => false,
        };

    // Boxes are compared bit by bit, since Equals would take 0.0 for -0.0.
    private static bool AreSameConstant(Known a, Known b) =>
        a.Content is string text
            ? text == (string?)b.Content
            : System.Runtime.CompilerServices.RuntimeHelpers.Equals(a.Content, b.Content);

    private sealed class Nothing : Value;
}

/// <summary>A value that is the same in every cycle: a number, a table, a component, or a signal itself.</summary>
internal sealed class Known(object? content) : Value
{
    public static Known Null { get; } = new(null);

    public static Known True { get; } = new(true);

    public static Known False { get; } = new(false);

    public object? Content { get; } = content;

    /// <summary>How the designer wrote it, if it is a number.</summary>
    public Spelling Spelling { get; init; }

    public override Type? Type => Content?.GetType();

    public static Known Of(bool truth) => truth ? True : False;
}

/// <summary>
/// An integer, <c>bool</c>, enum or <c>Fixed</c> that depends on a signal. It stays one even when its range shows it to
/// be constant, so that what the language accepts does not depend on ranges.
/// </summary>
internal sealed class Logic(Node node, Type type) : Value
{
    public Node Node { get; } = node;

    /// <summary>Of a <c>Fixed</c>: the node's bits below the binary point.</summary>
    public int FractionBits { get; init; }

    public override Type Type { get; } = type;
}

/// <summary>A struct or a tuple, with its fields in the order of <see cref="Structs.FieldsOf"/>.</summary>
internal sealed class Composite(Type type, IReadOnlyList<Value> fields) : Value
{
    public override Type Type { get; } = type;

    public IReadOnlyList<Value> Fields { get; } = fields;
}

/// <summary>An array made in restricted code, whose elements can be assigned.</summary>
/// <param name="type">An array type, or the interface for which a collection expression made a list.</param>
internal sealed class LocalArray(Type type, int[] lengths, Cell[] cells) : Value
{
    public override Type Type { get; } = type;

    public int[] Lengths { get; } = lengths;

    public Cell[] Cells { get; } = cells;

    /// <summary>The real array that code without source holds, and that a change would leave behind.</summary>
    public object? Copy { get; set; }

    /// <summary>The calls and queries that hold <see cref="Copy"/>.</summary>
    public int Borrowers { get; set; }
}

/// <summary>A span: some of the items of an array or a string.</summary>
internal sealed class SpanView(Type type, Value list, int start, int length) : Value
{
    public override Type Type { get; } = type;

    public Value List { get; } = list;

    public int Start { get; } = start;

    public int Length { get; } = length;

    public static bool IsSpan(Type type) =>
        type.IsGenericType
        && (
            type.GetGenericTypeDefinition() == typeof(Span<>)
            || type.GetGenericTypeDefinition() == typeof(ReadOnlySpan<>)
        );

    public static SpanView Empty(Type type) => new(type, Known.Null, 0, 0);
}

/// <summary>The variable that a method returns by <c>ref</c>.</summary>
internal sealed class Reference(Location target) : Value
{
    public Location Target { get; } = target;
}

/// <summary>One of several objects, such as signals or arrays, picked by a signal.</summary>
internal sealed class Choice(Node index, IReadOnlyList<Value> options) : Value
{
    public Node Index { get; } = index;

    public IReadOnlyList<Value> Options { get; } = options;
}

/// <summary>A lambda or a method group made in restricted code.</summary>
internal sealed class Callable(Type type, Func<IReadOnlyList<Location>, Value> invoke) : Value
{
    public override Type Type { get; } = type;

    public Func<IReadOnlyList<Location>, Value> Invoke { get; } = invoke;

    /// <summary>The lambda or the method group, and the scope in which it was made.</summary>
    public required (Microsoft.CodeAnalysis.IOperation Target, Scope Scope) Origin { get; init; }
}

/// <summary>A string with a signal's value in it, good only as the message of an assertion or an exception.</summary>
internal sealed class Message : Value
{
    public override Type Type => typeof(string);
}

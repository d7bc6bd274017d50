using Microsoft.CodeAnalysis;

namespace HdlSeizure.Analyzers;

/// <summary>
/// Says why a factory's <c>Of&lt;T&gt;()</c> will throw, in the words that <c>TypeShapes</c> has at run time.
/// </summary>
internal static class SignalTypes
{
    private const string Remedy = "use integers, bools, enums, Fixed, or a readonly struct of such";

    /// <summary>A struct that is still being typed may hold itself.</summary>
    private const int MaxDepth = 8;

    /// <summary>Null for any other method, and for a type that will do or may do.</summary>
    public static string? Objection(IMethodSymbol factory)
    {
        bool findsShape =
            factory is { Name: "Of", TypeArguments.Length: 1 }
            && Language.Declares(factory)
            && !factory.Parameters.Any(parameter => parameter.Name == "shape");
        if (!findsShape)
        {
            return null;
        }

        ITypeSymbol type = factory.TypeArguments[0];
        if (HasNoWidth(type))
        {
            return $"A {type.Name} has no width of its own; use Of({FactoryFor(type)})";
        }

        // A shape alone may still get its fields' widths from With.
        return Objection(type, type.Name, needsWidths: factory.ContainingType.Name != "Shape", depth: 0);
    }

    private static string? Objection(ITypeSymbol type, string name, bool needsWidths, int depth)
    {
        if (Language.IsScalar(type) || type.TypeKind is TypeKind.TypeParameter or TypeKind.Error || depth > MaxDepth)
        {
            return null;
        }

        if (Fault(type) is { } fault)
        {
            return $"{name} cannot be a signal: {fault}";
        }

        foreach (IFieldSymbol field in Fields(type))
        {
            string path = $"{type.Name}.{SourceName(field)}";
            if (needsWidths && HasNoWidth(field.Type) && !MayHaveAttribute(field))
            {
                string attribute = Language.IsFixed(field.Type)
                    ? "[FixedBits(integerBits, fractionBits)]"
                    : "[Signed(bits)] or [Unsigned(bits)]";
                return $"{path} is a {field.Type.Name}, which has no width of its own; "
                    + $"mark it {attribute}, or shape it with With(x => x.Field, {FactoryFor(field.Type)})";
            }

            if (Objection(field.Type, path, needsWidths, depth + 1) is { } inner)
            {
                return inner;
            }
        }

        return null;
    }

    /// <summary>What is wrong with a type that is no number, apart from the types of its fields.</summary>
    private static string? Fault(ITypeSymbol type)
    {
        bool isFramework = type.ContainingNamespace?.ToDisplayString().Split('.')[0] == "System";
        return type switch
        {
            _ when Language.IsFloatingPoint(type) || (isFramework && type.Name == "Half") =>
                $"a {type.Name} is floating point; use a Fixed, or an integer",
            IArrayTypeSymbol => "an array is an object, and has no bits of its own; give each item a field",
            { IsReferenceType: true } => $"a {type.Name} is an object, and has no bits of its own; {Remedy}",
            { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } =>
                "it may be null; use a plain value, with a bool that says whether it is there",
            { IsTupleType: true } => null,
            _ when isFramework => $"a {type.Name} is no integer of a fixed size; {Remedy}",
            { DeclaringSyntaxReferences.IsEmpty: true } => null,
            _ when !Fields(type).Any() => "it has no fields; give it one",
            _ when HasAttribute(type, "InlineArrayAttribute") => "it is an inline array; give each item a field",
            _ when Fields(type).Any(field => HasAttribute(field, "FieldOffsetAttribute")) =>
                "its fields may overlap; remove LayoutKind.Explicit",
            _ when Fields(type).Any(field => !field.IsReadOnly) =>
                "its fields can be changed, and a change to a signal's value would be lost; "
                    + $"declare it 'readonly struct {type.Name}' or 'readonly record struct'",
            _ => null,
        };
    }

    /// <summary>None for a struct of another project, whose reference assembly may not show the true ones.</summary>
    private static IEnumerable<IFieldSymbol> Fields(ITypeSymbol type) =>
        type switch
        {
            INamedTypeSymbol { IsTupleType: true } tuple => tuple.TupleElements.Select(item =>
                item.CorrespondingTupleField ?? item
            ),
            { DeclaringSyntaxReferences.IsEmpty: true } => [],
            _ => type.GetMembers().OfType<IFieldSymbol>().Where(field => !field.IsStatic),
        };

    /// <summary>
    /// C# names the field behind a property or a primary constructor's parameter <c>&lt;Name&gt;...</c>.
    /// </summary>
    private static string SourceName(IFieldSymbol field) => field.Name.TrimStart('<').Split('>')[0];

    /// <summary>An attribute may stand on the field, its property, or a constructor's parameter of its name.</summary>
    private static bool MayHaveAttribute(IFieldSymbol field)
    {
        string name = SourceName(field).TrimStart('_');
        INamedTypeSymbol type = field.ContainingType;
        return type.GetMembers()
            .Concat(type.InstanceConstructors.SelectMany(constructor => constructor.Parameters))
            .Where(place => place.Name.TrimStart('_').Equals(name, StringComparison.OrdinalIgnoreCase))
            .Append(field)
            .SelectMany(place => place.GetAttributes())
            .Any(attribute => Language.Declares(attribute.AttributeClass));
    }

    private static bool HasAttribute(ISymbol symbol, string name) =>
        symbol.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == name);

    private static bool HasNoWidth(ITypeSymbol type) =>
        Language.IsFixed(type) || (Language.IsWideInteger(type) && type.Name == "BigInteger");

    private static string FactoryFor(ITypeSymbol type) =>
        Language.IsFixed(type) ? "Shape.Fixed(integerBits, fractionBits)" : "Shape.BigSigned(bits)";
}

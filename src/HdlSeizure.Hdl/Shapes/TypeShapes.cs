using System.Numerics;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace HdlSeizure.Hdl;

/// <summary>Finds the shape that a C# type and its attributes describe, or says why no signal can hold it.</summary>
internal static class TypeShapes
{
    private const BindingFlags OwnMembers = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    public static Shape<T> Of<T>()
        where T : struct => Cache<T>.Shape ??= Describe<T>(typeof(T).Name, isField: false);

    /// <summary>A range that an attribute, or a shape of another integer type, gives a field.</summary>
    public static Shape<T> Narrowed<T>(FieldShape[] given, string name)
        where T : struct
    {
        Type type = typeof(T);
        if (given is not [{ Path: "" } wanted] || (wanted.Type == typeof(Fixed)) != (type == typeof(Fixed)))
        {
            throw new ArgumentException(
                type == typeof(Fixed)
                    ? $"{name} is a Fixed; give its bits with [FixedBits(integerBits, fractionBits)]."
                    : $"{name} is a {type.Name}, and cannot take the shape of another kind of value."
            );
        }

        FieldShape field = wanted with { Type = type };
        if (type == typeof(Fixed))
        {
            return (Shape<T>)(object)new FixedShape(field);
        }

        FieldShape whole =
            type == typeof(BigInteger)
                ? field
                : AllValues(type.IsEnum ? Enum.GetUnderlyingType(type) : type)
                    ?? throw new ArgumentException(
                        $"{name} is a {type.Name}, which has no range; put it on an integer field."
                    );
        return whole.Contains(field.Min) && whole.Contains(field.Max)
            ? OfInteger<T>(field)
            : throw new ArgumentException(
                $"{name} is given the range {wanted}, but a {type.Name} holds only {whole}; "
                    + "make it a wider type, such as long, ulong, UInt128 or BigInteger."
            );
    }

    private static Shape<T> Describe<T>(string name, bool isField)
        where T : struct
    {
        Type type = typeof(T);
        if (type.IsEnum)
        {
            return new PlainShape<T>(FieldShape.Of(type, ValueRange.OfEnum<T>()));
        }

        if (AllValues(type) is { } range)
        {
            return OfInteger<T>(range);
        }

        if (type == typeof(Fixed) || type == typeof(BigInteger))
        {
            string factory = type == typeof(Fixed) ? "Shape.Fixed(integerBits, fractionBits)" : "Shape.BigSigned(bits)";
            string attribute =
                type == typeof(Fixed) ? "[FixedBits(integerBits, fractionBits)]" : "[Signed(bits)] or [Unsigned(bits)]";
            return isField
                ? new OpenShape<T>(
                    $"{name} is a {type.Name}, which has no width of its own; "
                        + $"mark it {attribute}, or shape it with With(x => x.Field, {factory})."
                )
                : throw new ArgumentException($"A {type.Name} has no width of its own; use Of({factory}).");
        }

        FieldInfo[] fields = [.. type.GetFields(OwnMembers).OrderBy(field => field.MetadataToken)];
        return Objection(type, fields) is { } objection
            ? throw new ArgumentException($"{name} cannot be a signal: {objection}.")
            : new StructShape<T>([.. fields.Select(MemberOf<T>)]);
    }

    /// <summary>What is wrong with a type that is no number, and the remedy; null for a struct that will do.</summary>
    private static string? Objection(Type type, FieldInfo[] fields)
    {
        bool isFramework = type.Assembly == typeof(object).Assembly || type.Namespace?.Split('.')[0] == "System";
        bool isTuple = isFramework && type.IsAssignableTo(typeof(ITuple));
        return type switch
        {
            _ when type == typeof(double) || type == typeof(float) || type == typeof(decimal) || type == typeof(Half) =>
                $"a {type.Name} is floating point; use a Fixed, or an integer",
            { IsArray: true } => "an array is an object, and has no bits of its own; give each item a field",
            { IsValueType: false } => $"a {type.Name} is an object, and has no bits of its own; "
                + "use integers, bools, enums, Fixed, or a readonly struct of such",
            _ when Nullable.GetUnderlyingType(type) is not null =>
                "it may be null; use a plain value, with a bool that says whether it is there",
            _ when isFramework && !isTuple => $"a {type.Name} is no integer of a fixed size; use integers, "
                + "bools, enums, Fixed, or a readonly struct of such",
            _ when fields.Length == 0 => "it has no fields; give it one",
            _ when type.IsDefined(typeof(InlineArrayAttribute)) => "it is an inline array; give each item a field",
            { IsExplicitLayout: true } => "its fields may overlap; remove LayoutKind.Explicit",
            _ when !isTuple && fields.Any(field => !field.IsInitOnly) =>
                "its fields can be changed, and a change to a signal's value would be lost; "
                    + $"declare it 'readonly struct {type.Name.Split('`')[0]}' or 'readonly record struct'",
            _ => null,
        };
    }

    private static StructMember<T> MemberOf<T>(FieldInfo field)
        where T : struct
    {
        string name = $"{typeof(T).Name.Split('`')[0]}.{MemberPath.SourceName(field)}";
        if (!field.FieldType.IsValueType || Nullable.GetUnderlyingType(field.FieldType) is not null)
        {
            throw new ArgumentException($"{name} cannot be a signal: {Objection(field.FieldType, [])}.");
        }

        return typeof(TypeShapes)
            .GetMethod(nameof(TypedMember), BindingFlags.Static | BindingFlags.NonPublic)!
            .MakeGenericMethod(typeof(T), field.FieldType)
            .CreateDelegate<Func<FieldInfo, string, StructMember<T>>>()(field, name);
    }

    private static StructMember<T, TField> TypedMember<T, TField>(FieldInfo field, string name)
        where T : struct
        where TField : struct
    {
        FieldShape[] stated = StatedRanges(field, name);
        return stated.Length switch
        {
            0 => new(field, Describe<TField>(name, isField: true)),
            1 => new(field, Narrowed<TField>(stated, name)),
            _ => throw new ArgumentException($"{name} is given two ranges, {stated[0]} and {stated[1]}; keep one."),
        };
    }

    /// <summary>An attribute may stand on the field, its property, or a constructor's parameter of its name.</summary>
    private static FieldShape[] StatedRanges(FieldInfo field, string fullName)
    {
        Type type = field.DeclaringType!;
        string name = MemberPath.SourceName(field);
        bool IsNamesake(string? other)
        {
            // Where two fields differ only in their case, the case decides.
            bool isOthers = type.GetFields(OwnMembers).Any(one => MemberPath.SourceName(one) == other);
            return other == name
                || (!isOthers && name.TrimStart('_').Equals(other, StringComparison.OrdinalIgnoreCase));
        }

        IEnumerable<ICustomAttributeProvider> places =
        [
            field,
            .. type.GetProperties(OwnMembers).Where(property => IsNamesake(property.Name)),
            .. type.GetConstructors(OwnMembers)
                .SelectMany(one => one.GetParameters())
                .Where(one => IsNamesake(one.Name)),
        ];
        try
        {
            return
            [
                .. places
                    .SelectMany(place => place.GetCustomAttributes(inherit: false).OfType<IFieldAttribute>())
                    .Select(attribute => attribute.Shape)
                    .Distinct(),
            ];
        }
        catch (ArgumentOutOfRangeException bad)
        {
            throw new ArgumentException($"{fullName}: {bad.Message}", bad);
        }
    }

    /// <summary>Null for a type that is no integer of a fixed size.</summary>
    private static FieldShape? AllValues(Type type) =>
        Type.GetTypeCode(type) switch
        {
            TypeCode.Boolean => FieldShape.OfWidth(type, 1, signed: false),
            TypeCode.SByte => FieldShape.OfWidth(type, 8, signed: true),
            TypeCode.Byte => FieldShape.OfWidth(type, 8, signed: false),
            TypeCode.Int16 => FieldShape.OfWidth(type, 16, signed: true),
            TypeCode.UInt16 or TypeCode.Char => FieldShape.OfWidth(type, 16, signed: false),
            TypeCode.Int32 => FieldShape.OfWidth(type, 32, signed: true),
            TypeCode.UInt32 => FieldShape.OfWidth(type, 32, signed: false),
            TypeCode.Int64 => FieldShape.OfWidth(type, 64, signed: true),
            TypeCode.UInt64 => FieldShape.OfWidth(type, 64, signed: false),
            _ when type == typeof(Int128) => FieldShape.OfWidth(type, 128, signed: true),
            _ when type == typeof(UInt128) => FieldShape.OfWidth(type, 128, signed: false),
            _ => null,
        };

    private static Shape<T> OfInteger<T>(FieldShape field)
        where T : struct =>
        Raw.IsPlain<T>()
            ? new PlainShape<T>(field)
            : (Shape<T>)Activator.CreateInstance(typeof(WideShape<>).MakeGenericType(typeof(T)), field)!;

    private static class Cache<T>
        where T : struct
    {
        public static Shape<T>? Shape { get; set; }
    }
}

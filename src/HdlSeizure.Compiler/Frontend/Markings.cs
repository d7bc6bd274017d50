using System.Reflection;
using HdlSeizure.Compiler.Ir;
using HdlSeizure.Compiler.Rtl;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>Reads <c>[VerilogName]</c>, <c>[Keep]</c> and <c>[Vendor]</c> from the designer's declarations.</summary>
internal static class Markings
{
    private const BindingFlags Own =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    /// <summary>The outside of a tristate pin has the pin's own name.</summary>
    public static MemberPath MemberOf(Element element) =>
        element is OutsideLevel ? element.Member.Outer! : element.Member;

    /// <summary>Null if nothing on the way to the element is named.</summary>
    public static ExactName? NameOf(Element element)
    {
        List<Segment> segments = [.. StepsTo((element as Signal)?.Whole ?? element).SelectMany(SegmentsOf)];
        bool isNamed = segments.Exists(segment => segment.IsGiven);

        // A struct's names are meant for ports, and must not make a clash of some register an error.
        if (element is Signal { Field.Path.Length: > 0 } field && (isNamed || element is IPort))
        {
            segments.AddRange(SegmentsWithin(field.Whole.ValueType, field.Field.Path));
        }

        if (!segments.Exists(segment => segment.IsGiven))
        {
            return null;
        }

        string name = string.Join('_', segments.Select(segment => segment.Text).Where(text => text.Length > 0));
        return Checked(new(name, element.Path, Summaries.PlaceOf(element)));
    }

    /// <summary>Null if the class is not named.</summary>
    public static ExactName? NameOf(Type component) =>
        component.GetCustomAttribute<VerilogNameAttribute>() is { } given
            ? Checked(new(given.Name ?? "", component.Name.Split('`')[0], Summaries.DeclarationOf(component).Line()))
            : null;

    /// <summary>Of two with one name, the one nearer to the element counts.</summary>
    public static IEnumerable<ToolAttribute> AttributesOf(Element element) =>
        StepsTo(element)
            .Reverse()
            .SelectMany(step => On(step.Field!))
            .Select(found => Translate(found, element))
            .OfType<ToolAttribute>()
            .DistinctBy(attribute => attribute.Name);

    /// <summary>Refuses a marking that would otherwise do nothing.</summary>
    public static void CheckAllApply(Instance instance)
    {
        void Refuse(string member, string problem) =>
            throw new CompileException(
                Rules.Marking.At(
                    Summaries.DeclarationOf(instance.Component.GetType()).Line(),
                    $"the attribute on {instance.Path}.{member} would do nothing, as {problem}"
                )
            );

        foreach (Instance child in instance.Children)
        {
            if (child.Member.Field is { } field && On(field).Any(IsMarking))
            {
                Refuse(child.Member.Text, "that is a child; mark its ports or registers, or name its class");
            }
        }

        HashSet<FieldInfo> used = [.. instance.Declared.SelectMany(StepsTo).Select(step => step.Field!)];
        IEnumerable<Type> holders = used.Select(field => field.DeclaringType!).Concat(ClassesOf(instance.Component));
        foreach (Type holder in holders.Distinct())
        {
            HashSet<string> stored = [.. holder.GetFields(Own).Select(MemberPath.SourceName)];
            foreach (PropertyInfo property in holder.GetProperties(Own))
            {
                if (!stored.Contains(property.Name) && property.GetCustomAttributes().Any(IsMarking))
                {
                    Refuse(property.Name, "that property is computed; declare it with { get; } and an initialiser");
                }
            }
        }

        foreach (FieldInfo field in ClassesOf(instance.Component).SelectMany(type => type.GetFields(Own)))
        {
            if (!used.Contains(field) && On(field).Any(IsMarking) && field.GetValue(instance.Component) is Element held)
            {
                Refuse(MemberPath.SourceName(field), $"that is another name for {held.Path}; move the attribute there");
            }
        }
    }

    private static IEnumerable<Type> ClassesOf(Component component)
    {
        for (Type type = component.GetType(); type != typeof(Component); type = type.BaseType!)
        {
            yield return type;
        }
    }

    private static bool IsMarking(object attribute) =>
        attribute is VerilogNameAttribute or KeepAttribute or VendorAttribute;

    private static ToolAttribute? Translate(object attribute, Element element)
    {
        if (attribute is not VendorAttribute vendor)
        {
            return attribute is KeepAttribute ? new("keep", "true") : null;
        }

        string? problem = vendor.Value is null or string or int
            ? NameScope.Objection(vendor.Name ?? "")
            : "its value is neither a string nor an int; give one of those";
        return problem is null
            ? new(vendor.Name!, vendor.Value)
            : throw new CompileException(
                Rules.Marking.At(
                    Summaries.PlaceOf(element),
                    $"{element.Path} cannot have the attribute '{vendor.Name}': {problem}"
                )
            );
    }

    private static ExactName Checked(ExactName name) =>
        NameScope.Objection(name.Text) is { } problem ? throw name.Refusal(problem) : name;

    /// <summary>The fields that lead from the component to the element, outermost first.</summary>
    private static IEnumerable<MemberPath> StepsTo(Element element)
    {
        Stack<MemberPath> steps = [];
        for (MemberPath? step = MemberOf(element); step?.Field is not null; step = step.Outer)
        {
            steps.Push(step);
        }

        return steps;
    }

    /// <summary>A field's name, and then any indices into it.</summary>
    private static IEnumerable<Segment> SegmentsOf(MemberPath step)
    {
        yield return SegmentOf(step.Field!);
        string own = step.Text[step.Outer!.Text.Length..].TrimStart('.');
        string indices = own[MemberPath.SourceName(step.Field!).Length..];
        if (indices.Length > 0)
        {
            // Without a letter in front, a number would gain one.
            yield return new(NameScope.SnakeCase($"x{indices}")[1..].TrimStart('_'), IsGiven: false);
        }
    }

    private static IEnumerable<Segment> SegmentsWithin(Type holder, string path)
    {
        foreach (string name in path.Split('.'))
        {
            FieldInfo field = holder.GetFields(Own).First(one => MemberPath.SourceName(one) == name);
            yield return SegmentOf(field);
            holder = field.FieldType;
        }
    }

    private static Segment SegmentOf(FieldInfo field) =>
        On(field).OfType<VerilogNameAttribute>().FirstOrDefault() is { } given
            ? new(given.Name ?? "", IsGiven: true)
            : new(NameScope.SnakeCase(MemberPath.SourceName(field)), IsGiven: false);

    /// <summary>An attribute may stand on the field, its property, or a constructor's parameter of its name.</summary>
    private static IEnumerable<object> On(FieldInfo field)
    {
        Type holder = field.DeclaringType!;
        string name = MemberPath.SourceName(field);
        bool IsNamesake(ParameterInfo parameter) =>
            parameter.Name == name
            || (
                name.TrimStart('_').Equals(parameter.Name, StringComparison.OrdinalIgnoreCase)
                && holder.GetFields(Own).All(other => MemberPath.SourceName(other) != parameter.Name)
            );
        ICustomAttributeProvider[] places =
        [
            field,
            .. holder.GetProperties(Own).Where(property => property.Name == name),
            .. holder.GetConstructors(Own).SelectMany(constructor => constructor.GetParameters()).Where(IsNamesake),
        ];
        return places.SelectMany(place => place.GetCustomAttributes(inherit: false));
    }

    private readonly record struct Segment(string Text, bool IsGiven);
}

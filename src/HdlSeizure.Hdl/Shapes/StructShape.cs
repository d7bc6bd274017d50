using System.Reflection;

namespace HdlSeizure.Hdl;

/// <summary>A struct or a tuple, with a shape for each of its fields.</summary>
internal sealed class StructShape<T>(StructMember<T>[] members)
    : Shape<T>([.. members.SelectMany(member => member.Fields)])
    where T : struct
{
    internal override string? Lack { get; } = members.Select(member => member.Lack).OfType<string>().FirstOrDefault();

    internal override Misfit? Pack(T value, Span<long> lanes)
    {
        foreach (StructMember<T> member in members)
        {
            if (member.Pack(ref value, lanes) is { } misfit)
            {
                return misfit.Within(member.Name);
            }

            lanes = lanes[member.LaneCount..];
        }

        return null;
    }

    internal override T Unpack(ReadOnlySpan<long> lanes)
    {
        T value = default;
        foreach (StructMember<T> member in members)
        {
            member.Unpack(ref value, lanes);
            lanes = lanes[member.LaneCount..];
        }

        return value;
    }

    internal override Shape<T> Replace<TField>(MemberInfo[] way, Shape<TField> shape)
    {
        StructMember<T> named = Named(way[0].Name);
        return new StructShape<T>([.. members.Select(one => one == named ? one.Replace(way[1..], shape) : one)]);
    }

    internal override object Find(MemberInfo[] way) => way.Length == 0 ? this : Named(way[0].Name).Find(way[1..]);

    private StructMember<T> Named(string name) =>
        Array.Find(members, member => member.Name == name)
        ?? throw new ArgumentException(
            $"{typeof(T).Name}.{name} is computed, and has no bits of its own; name one of the fields "
                + $"{string.Join(", ", members.Select(member => member.Name))}."
        );
}

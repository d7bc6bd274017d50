using System.Globalization;
using System.Numerics;
using HdlSeizure.Compiler.Ir;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>A C# type whose values can be wires: an integer, <c>char</c>, <c>bool</c> or an enum.</summary>
/// <param name="Bits">Zero for a <see cref="BigInteger"/>, which never wraps.</param>
internal readonly record struct IntegerType(Type Type, int Bits, bool IsSigned)
{
    public bool IsBounded => Bits > 0;

    public Interval Range => Interval.OfWidth(Bits, IsSigned);

    /// <summary>The type in which C# shifts values of this one.</summary>
    public IntegerType Promoted => Bits is > 0 and < 32 ? new(typeof(int), 32, true) : this;

    public static IntegerType? Of(Type? type) =>
        Type.GetTypeCode(type) switch
        {
            TypeCode.Boolean => new(type!, 1, false),
            TypeCode.SByte => new(type!, 8, true),
            TypeCode.Byte => new(type!, 8, false),
            TypeCode.Int16 => new(type!, 16, true),
            TypeCode.UInt16 or TypeCode.Char => new(type!, 16, false),
            TypeCode.Int32 => new(type!, 32, true),
            TypeCode.UInt32 => new(type!, 32, false),
            TypeCode.Int64 => new(type!, 64, true),
            TypeCode.UInt64 => new(type!, 64, false),
            _ when type == typeof(nint) || type == typeof(nuint) => new(type, 8 * nint.Size, type == typeof(nint)),
            _ when type == typeof(Int128) || type == typeof(UInt128) => new(type, 128, type == typeof(Int128)),
            _ when type == typeof(BigInteger) => new(type, 0, true),
            _ => null,
        };

    public static BigInteger Number(object boxed) =>
        boxed switch
        {
            nint native => native,
            nuint native => native,
            Int128 wide => wide,
            UInt128 wide => wide,
            BigInteger wide => wide,
            _ when Type.GetTypeCode(boxed.GetType()) == TypeCode.UInt64 => Convert.ToUInt64(
                boxed,
                CultureInfo.InvariantCulture
            ),
            _ => Convert.ToInt64(boxed, CultureInfo.InvariantCulture),
        };

    /// <summary>The number, wrapped into this type.</summary>
    public Known Box(BigInteger number)
    {
        if (!IsBounded)
        {
            return new(number);
        }

        if (Bits == 128)
        {
            BigInteger wrapped = Interval.Wrap(number, Bits, IsSigned);
            return IsSigned ? new((Int128)wrapped) : new((UInt128)wrapped);
        }

        long bits =
            number >= long.MinValue && number <= long.MaxValue
                ? (long)number
                : (long)Interval.Wrap(number, 64, signed: true);
        object boxed = Type.GetTypeCode(Type) switch
        {
            TypeCode.Boolean => (bits & 1) != 0,
            TypeCode.SByte => (sbyte)bits,
            TypeCode.Byte => (byte)bits,
            TypeCode.Int16 => (short)bits,
            TypeCode.UInt16 => (ushort)bits,
            TypeCode.Char => (char)bits,
            TypeCode.Int32 => (int)bits,
            TypeCode.UInt32 => (uint)bits,
            TypeCode.Int64 => bits,
            TypeCode.UInt64 => (ulong)bits,
            _ => IsSigned ? (object)(nint)bits : (nuint)bits,
        };
        return new(Type.IsEnum ? Enum.ToObject(Type, boxed) : boxed);
    }
}

using System.Runtime.CompilerServices;

namespace HdlSeizure.Hdl;

/// <summary>
/// Converts a signal's <c>bool</c>, integer or enum to and from the <c>long</c> that stores it, without boxing.
/// </summary>
internal static class Raw
{
    /// <summary>Whether every value of the type fits one <c>long</c>. The JIT folds this to a constant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsPlain<T>() => typeof(T).IsEnum || (typeof(T).IsPrimitive && typeof(T) != typeof(ulong));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long From<T>(T value)
        where T : struct
    {
        if (Unsafe.SizeOf<T>() == 8)
        {
            return Unsafe.BitCast<T, long>(value);
        }

        bool signed = typeof(T) != typeof(bool) && Underlying<T>.IsSigned;
        return Unsafe.SizeOf<T>() switch
        {
            1 => signed ? Unsafe.BitCast<T, sbyte>(value) : Unsafe.BitCast<T, byte>(value),
            2 => signed ? Unsafe.BitCast<T, short>(value) : Unsafe.BitCast<T, ushort>(value),
            _ => signed ? Unsafe.BitCast<T, int>(value) : Unsafe.BitCast<T, uint>(value),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T To<T>(long raw)
        where T : struct =>
        Unsafe.SizeOf<T>() switch
        {
            1 => Unsafe.BitCast<byte, T>((byte)raw),
            2 => Unsafe.BitCast<ushort, T>((ushort)raw),
            4 => Unsafe.BitCast<uint, T>((uint)raw),
            _ => Unsafe.BitCast<long, T>(raw),
        };

    private static class Underlying<T>
    {
        public static readonly bool IsSigned =
            Type.GetTypeCode(typeof(T)) is TypeCode.SByte or TypeCode.Int16 or TypeCode.Int32;
    }
}

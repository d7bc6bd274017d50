using System.Numerics;
using System.Runtime.CompilerServices;

namespace HdlSeizure.Compiler.Execution;

/// <summary>
/// Operations that give some answer for any operands. Where C# would throw, a check stops the run instead.
/// </summary>
internal static class Total
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Divide<T>(T a, T b)
        where T : IBinaryInteger<T> => b == T.Zero || b == T.AllBitsSet ? a * b : a / b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Remainder<T>(T a, T b)
        where T : IBinaryInteger<T> => b == T.Zero || b == T.AllBitsSet ? T.Zero : a % b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Absolute<T>(T a)
        where T : IBinaryInteger<T> => T.IsNegative(a) ? -a : a;

    public static T Truncate<T>(BigInteger a)
        where T : IBinaryInteger<T> => T.CreateTruncating(a);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Read(long[] words, int start, int depth, long address) =>
        (ulong)address < (ulong)depth ? words[start + (int)address] : 0;
}

using System.Numerics;

namespace HdlSeizure.Hdl;

/// <summary>
/// Lets a signal of <see cref="Fixed"/>, <see cref="BigInteger"/> or a 128-bit integer stand in an expression without
/// <c>.Value</c>, as one of <c>long</c> does. C# looks for their operators only in the operands' own types.
/// </summary>
// There are no checked forms, since Roslyn 5.0 crashes on a checked extension operator from another assembly.
public static class SignalOperators
{
    extension<T>(Signal<T>)
        where T : struct, IAdditionOperators<T, T, T>
    {
        public static T operator +(Signal<T> left, Signal<T> right) => left.Value + right.Value;

        public static T operator +(Signal<T> left, T right) => left.Value + right;

        public static T operator +(T left, Signal<T> right) => left + right.Value;
    }

    extension<T>(Signal<T>)
        where T : struct, ISubtractionOperators<T, T, T>
    {
        public static T operator -(Signal<T> left, Signal<T> right) => left.Value - right.Value;

        public static T operator -(Signal<T> left, T right) => left.Value - right;

        public static T operator -(T left, Signal<T> right) => left - right.Value;
    }

    extension<T>(Signal<T>)
        where T : struct, IMultiplyOperators<T, T, T>
    {
        public static T operator *(Signal<T> left, Signal<T> right) => left.Value * right.Value;

        public static T operator *(Signal<T> left, T right) => left.Value * right;

        public static T operator *(T left, Signal<T> right) => left * right.Value;
    }

    extension<T>(Signal<T>)
        where T : struct, IBinaryInteger<T>
    {
        public static T operator /(Signal<T> left, Signal<T> right) => left.Value / right.Value;

        public static T operator /(Signal<T> left, T right) => left.Value / right;

        public static T operator /(T left, Signal<T> right) => left / right.Value;

        public static T operator %(Signal<T> left, Signal<T> right) => left.Value % right.Value;

        public static T operator %(Signal<T> left, T right) => left.Value % right;

        public static T operator %(T left, Signal<T> right) => left % right.Value;

        public static T operator &(Signal<T> left, Signal<T> right) => left.Value & right.Value;

        public static T operator &(Signal<T> left, T right) => left.Value & right;

        public static T operator &(T left, Signal<T> right) => left & right.Value;

        public static T operator |(Signal<T> left, Signal<T> right) => left.Value | right.Value;

        public static T operator |(Signal<T> left, T right) => left.Value | right;

        public static T operator |(T left, Signal<T> right) => left | right.Value;

        public static T operator ^(Signal<T> left, Signal<T> right) => left.Value ^ right.Value;

        public static T operator ^(Signal<T> left, T right) => left.Value ^ right;

        public static T operator ^(T left, Signal<T> right) => left ^ right.Value;

        public static T operator ~(Signal<T> value) => ~value.Value;
    }

    extension<T>(Signal<T>)
        where T : struct, IComparisonOperators<T, T, bool>
    {
        public static bool operator <(Signal<T> left, Signal<T> right) => left.Value < right.Value;

        public static bool operator <(Signal<T> left, T right) => left.Value < right;

        public static bool operator <(T left, Signal<T> right) => left < right.Value;

        public static bool operator <=(Signal<T> left, Signal<T> right) => left.Value <= right.Value;

        public static bool operator <=(Signal<T> left, T right) => left.Value <= right;

        public static bool operator <=(T left, Signal<T> right) => left <= right.Value;

        public static bool operator >(Signal<T> left, Signal<T> right) => left.Value > right.Value;

        public static bool operator >(Signal<T> left, T right) => left.Value > right;

        public static bool operator >(T left, Signal<T> right) => left > right.Value;

        public static bool operator >=(Signal<T> left, Signal<T> right) => left.Value >= right.Value;

        public static bool operator >=(Signal<T> left, T right) => left.Value >= right;

        public static bool operator >=(T left, Signal<T> right) => left >= right.Value;

        public static bool operator ==(Signal<T> left, T right) => left.Value == right;

        public static bool operator ==(T left, Signal<T> right) => left == right.Value;

        public static bool operator !=(Signal<T> left, T right) => left.Value != right;

        public static bool operator !=(T left, Signal<T> right) => left != right.Value;
    }

    extension<T>(Signal<T>)
        where T : struct, IUnaryNegationOperators<T, T>
    {
        public static T operator -(Signal<T> value) => -value.Value;
    }

    extension<T>(Signal<T>)
        where T : struct, IShiftOperators<T, int, T>
    {
        public static T operator <<(Signal<T> value, int count) => value.Value << count;

        public static T operator >>(Signal<T> value, int count) => value.Value >> count;

        public static T operator >>>(Signal<T> value, int count) => value.Value >>> count;
    }

    // An int converts to a UInt128 only as a constant, which the inference of T above cannot see.
    extension(Signal<UInt128>)
    {
        public static UInt128 operator +(Signal<UInt128> left, UInt128 right) => left.Value + right;

        public static UInt128 operator -(Signal<UInt128> left, UInt128 right) => left.Value - right;

        public static UInt128 operator *(Signal<UInt128> left, UInt128 right) => left.Value * right;

        public static UInt128 operator /(Signal<UInt128> left, UInt128 right) => left.Value / right;

        public static UInt128 operator %(Signal<UInt128> left, UInt128 right) => left.Value % right;

        public static UInt128 operator &(Signal<UInt128> left, UInt128 right) => left.Value & right;

        public static UInt128 operator |(Signal<UInt128> left, UInt128 right) => left.Value | right;

        public static UInt128 operator ^(Signal<UInt128> left, UInt128 right) => left.Value ^ right;

        public static bool operator <(Signal<UInt128> left, UInt128 right) => left.Value < right;

        public static bool operator <=(Signal<UInt128> left, UInt128 right) => left.Value <= right;

        public static bool operator >(Signal<UInt128> left, UInt128 right) => left.Value > right;

        public static bool operator >=(Signal<UInt128> left, UInt128 right) => left.Value >= right;

        public static bool operator ==(Signal<UInt128> left, UInt128 right) => left.Value == right;

        public static bool operator !=(Signal<UInt128> left, UInt128 right) => left.Value != right;
    }
}

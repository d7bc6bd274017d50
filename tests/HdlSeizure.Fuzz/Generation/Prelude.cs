namespace HdlSeizure.Fuzz;

/// <summary>The types that generated components share, built once for each batch.</summary>
internal static class Prelude
{
    public const string Text = """
        using System.Numerics;
        using HdlSeizure.Hdl;

        public enum Mode { Idle, Run, Wait, Halt = 5 }
        public enum Level : sbyte { Low = -3, Zero = 0, High = 2 }
        [Flags] public enum Marks : byte { None = 0, First = 1, Second = 2, Third = 4, All = 7 }
        [Flags] public enum Rights { None = 0, Read = 1, Write = 2, Run = 4 }

        namespace Rx
        {
            public readonly record struct Word(long X);
            public enum Side { Left }
            public static class Code { public struct Part; public static long Map(long x) => x ^ 5; }
        }

        namespace Tx
        {
            public readonly record struct Word(long X);
            public enum Side { Left }
            public static class Code { public struct Part; public static long Map(long x) => x >> 2; }
        }

        public interface ICounter { long Count(long by); }

        public struct Slot<T>(T content)
        {
            public T Open = content;
            public readonly T Shut = content;
            public T Copy { get; set; } = content;
            public struct Key;
            public static long Rank(T x) => 1;
            public static long Rank(long x) => x | 2;
            public static long Hidden<U>(long x) where U : IBinaryInteger<U>
            {
                long Cut<T>() where T : IBinaryInteger<T> => long.CreateTruncating(T.CreateTruncating(x));
                return Cut<U>() ^ (typeof(T) == typeof(U) ? 1 : 0);
            }
        }

        public readonly record struct Pair(int X, byte Y)
        {
            public long Sum => (long)X + Y;
            public static Pair operator +(Pair a, Pair b) => unchecked(new(a.X + b.X, (byte)(a.Y + b.Y)));
        }

        public readonly struct Boxed<T>(T content, bool isFull)
        {
            public bool IsFull { get; init; } = isFull;
            public T Or(T other) => IsFull ? content : other;
        }

        public interface IMap { long Map(long x); long Twice(long x) => Map(Map(x)); }

        public class Halver : IMap { public virtual long Map(long x) => x >> 1; }

        public class Quarterer : Halver { public override long Map(long x) => base.Map(x) >> 1; }

        public static class Generic
        {
            public static readonly Halver[] Halvers = [new Halver(), new Quarterer()];
            public static readonly long[] Table = [3, 1, 4];
            public static readonly List<long> List = [2, 7, 1, 8, 2, 8, 1];
            public static T Same<T>(T value) => value;
            public static T Fresh<T>() where T : new() => new T();
            public static string Text<T>(T value) => value?.ToString();
            public static bool AreEqual<T>(T a, T b) => a?.Equals(b) ?? b is null;
            public static void Replace<T>(this ref T self, in T other) where T : struct
            { self = default; self = other; }
            public static long Thrice(this Halver map, long x) => map.Map(map.Map(map.Map(x)));
            public static Func<long, long> Cutter<T>() where T : IBinaryInteger<T> =>
                x => long.CreateTruncating(T.CreateTruncating(x));
            public static long CountIfAny<T>(T counter) where T : ICounter =>
                (counter?.Count(2) ?? 0) ^ counter.Count(1);
            public static long Run(Func<long> body) => body();
            public static ref T Either<T>(bool first, ref T a, ref T b) { if (first) return ref a; return ref b; }
            public static long Count<T>(T counter, long by) where T : ICounter => counter.Count(by) ^ counter.Count(1);
            public static long CountInPlace<T>(ref T counter, long by) where T : ICounter => counter.Count(by);
            public static long CountGuarded<T>(in T counter, long by) where T : ICounter =>
                counter.Count(by) ^ counter.Count(1);
            public static Func<long, long> Adder(long sum) => x => unchecked(sum += x);
            public static long Twice(Func<long, long> f, long x) => f(f(x));
            public static Func<long, long> Then(this Func<long, long> f, Func<long, long> g) => x => g(f(x));
            public static void Deconstruct(this Rx.Word word, out long a, out int b) => (a, b) = (word.X, 1);
            public static void Deconstruct(this Tx.Word word, out long a, out int b) => (a, b) = (~word.X, 2);
            public static long Plus(this long x, long by, long more = 4) => unchecked(x + by * more);
            public static long Plus(this int x, long by, long more = 6) => unchecked(x - by * more);
            extension(long x) { public long Doubled => x << 1; }
            extension(int x) { public long Doubled => ((long)x << 1) | 1; }
            public static T Sum<T>(T a, T b) where T : IBinaryInteger<T> => checked(a + b);
            public static T Negated<T>(T a, T b) where T : IBinaryInteger<T> => checked(-a);
            public static T Quotient<T>(T a, T b) where T : IBinaryInteger<T> => a / b;
            public static long Stored(Halver item) { Halver[] narrow = new Quarterer[1]; narrow[0] = item; return 1; }
            public static long Fold<T>(ReadOnlySpan<T> items) where T : IBinaryInteger<T>
            {
                long sum = 1;
                foreach (T item in items) sum = unchecked(sum * 2 + long.CreateTruncating(item));
                return sum;
            }
            public static long FoldList<T>(IReadOnlyList<T> items) where T : IBinaryInteger<T>
            {
                long sum = items.Count;
                foreach (T item in items) sum = unchecked(sum * 2 - long.CreateTruncating(item));
                return sum;
            }
            public static T Pick<T>(bool first, T a, T b) => first ? a : b;
            public static void Swap<T>(ref T a, ref T b) => (a, b) = (b, a);
            public static T Blend<T>(T a, T b) where T : IBinaryInteger<T> =>
                unchecked(a < b ? (a << 1) - b : (a ^ ~b) + T.One);
            public static T MultiplyAdd<T>(T a, T b, T c)
                where T : IMultiplyOperators<T, T, T>, IAdditionOperators<T, T, T> => a * b + c;
            public static long Apply<T>(T map, long x) where T : IMap => map.Map(x);
            public static T[] Rotated<T>(T[] items)
            {
                var result = new T[items.Length];
                for (int i = 0; i < items.Length; i++) result[(i + 1) % items.Length] = items[i];
                return result;
            }
        }

        """;

    public static readonly Dictionary<string, string[]> Enums = new()
    {
        ["Mode"] = ["Idle", "Run", "Wait", "Halt"],
        ["Level"] = ["Low", "Zero", "High"],
        ["Marks"] = ["None", "First", "Second", "Third", "All"],
        ["Rights"] = ["None", "Read", "Write", "Run"],
    };
}

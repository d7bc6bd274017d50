namespace HdlSeizure.Compiler.Tests;

/// <summary>Wide integers, fixed point, and registers and RAMs of structs.</summary>
public class ShapeCornerTests() : CornerTable(Rows)
{
    private const string Big = """
        readonly Register<BigInteger> W = Register.Of(Shape.BigSigned(200), initial: -(BigInteger.One << 190) + 12345);
        static long Fold(BigInteger x) => (long)Bits.WrapSigned(x ^ (x >> 64) ^ (x >> 128) ^ (x >> 192), 64);
        """;

    private const string Wide = """
        readonly Register<UInt128> W = Register.Of<UInt128>(UInt128.MaxValue / 7);
        readonly Register<Int128> S = Register.Of<Int128>(Int128.MinValue);
        static long Fold(UInt128 x) => (long)(x ^ (x >> 64));
        """;

    private const string Point = """
        readonly Register<Fixed> X = Register.Of(Shape.Fixed(4, 6));
        Fixed In => Fixed.FromRaw(A.Value, 5);
        """;

    private const string Word = """
        enum Kind { Read = 1, Write, Idle = 5 }
        readonly record struct Head(Kind Kind, [InRange(-3, 9)] int Level);
        readonly record struct Beat(Head Head, [Signed(70)] BigInteger Sum, [FixedBits(3, 5)] Fixed X, bool Last);
        readonly Ram<Beat> M = Ram.Of<Beat>(5, [new(new(Kind.Idle, -2), -5, Fixed.From(-0.5, 1), true)]);
        readonly Register<Beat> B = Register.Of<Beat>(), C = Register.Of<Beat>();
        Beat Made => new(new(F ? Kind.Write : Kind.Idle, (int)U - 3),
            (BigInteger)A.Value << 61, Fixed.FromRaw(A.Value, 5), F);
        static long Fold(Beat b) => (long)b.Head.Kind + 8 * b.Head.Level + (long)(b.Sum >> 50)
            + (b.X.ToRaw(5) << 30) + (b.Last ? 1L << 40 : 0);
        """;

    private static readonly Row[] Rows =
    [
        new("W.Next = Bits.WrapSigned(W * 0x1234567 + A.Value, 200); R.Next = Fold(W);", Big),
        new("W.Next = Bits.WrapSigned(W * W - A.Value, 200); R.Next = Fold(W / (A | 1)) ^ Fold(W % (U + 3));", Big),
        new("R.Next = Fold(W >> (int)A) ^ Fold(W << (int)A) ^ Fold(~W & -W | A.Value);", Big),
        new("R.Next = (long)Bits.Slice(W * A.Value, 30 * U, 40) + (Bits.Bit(W, 150 + 20 * U) ? 1 : 0);", Big),
        new("R.Next = Fold(Bits.SaturateSigned(W * A.Value, 194) + Bits.SaturateUnsigned(W * A.Value, 196));", Big),
        new("R.Next = Fold(Bits.Concat(W, U.Value, 70)) ^ Bits.Concat(A, U, 5);", Big),
        new(
            "var x = W * A.Value; R.Next = x.Sign + (x.IsZero ? 4 : 0) + (x.Equals(0L) ? 8 : 0) + (x < W ? 16 : 0);",
            Big
        ),
        new("BigInteger x = A.Value; x++; R.Next = (x.IsOne ? 1 : 0) + (x.IsEven ? 2 : 0) + (x >= 3UL ? 4 : 0);"),
        new("R.Next = Fold(BigInteger.Max(BigInteger.Abs(W * A.Value), BigInteger.Negate(W) << 5));", Big),
        new("R.Next = Fold(BigInteger.Add(new BigInteger(A), BigInteger.CreateSaturating(U.Value)));", Big),
        new(
            "var x = BigInteger.Abs(W * A.Value); R.Next = (long)(BigInteger.PopCount(x) + BigInteger.Log2(x >>> 3));",
            Big
        ),
        new(
            "R.Next = Fold(T[U]);",
            Big + "readonly BigInteger[] T = [.. Enumerable.Range(0, 8).Select(i => BigInteger.Pow(-977, 3 * i))];"
        ),
        new(
            "R.Next = Fold(T[A + 128]);",
            Wide
                + "readonly UInt128[] T = [.. Enumerable.Range(0, "
                + "1100).Select(i => UInt128.MaxValue / (UInt128)(i + 1))];"
        ),
        new("W.Next = unchecked(W * W + (UInt128)A.Value); R.Next = Fold(W);", Wide),
        new("W.Next = UInt128.RotateLeft(W, (int)A) ^ 5; R.Next = Fold(W + 1) + (W == 0 ? 1 : 0);", Wide),
        new(
            "R.Next = Fold(W << (int)A) ^ Fold(W >> (int)A) ^ Fold((UInt128)(S >>> (int)A)) ^ (long)(S >> (int)A);",
            Wide
        ),
        new("S.Next = unchecked(S * 977 - A.Value); R.Next = (long)(S / (U + 2)) ^ (long)(S % 1000);", Wide),
        new(
            "R.Next = (long)(UInt128.PopCount(new UInt128((ulong)A.Value, "
                + "3)) + UInt128.LeadingZeroCount(W >> (int)U));",
            Wide
        ),
        new("R.Next = checked((long)(UInt128)(A + 128));"),
        new("R.Next = Fold(checked(W + W - (W.Value * (UInt128)(U & 1)))) + checked(-X * X).ToRaw(12);", Wide + Point),
        new(
            "L.Next = unchecked(L * 6364136223846793005UL + (ulong)A.Value); R.Next = (long)(L / 3);",
            "readonly Register<ulong> L = Register.Of<ulong>();"
        ),
        new(
            "N.Next = (sbyte)A; H.Next = (ushort)A; R.Next = N + H;",
            "readonly Register<sbyte> N = Register.Of<sbyte>(); readonly Register<ushort> H = Register.Of<ushort>(9);"
        ),
        new(
            "X.Next = (X * Fixed.From(0.9, 7) + In).Round(6, "
                + "Rounding.HalfToEven).Saturate(X.Shape); R.Next = X.Value.ToRaw(6);",
            Point
        ),
        new(
            "long all = 0; foreach (var way in Ways) all = all * 64 + In.Round(2, way).ToRaw(2); R.Next = all;",
            Point + "readonly Rounding[] Ways = Enum.GetValues<Rounding>();"
        ),
        new("R.Next = ((In >> (int)U) + (In << (int)U) - (In << 7) + (In >> 2)).ToRaw(12);", Point),
        new("R.Next = (F ? In : U.Value).ToRaw(9) + Fixed.Max(-In, Fixed.Min(Fixed.Abs(In), 1)).ToRaw(5);", Point),
        new(
            "X.Next = In; R.Next = In.CompareTo(X) + (X == In ? 4 : "
                + "0) + (X < 1 ? 8 : 0) + (In.Equals((object)X.Value) ? 16 : 0);",
            Point
        ),
        new(
            "R.Next = (T[U] * In).ToRaw(X.Shape.FractionBits + 7);",
            Point + "readonly Fixed[] T = [.. Enumerable.Range(0, 8).Select(i => Fixed.From(0.3 * i, i))];"
        ),
        new(
            "Fixed p = In; for (int i = 0; i < 4; i++) p *= p; R.Next = p.Round(9, "
                + "Rounding.HalfUp).Saturate(Shape.Fixed(20, 9)).ToRaw(9);",
            Point
        ),
        new(
            "Fixed? x = F ? In : null; Assert(x != 99, $\"{X} and {In:F2}\"); R.Next = (x ?? Fixed.One).ToRaw(5);",
            Point
        ),
        new(
            "R.Next = Twice(In).ToRaw(5);",
            Point + "static T Twice<T>(T x) where T : IAdditionOperators<T, T, T> => x + x;"
        ),
        new(
            "R.Next = Square(In).ToRaw(10) + Square(new Gain(A)).N;",
            Point + "static T Square<T>(T x) where T : IMultiplyOperators<T, T, T> => checked(x * x);",
            "readonly record struct Gain(long N) : IMultiplyOperators<Gain, Gain, Gain> "
                + "{ public static Gain operator *(Gain a, Gain b) => new(a.N * b.N + 1); }"
        ),
        new(
            "var x = W * A.Value; R.Next = x.CompareTo(W) + 4 * x.CompareTo(3L) + 16 * BigInteger.Compare(W, x) "
                + "+ 64 * ((Int128)A.Value << 100).CompareTo((Int128)U.Value << 102);",
            Big
        ),
        new(
            "R.Next = Kind<BigInteger>(A.Value) + 16 * Kind((Int128)A.Value) + 256 * Kind((UInt128)A.Value) "
                + "+ 4096 * Kind(A.Value) + 65536 * Kind((byte)A);",
            "static long Kind<T>(T x) where T : INumber<T> => (T.IsOddInteger(x) ? 1 : 0) "
                + "+ (T.IsEvenInteger(x) ? 2 : 0) + (T.IsNegative(x) ? 4 : 0) + (T.IsPositive(x) ? 8 : 0);"
        ),
        new("if (F) M.Write(U % 5, Made); B.Next = M[(A & 3) + 1]; R.Next = Fold(B) + Fold(M[0]);", Word),
        new("B.Next = Made; C.Next = B.Value with { Last = true }; R.Next = (B == C ? 1 : 0) + Fold(F ? B : C);", Word),
        new(
            "Assert(U < 9, $\"{B}\"); P.Next = (A, F); R.Next = P.Value.On ? P.Value.Count : 0;",
            Word
                + "readonly Register<(long Count, bool On)> P = Register.Of(Shape.Of<(long Count, "
                + "bool On)>().With(p => p.Count, Shape.Signed(8)));"
        ),
        Refused("HDL002 double", "R.Next = (long)(double)In;", Point),
        Refused("HDL002 double", "R.Next = (long)(double)(W * A.Value);", Big),
        Refused("HDL009 fraction bits", "R.Next = In.Round((int)U, Rounding.Floor).ToRaw(9);", Point),
        Refused("HDL009 rounding", "R.Next = In.Round(2, (Rounding)(U & 1)).ToRaw(9);", Point),
        Refused("HDL009 shape", "X.Next = In.Saturate(Shape.Fixed((int)U, 6));", Point),
        Refused("HDL010 Round(6", "X.Next = Fixed.From(0.1, 9);", Point),
        Refused("HDL010 -8..7.984375", "X.Next = In + 20;", Point),
        Refused("HDL010 Head.Level", "B.Next = Made with { Head = new(Kind.Read, 10) };", Word),
        Refused("HDL001 narrower", "R.Next = Fold(W << (int)(A * 100000));", Big),
        Refused("HDL001 highest bit", "R.Next = Fold(W >>> 3);", Big),
        Refused("HDL001 65,536 bits", "BigInteger p = W; for (int i = 0; i < 20; i++) p *= p; R.Next = Fold(p);", Big),
        Refused("HDL007 LeadingZeroCount", "R.Next = Fold(BigInteger.LeadingZeroCount(W));", Big),
    ];

    [TestCaseSource(nameof(Rows))]
    public void AgreesOrIsRefusedForItsCause(Row row) => AssertOutcome(row);
}

using System.Numerics;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Execution;

/// <summary>
/// The same values in every run. Half are even over the range; the others are those that conditions test for:
/// the ends, small numbers, and a value that another signal just got.
/// </summary>
internal sealed class SeededValues
{
    private readonly Random random = new(1);
    private long last;
    private BigInteger lastWide;

    public BigInteger Next(FieldShape field) => field.IsWide ? NextWide(field) : Next(field.RangeOfLane(0));

    private BigInteger NextWide(FieldShape field)
    {
        BigInteger Any() =>
            field.Join([.. Enumerable.Range(0, field.LaneCount).Select(field.RangeOfLane).Select(Even)]);
        BigInteger wanted = random.Next(10) switch
        {
            0 => field.Min,
            1 => field.Max,
            2 => random.Next(-1, 3),
            3 => lastWide,
            4 => Any() >> random.Next(field.Width),
            _ => Any(),
        };
        lastWide = field.Contains(wanted) ? wanted : Any();
        return lastWide;
    }

    private long Next(ValueRange range)
    {
        long wanted = random.Next(10) switch
        {
            0 => range.Min,
            1 => range.Max,
            2 => random.Next(-1, 3),
            3 => last,
            4 => Even(range) >> random.Next(range.Width),
            _ => Even(range),
        };
        last = range.Contains(wanted) ? wanted : Even(range);
        return last;
    }

    private long Even(ValueRange range)
    {
        ulong bits = ((ulong)random.Next() << 33) ^ ((ulong)random.Next() << 11) ^ (ulong)random.Next(1 << 11);
        ulong count = unchecked((ulong)(range.Max - range.Min) + 1);
        return unchecked(range.Min + (long)(count == 0 ? bits : Math.BigMul(bits, count, out _)));
    }
}

using System.Numerics;
using HdlSeizure.Hdl;

namespace HdlSeizure.Flow;

// An input that is wider than a long is drawn as one number. Lanes that were drawn apart would seldom give its
// extremes, or a carry that runs through all of them.
internal sealed partial class RandomInputs
{
    private void DrawWide(int first, FieldShape field, Habit habit)
    {
        BigInteger value = habit switch
        {
            Habit.MostlyLeast => field.Min,
            Habit.MostlyGreatest => field.Max,
            Habit.Steady => field.Join(previous.AsSpan(first)),
            Habit.Mixed => Awkward(field),
            _ => Uniform(field),
        };
        field.Split(value, values.AsSpan(first));
    }

    private BigInteger Awkward(FieldShape field)
    {
        BigInteger sign = random.Next(2) == 0 && field.IsSigned ? -1 : 1;
        int another = firstLanes[random.Next(firstLanes.Length)];
        BigInteger value = random.Next(11) switch
        {
            0 => field.Min,
            1 => field.Max,
            2 => random.Next(2) == 0 ? field.Min + 1 : field.Max - 1,
            3 => sign * random.Next(3),
            4 => (sign << random.Next(field.Width)) + random.Next(-1, 2),
            5 => Uniform(field) >> random.Next(field.Width),
            6 => fields[another].Join(values.AsSpan(another)),
            7 => (sign << ((64 * random.Next(1, field.LaneCount + 1)) - random.Next(2))) + random.Next(-1, 2),
            _ => Uniform(field),
        };
        return field.Contains(value) ? value : Uniform(field);
    }

    private BigInteger Uniform(FieldShape field)
    {
        byte[] bytes = new byte[field.LaneCount * sizeof(long)];
        random.NextBytes(bytes);
        return field.FromBits(new BigInteger(bytes));
    }
}

using HdlSeizure.Hdl;

namespace HdlSeizure.Flow;

/// <summary>
/// Seeded values in each input's range. An input keeps one habit for a while, because a sum overflows or a FIFO fills
/// only under a long run of extremes, which independent draws never give.
/// </summary>
internal sealed partial class RandomInputs
{
    private const int LongestHabitCycles = 1024;

    private readonly Random random;
    private readonly long cycles;
    private readonly int[] firstLanes;
    private readonly RandomClocks clocks;

    // Each of these has an entry for every lane.
    private readonly FieldShape[] fields;
    private readonly ValueRange[] ranges;
    private readonly long[]?[] enumMembers;
    private readonly (Habit Habit, long CyclesLeft)[] habits;
    private readonly long[] values;
    private readonly long[] previous;

    private long cyclesToReset;
    private bool reset;

    public RandomInputs(PortTable ports, long cycles, int seed, bool resets = true)
    {
        random = new Random(seed);
        this.cycles = cycles;
        firstLanes =
        [
            .. Enumerable
                .Range(0, ports.Inputs.Length)
                .Where(index => ports.Inputs[index] is { Number: 0, Port.IsControl: false }),
        ];
        clocks = new RandomClocks(ports, cycles, resets, seed);
        fields = [.. ports.Inputs.Select(lane => lane.Port.Signal.Field)];
        ranges = [.. ports.Inputs.Select(port => port.Signal.Range)];
        enumMembers = [.. ports.Inputs.Select(port => MembersOf(port.Signal.ValueType))];
        habits = new (Habit, long)[ranges.Length];
        values = [.. ranges.Select((range, index) => enumMembers[index]?[0] ?? range.Default)];
        previous = new long[ranges.Length];
        cyclesToReset = resets ? 1 + Duration(cycles / 2) : long.MaxValue;
    }

    private enum Habit
    {
        Mixed,
        Uniform,
        MostlyLeast,
        MostlyGreatest,
        Steady,
    }

    public InputVector NextCycle()
    {
        values.CopyTo(previous, 0);
        reset = --cyclesToReset == 0;
        if (reset)
        {
            cyclesToReset = Duration(cycles / 2);
        }

        clocks.Draw(values);
        foreach (int i in firstLanes)
        {
            if (--habits[i].CyclesLeft <= 0)
            {
                habits[i] = (
                    random.Next(2) == 0 ? Habit.Mixed : (Habit)random.Next((int)Habit.Steady + 1),
                    Duration(LongestHabitCycles)
                );
            }

            Set(i, random.Next(16) == 0 ? Habit.Mixed : habits[i].Habit);
        }

        return new(values, reset);
    }

    /// <summary>
    /// Other values for the same cycle. Many rules ask an input to stay as it was, so that is a likely draw.
    /// </summary>
    public InputVector Redraw()
    {
        foreach (int i in firstLanes)
        {
            Set(i, random.Next(3) == 0 ? Habit.Steady : Habit.Mixed);
        }

        return new(values, reset);
    }

    private static long[]? MembersOf(Type type) =>
        type.IsEnum && !type.IsDefined(typeof(FlagsAttribute), inherit: false)
            ? [.. Enum.GetValuesAsUnderlyingType(type).Cast<IConvertible>().Select(member => member.ToInt64(null))]
            : null;

    /// <summary>Draws a number of cycles, evenly on a logarithmic scale.</summary>
    private long Duration(long longest) => (long)Math.Pow(Math.Max(longest, 2), random.NextDouble());

    private void Set(int first, Habit habit)
    {
        if (fields[first].IsWide)
        {
            DrawWide(first, fields[first], habit);
        }
        else
        {
            values[first] = Draw(first, habit);
        }
    }

    private long Draw(int input, Habit habit) =>
        habit switch
        {
            Habit.MostlyLeast => ranges[input].Min,
            Habit.MostlyGreatest => ranges[input].Max,
            Habit.Steady => previous[input],
            _ when enumMembers[input] is { } members => members[random.Next(members.Length)],
            Habit.Mixed when ranges[input].Width > 2 => Awkward(ranges[input], values[random.Next(values.Length)]),
            _ => Uniform(ranges[input]),
        };

    private long Awkward(ValueRange range, long another)
    {
        long sign = random.Next(2) == 0 && range.IsSigned ? -1 : 1;
        long value = random.Next(10) switch
        {
            0 => range.Min,
            1 => range.Max,
            2 => unchecked(random.Next(2) == 0 ? range.Min + 1 : range.Max - 1),
            3 => sign * random.Next(3),
            4 => unchecked((sign << random.Next(range.Width)) + random.Next(-1, 2)),
            5 => Uniform(range) >> random.Next(range.Width),
            6 => another,
            _ => Uniform(range),
        };
        return range.Contains(value) ? value : Uniform(range);
    }

    private long Uniform(ValueRange range)
    {
        UInt128 count = (UInt128)unchecked((ulong)(range.Max - range.Min)) + 1;
        ulong bits = ((ulong)random.Next() << 33) ^ ((ulong)random.Next() << 11) ^ (ulong)random.Next(1 << 11);
        return unchecked(range.Min + (long)(ulong)((bits * count) >> 64));
    }
}

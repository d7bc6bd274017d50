using System.Numerics;
using HdlSeizure.Compiler.Ir;

namespace HdlSeizure.Compiler.Passes;

/// <summary>Makes every register, and every RAM that is written, power up with random bits, as a chip's do.</summary>
internal static class RandomisePowerUp
{
    /// <summary>The further words of a deeper RAM power up alike.</summary>
    private const int MostRandomWords = 8192;

    public static void Run(Module top, int seed)
    {
        var random = new Random(seed);
        BigInteger Draw(IrElement element)
        {
            BigInteger bits = 0;
            for (int drawn = 0; drawn < element.Range.Width; drawn += 64)
            {
                bits = (bits << 64) ^ random.NextInt64(long.MinValue, long.MaxValue);
            }

            return Interval.Wrap(bits, element.Range.Width, signed: false);
        }

        foreach (Module module in top.DescendantsAndSelf())
        {
            foreach (IrRegister register in module.Registers)
            {
                register.PowerUpBits = Draw(register);
            }

            IEnumerable<IrMemory> written = Statement
                .Flatten(module.Step)
                .OfType<WriteRam>()
                .Select(write => write.Ram);
            foreach (IrMemory memory in module.Memories.Intersect(written))
            {
                int count = Math.Min(memory.Depth, MostRandomWords);
                memory.FirstWords = [.. Enumerable.Range(0, count).Select(_ => Draw(memory))];
                memory.OtherWords = Draw(memory);
            }
        }
    }
}

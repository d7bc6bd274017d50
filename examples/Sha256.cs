using System.Numerics;
using HdlSeizure.Hdl;
using static System.Numerics.BitOperations;

namespace Examples;

/// <summary>64 bytes of a padded message, with the first in the highest bits.</summary>
public readonly record struct MessageBlock([Unsigned(512)] BigInteger Bits, bool Last);

/// <summary>Hashes padded messages with SHA-256 (FIPS 180-4), one round in each cycle.</summary>
public sealed class Sha256 : Component
{
    private const int Rounds = 64;

    private static readonly int[] Primes =
    [
        .. Enumerable.Range(2, 310).Where(n => Enumerable.Range(2, n - 2).All(divisor => n % divisor != 0)),
    ];

    private static readonly uint[] RoundConstants = [.. Primes.Select(prime => Fraction(Math.Cbrt(prime)))];

    private static readonly Words InitialHash = new(
        Root(0),
        Root(1),
        Root(2),
        Root(3),
        Root(4),
        Root(5),
        Root(6),
        Root(7)
    );

    private readonly Register<Phase> phase = Register.Of<Phase>();
    private readonly Register<long> round = Register.Range(0, Rounds - 1);
    private readonly Register<bool> isLastBlock = Register.Bit();
    private readonly Register<Words> hash = Register.Of<Words>(InitialHash);
    private readonly Register<Words> working = Register.Of<Words>();

    /// <summary>The next 16 words of the message schedule.</summary>
    private readonly Register<uint>[] schedule = [.. Enumerable.Range(0, 16).Select(_ => Register.Of<uint>())];

    public Sha256()
    {
        Block.Ready.Drive(() => phase == Phase.Idle);
        Digest.Valid.Drive(() => phase == Phase.Done);
        Digest.Data.Drive(() => hash.Value.Joined());
    }

    private enum Phase
    {
        Idle,
        Compress,
        Add,
        Done,
    }

    public StreamInput<MessageBlock> Block { get; } = StreamInput.Of<MessageBlock>();

    public StreamOutput<BigInteger> Digest { get; } = StreamOutput.Of(Shape.BigUnsigned(256));

    protected override void Step()
    {
        switch (phase.Value)
        {
            case Phase.Idle when Block.Valid:
                Load(Block.Data);
                phase.Next = Phase.Compress;
                break;
            case Phase.Compress:
                working.Next = Compress(working, RoundConstants[round], schedule[0]);
                AdvanceSchedule();
                round.Next = (round + 1) % Rounds;
                phase.Next = round == Rounds - 1 ? Phase.Add : Phase.Compress;
                break;
            case Phase.Add:
                hash.Next = hash.Value + working.Value;
                phase.Next = isLastBlock ? Phase.Done : Phase.Idle;
                break;
            case Phase.Done when Digest.Ready:
                hash.Next = InitialHash;
                phase.Next = Phase.Idle;
                break;
        }
    }

    private static Words Compress(Words words, uint constant, uint message)
    {
        var (a, b, c, d, e, f, g, h) = words;
        uint sum0 = RotateRight(a, 2) ^ RotateRight(a, 13) ^ RotateRight(a, 22);
        uint sum1 = RotateRight(e, 6) ^ RotateRight(e, 11) ^ RotateRight(e, 25);
        uint choice = (e & f) ^ (~e & g);
        uint majority = (a & b) ^ (a & c) ^ (b & c);
        unchecked
        {
            uint t1 = h + sum1 + choice + constant + message;
            uint t2 = sum0 + majority;
            return new Words(t1 + t2, a, b, c, d + t1, e, f, g);
        }
    }

    /// <summary>The first 32 bits after the point.</summary>
    private static uint Fraction(double x) => (uint)Math.ScaleB(x % 1, 32);

    private static uint Root(int index) => Fraction(Math.Sqrt(Primes[index]));

    private void Load(MessageBlock block)
    {
        for (int i = 0; i < 16; i++)
        {
            schedule[i].Next = (uint)Bits.Slice(block.Bits, 32 * (15 - i), 32);
        }

        working.Next = hash;
        isLastBlock.Next = block.Last;
    }

    private void AdvanceSchedule()
    {
        for (int i = 0; i < 15; i++)
        {
            schedule[i].Next = schedule[i + 1];
        }

        uint early = schedule[1];
        uint late = schedule[14];
        uint sigma0 = RotateRight(early, 7) ^ RotateRight(early, 18) ^ (early >> 3);
        uint sigma1 = RotateRight(late, 17) ^ RotateRight(late, 19) ^ (late >> 10);
        schedule[15].Next = unchecked(schedule[0] + sigma0 + schedule[9] + sigma1);
    }

    private readonly record struct Words(uint A, uint B, uint C, uint D, uint E, uint F, uint G, uint H)
    {
        public static Words operator +(Words x, Words y) =>
            unchecked(new(x.A + y.A, x.B + y.B, x.C + y.C, x.D + y.D, x.E + y.E, x.F + y.F, x.G + y.G, x.H + y.H));

        public BigInteger Joined()
        {
            BigInteger joined = 0;
            foreach (uint word in new[] { A, B, C, D, E, F, G, H })
            {
                joined = Bits.Concat(joined, word, 32);
            }

            return joined;
        }
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;

namespace HdlSeizure.Hdl;

/// <summary>A port or a register, whatever its type.</summary>
public abstract partial class Signal : Element
{
    private Func<bool>? computeBit;
    private Func<long>? computeNumber;
    private bool computing;

    private protected Signal(FieldShape field)
        : base(field)
    {
        Stored = RestingValue;
        Origin = this;
        Whole = this;
        Fields = Lanes = [this];
    }

    /// <summary>The present value of a lane: 0 or 1 for a bit, the member's value for an enum.</summary>
    internal long RawValue
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            CheckRead();
            if (Origin.FreshUntil < Run.Version)
            {
                RefreshOrigin();
            }

            return Origin.Stored;
        }
    }

    /// <summary>As <see cref="RawValue"/>, for a tool, which may read any signal.</summary>
    internal long RawValueUnchecked
    {
        get
        {
            Origin.Evaluate();
            return Origin.Stored;
        }
    }

    /// <summary>
    /// The signal that holds this one's value: itself, or the far end of the plain wires that drive it.
    /// </summary>
    internal Signal Origin { get; set; }

    private protected long RestingValue => Field.IsWide ? 0 : Range.Default;

    private protected long Stored { get; set; }

    /// <summary>The last <see cref="RunState.Version"/> for which <see cref="Stored"/> holds.</summary>
    private protected long FreshUntil { get; set; } = long.MaxValue;

    /// <summary>The number of the component whose code drives this signal.</summary>
    private protected int DriverScope { get; set; }

    /// <summary>Brings the cached value up to date.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Evaluate()
    {
        if (FreshUntil < Run.Version)
        {
            Refresh();
        }
    }

    /// <summary>In a <see cref="Sandbox"/>: a field keeps this value, whatever drives the signal.</summary>
    internal void Hold(BigInteger number)
    {
        long[] words = new long[Lanes.Length];
        Field.Split(number, words);
        foreach ((Signal lane, long word) in Lanes.Zip(words))
        {
            lane.Stored = word;
            lane.FreshUntil = long.MaxValue;
        }

        Whole.FreshUntil = long.MaxValue;
    }

    /// <summary>In a <see cref="Sandbox"/>: a lane takes each value from a tool, in place of the driver.</summary>
    internal void Feed(Func<long> source)
    {
        Signal[] lanes = Whole.Lanes;
        Whole.FreshUntil = -1;
        Whole.ComputeWith(() =>
        {
            Array.ForEach(lanes, lane => lane.Evaluate());
            return 0L;
        });
        ComputeWith(source);
        FreshUntil = -1;
    }

    internal override Action SaveState()
    {
        var saved = (Stored, FreshUntil, Origin, computeBit, computeNumber);
        Action restore = () => (Stored, FreshUntil, Origin, computeBit, computeNumber) = saved;
        return Parts.Select(part => part.SaveState()).Aggregate(restore, (all, next) => all + next);
    }

    /// <summary>Bits and numbers are called as they are, so that a refresh takes one indirect call.</summary>
    private protected void ComputeWith<T>(Func<T> logic)
        where T : struct
    {
        computeBit = logic as Func<bool>;
        computeNumber = logic as Func<long> ?? (() => Raw.From(logic()));
    }

    private void Refresh()
    {
        RunState run = Run;
        if (computing)
        {
            throw new LoopFound(this);
        }

        int reader = run.ActiveNumber;
        int stepping = run.SteppingNumber;
        run.ActiveNumber = DriverScope;
        run.SteppingNumber = RunState.Nobody;
        computing = true;
        if (reader == RunState.Nobody)
        {
            RunState.Current = run;
        }

        try
        {
            Stored = InRange(computeBit is { } bit ? Raw.From(bit()) : computeNumber!());
            FreshUntil = run.Version;
        }
        catch (LoopFound loop)
        {
            throw loop.PassesThrough(this) ? loop.Describe() : loop;
        }
        catch (Exception thrown) when (thrown is not (SimulationException or CircuitException))
        {
            throw DriverThrew(thrown);
        }
        finally
        {
            run.ActiveNumber = reader;
            run.SteppingNumber = stepping;
            computing = false;
            if (reader == RunState.Nobody)
            {
                RunState.Current = null;
            }
        }
    }

    /// <summary>The message is built here, so that it adds nothing to the stack frame of each refresh.</summary>
    private SimulationException DriverThrew(Exception thrown) =>
        new(
            $"the driver of {Path} ({((IPort)this).Driver?.Place}) threw {thrown.GetType().Name}: {thrown.Message}",
            Run.Cycle,
            thrown
        );

    private void RefreshOrigin()
    {
        try
        {
            Origin.Refresh();
        }
        catch (LoopFound loop)
        {
            loop.PassesThroughWires(this);
            throw;
        }
    }
}

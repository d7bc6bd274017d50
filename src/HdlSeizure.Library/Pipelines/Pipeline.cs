using System.Runtime.CompilerServices;
using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>
/// Stages of logic with a register after each, and the delays that keep their values aligned. It takes a set of
/// inputs in every cycle.
/// </summary>
public sealed partial class Pipeline : Component
{
    public Input<bool> InValid { get; } = Input.Bit();
    public Output<bool> OutValid { get; } = Output.Bit();

    // The keys of these tables become the names in the Verilog: in_a, stage_2_sum, out_sum.
    private readonly Dictionary<string, Signal> @in = [];
    private readonly Dictionary<string, Signal> @out = [];
    private readonly Dictionary<int, Dictionary<string, Signal>> stage = [];

    private readonly Output<bool>? inReady;
    private readonly Input<bool>? outReady;

    /// <summary>For each stage but the last, the stores that move its values on to the next.</summary>
    private readonly List<List<Action>> stores = [];

    /// <summary>Each stage's valid bit, from <see cref="InValid"/> on.</summary>
    private readonly List<Signal<bool>> valid = [];

    /// <summary>The wiring of the outputs, which waits until the last stage is known.</summary>
    private readonly List<Action> exits = [];
    private readonly HashSet<string> names = new(["valid", "ready"], StringComparer.OrdinalIgnoreCase);
    private bool isBuilt;

    /// <param name="canStall">Adds <see cref="InReady"/> and <see cref="OutReady"/>.</param>
    public Pipeline(bool canStall = false)
    {
        if (canStall)
        {
            inReady = Output.Bit();
            outReady = Input.Bit();
            inReady.Drive(() => !OutValid || outReady);
        }
    }

    /// <summary>Low while a result waits, and all stages with it.</summary>
    public Output<bool> InReady => inReady ?? throw CannotStall();

    /// <summary>The result on offer is taken.</summary>
    public Input<bool> OutReady => outReady ?? throw CannotStall();

    /// <summary>The cycles from the inputs to the results, with the stages so far and without stalls.</summary>
    public int LatencyCycles => stores.Count;

    /// <summary>Takes a signal of the parent, in the cycles in which <see cref="InValid"/> is high.</summary>
    /// <param name="source">A port or a register.</param>
    /// <param name="name">Its name in the Verilog; by default, as the call spells it.</param>
    /// <param name="file">Where the call is, for messages.</param>
    /// <param name="line">The line of the call.</param>
    public Staged<T> Enter<T>(
        Signal<T> source,
        [CallerArgumentExpression(nameof(source))] string name = "",
        [CallerFilePath] string file = "",
        [CallerLineNumber] int line = 0
    )
        where T : struct
    {
        ArgumentNullException.ThrowIfNull(source);
        Staged<T> value = Declare(name, source.Shape, 0);
        AddInput(value).Drive(source, file, line);
        return value;
    }

    /// <summary>Takes combinational logic of the parent, such as one field of a struct.</summary>
    public Staged<T> EnterLogic<T>(
        string name,
        Shape<T> shape,
        Func<T> logic,
        [CallerFilePath] string file = "",
        [CallerLineNumber] int line = 0
    )
        where T : struct
    {
        ArgumentNullException.ThrowIfNull(logic);
        Staged<T> value = Declare(name, shape, 0);
        AddInput(value).Drive(logic, file, line);
        return value;
    }

    /// <summary>The same value some stages later, to keep pace with a part outside the pipeline.</summary>
    public Staged<T> Delay<T>(Staged<T> value, int cycles)
        where T : struct
    {
        CheckOpen();
        ArgumentOutOfRangeException.ThrowIfNegative(cycles);
        int number = CheckOwn(value) + cycles;
        AddStagesUpTo(number);
        return new Staged<T>(this, value.Name, value.Shape, number);
    }

    /// <summary>The port at which a value leaves, delayed to the cycle of <see cref="OutValid"/>.</summary>
    public Output<T> Leave<T>(Staged<T> value, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
        where T : struct
    {
        CheckOpen();
        CheckOwn(value);
        if (@out.TryGetValue(value.Name, out Signal? known))
            return (Output<T>)known;

        Output<T> port = Output.Of(value.Shape);
        @out[value.Name] = port;
        exits.Add(() => port.Drive(At(value, LatencyCycles), file, line));
        return port;
    }

    protected override void Connect()
    {
        exits.ForEach(exit => exit());
        exits.Clear();
        valid.Add(InValid);
        for (int number = 1; number <= LatencyCycles; number++)
        {
            Register<bool> flag = Register.Bit();
            stage[number]["valid"] = flag;
            valid.Add(flag);
        }

        OutValid.Drive(valid[^1]);
        isBuilt = true;
    }

    protected override void Step()
    {
        if (inReady is not null && !inReady)
            return;

        for (int number = 0; number < stores.Count; number++)
        {
            ((Register<bool>)valid[number + 1]).Next = valid[number];
            if (!valid[number])
                continue;

            foreach (Action store in stores[number])
            {
                store();
            }
        }
    }

    private static InvalidOperationException CannotStall() =>
        new("This pipeline has no ready signals; make it with new Pipeline(canStall: true).");

    private Input<T> AddInput<T>(Staged<T> value)
        where T : struct
    {
        Input<T> port = Input.Of(value.Shape);
        @in[value.Name] = port;
        return port;
    }

    private Staged<T> Declare<T>(string name, Shape<T> shape, int number)
        where T : struct
    {
        CheckOpen();
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(shape);
        return names.Add(name)
            ? new Staged<T>(this, name, shape, number)
            : throw new ArgumentException($"The pipeline already has a '{name}'; choose another name.", nameof(name));
    }

    private void AddStagesUpTo(int number)
    {
        while (stores.Count < number)
        {
            stores.Add([]);
            stage[stores.Count] = [];
        }
    }

    /// <summary>Makes the register that holds a value at a stage.</summary>
    private Register<T> AddRegister<T>(Staged<T> value, int number)
        where T : struct
    {
        AddStagesUpTo(number);

        // The valid bits say what counts, so the data needs no reset.
        Register<T> register = Register.Of(value.Shape, reset: false);
        stage[number][value.Name] = register;
        return register;
    }

    /// <summary>The signal that holds a value at a stage. The delays up to there are made on first use.</summary>
    private Signal<T> At<T>(Staged<T> value, int number)
        where T : struct
    {
        if (number == 0)
            return (Signal<T>)@in[value.Name];
        if (stage[number].TryGetValue(value.Name, out Signal? known))
            return (Signal<T>)known;

        Signal<T> earlier = At(value, number - 1);
        Register<T> delayed = AddRegister(value, number);
        stores[number - 1].Add(() => delayed.Next = earlier.Value);
        return delayed;
    }

    private void CheckOpen()
    {
        if (isBuilt)
        {
            throw new InvalidOperationException(
                "The pipeline's circuit is already built; add to it in the parent's constructor or Connect()."
            );
        }
    }

    /// <returns>The stage of the value.</returns>
    private int CheckOwn<T>(Staged<T> value)
        where T : struct
    {
        ArgumentNullException.ThrowIfNull(value);
        return value.Pipeline == this
            ? value.Stage
            : throw new ArgumentException(
                $"'{value.Name}' belongs to another pipeline; Leave that one, and Enter this one.",
                nameof(value)
            );
    }
}

using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

public sealed partial class Pipeline
{
    /// <summary>Computes a value from another, and stores it one stage later.</summary>
    /// <param name="name">Its name in the Verilog.</param>
    /// <param name="shape">What it holds.</param>
    /// <param name="a">The operand.</param>
    /// <param name="logic">Runs only on valid values. It may use constants, but no signal of the parent.</param>
    public Staged<T> Stage<TA, T>(string name, Shape<T> shape, Staged<TA> a, Func<TA, T> logic)
        where TA : struct
        where T : struct
    {
        ArgumentNullException.ThrowIfNull(logic);
        int number = CheckOwn(a);
        Staged<T> value = Declare(name, shape, number + 1);
        Signal<TA> first = At(a, number);
        Register<T> result = AddRegister(value, number + 1);
        stores[number].Add(() => result.Next = logic(first.Value));
        return value;
    }

    /// <summary>Computes a value from two, one stage after the latest of them. The others are delayed.</summary>
    public Staged<T> Stage<TA, TB, T>(string name, Shape<T> shape, Staged<TA> a, Staged<TB> b, Func<TA, TB, T> logic)
        where TA : struct
        where TB : struct
        where T : struct
    {
        ArgumentNullException.ThrowIfNull(logic);
        int number = Math.Max(CheckOwn(a), CheckOwn(b));
        Staged<T> value = Declare(name, shape, number + 1);
        Signal<TA> first = At(a, number);
        Signal<TB> second = At(b, number);
        Register<T> result = AddRegister(value, number + 1);
        stores[number].Add(() => result.Next = logic(first.Value, second.Value));
        return value;
    }

    /// <summary>Computes a value from three, one stage after the latest of them. The others are delayed.</summary>
    public Staged<T> Stage<TA, TB, TC, T>(
        string name,
        Shape<T> shape,
        Staged<TA> a,
        Staged<TB> b,
        Staged<TC> c,
        Func<TA, TB, TC, T> logic
    )
        where TA : struct
        where TB : struct
        where TC : struct
        where T : struct
    {
        ArgumentNullException.ThrowIfNull(logic);
        int number = Enumerable.Max([CheckOwn(a), CheckOwn(b), CheckOwn(c)]);
        Staged<T> value = Declare(name, shape, number + 1);
        Signal<TA> first = At(a, number);
        Signal<TB> second = At(b, number);
        Signal<TC> third = At(c, number);
        Register<T> result = AddRegister(value, number + 1);
        stores[number].Add(() => result.Next = logic(first.Value, second.Value, third.Value));
        return value;
    }

    /// <summary>Computes a value from four, one stage after the latest of them. The others are delayed.</summary>
    public Staged<T> Stage<TA, TB, TC, TD, T>(
        string name,
        Shape<T> shape,
        Staged<TA> a,
        Staged<TB> b,
        Staged<TC> c,
        Staged<TD> d,
        Func<TA, TB, TC, TD, T> logic
    )
        where TA : struct
        where TB : struct
        where TC : struct
        where TD : struct
        where T : struct
    {
        ArgumentNullException.ThrowIfNull(logic);
        int number = Enumerable.Max([CheckOwn(a), CheckOwn(b), CheckOwn(c), CheckOwn(d)]);
        Staged<T> value = Declare(name, shape, number + 1);
        Signal<TA> first = At(a, number);
        Signal<TB> second = At(b, number);
        Signal<TC> third = At(c, number);
        Signal<TD> fourth = At(d, number);
        Register<T> result = AddRegister(value, number + 1);
        stores[number].Add(() => result.Next = logic(first.Value, second.Value, third.Value, fourth.Value));
        return value;
    }
}

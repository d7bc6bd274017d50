using System.Numerics;
using System.Reflection;
using HdlSeizure.Compiler.Ir;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>
/// The members of the language's own classes: signals, RAMs, streams, shapes, <c>Assert</c> and <c>Assume</c>.
/// </summary>
internal sealed class LanguageMembers(Evaluator evaluator) : EvaluatorPart(evaluator)
{
    private Reporter Reporter => Parts.Reporter;

    public Value Call(MethodBase method, Value? receiver, Value[] arguments)
    {
        Type type = method.DeclaringType!;
        Value[] operands = receiver is null ? arguments : [receiver, .. arguments];
        return type switch
        {
            _ when type == typeof(Bits) => Parts.BitsMethods.Call(method, arguments),
            _ when (type == typeof(Wait) && method.IsStatic) || method.Name == "RunRoutine" => Parts.Awaits.Call(
                method,
                arguments
            ),
            _ when type == typeof(Fixed) => Parts.FixedNumbers.Call(method, operands),
            _ when type == typeof(SignalOperators) => CallOperator((MethodInfo)method, arguments),
            _ when IsOfShapes(type) => operands.All(operand => operand is Known)
                ? CallForReal(method, operands)
                : throw Refuse(Rules.NeedsConstant, "a shape"),
            _ => CallOnCircuit(method, (receiver as Known)?.Content, arguments),
        };
    }

    public Value Read(Signal signal)
    {
        if (Module.Purpose == Purpose.Proof && signal is IPort { Driver: not null })
        {
            Reporter.Watch(WatchpointKind.PortRead, () => Graph.True, "", port: signal);
        }

        return Parts.SignalValues.Read(Visible(signal));
    }

    /// <summary>Runs a member that only computes, on constants.</summary>
    /// <param name="operands">The receiver, if there is one, and the arguments.</param>
    public Known CallForReal(MethodBase method, Value[] operands)
    {
        object?[] values = [.. operands.Select(operand => ((Known)operand).Content)];
        int first = method.IsStatic ? 0 : 1;
        return new(Parts.OutsideCode.Invoke(method.Name, method, method.IsStatic ? null : values[0], values[first..]));
    }

    private static bool IsOfShapes(Type type) =>
        type == typeof(Shape) || type == typeof(FixedFormat) || type.Name == typeof(Shape<>).Name;

    private Value CallOnCircuit(MethodBase method, object? target, Value[] arguments) =>
        (method.Name, target) switch
        {
            ("get_Value", Signal signal) => Read(signal),
            ("op_Implicit", _) => ReadPicked(arguments[0]),
            ("op_Equality", _) => AreEqual(arguments[0], arguments[1]),
            ("op_Inequality", _) => Paths.Not(AreEqual(arguments[0], arguments[1])),
            ("set_Next", Signal register) => Change(register, () => Stores(register, arguments[0])),
            ("get_Item", Element ram) => Parts.SignalValues.Read(Visible(ram), Address(ram, arguments[0])),
            (nameof(Ram<>.Write), Element ram) => Change(ram, () => [Write(ram, arguments[0], arguments[1])]),
            ("get_Fires", IStream stream) => Fires(stream.Handshake.Valid, stream.Handshake.Ready),
            ("get_Valid" or "get_Ready" or "get_Data" or "get_Depth" or "get_Shape", not null) => new Known(
                method.Invoke(target, null)
            ),
            ("get_Out" or "get_Enable" or "get_In", InOut) => new Known(method.Invoke(target, null)),
            ("Assert", _) => StateRule(WatchpointKind.Failure, "an assertion fails", arguments),
            ("Assume", _) => StateRule(WatchpointKind.BrokenAssumption, "an assumption fails", arguments),
            ("Step" or "Connect", _) => Value.None,
            (nameof(ToString), Signal) => Parts.Strings.Join([new Known(target)]),
            (nameof(Equals), Signal) => Paths.ForEachOption(arguments[0], other =>
                Known.Of(ReferenceEquals((other as Known)?.Content, target))
            ),
            _ => throw Unsupported(
                $"calling '{method.Name}' while the circuit runs",
                "build and wire the circuit in the constructor or in Connect()"
            ),
        };

    private static IEnumerable<Node> TermsOf(Node condition)
    {
        HashSet<Node> seen = [];
        Stack<Node> waiting = new([condition]);
        while (waiting.TryPop(out Node? next))
        {
            if (!seen.Add(next))
            {
                continue;
            }

            if (next.Op == Op.AndAlso)
            {
                waiting.Push(next.B);
                waiting.Push(next.A);
            }
            else
            {
                yield return next;
            }
        }
    }

    private Value Read(Value signal) => Read((Signal)((Known)signal).Content!);

    private Value ReadPicked(Value signal) =>
        Paths.ForEachOption(signal, option => option.IsNull ? throw Fails("the signal is null") : Read(option));

    /// <summary>Reads the signals among the operands, and runs the operator of their values' type.</summary>
    private Value CallOperator(MethodInfo method, Value[] arguments)
    {
        Type[] written = [.. method.GetParameters().Select(parameter => parameter.ParameterType)];
        Type held = written.First(type => !type.IsValueType).GenericTypeArguments[0];
        Type[] types = [.. written.Select(type => type.IsValueType ? type : held)];
        MethodInfo slot = held.GetInterfaces()
            .Where(contract => contract.Namespace == typeof(INumber<>).Namespace)
            .Select(contract => contract.GetMethod(method.Name, types))
            .First(found => found?.ReturnType == method.ReturnType)!;
        Location[] operands =
        [
            .. arguments.Zip(written, (argument, type) =>
                Temporary(type.IsValueType ? argument : ReadPicked(argument))
            ),
        ];
        return Parts.Calls.Run(Parts.Calls.Resolve(slot, held), null, operands);
    }

    private IEnumerable<Statement> Stores(Signal register, Value value) =>
        register.Fields.Zip(Parts.SignalValues.Stored(value, register), (field, node) =>
            new SetRegister(Module.Elements.RegisterOf(field), node, Module.Place)
        );

    private WriteRam Write(Element ram, Value address, Value word) =>
        new(
            Module.Elements.MemoryOf(ram),
            Address(ram, address),
            Parts.SignalValues.StoredWord(word, ram),
            Module.Place
        );

    private Value AreEqual(Value left, Value right) =>
        Paths.ForEachPair(left, right, (a, b) =>
            a.IsNull || b.IsNull ? Known.Of(a.IsNull == b.IsNull) : HaveEqualValues(Read(a), Read(b))
        );

    private Value HaveEqualValues(Value left, Value right) =>
        left.IsInteger
            ? Parts.Numbers.Compare(Op.Equal, left, right)
            : Parts.Equality.AreEqualByDefault(left.Type!, left, right);

    private Value Fires(Signal valid, Signal ready)
    {
        string child = valid.Owner == Module.Instance ? "" : $"{valid.Owner?.Member}.";
        return Parts
            .Scopes.DesignersName($"{child}{valid.Member.Outer}.Fires")
            .GiveTo(Paths.Both(Read(valid), () => Read(ready)));
    }

    private T Visible<T>(T element)
        where T : Element =>
        element.IsVisibleTo(Module.Instance)
            ? element
            : throw Refuse(Rules.Reach, element.DescribeReach(Module.Instance).TrimEnd('.'));

    private Value Change(Element element, Func<IEnumerable<Statement>> statements)
    {
        Visible(element);
        foreach (
            Statement statement in Parts.IsClocked ? statements() : throw Refuse(Rules.ChangeInDrive, element.Member)
        )
        {
            Paths.Add(statement);
        }

        return Value.None;
    }

    private Node Address(Element ram, Value address)
    {
        Node node = Parts.Numbers.NodeOf(address);
        var addresses = new Interval(0, ((IRam)ram).Depth - 1);
        Reporter.FailsOutside(node, addresses, $"an address is outside {ram.Member}");
        return node.Range.Overlaps(addresses) ? node : throw Reporter.Ends($"{ram.Path} has no address {node.Range}");
    }

    /// <param name="arguments">The condition and the message.</param>
    private Value StateRule(WatchpointKind kind, string failure, Value[] arguments)
    {
        string text = arguments[1] is Known { Content: string words } ? $"{failure}: {words}" : failure;
        if (kind == WatchpointKind.Failure)
        {
            Reporter.Watch(kind, () => Graph.Not(Parts.Numbers.NodeOf(arguments[0])), text);
        }
        else
        {
            // Each term is a rule of its own, since one that no input can affect is checked rather than assumed.
            Paths.NoteChange();
            foreach (Node term in TermsOf(Parts.Numbers.NodeOf(arguments[0])))
            {
                Reporter.Watch(kind, () => Graph.Not(term), text);
            }
        }

        return arguments[0] is Known { Content: false } ? throw Reporter.Ends("the condition is false") : Value.None;
    }
}

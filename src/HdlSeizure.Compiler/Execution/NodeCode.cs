using System.Linq.Expressions;
using System.Numerics;
using HdlSeizure.Compiler.Ir;
using HdlSeizure.Hdl;
using static System.Linq.Expressions.Expression;

namespace HdlSeizure.Compiler.Execution;

/// <summary>
/// Writes nodes as .NET code: in a <c>long</c>, an <c>Int128</c> or a <c>BigInteger</c>, as the ranges allow. No node
/// can throw, since one may be computed where the C# would not have evaluated it.
/// </summary>
internal sealed class NodeCode(
    FlatCircuit circuit,
    Schedule schedule,
    ParameterExpression machine,
    ParameterExpression words
)
{
    /// <summary>A method has at most 65,535 variables. Further values go into an array.</summary>
    private const int MostVariables = 20_000;

    private static readonly Interval Int128Range = Interval.OfWidth(128, signed: true);

    private readonly Dictionary<Node, Expression> variables = [];

    /// <summary>The items of that array that are in use.</summary>
    public int SpillCount { get; set; }

    public Expression Word(int slot) => ArrayAccess(words, Constant(slot));

    /// <summary>The region's own values, and then the code that uses them.</summary>
    public Expression Within(Region? region, Func<Expression> body)
    {
        if (region is null or { Nodes: [] })
        {
            return body();
        }

        List<ParameterExpression> locals = [];
        List<Expression> steps = [];
        foreach (Node node in region.Nodes)
        {
            Expression value = Compute(node);
            if (variables.Count < MostVariables)
            {
                locals.Add(Variable(value.Type));
                steps.Add(Assign(locals[^1], value));
                variables[node] = locals[^1];
            }
            else
            {
                string spills = value.Type == typeof(BigInteger) ? nameof(Machine.WideSpills) : nameof(Machine.Spills);
                Expression spill = ArrayAccess(Property(machine, spills), Constant(SpillCount++));
                steps.Add(Assign(spill, As(value, spill.Type)));
                variables[node] = As(spill, value.Type);
            }
        }

        steps.Add(body());
        return Block(locals, steps);
    }

    /// <summary>The low 64 bits of a node.</summary>
    public Expression Long(Node node)
    {
        // The low word of a product needs only those of its factors, which spares a BigInteger.
        node = circuit.Resolve(node);
        return node.Op == Op.Multiply && !variables.ContainsKey(node)
            ? Multiply(Long(node.A), Long(node.B))
            : As(Value(node), typeof(long));
    }

    public Expression Big(Node node) => As(Value(node), typeof(BigInteger));

    /// <summary>Puts a value into the words, from this slot on, that hold a signal of the range.</summary>
    public Expression Store(int slot, Interval range, Node value)
    {
        int count = Storage.WordsFor(range);
        return count == 1
            ? Assign(Word(slot), Long(value))
            : Call(typeof(Storage), nameof(Storage.Store), [], words, Constant(slot), Constant(count), Big(value));
    }

    public Expression IsAnyOf(Node node, IEnumerable<Node> constants) =>
        constants.Select(constant => Equal(Big(node), Big(constant))).Aggregate(OrElse);

    public Expression IsTrue(Node node)
    {
        node = circuit.Resolve(node);
        return variables.ContainsKey(node)
            ? NotEqual(Long(node), Constant(0L))
            : Test(node) ?? NotEqual(Long(node), Constant(0L));
    }

    private static Type TypeOf(Node node) => TypeOf(node.Range);

    private static Type TypeOf(Interval range)
    {
        if (Storage.FitsLong(range))
        {
            return typeof(long);
        }

        return Int128Range.Contains(range) ? typeof(Int128) : typeof(BigInteger);
    }

    /// <summary>A narrower type gets the low bits.</summary>
    private static Expression As(Expression value, Type type)
    {
        if (value.Type == type)
        {
            return value;
        }

        return value.Type == typeof(BigInteger)
            ? Call(typeof(Total), nameof(Total.Truncate), [type], value)
            : Convert(value, type);
    }

    private static Expression Number(BigInteger number) =>
        TypeOf(new Interval(number, number)) switch
        {
            var type when type == typeof(long) => Constant((long)number),
            var type when type == typeof(Int128) => New(
                typeof(Int128).GetConstructor([typeof(ulong), typeof(ulong)])!,
                Constant((ulong)Interval.Wrap(number >> 64, 64, signed: false)),
                Constant((ulong)Interval.Wrap(number, 64, signed: false))
            ),
            _ => Constant(number),
        };

    private static MethodCallExpression Helper(string name, params Expression[] arguments) =>
        Call(typeof(Total), name, [arguments[0].Type], arguments);

    private Expression Value(Node node)
    {
        node = circuit.Resolve(node);
        return variables.TryGetValue(node, out Expression? variable) ? variable : Compute(node);
    }

    /// <summary>The widest type of a node and its operands, in which its operation is exact.</summary>
    private static Type WorkingType(Node node) =>
        TypeOf(node.Operands.Aggregate(node.Range, (all, operand) => all.Union(operand.Range)));

    /// <summary>A node that is a truth value, as a <c>bool</c>; null for any other.</summary>
    private Expression? Test(Node node)
    {
        Expression Second() => Within(schedule.RegionOf(node, 1), () => IsTrue(node.B));
        Expression Compare(ExpressionType comparison) =>
            MakeBinary(comparison, As(Value(node.A), WorkingType(node)), As(Value(node.B), WorkingType(node)));

        return node.Op switch
        {
            Op.Not => Not(IsTrue(node.A)),
            Op.AndAlso => AndAlso(IsTrue(node.A), Second()),
            Op.OrElse => OrElse(IsTrue(node.A), Second()),
            Op.Equal => Compare(ExpressionType.Equal),
            Op.NotEqual => Compare(ExpressionType.NotEqual),
            Op.Less => Compare(ExpressionType.LessThan),
            Op.LessOrEqual => Compare(ExpressionType.LessThanOrEqual),
            Op.Greater => Compare(ExpressionType.GreaterThan),
            Op.GreaterOrEqual => Compare(ExpressionType.GreaterThanOrEqual),
            _ => null,
        };
    }

    private Expression Compute(Node node)
    {
        Expression Arm(int operand) =>
            Within(schedule.RegionOf(node, operand), () => As(Value(node.Operands[operand]), TypeOf(node)));
        return node.Op switch
        {
            Op.Constant => Number(node.Value),
            Op.Read when FlatCircuit.ReadsBox(node) => ReadModel(node),
            Op.Read when TypeOf(node) == typeof(long) => Word(circuit.SlotOf(node.Subject!)),
            Op.Read => ReadMemory(node, Constant(0L), circuit.SlotOf(node.Subject!), depth: 1),
            Op.ReadRam => ReadMemory(
                node,
                Long(node.A),
                circuit.SlotOf(node.Subject!),
                ((IrMemory)node.Subject!).Depth
            ),
            Op.ReadRom => ReadMemory(
                node,
                Long(node.A),
                circuit.SlotOf((Rom)node.Subject!),
                ((Rom)node.Subject!).Words.Count
            ),
            Op.Mux => Condition(IsTrue(node.A), Arm(1), Arm(2)),
            Op.WrapSigned or Op.WrapUnsigned => As(Wrap(node), TypeOf(node)),
            _ when Test(node) is { } test => Condition(test, Constant(1L), Constant(0L)),
            _ => As(Arithmetic(node), TypeOf(node)),
        };
    }

    private static Expression ReadModel(Node node)
    {
        string reader = TypeOf(node) == typeof(long) ? nameof(Machine.ReadModel) : nameof(Machine.ReadWideModel);
        Expression output = Constant(((IrPort)node.Subject!).Source, typeof(Signal));
        return As(Call(typeof(Machine), reader, [], output), TypeOf(node));
    }

    private Expression ReadMemory(Node node, Expression address, int start, int depth)
    {
        int count = Storage.WordsFor(node.Range);
        if (count == 1)
        {
            Expression word = Call(
                typeof(Total),
                nameof(Total.Read),
                [],
                words,
                Constant(start),
                Constant(depth),
                address
            );
            return TypeOf(node) == typeof(long) ? word : As(Convert(word, typeof(ulong)), typeof(Int128));
        }

        Expression[] arguments =
        [
            words,
            Constant(start),
            Constant(count),
            Constant(node.Range.IsSigned),
            Constant(depth),
            address,
        ];
        return As(Call(typeof(Storage), nameof(Storage.Read), [], arguments), TypeOf(node));
    }

    private Expression Wrap(Node node)
    {
        // A wrap to 64 bits or fewer needs only the low word of its operand.
        bool isSigned = node.Op == Op.WrapSigned;
        Type type = TypeOf(Interval.OfWidth(node.Bits, isSigned));
        if (type == typeof(BigInteger))
        {
            return Call(
                typeof(Interval),
                nameof(Interval.Wrap),
                [],
                Big(node.A),
                Constant(node.Bits),
                Constant(isSigned)
            );
        }

        Expression a = node.Bits <= 64 ? As(Long(node.A), type) : As(Value(node.A), type);
        ConstantExpression unused = Constant((type == typeof(long) ? 64 : 128) - node.Bits);
        return isSigned
            ? RightShift(LeftShift(a, unused), unused)
            : And(a, As(Number((BigInteger.One << node.Bits) - 1), type));
    }

    private Expression Arithmetic(Node node)
    {
        Type type = WorkingType(node);
        int highestBit = type == typeof(BigInteger) ? int.MaxValue : (type == typeof(long) ? 63 : 127);
        Expression a = As(Value(node.A), type);
        Expression B() => As(Value(node.B), type);
        Expression Count() => Convert(Long(node.B), typeof(int));

        // .NET masks a count, and a BigInteger's may be any int.
        Expression RightCount() =>
            node.B.Range.Max <= highestBit
                ? Count()
                : Call(typeof(Math), nameof(Math.Min), [], Count(), Constant(highestBit));

        return node.Op switch
        {
            Op.Add => Add(a, B()),
            Op.Subtract => Subtract(a, B()),
            Op.Multiply => Multiply(a, B()),
            Op.Divide => Helper(nameof(Total.Divide), a, B()),
            Op.Remainder => Helper(nameof(Total.Remainder), a, B()),
            Op.Negate => Negate(a),
            Op.Absolute => Helper(nameof(Total.Absolute), a),
            Op.Complement => OnesComplement(a),
            Op.And => And(a, B()),
            Op.Or => Or(a, B()),
            Op.Xor => ExclusiveOr(a, B()),
            Op.ShiftLeft => LeftShift(a, Count()),
            Op.ShiftRight => RightShift(a, RightCount()),
            Op.Concatenate => Or(LeftShift(a, Constant(node.Bits)), B()),
            _ => RightShift(a, Constant(Math.Min(node.Bits, highestBit))),
        };
    }
}

namespace HdlSeizure.Compiler.Rtl;

/// <summary>What a size in a module is for.</summary>
internal enum SizeRole
{
    /// <summary>The width of a port, a register or a memory.</summary>
    Width,

    /// <summary>The number of a memory's words.</summary>
    Depth,

    /// <summary>The number of bits by which a value is widened, which is the difference of two widths.</summary>
    Extension,

    /// <summary>Any other, which usually follows from those.</summary>
    Derived,
}

/// <summary>
/// Copies a module, always in the same order, and shows a subclass each number that a parameter could stand for.
/// Everything else is the module's form.
/// </summary>
internal abstract class NumberWalker
{
    /// <summary>Within a table or a function, whose numbers belong to the form.</summary>
    private bool isFixed;

    /// <summary>What the expression being copied is assigned to.</summary>
    private string subject = "";

    public RtlModule Copy(RtlModule module)
    {
        NotePart(module, module.Name);
        RtlPort[] ports = [.. module.Ports.Select(Copy)];
        return module with { Ports = ports, Sections = [.. module.Sections.Select(section => Each(section, Copy))] };
    }

    protected abstract void Form(object? detail);

    /// <param name="name">What a parameter for it could be called.</param>
    protected abstract Size Visit(Size size, SizeRole role, string name);

    /// <param name="name">What a parameter for it could be called.</param>
    protected abstract RtlExpression Visit(RtlLiteral literal, string name);

    /// <summary>Null takes the constant out of the module's body.</summary>
    protected abstract RtlConstant? Visit(RtlConstant constant, RtlLiteral value);

    private List<T> Each<T>(IReadOnlyList<T> parts, Func<T, T?> copy)
        where T : class
    {
        Form(parts.Count);
        return [.. parts.Select(copy).OfType<T>()];
    }

    private void NotePart(RtlPart part, object? detail = null)
    {
        Form((part.GetType(), part.Place, detail));
        foreach (string comment in part.Comments)
        {
            Form(comment);
        }
    }

    private void Note(IReadOnlyList<ToolAttribute> attributes)
    {
        foreach (ToolAttribute attribute in attributes)
        {
            Form(attribute);
        }
    }

    private Size Copy(Size size, SizeRole role, string name)
    {
        if (!isFixed)
        {
            return Visit(size, role, name);
        }

        Form(size);
        return size;
    }

    private Size Derived(Size size, string noun = "width") => Copy(size, SizeRole.Derived, $"{subject}_{noun}");

    private RtlType Copy(RtlType type, SizeRole role, string name)
    {
        subject = name;
        Form((name, type.IsSigned));
        return type with { Bits = Copy(type.Bits, role, $"{name}_width") };
    }

    private RtlPort Copy(RtlPort port)
    {
        Form((port.Direction, port.Remark));
        Note(port.Attributes);
        return port with { Type = Copy(port.Type, SizeRole.Width, port.Name) };
    }

    private RtlItem? Copy(RtlItem item)
    {
        NotePart(item);
        switch (item)
        {
            case RtlConstant { Value: RtlLiteral value } constant:
                Form(constant.Name);
                return Visit(constant, value);
            case RtlConstant constant:
                Form(constant.Name);
                return constant with { Value = Copy(constant.Value) };
            case RtlRegister register:
                Form(register.Remark);
                Note(register.Attributes);
                RtlType type = Copy(register.Type, SizeRole.Width, register.Name);
                return register with { Type = type, PowerUp = Copy(register.PowerUp) };
            case RtlWire wire:
                RtlType wireType = Copy(wire.Type, SizeRole.Derived, wire.Name);
                return wire with { Type = wireType, Value = wire.Value is null ? null : Copy(wire.Value) };
            case RtlUnusedBits unused:
                Form(subject = unused.Name);
                return unused with { Bits = Each(unused.Bits, Copy) };
            case RtlMemory memory:
                Form((memory.Name, memory.StaysMemory));
                Note(memory.Attributes);
                Size bits = Copy(memory.Bits, SizeRole.Width, $"{memory.Name}_width");
                return memory with { Bits = bits, Depth = Copy(memory.Depth, SizeRole.Depth, $"{memory.Name}_depth") };
            case RtlContents contents:
                return Copy(contents);
            case RtlInitial initial:
                return initial with { Body = Each(initial.Body, Copy) };
            case RtlFunction function:
                return Copy(function);
            case RtlAssignment assignment:
                Form(subject = assignment.Target);
                return assignment with { Bits = Derived(assignment.Bits), Value = Copy(assignment.Value) };
            case RtlInstance instance:
                return Copy(instance);
            case RtlProcess process:
                Form(string.Join(' ', process.Edges));
                return process with { Body = Each(process.Body, Copy) };
            case RtlCheck check:
                Form((check.IsAssumed, check.Rule));
                return check with { Holds = Copy(check.Holds) };
            case RtlLoopVariable variable:
                Form(variable.Name);
                return variable;
            default:
                throw new ArgumentException($"A {item.GetType().Name} cannot be compared.");
        }
    }

    private RtlContents Copy(RtlContents contents)
    {
        Form((subject = contents.Memory, contents.Image?.FileName));
        isFixed = contents is not { Image: null, Items: [RtlInitial { Body: [RtlLoop] }] };
        List<RtlItem> items = Each(contents.Items, Copy);
        isFixed = false;
        return contents with { Items = items };
    }

    private RtlFunction Copy(RtlFunction function)
    {
        Form((function.Name, function.Bits));
        foreach (RtlVariable variable in function.Inputs.Concat(function.Locals))
        {
            Form(variable);
        }

        isFixed = true;
        Each(function.Body, Copy);
        isFixed = false;
        return function;
    }

    private RtlInstance Copy(RtlInstance instance)
    {
        Form((instance.Module, instance.Name));
        string member = instance.Name["u_".Length..];
        RtlArgument CopyArgument(RtlArgument argument)
        {
            Form(subject = $"{member}_{argument.Parameter}");
            return argument with
            {
                Value = argument.Value switch
                {
                    RtlInteger size => new RtlInteger(Copy(size.Value, SizeRole.Derived, subject)),
                    RtlLiteral literal => Visit(literal, subject),
                    var other => Copy(other),
                },
            };
        }

        RtlConnection CopyConnection(RtlConnection connection)
        {
            NotePart(connection, connection.Port);
            subject = $"{member}_{connection.Port}";
            Size? bits = connection.InputBits is { } input ? Derived(input) : (Size?)null;
            return connection with { InputBits = bits, Value = Copy(connection.Value) };
        }

        List<RtlArgument> arguments = Each(instance.Arguments, CopyArgument);
        return instance with { Arguments = arguments, Connections = Each(instance.Connections, CopyConnection) };
    }

    private RtlStatement Copy(RtlStatement statement)
    {
        NotePart(statement);
        switch (statement)
        {
            case RtlStore store:
                subject = store.Target is RtlElement word ? word.Name : ((RtlName)store.Target).Name;
                return store with
                {
                    Target = Copy(store.Target),
                    Bits = Derived(store.Bits),
                    Value = Copy(store.Value),
                };
            case RtlSet set:
                return set with { Target = Copy(set.Target), Value = Copy(set.Value) };
            case RtlIf branch:
                subject = "test";
                RtlExpression condition = Copy(branch.Condition);
                return branch with
                {
                    Condition = condition,
                    Then = Each(branch.Then, Copy),
                    Else = Each(branch.Else, Copy),
                };
            case RtlCase choice:
                subject = "selector";
                RtlExpression selector = Copy(choice.Subject);
                return choice with
                {
                    Subject = selector,
                    Arms = Each(choice.Arms, Copy),
                    Default = Each(choice.Default, Copy),
                };
            case RtlLoop loop:
                Form((loop.Variable, loop.First));
                return loop with { End = Derived(loop.End, "depth"), Body = Each(loop.Body, Copy) };
            default:
                throw new ArgumentException($"A {statement.GetType().Name} cannot be compared.");
        }
    }

    private RtlArm Copy(RtlArm arm)
    {
        NotePart(arm);
        subject = "case";
        return arm with { Labels = Each(arm.Labels, Copy), Body = Each(arm.Body, Copy) };
    }

    private RtlExpression Copy(RtlExpression expression)
    {
        Form(expression.GetType());
        switch (expression)
        {
            case RtlLiteral literal when isFixed:
                Form((literal.Value, literal.Width, literal.IsSigned));
                return literal;
            case RtlLiteral literal:
                return Visit(literal, $"{subject}_value");
            case RtlInteger number:
                return new RtlInteger(Derived(number.Value, "index"));
            case RtlSlice slice:
                Form(subject = slice.Name);
                return new RtlSlice(slice.Name, Derived(slice.High, "high"), Derived(slice.Low, "low"));
            case RtlRepeat repeat:
                return new RtlRepeat(Copy(repeat.Bit), Copy(repeat.Times, SizeRole.Extension, $"{subject}_extension"));
            default:
                Form(DetailOf(expression));
                return expression.WithOperands(Each(expression.Operands, Copy));
        }
    }

    private static object? DetailOf(RtlExpression expression) =>
        expression switch
        {
            RtlName net => net.Name,
            RtlConstantName constant => constant.Name,
            RtlElement element => element.Name,
            RtlMovingSlice slice => (slice.Name, slice.Width),
            RtlCall call => call.Name,
            RtlVerbatim verbatim => verbatim.Text,
            RtlUnary unary => unary.Operator,
            RtlBinary binary => binary.Operator,
            RtlCast cast => cast.IsSigned,
            _ => null,
        };
}

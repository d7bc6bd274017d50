using System.Reflection;
using HdlSeizure.Compiler.Ir;
using HdlSeizure.Hdl;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace HdlSeizure.Compiler.Frontend;

/// <summary>
/// Runs one driver or one <c>Step()</c> against the constructed object. What depends on no signal is computed;
/// what does becomes nodes and statements. This class only hands each operation to the part that knows its kind.
/// </summary>
internal sealed class Evaluator
{
    private int operationCount;

    private Evaluator(ModuleContext module, SourceLine place, bool isClocked, Signal? port = null)
    {
        module.RootPlace = place;
        Module = module;
        IsClocked = isClocked;
        Body = port ?? (isClocked ? module : new object());
        Paths = new(this);
        Reporter = new(this);
        Scopes = new(this);
        Statements = new(this);
        Loops = new(this);
        Awaits = new(this);
        WaitingLoops = new(this);
        Switches = new(this);
        Patterns = new(this);
        Variables = new(this);
        Members = new(this);
        Assignments = new(this);
        Deconstructions = new(this);
        Operators = new(this);
        Numbers = new(this);
        WideIntegers = new(this);
        FixedNumbers = new(this);
        Equality = new(this);
        Conversions = new(this);
        Nullables = new(this);
        Strings = new(this);
        Lists = new(this);
        ListMethods = new(this);
        Creation = new(this);
        Calls = new(this);
        Delegates = new(this);
        ImpliedMembers = new(this);
        FrameworkMethods = new(this);
        OutsideCode = new(this);
        RealObjects = new(this);
        LanguageMembers = new(this);
        SignalValues = new(this);
        BitsMethods = new(this);
    }

    public ModuleContext Module { get; }

    /// <summary>True in <c>Step()</c>, where state may change.</summary>
    public bool IsClocked { get; }

    /// <summary>See <see cref="Watchpoint.Body"/>.</summary>
    public object Body { get; }

    public Paths Paths { get; }
    public Reporter Reporter { get; }
    public Scopes Scopes { get; }
    public Statements Statements { get; }
    public Loops Loops { get; }
    public Awaits Awaits { get; }
    public WaitingLoops WaitingLoops { get; }
    public Switches Switches { get; }
    public Patterns Patterns { get; }
    public Variables Variables { get; }
    public Members Members { get; }
    public Assignments Assignments { get; }
    public Deconstructions Deconstructions { get; }
    public Operators Operators { get; }
    public Numbers Numbers { get; }
    public WideIntegers WideIntegers { get; }
    public FixedNumbers FixedNumbers { get; }
    public Equality Equality { get; }
    public Conversions Conversions { get; }
    public Nullables Nullables { get; }
    public Strings Strings { get; }
    public Lists Lists { get; }
    public ListMethods ListMethods { get; }
    public Creation Creation { get; }
    public Calls Calls { get; }
    public Delegates Delegates { get; }
    public ImpliedMembers ImpliedMembers { get; }
    public FrameworkMethods FrameworkMethods { get; }
    public OutsideCode OutsideCode { get; }
    public RealObjects RealObjects { get; }
    public LanguageMembers LanguageMembers { get; }
    public SignalValues SignalValues { get; }
    public BitsMethods BitsMethods { get; }

    /// <summary>The logic of each field of a port, or of a reason for a reset when there is no port.</summary>
    public static Node[] EvaluateDriver(ModuleContext module, Driver driver, Signal? port)
    {
        var evaluator = new Evaluator(module, driver.Place, isClocked: false, port);
        Node[] nodes = [];
        List<Statement> checks = evaluator.Run(() =>
        {
            Value value = driver.Source switch
            {
                Delegate logic => evaluator.Delegates.Call(new Known(logic), []),
                Signal source => evaluator.LanguageMembers.Read(source),
                var constant => new Known(constant),
            };
            nodes = port is null ? [evaluator.Numbers.NodeOf(value)] : evaluator.SignalValues.Stored(value, port);
        });
        if (module.Purpose == Purpose.Execution)
        {
            module.DriverChecks.AddRange(TidyStatements.Run(module.Graph, checks));
        }

        return nodes;
    }

    public static List<Statement> EvaluateStep(ModuleContext module, MethodInfo step, SourceLine place)
    {
        var evaluator = new Evaluator(module, place, isClocked: true);
        Location self = evaluator.Variables.ReadOnly(new Known(module.Instance.Component), "this");
        return TidyStatements.Run(module.Graph, evaluator.Run(() => evaluator.Calls.Run(step, self, [])));
    }

    public static Evaluator ForRoutine(ModuleContext module, SourceLine place) => new(module, place, isClocked: true);

    public Value Evaluate(IOperation operation)
    {
        SyntaxNode? outer = Module.Syntax;
        Module.Syntax = operation.Syntax;
        try
        {
            Spend(1);
            Value value = operation.ConstantValue.HasValue
                ? Constant(operation)
                : OfItsType(Dispatch(operation), operation);
            return ConstantNames.Give(value, operation, Scopes.Current);
        }
        finally
        {
            Module.Syntax = outer;
        }
    }

    public void Spend(int operations)
    {
        operationCount += operations;
        if (operationCount > Limits.Operations)
        {
            throw Reporter.Refuse(Rules.Limit, $"unrolling this takes more than {Limits.Operations:N0} operations");
        }

        if (Module.Graph.Count > Limits.Nodes)
        {
            throw Reporter.Refuse(Rules.Limit, $"this component unrolls to more than {Limits.Nodes:N0} values");
        }
    }

    private List<Statement> Run(Action body)
    {
        List<Statement> block = Paths.Flow.Block;
        try
        {
            body();
        }
        catch (PathFails)
        {
            throw new CompileException(Reporter.LastFailure!);
        }

        if (Module.Purpose is Purpose.Coverage or Purpose.Proof)
        {
            Watchpoint.Extract(Module.Graph, block, Module.Graph.True, Module.Watchpoints);
        }

        return block;
    }

    private Value Dispatch(IOperation operation) =>
        operation switch
        {
            { Type.TypeKind: TypeKind.Dynamic } => throw Reporter.Unsupported("'dynamic'", "use the value's own type"),
            ILocalReferenceOperation
            or IParameterReferenceOperation
            or IFieldReferenceOperation
            or IPropertyReferenceOperation
            or IArrayElementReferenceOperation
            or IImplicitIndexerReferenceOperation
            or IInstanceReferenceOperation
            or IConditionalAccessInstanceOperation
            or IConditionalOperation { IsRef: true } => Variables.Locate(operation, Access.Read).Value,
            IConversionOperation conversion => Conversions.Apply(conversion, Evaluate(conversion.Operand)),
            IBinaryOperation binary => Operators.Binary(binary),
            IUnaryOperation unary => Operators.Unary(unary),
            IInvocationOperation call => Variables.Result(call.TargetMethod, Calls.Invoke(call)).Value,
            ISimpleAssignmentOperation assignment => Assignments.Assign(assignment),
            ICompoundAssignmentOperation assignment => Assignments.Compound(assignment),
            ICoalesceAssignmentOperation assignment => Assignments.AssignIfNull(assignment),
            IIncrementOrDecrementOperation step => Assignments.Increment(step),
            IDeconstructionAssignmentOperation assignment => Deconstructions.Assign(assignment),
            IConditionalOperation choice => Statements.Conditional(choice, Evaluate),
            ICoalesceOperation coalesce => Nullables.Coalesce(coalesce),
            IConditionalAccessOperation access => Nullables.AccessIfPresent(access),
            IIsPatternOperation test => Patterns.Match(test.Pattern, Evaluate(test.Value)),
            IIsTypeOperation test => Patterns.IsOfType(Evaluate(test.ValueOperand), Scopes.TypeOf(test.TypeOperand)),
            ISwitchExpressionOperation choice => Switches.Choose(choice),
            ITupleOperation tuple => Structs.Tuple(Scopes.TypeOf(tuple.Type), [.. tuple.Elements.Select(Evaluate)]),
            ITupleBinaryOperation comparison => Equality.CompareTuples(comparison),
            IObjectCreationOperation creation => Creation.Create(creation),
            ITypeParameterObjectCreationOperation creation => Creation.Create(creation),
            IMemberInitializerOperation nested => Creation.InitialiseMember(nested),
            IWithOperation copy => Creation.With(copy),
            IArrayCreationOperation creation => Creation.CreateArray(creation),
            ICollectionExpressionOperation collection => Creation.CreateCollection(collection),
            IRangeOperation range => Lists.MakeRange(range),
            IDefaultValueOperation => Structs.Default(Scopes.TypeOf(operation.Type)),
            ITypeOfOperation type => new Known(Scopes.TypeOf(type.TypeOperand)),
            IDelegateCreationOperation creation => Delegates.Create(creation),
            ITranslatedQueryOperation query => Evaluate(query.Operation),
            IInterpolatedStringOperation text => Strings.Interpolate(text),
            IUtf8StringOperation text => Lists.AsSpan(
                new Known(System.Text.Encoding.UTF8.GetBytes(text.Value)),
                typeof(ReadOnlySpan<byte>)
            ),
            IAwaitOperation wait => Awaits.Await(wait, wait.Operation),
            IThrowOperation => throw Reporter.Fails("it throws"),
            { Syntax: StackAllocArrayCreationExpressionSyntax or ImplicitStackAllocArrayCreationExpressionSyntax } =>
                Creation.StackAllocate(operation),
            _ => Statements.Execute(operation),
        };

    private Known Constant(IOperation operation) =>
        operation.ConstantValue.Value switch
        {
            null => Known.Null,
            var number when operation.Type is { TypeKind: TypeKind.Enum } or { IsNativeIntegerType: true } =>
                IntegerType.Of(Scopes.TypeOf(operation.Type))!.Value.Box(IntegerType.Number(number)),
            var constant => new Known(constant),
        };

    /// <summary>
    /// Arithmetic follows the types of values, so a number of another type than C# says must not go on.
    /// </summary>
    private Value OfItsType(Value value, IOperation operation)
    {
        bool isInteger = operation.Type?.SpecialType is >= SpecialType.System_Boolean and <= SpecialType.System_UInt64;
        if (isInteger && value is Choice)
        {
            throw Reporter.Unsupported(
                $"reading one of several objects as '{operation.Type}'",
                "convert each with a cast"
            );
        }

        if (isInteger && value.Type is { } type && (type.IsEnum || type.Name != operation.Type!.MetadataName))
        {
            throw Reporter.Unsupported(
                $"reading a '{Constructs.Keyword(type)}' as '{operation.Type}'",
                "convert it with a cast"
            );
        }

        return value;
    }
}

using System.Globalization;

namespace HdlSeizure.Compiler;

/// <summary>
/// One kind of refusal or warning. Its message says what is wrong and, after a semicolon, what to write instead.
/// </summary>
internal sealed class Rule(string code, string title, string message, bool isError = true)
{
    public string Code { get; } = code;

    public string Title { get; } = title;

    public string Message { get; } = message;

    public bool IsError { get; } = isError;

    public string Format(params object?[] details) => string.Format(CultureInfo.InvariantCulture, Message, details);
}

/// <summary>
/// Every diagnostic. The editor's analyzer compiles this file too, so it uses nothing else of the compiler.
/// </summary>
internal static class Rules
{
    public static readonly Rule Unsupported = new("HDL001", "Not restricted C#", "{0} cannot be hardware; {1}");

    public static readonly Rule FloatingPoint = new(
        "HDL002",
        "Floating point on a signal",
        "a value that depends on a signal is used as '{0}'; use Fixed, or integers scaled by a power of two"
    );

    public static readonly Rule SignalBoundsLoop = new(
        "HDL003",
        "A signal bounds a loop",
        "a signal decides how often this loop runs, so it cannot be unrolled; "
            + "loop to a constant bound and 'break' on the signal, or take one turn each cycle"
    );

    public static readonly Rule SignalBoundsRecursion = new(
        "HDL004",
        "A signal bounds a recursion",
        "no constant ends the recursion of '{0}' within 500 calls, so it cannot be unrolled; "
            + "recurse on a constant, or write a loop with a constant bound"
    );

    public static readonly Rule ChangesPlainState = new(
        "HDL005",
        "A change to plain state",
        "'{0}' is changed, but it is no register, RAM or local; keep state in a Register or a Ram"
    );

    public static readonly Rule ChangeInDrive = new(
        "HDL006",
        "A state change inside Drive",
        "'{0}' is changed in combinational logic, which has no clock edge; move the change to Step()"
    );

    public static readonly Rule SignalIntoForeignCode = new(
        "HDL007",
        "A signal goes into code without source",
        "'{0}' gets a value that depends on a signal, "
            + "but has no source to compile; write it as a loop or a method of your own"
    );

    public static readonly Rule ImpureCall = new(
        "HDL008",
        "A call that may not be pure",
        "'{0}' has no source and is not known to give the same answer in every cycle; "
            + "call it in the constructor and keep the result"
    );

    public static readonly Rule NeedsConstant = new(
        "HDL009",
        "A signal where a constant is needed",
        "{0} depends on a signal, but fixes the size of the hardware; use a constant or a constructor parameter"
    );

    public static readonly Rule AlwaysFails = new(
        "HDL010",
        "Fails in every cycle",
        "this fails in every cycle: {0}; correct it, or guard it with a condition"
    );

    public static readonly Rule Limit = new(
        "HDL011",
        "Past a limit",
        "{0}; spread the work over several cycles or components, or compute it in the constructor"
    );

    public static readonly Rule Wiring = new("HDL012", "Wired wrongly", "{0}");

    public static readonly Rule Reach = new("HDL013", "A reach into another component", "{0}");

    public static readonly Rule CombinationalLoop = new("HDL014", "A combinational loop", "{0}");

    public static readonly Rule NoSource = new(
        "HDL015",
        "No source",
        "the source of '{0}' is not in its assembly; "
            + "build it with <DebugType>embedded</DebugType> and <EmbedAllSources>true</EmbedAllSources>"
    );

    public static readonly Rule BlackBoxSource = new(
        "HDL016",
        "A black box's Verilog",
        "the Verilog file '{0}' {1}; name the module and its file in the black box's constructor"
    );

    public static readonly Rule SelfCheck = new(
        "HDL017",
        "The self-check failed",
        "{0}, so the compiler has misread this C#; please report it with this design, and write the line in another way"
    );

    /// <summary>Only the editor gives this code: the factory throws before there is a circuit to compile.</summary>
    public static readonly Rule NoShape = new("HDL018", "A type that no signal can hold", "{0}");

    public static readonly Rule Crossing = new(
        "HDL020",
        "A value crosses between clocks",
        "{0}; pass it through a Synchronizer, a PulseCrossing, a HandshakeCrossing or an AsyncFifo:{1}"
    );

    public static readonly Rule Marking = new("HDL022", "A name or an attribute that cannot be", "{0}");

    public static readonly Rule LoopWithoutWait = new(
        "HDL019",
        "A routine's loop need not wait",
        "this loop could go round without waiting, since Wait.Until goes straight on when its condition holds and a "
            + "branch may skip a wait; put 'await Wait.Cycles(1)' on every path through it"
    );

    public static readonly Rule MayWrap = new(
        "HDL101",
        "Arithmetic may wrap",
        "this can reach {0}, which wraps around in '{1}'; "
            + "use a wider type or narrower signals, or write 'unchecked' if wrapping is meant",
        isError: false
    );

    public static readonly Rule UnrealMemory = new(
        "HDL102",
        "A RAM fits no real memory",
        "{0} fits no block RAM, because {1}; write one address a cycle, and store each read straight into a register",
        isError: false
    );

    public static readonly Rule MayDropFraction = new(
        "HDL103",
        "A store may drop a fraction bit",
        "{0} has {1} fraction bits and this value has {2}, so the simulation stops if one of the others is set; "
            + "use Round({1}, Rounding.HalfToEven) of it, or Rounding.Floor, which costs nothing",
        isError: false
    );
}

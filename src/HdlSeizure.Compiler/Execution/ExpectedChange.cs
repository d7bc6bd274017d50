using System.Numerics;
using HdlSeizure.Compiler.Ir;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Execution;

/// <summary>
/// What a module's statements would store at the coming edge, each with the line of the store that wins.
/// </summary>
internal sealed class ExpectedChange(Interpreter interpreter)
{
    private readonly Dictionary<IrRegister, BigInteger> ownRegisters = [];

    public Dictionary<Signal, (BigInteger Value, SourceLine Place)> Registers { get; } = [];

    public Dictionary<(Element Ram, BigInteger Address), (BigInteger Value, SourceLine Place)> Words { get; } = [];

    /// <summary>Gives the interpreter's own registers their next values, cut as the hardware cuts them.</summary>
    public void CommitOwnRegisters()
    {
        foreach ((IrRegister register, BigInteger value) in ownRegisters)
        {
            interpreter.OwnRegisters[register] = Interval.Wrap(value, register.Range.Width, register.Range.IsSigned);
        }
    }

    public void Follow(IEnumerable<Statement> block)
    {
        foreach (Statement statement in block)
        {
            switch (statement)
            {
                case SetRegister { Register.Source: null } store:
                    ownRegisters[store.Register] = ValueOf(store.Value);
                    break;
                case SetRegister store:
                    Registers[store.Register.Source!] = (ValueOf(store.Value), store.Place);
                    break;
                case WriteRam store:
                    Words[(store.Ram.Source!, ValueOf(store.Address))] = (ValueOf(store.Value), store.Place);
                    break;
                case If branch:
                    Follow(ValueOf(branch.Condition) != 0 ? branch.Then : branch.Else);
                    break;
                case Case choice:
                    BigInteger subject = ValueOf(choice.Subject);
                    Follow(
                        choice.Arms.Find(arm => arm.Labels.Any(label => ValueOf(label) == subject))?.Body
                            ?? choice.Default
                    );
                    break;
            }
        }
    }

    private BigInteger ValueOf(Node node) => interpreter.Of(node)();
}

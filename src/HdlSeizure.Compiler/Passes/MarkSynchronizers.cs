using HdlSeizure.Compiler.Ir;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Passes;

/// <summary>Tells vendors' tools to keep a synchroniser's stages as flip-flops, close together.</summary>
internal static class MarkSynchronizers
{
    public static void Run(Module module)
    {
        foreach (IrRegister stage in module.Registers.Where(one => one.Crossing == ClockCrossing.SynchronizerStage))
        {
            ToolAttribute[] wanted = [new("ASYNC_REG", "TRUE"), new("SHREG_EXTRACT", "NO")];
            stage.Attributes.AddRange(
                wanted.Where(one =>
                    stage.Attributes.All(own => !own.Name.Equals(one.Name, StringComparison.OrdinalIgnoreCase))
                )
            );
        }
    }
}

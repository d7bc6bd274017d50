namespace HdlSeizure.Compiler.Ir;

/// <summary>A tristate pin of the top, as four plain ports.</summary>
/// <param name="Outside">An input: the pin's level while the design does not drive it.</param>
/// <param name="In">An output, which the design reads too: <c>Enable ? Out : Outside</c>.</param>
internal sealed record IrPad(IrPort Outside, IrPort Out, IrPort Enable, IrPort In)
{
    public Node Level(Graph graph) => graph.Mux(graph.Read(Enable), graph.Read(Out), graph.Read(Outside));
}

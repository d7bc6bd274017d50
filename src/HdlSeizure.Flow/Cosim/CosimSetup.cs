using HdlSeizure.Compiler;
using HdlSeizure.Hdl;

namespace HdlSeizure.Flow;

/// <summary>
/// A component, its Verilog and a stimulus that gives the same cycles each time, so that a run can be repeated.
/// </summary>
internal sealed record CosimSetup(
    Component Component,
    VerilogDesign Design,
    Func<ReferenceRun, IEnumerable<InputVector>> Stimulate
)
{
    public CosimResult Run(EngineKind engine, CancellationToken cancel) =>
        Cosimulation.Compare(Component, Design, engine, Stimulate, cancel);

    /// <summary>The first cycles only.</summary>
    public CosimSetup Until(long cycles) => this with { Stimulate = reference => First(Stimulate(reference), cycles) };

    /// <summary>The C# side also writes its cycles as VCD, up to the one in which it stops.</summary>
    public CosimSetup Writing(TextWriter? vcd) =>
        vcd is null ? this : this with { Stimulate = reference => Recorded(reference, vcd) };

    /// <summary>The C# side also notes the range of each signal.</summary>
    public CosimSetup Logging(RangeLog? ranges)
    {
        if (ranges is null)
        {
            return this;
        }

        IEnumerable<InputVector> Logged(ReferenceRun reference)
        {
            reference.Simulator.RecordRanges(ranges);
            return Stimulate(reference);
        }

        return this with
        {
            Stimulate = Logged,
        };
    }

    private static IEnumerable<InputVector> First(IEnumerable<InputVector> vectors, long count)
    {
        using IEnumerator<InputVector> source = vectors.GetEnumerator();
        for (long taken = 0; taken < count && source.MoveNext(); taken++)
        {
            yield return source.Current;
        }
    }

    private IEnumerable<InputVector> Recorded(ReferenceRun reference, TextWriter vcd)
    {
        using IDisposable recording = reference.Simulator.WriteVcd(vcd);
        foreach (InputVector vector in Stimulate(reference))
        {
            yield return vector;
        }
    }
}

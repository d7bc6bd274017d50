using System.Numerics;
using HdlSeizure.Compiler;
using HdlSeizure.Hdl;

namespace HdlSeizure.Flow;

/// <summary>One word of a vector or a report: a whole port, or up to 64 bits of a wide one.</summary>
/// <param name="Number">Its place in the port, from the lowest bits on.</param>
internal sealed record PortLane(VerilogPort Port, int Number)
{
    public Signal Signal { get; } = Port.Signal.Lanes[Number];

    public string Name => Port.Name;

    public int Width => Math.Min(Port.Width - (64 * Number), 64);

    /// <summary>It holds the port's sign, which fills the rest of the word.</summary>
    public bool IsSigned => Port.IsSigned && Number == Port.Signal.Lanes.Length - 1;

    public static IEnumerable<PortLane> Of(VerilogPort port) =>
        Enumerable.Range(0, port.Signal.Lanes.Length).Select(number => new PortLane(port, number));

    /// <summary>The raw value of each port, from the words of its lanes.</summary>
    public static BigInteger[] Join(IReadOnlyList<VerilogPort> ports, ReadOnlySpan<long> words)
    {
        var values = new BigInteger[ports.Count];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = ports[i].Signal.Field.Join(words);
            words = words[ports[i].Signal.Lanes.Length..];
        }

        return values;
    }

    /// <summary>The words of the lanes, from the raw value of each port.</summary>
    public static void Split(IReadOnlyList<VerilogPort> ports, Func<int, BigInteger> valueAt, Span<long> words)
    {
        for (int i = 0; i < ports.Count; i++)
        {
            ports[i].Signal.Field.Split(valueAt(i), words);
            words = words[ports[i].Signal.Lanes.Length..];
        }
    }

    /// <summary>Its own among the nets of a netlist's ports.</summary>
    public int[] NetsIn(IReadOnlyDictionary<string, int[]> ports) => [.. ports[Name].Skip(64 * Number).Take(64)];
}

using HdlSeizure.Hdl;

namespace HdlSeizure.Library.Tests;

/// <summary>A payload of fields of several kinds.</summary>
internal readonly record struct Beat([Signed(12)] long Value, [InRange(0, 4)] long Source, bool Last)
{
    public static Beat[] Random(int count, int source = 0)
    {
        var random = new Random(source + 1);
        return
        [
            .. Enumerable
                .Range(1, count)
                .Select(number => new Beat(random.Next(-2048, 2048), source, number == count || random.Next(3) == 0)),
        ];
    }
}

using HdlSeizure.Flow;

namespace HdlSeizure.Library.Tests;

internal sealed class CobsDecoderTests
{
    [Test]
    public void FramesAreUnstuffedAndAZeroAlwaysEndsOne()
    {
        long[] longest = [.. Enumerable.Range(1, 254).Select(value => (long)value)];
        (long[] Line, long[] Frame)[] frames =
        [
            ([1, 1], [0]),
            ([3, 0x11, 0x22, 2, 0x33], [0x11, 0x22, 0, 0x33]),
            ([2, 0x11, 1, 1, 1], [0x11, 0, 0, 0]),
            ([255, .. longest, 2, 255], [.. longest, 255]),
            ([], []),
            ([9, 0x44], [0x44]), // Cut short.
            ([2, 0x55], [0x55]),
        ];
        var decoder = new CobsDecoder();
        TestBench.Run(decoder, bench =>
        {
            foreach ((long[] line, long[] frame) in frames)
            {
                bench.Send(decoder.In, [.. line, 0]);
                bench.Expect(decoder.Out, [.. frame.Select(value => new CobsSymbol(false, value)), new(true, 0)]);
            }
        });
    }
}

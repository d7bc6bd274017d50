using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>The ports of one end of a bus: those that come from the master, and those that go back to it.</summary>
internal sealed record BusWires(Signal[] Forward, Signal[] Back)
{
    /// <summary>Wires this end to one that is nearer to the master.</summary>
    public void Follow(BusWires source, string file, int line)
    {
        foreach ((Signal from, Signal to) in source.Forward.Zip(Forward).Concat(Back.Zip(source.Back)))
        {
            if (to is Port<bool> bit)
            {
                bit.Drive((Signal<bool>)from, file, line);
                continue;
            }

            var driver = (Signal<long>)from;
            var driven = (Port<long>)to;
            if (driver.Shape.Width != driven.Shape.Width)
            {
                throw new ArgumentException(
                    $"One end of the bus has {driver.Shape.Width} bits where the other has {driven.Shape.Width}; "
                        + "give both the same widths, or drive the ports one by one.",
                    nameof(source)
                );
            }

            driven.Drive(driver, file, line);
        }
    }
}

using HdlSeizure.Compiler.Ir;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler.Rtl;

/// <summary>Makes one <c>inout</c> of the four ports of each tristate pin. The other three become wires.</summary>
internal static class JoinPads
{
    public static RtlModule Run(LoweredModule top)
    {
        RtlModule module = top.Definition;
        List<RtlItem> wires = [];
        List<RtlItem> drivers = [];
        HashSet<string> pins = [];
        HashSet<string> levels = [];
        foreach (IrPad pad in top.Source.Pads)
        {
            Net pin = top.Scope[pad.Outside];
            Net level = top.Scope[pad.In];
            pins.Add(pin.Name);
            levels.Add(level.Name);
            wires.AddRange(
                new[] { pad.Out, pad.Enable, pad.In }.Select(port => new RtlWire(top.Scope[port].Name, new(1)))
            );
            drivers.Add(new RtlTristate(pin.Name, top.Scope[pad.Enable].Whole, top.Scope[pad.Out].Whole));
            drivers.Add(new RtlAssignment(level.Name, pin.Whole, 1));
            if (level.UnreadParts().Any())
            {
                drivers.Add(new RtlUnusedBits(top.Scope.Names.ClaimNumbered("unused"), [level.Whole]));
            }
        }

        HashSet<string> inside = [.. wires.Cast<RtlWire>().Select(wire => wire.Name)];
        IEnumerable<RtlPort> ports = module
            .Ports.Where(port => !inside.Contains(port.Name))
            .Select(port => pins.Contains(port.Name) ? port with { Direction = PinDirection.InOut } : port);
        IReadOnlyList<RtlItem> WithoutLevels(IReadOnlyList<RtlItem> section) =>
            [.. section.Where(item => item is not RtlAssignment assignment || !levels.Contains(assignment.Target))];
        return module with
        {
            Ports = [.. ports],
            Sections = [wires, drivers, .. module.Sections.Select(WithoutLevels)],
        };
    }
}

using HdlSeizure.Compiler;
using HdlSeizure.Hdl;
using static System.FormattableString;

namespace HdlSeizure.Flow;

/// <summary>
/// The <see cref="PinWrapper.Harness"/> of a design with its own clocks. Each domain has its own shift registers, so
/// that its ports are timed on its clock.
/// </summary>
internal static class DomainHarness
{
    private const string Prefix = PinWrapper.HarnessPrefix;

    public static string EdgeOf(ClockDomain domain) => domain.Edge == ClockEdge.Rising ? "posedge" : "negedge";

    public static VerilogFile Around(VerilogDesign design, Clocking clocking)
    {
        ClockDomain[] domains = [.. clocking.Domains];
        List<string> ports = ["input  wire serial_in", "output wire serial_out"];
        List<string> connections = [];
        void AddPin(string name, PinDirection direction, int width)
        {
            ports.Add(PinWrapper.Port(direction, width == 1 ? null : width, Prefix + name));
            connections.Add($".{name}({Prefix}{name})");
        }

        int[] inputBits = [.. domains.Select(_ => 1)];
        int[] outputBits = [.. inputBits];
        void Shift(string name, bool isInput, int width, ClockDomain domain)
        {
            int index = Array.IndexOf(domains, domain);
            int end = (isInput ? inputBits : outputBits)[index] += width;
            connections.Add(Invariant($".{name}({(isInput ? "sources" : "results")}{index}[{end - 1}:{end - width}])"));
        }

        foreach (ClockLine clock in clocking.Clocks)
        {
            AddPin(design.DomainPorts[clock.Name], PinDirection.Input, 1);
        }

        foreach (ResetLine reset in clocking.Resets)
        {
            Shift(design.DomainPorts[reset.Name], isInput: true, 1, domains.First(one => one.Reset == reset.Name));
        }

        foreach (VerilogPort port in design.Ports.Where(port => !port.IsControl))
        {
            Shift(port.Name, port.IsInput, port.Width, design.PortDomains.GetValueOrDefault(port.Signal, domains[0]));
        }

        foreach (Hdl.Pin pin in design.Pins)
        {
            if (PinWrapper.NeedsRealPin(pin))
            {
                AddPin(pin.Name, pin.Direction, pin.Width);
            }
            else
            {
                Shift(pin.Name, pin.Direction == PinDirection.Input, pin.Width, domains[0]);
            }
        }

        List<string> body = [];
        foreach ((int i, ClockDomain domain) in domains.Index())
        {
            string always = $"always @({EdgeOf(domain)} {Prefix}{design.DomainPorts[domain.Clock]})";
            body.AddRange([
                Invariant($"reg [{inputBits[i] - 1}:0] sources{i};"),
                Invariant($"reg [{outputBits[i] - 1}:0] sinks{i};"),
                Invariant($"wire [{outputBits[i] - 1}:0] results{i};"),
                Invariant($"assign results{i}[0] = 1'b0;"),
                Invariant($"{always} sources{i} <= {{sources{i}, serial_in}};"),
                Invariant($"{always} sinks{i} <= {{sinks{i}, serial_in}} ^ results{i};"),
            ]);
        }

        IEnumerable<string> lastBits = outputBits.Select((bits, i) => Invariant($"sinks{i}[{bits - 1}]"));
        body.Add($"assign serial_out = {string.Join(" ^ ", lastBits)};");
        string summary = $"{design.Top} between registers, for timing only.";
        return PinWrapper.Module(design, summary, ports, body, "u_design", connections);
    }
}

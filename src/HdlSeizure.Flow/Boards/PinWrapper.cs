using HdlSeizure.Compiler;
using HdlSeizure.Compiler.Rtl;
using HdlSeizure.Hdl;
using static System.FormattableString;

namespace HdlSeizure.Flow;

/// <summary>Writes the module whose ports are a package's pins, with the design inside.</summary>
internal static class PinWrapper
{
    /// <summary>Keeps an exported pin's name apart from the harness's own.</summary>
    public const string HarnessPrefix = "pin_";

    public static string NameFor(VerilogDesign design)
    {
        var modules = new NameScope();
        foreach (VerilogFile file in design.Files)
        {
            modules.Reserve(Path.GetFileNameWithoutExtension(file.Name));
        }

        return modules.Claim(design.Top + "_pins");
    }

    /// <summary>It inverts the active-low pins. <c>rst</c> is tied low, or synchronised if it has a pin.</summary>
    /// <param name="buffersClock">For a Xilinx part, whose clock buffer it then places itself.</param>
    public static VerilogFile Around(Pinout pinout, bool buffersClock = false)
    {
        PinnedPort[] pinned = [.. pinout.Ports.Where(port => port.Pins.Count > 0)];
        var names = new NameScope();
        Array.ForEach(pinned, port => names.Reserve(port.Net));
        Ice40Pll? pll = pinout.Pll;
        List<string> body = [.. pll?.Instance(names) ?? []];
        string? clockPin = pinout.Ports[0] is { IsClock: true, Clock: null, Pins.Count: > 0 }
            ? pinout.Ports[0].Net
            : null;
        string? clock = clockPin;
        if (buffersClock && clockPin is not null && NeedsFreeClock(pinout))
        {
            // XST would give the net this name, and a UCF may use it.
            clock = names.Claim(clockPin + "_BUFGP");
            body.AddRange([
                "// The buffers of any clock gates stand beside this one, on the pin, so all edges come together.",
                $"wire {clock};",
                "`ifdef HDLSEIZURE_XILINX",
                $"BUFG {names.Claim("u_clock_buffer")} (.I({clockPin}), .O({clock}));",
                "`else",
                $"assign {clock} = {clockPin};",
                "`endif",
            ]);
        }

        string Connect(PinnedPort port)
        {
            if (pll?.Holds(port) == true)
            {
                return pll.ConnectReset(port, names, body);
            }

            if (port.Reset is not null)
            {
                return pinout.Domains.ConnectReset(port, names, body);
            }

            if (port.Pins.Count == 0)
            {
                return port.IsInput ? "1'b0" : "";
            }

            if (port.IsClock)
            {
                return clock ?? port.Net;
            }

            string sense = port.IsInverted ? "~" : "";
            if (port.IsReset && clock is not null)
            {
                string stages = names.Claim("rst_stages");
                body.Add($"reg [1:0] {stages} = 2'b00;");
                body.Add($"always @(posedge {clock}) {stages} <= {{{stages}[0], {sense}{port.Net}}};");
                return stages + "[1]";
            }

            if (port.IsInput || (!port.IsInverted && port.Pins.Count == port.Width))
            {
                return sense + port.Net;
            }

            string wire = names.Claim(port.Name + "_inside");
            body.Add($"wire {(port.Width == 1 ? "" : Range(port.Width) + " ")}{wire};");
            body.Add(
                $"assign {port.Net} = {sense}{wire}{(port.Pins.Count == port.Width ? "" : Range(port.Pins.Count))};"
            );
            return wire;
        }

        // Only the iCE40's synthesis has pins placed around the split form; any other tool infers the pad.
        string AddPad(VerilogPad pad, string pin)
        {
            string[] wires = [names.Claim(pad.Out), names.Claim(pad.Enable), names.Claim(pad.In)];
            body.Add($"wire {string.Join(", ", wires)};");
            body.Add(
                $"SB_IO #(.PIN_TYPE(6'b1010_01)) {names.Claim($"u_{pad.Name}")} (.PACKAGE_PIN({pin}), "
                    + $".D_OUT_0({wires[0]}), .OUTPUT_ENABLE({wires[1]}), .D_IN_0({wires[2]}));"
            );
            return $".{pad.Name}({wires[2]}), .{pad.Out}({wires[0]}), .{pad.Enable}({wires[1]}), .{pad.In}()";
        }

        List<string> connections =
        [
            .. pinout
                .Ports.Where(pinout.IsConnected)
                .Select(port =>
                    port.Pad is { } pad && pinout.Design.SplitTop is null
                        ? AddPad(pad, port.Net)
                        : $".{port.Name}({Connect(port)})"
                ),
        ];
        if (pinout.Design.GateClockPort is { } gateClock)
        {
            connections.Insert(1, $".{gateClock}({clockPin})");
        }

        return Module(
            pinout.Design,
            $"{pinout.Design.Top} on a board's pins. Those whose names gain _n are active low.",
            pinned.Select(port =>
                Port(
                    port.Direction,
                    port.Pins[0].Bit is null ? null : port.Pins.Count,
                    port.Pins[0].IsPll ? pll!.Reference : port.Net
                )
            ),
            body,
            names.Claim("u_design"),
            connections
        );
    }

    /// <summary>Whether any state, the reset's synchroniser among it, runs on the clock without a gate.</summary>
    public static bool NeedsFreeClock(Pinout pinout) =>
        pinout.Design.HasFreeClock || pinout.Ports.Any(port => port is { IsReset: true, Pins.Count: > 0 });

    /// <summary>
    /// For a design without pins: a shift register feeds its inputs and another takes its outputs, so that every path
    /// is timed and no logic is dropped.
    /// </summary>
    public static VerilogFile Harness(VerilogDesign design)
    {
        if (design.Clocking is { } clocking)
        {
            return DomainHarness.Around(design, clocking);
        }

        List<string> connections = [];
        if (design.HasClock)
        {
            connections.Add(".clk(clk)");
        }

        if (design.HasReset)
        {
            connections.Add(".rst(sources[0])");
        }

        int inputBits = 1;
        int outputBits = 1;
        List<string> ports = ["input  wire clk", "input  wire serial_in", "output wire serial_out"];
        void Shift(string name, bool isInput, int width)
        {
            ref int end = ref isInput ? ref inputBits : ref outputBits;
            end += width;
            connections.Add(Invariant($".{name}({(isInput ? "sources" : "results")}[{end - 1}:{end - width}])"));
        }

        foreach (VerilogPort port in design.Ports)
        {
            Shift(port.Name, port.IsInput, port.Width);
        }

        foreach (Hdl.Pin pin in design.Pins)
        {
            if (NeedsRealPin(pin))
            {
                ports.Add(Port(pin.Direction, pin.Width == 1 ? null : pin.Width, HarnessPrefix + pin.Name));
                connections.Add($".{pin.Name}({HarnessPrefix}{pin.Name})");
            }
            else
            {
                Shift(pin.Name, pin.Direction == PinDirection.Input, pin.Width);
            }
        }

        string[] body =
        [
            $"reg {Range(inputBits)} sources;",
            $"reg {Range(outputBits)} sinks;",
            $"wire {Range(outputBits)} results;",
            "assign results[0] = 1'b0;",
            Invariant($"assign serial_out = sinks[{outputBits - 1}];"),
            "always @(posedge clk) sources <= {sources, serial_in};",
            "always @(posedge clk) sinks <= {sinks, serial_in} ^ results;",
        ];
        return Module(
            design,
            $"{design.Top} between registers, for timing only.",
            ports,
            body,
            "u_design",
            connections
        );
    }

    /// <summary>What may be a clock, or is driven from both sides, cannot hang on a harness's shift register.</summary>
    public static bool NeedsRealPin(Hdl.Pin pin) =>
        pin is { Direction: PinDirection.InOut } or { Direction: PinDirection.Input, Width: 1 };

    public static string Port(PinDirection direction, int? busWidth, string name) =>
        $"{direction.ToString().ToLowerInvariant(), -6} wire {(busWidth is int width ? Range(width) + " " : "")}{name}";

    private static string Range(int width) => Invariant($"[{width - 1}:0]");

    public static VerilogFile Module(
        VerilogDesign design,
        string summary,
        IEnumerable<string> ports,
        IReadOnlyList<string> body,
        string instance,
        IEnumerable<string> connections
    )
    {
        string name = NameFor(design);
        List<string> statements = [.. body.Select(line => "  " + line)];
        if (statements.Count > 0)
        {
            statements.Add("");
        }

        string[] lines =
        [
            $"// {summary}",
            "// Generated by HdlSeizure.",
            "",
            "`default_nettype none",
            "",
            $"module {name} (",
            "  " + string.Join(",\n  ", ports),
            ");",
            "",
            .. statements,
            $"  {design.Top} {instance} (",
            "    " + string.Join(",\n    ", connections),
            "  );",
            "",
            "endmodule",
            "",
            "`default_nettype wire",
            "",
        ];
        return new(name + ".v", string.Join('\n', lines));
    }
}

using HdlSeizure.Compiler;
using HdlSeizure.Flow.Targets.Results;
using HdlSeizure.Hdl;

namespace HdlSeizure.Flow.Targets;

/// <summary>Yosys, nextpnr and icepack, to a bitstream for the iCEBreaker.</summary>
internal sealed class Ice40Target : ISynthesisTarget
{
    public string Name => "ice40";

    public IReadOnlyList<string> Flags { get; } = ["--board", "--pins", "--input", "--clock-mhz"];

    public static ClockGating Ungated(ClockGating? chosen) =>
        chosen is null or ClockGating.Off
            ? ClockGating.Off
            : throw new UsageException("The iCE40 has no clock gate; leave out --clock-gating.");

    public ClockGating GatingFor(ClockGating usual, ClockGating? chosen) => Ungated(chosen);

    public double? BoardClockMhz(string? pinsPath) => Board.IceBreaker.Pins(pinsPath).ClockMhz;

    public ISynthesisFigures Run(
        TargetDesign design,
        TargetRequest request,
        Action<string> progress,
        CancellationToken cancel
    )
    {
        VerilogDesign verilog = design.Verilog.WithSplitPads();

        // All that the user may have got wrong comes before the slow tools.
        PinFile pins = Board.IceBreaker.Pins(request.PinsFile);
        Pinout? pinout = Pin(verilog, pins, insists: request.Board is not null || request.PinsFile is not null);
        double clockMhz = ClockFor(request.Options.ClockMhz, pins, pinout);
        var clocks = new Ice40Clocks(verilog, pinout, request.Options.ClockMhz, pins.ClockMhz);

        Tool.Require(Tool.Yosys, Tool.Verilator, Tool.Cxx);
        request.RequireTools(progress, cancel, Ice40Layout.Tools);

        progress($"Synthesising {verilog.Top} with Yosys");
        Ice40Netlist netlist = Ice40Netlist.Of(verilog, cancel);
        progress("Placing and routing it with nextpnr");
        VerilogFile top = pinout is null ? PinWrapper.Harness(verilog) : PinWrapper.Around(pinout);
        IEnumerable<string> exported = pinout?.ExportedPins.Select(pin => pin.Name)
            ?? verilog.Pins.Select(pin => PinWrapper.HarnessPrefix + pin.Name);
        string? constraints = pinout?.Pcf;
        Ice40Layout layout = Ice40Layout.Of(
            netlist,
            top,
            constraints,
            [.. exported, .. clocks.Apart],
            clockMhz,
            cancel
        );
        OtherClock[] own = clocks.Reached(layout, clockMhz);
        OtherClock[] others =
        [
            .. layout
                .OtherClocks.ExceptBy(clocks.Apart, clock => clock.Key)
                .Select(clock =>
                    pinout is null
                        ? new OtherClock(clock.Key[PinWrapper.HarnessPrefix.Length..], clock.Value, WantedMhz: null)
                        : OtherClock.On(pinout, clock.Key, clock.Value)
                ),
        ];
        var check = new NetlistCheck(Stimulus: null, Warnings: []);
        if (layout.IsRouted)
        {
            progress("Checking the netlist with Verilator");
            check = design.Workload.Check(verilog, netlist.BuildEngine("-O0", cancel), cancel);
        }

        bool hasBitstream =
            pinout is not null
            && layout.IsRouted
            && !(layout.FmaxMhz < clockMhz)
            && !own.Concat(others).Any(clock => clock.IsMissed);
        string? folder = request.Folder ?? (hasBitstream ? request.BitstreamFolder : null);
        string? bitstream = null;
        List<string> warnings = [.. pinout?.Warnings ?? [], .. check.Warnings];
        if (pinout is not null)
        {
            foreach (OtherClock clock in others.Where(clock => clock.WantedMhz is null))
            {
                warnings.Add(
                    $"{clock.Pin} is a clock with no stated rate, and reaches {Figures.Tenths(clock.FmaxMhz)} MHz; "
                        + $"to have it checked, add set_frequency {clock.Pin} MHZ."
                );
            }
        }

        if (folder is not null)
        {
            string path = Path.Combine(folder, $"{PinWrapper.NameFor(verilog)}.bin");
            BoardExport.WriteBeside(
                pins,
                verilog with
                {
                    Files = [.. pinout is null ? verilog.Files : BoardExport.Ice40Files(pinout), .. layout.Logs],
                },
                folder
            );
            bitstream = hasBitstream ? AtomicFile.WriteBytes(path, layout.Bitstream) : null;
            if (!hasBitstream && File.Exists(path))
            {
                warnings.Add($"{path} is from an earlier run, and is not this design.");
            }
        }

        return new Ice40Report(netlist, layout, own, others)
        {
            ClockMhz = clockMhz,
            HasPins = pinout is not null,
            Bitstream = bitstream,
            Stimulus = check.Stimulus,
            Reference = design.Workload.Reference,
            Warnings = warnings,
        };
    }

    /// <summary>Null if the design is to be routed in a harness.</summary>
    private static Pinout? Pin(VerilogDesign verilog, PinFile pins, bool insists)
    {
        var pinout = new Pinout(verilog, pins);
        if (pinout.Mismatch is null)
        {
            return pinout;
        }

        if (!insists)
        {
            return null;
        }

        int needed = pinout.Ports.Where(port => !port.IsReset).Sum(port => port.Width);
        if (needed > PcfReader.PackagePins.Count)
        {
            throw new UsageException(
                $"The ports of {verilog.Top} have {Figures.Whole(needed)} bits, "
                    + $"and the {Ice40Layout.PartName} has {PcfReader.PackagePins.Count} pins; "
                    + "put it behind a narrower interface, "
                    + $"or leave out --board and --pins for its figures alone. {pinout.Mismatch}"
            );
        }

        return pinout.Checked();
    }

    private static double ClockFor(double? chosenMhz, PinFile pins, Pinout? pinout) =>
        chosenMhz switch
        {
            null => pinout?.ClockMhz ?? pins.ClockMhz,
            < PinFile.LeastMhz or > PinFile.MostMhz => throw new UsageException(
                "--clock-mhz is from 0.001 to 1000 for the iCE40."
            ),
            _ when pinout is not null && chosenMhz < pinout.ClockMhz => throw new UsageException(
                $"--clock-mhz {Figures.Plain(chosenMhz)} is below the {Figures.Plain(pinout.ClockMhz)} MHz "
                    + "of the clock pin; state a slower clock in the file of --pins, as set_frequency clk MHZ."
            ),
            _ => chosenMhz.Value,
        };
}

using HdlSeizure.Compiler;
using HdlSeizure.Hdl;

namespace HdlSeizure.Flow;

/// <summary>
/// A design with the wrapper and the constraints for a board, and for a Virtex-5 with ISE's project and scripts.
/// </summary>
/// <param name="Top">The wrapper.</param>
/// <param name="Caveats">What has not been tried.</param>
internal sealed record BoardExport(
    string Top,
    IReadOnlyList<string> Files,
    string Board,
    string Part,
    double ClockMhz,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<string> Caveats
)
{
    public static BoardExport ForIce40(VerilogDesign verilog, PinFile pins, string folder)
    {
        Pinout pinout = new Pinout(verilog, pins).Checked();
        return new(
            PinWrapper.NameFor(verilog),
            WriteBeside(pins, verilog with { Files = Ice40Files(pinout) }, folder),
            Flow.Board.IceBreaker.Name,
            Ice40Layout.PartName,
            pinout.ClockMhz,
            [.. pinout.Warnings],
            ["No board has run these files."]
        );
    }

    public static BoardExport ForIse(
        Component top,
        ClockGating gating,
        Board board,
        PinFile pins,
        string folder,
        Action<string> progress,
        CancellationToken cancel
    )
    {
        Virtex5Part part = board.Virtex5!;
        VerilogDesign verilog = VerilogCompiler.Compile(
            top,
            new()
            {
                ClockGating = gating,
                IsForXst = true,
                SelfCheck = false,
            }
        );
        Pinout pinout = new Pinout(verilog, pins).Checked();
        var forecast = IseForecast.Of(pinout, part, progress, cancel);
        return new(
            PinWrapper.NameFor(verilog),
            WriteBeside(pins, verilog with { Files = IseProject.Files(pinout, part) }, folder),
            board.Name,
            part.Name,
            pinout.ClockMhz,
            [.. pinout.Warnings, .. IseProject.Warnings(verilog), .. forecast.Warnings],
            [IseProject.Caveat, .. forecast.Figures]
        );
    }

    public static IReadOnlyList<VerilogFile> Ice40Files(Pinout pinout) =>
        [
            PinWrapper.Around(pinout),
            .. pinout.Design.Files,
            new($"{PinWrapper.NameFor(pinout.Design)}.pcf", pinout.Pcf),
        ];

    /// <summary>The user's own file of pins is never replaced.</summary>
    public static IReadOnlyList<string> WriteBeside(PinFile pins, VerilogDesign files, string folder)
    {
        bool IsPinsFile(VerilogFile file) =>
            Path.GetFullPath(Path.Combine(folder, file.Name)) == Path.GetFullPath(pins.Source);
        if (files.Files.Any(IsPinsFile))
        {
            throw new UsageException(
                $"{pins.Source} would be replaced by the output; rename it, or choose another -o."
            );
        }

        return VerilogFolder.Write(files, folder);
    }
}

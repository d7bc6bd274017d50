using System.Globalization;
using System.Text;
using HdlSeizure.Flow;
using HdlSeizure.Flow.Infrastructure;
using HdlSeizure.Library;
using static System.FormattableString;

namespace HdlSeizure.Detection.Board;

/// <summary>A detector behind a UART: what the design `board` is built from, and what its host must know.</summary>
public sealed record BoardSetup(IDetectorModel Model, int ClockHz, int BaudRate)
{
    public const string Name = "board";

    private static readonly IReadOnlyDictionary<string, string?> Defaults = ConstructorBinder.Defaults(
        typeof(Parameters)
    );

    public static BuiltInDesign BuiltIn(DetectorCatalog detectors) =>
        new(
            Name,
            "A detector with a UART, a reset button and LEDs, for `stream`; it takes the detector's parameters too",
            new OrderedDictionary<string, string?>(Defaults) { ["detector"] = detectors.All[0].Name },
            request => Of(request, detectors).Build()
        );

    /// <summary>All that the detector's Verilog depends on, in words.</summary>
    public string Settings =>
        string.Join(
            ' ',
            ConstructorBinder
                .Values(Model.Settings)
                .Select(setting => $"{setting.Key}={Spelt(setting.Value)}")
                .Prepend(Model.Settings.Detector)
        );

    /// <summary>
    /// The low bits of the checksum of <see cref="Settings"/>, and of the user's matrix if there is one.
    /// </summary>
    public ushort Signature =>
        (ushort)
            Crc.Crc32.Of([
                .. Encoding.UTF8.GetBytes(Settings),
                .. (Model.Settings as ISamplerSettings)?.Matrix?.Entries.Select(entry => (byte)entry) ?? [],
            ]);

    public static BoardSetup Of(DesignRequest request, DetectorCatalog detectors)
    {
        ILookup<bool, string> isOwn = request.Parameters.ToLookup(assignment =>
            Defaults.Keys.Any(name => ConstructorBinder.Sets(assignment, name))
        );
        var own = (Parameters)ConstructorBinder.Construct(typeof(Parameters), isOwn[true]);
        string detector = own.Detector
            ?? (request.ModelPath is { } path ? detectors.ReadModel(path).Settings.Detector : detectors.All[0].Name);
        if (own.ClockHz <= 0 || own.BaudRate <= 0)
        {
            throw new UsageException(
                Invariant($"The clock and the baud rate must be above zero, not {Math.Min(own.ClockHz, own.BaudRate)}.")
            );
        }

        IDetectorModel model = detectors.Model(request with { Name = detector, Parameters = [.. isOwn[false]] });
        return new(model, own.ClockHz, own.BaudRate);
    }

    public Design Build()
    {
        EegHardware hardware = Design.WithWeightPort(Model);
        try
        {
            return new(new BoardTop(hardware, Signature, ClockHz, BaudRate));
        }
        catch (ArgumentException unfit)
        {
            throw new UsageException(
                unfit.Message.Replace($" (Parameter '{unfit.ParamName}')", "", StringComparison.Ordinal)
            );
        }
    }

    private static string Spelt(object? value) =>
        ParameterText.Spell(Convert.ToString(value, CultureInfo.InvariantCulture)!);

    private sealed record Parameters(string? Detector = null, int ClockHz = 12_000_000, int BaudRate = 115_200);
}

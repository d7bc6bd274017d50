using HdlSeizure.Compiler.Ir;
using HdlSeizure.Compiler.Rtl;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler;

/// <summary>A port that a black box expects its module to have.</summary>
/// <param name="Source">What asks for it in the C#.</param>
internal sealed record BoxPort(string Name, PinDirection Direction, int Width, string Source);

/// <summary>How a design uses a black box's module.</summary>
/// <param name="Wrapper">The name of the generated file that instantiates it.</param>
/// <param name="Place">Where its class is declared.</param>
internal sealed record VerilogBox(
    BlackBox Model,
    string Wrapper,
    SourceLine Place,
    IReadOnlyList<KeyValuePair<string, string>> Parameters,
    IReadOnlyList<BoxPort> Ports
)
{
    public string Module => Model.Module;

    public string Type => Model.GetType().Name.Split('`')[0];

    /// <summary>The module's name for a field of a port. A struct's name is its fields' prefix.</summary>
    public static string PortName(BlackBox box, Signal field, string usual)
    {
        if (box.PortNames.TryGetValue(field, out string? own))
        {
            return own;
        }

        if (!box.PortNames.TryGetValue(field.Whole, out string? given))
        {
            return usual;
        }

        return field.Field.Path.Length == 0 ? given : $"{given}_{NameScope.SnakeCase(field.Field.Path)}";
    }

    public static IEnumerable<VerilogBox> AllIn(Module module, VerilogInstance instance)
    {
        if (module.BlackBox is not { } box)
        {
            return module.Children.Zip(instance.Children).SelectMany(pair => AllIn(pair.First.Module, pair.Second));
        }

        static BoxPort[] Control(string? name, string source) =>
            name is null ? [] : [new(name, PinDirection.Input, 1, source)];
        BoxPort[] ports =
        [
            .. Control(box.ClockPort, nameof(box.ClockPort)),
            .. Control(box.ResetPort, nameof(box.ResetPort)),
            .. instance
                .Elements.Where(port => port.Element is IPort)
                .Select(port => new BoxPort(
                    PortName(box, (Signal)port.Element, port.Name),
                    ((IPort)port.Element).IsInput ? PinDirection.Input : PinDirection.Output,
                    port.Element.Field.Width,
                    port.Element.Member.Text
                )),
            .. box.Pins.Select(pin => new BoxPort(pin.Name, pin.Direction, pin.Width, "ExportPin")),
        ];
        return [new(box, instance.File, module.Place, [.. box.Parameters], ports)];
    }
}

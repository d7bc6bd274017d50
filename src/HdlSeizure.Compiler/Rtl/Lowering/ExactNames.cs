using HdlSeizure.Compiler.Ir;

namespace HdlSeizure.Compiler.Rtl;

/// <summary>The names that the designer gave within one module. They are taken before any other.</summary>
internal sealed class ExactNames
{
    private readonly Dictionary<IrElement, ExactName> given = [];

    // Files of pins, the columns of a CSV file and VHDL all ignore case.
    private readonly Dictionary<string, ExactName> byText = new(StringComparer.OrdinalIgnoreCase);

    public ExactNames(Module module, string moduleName, NameScope names)
    {
        foreach (IrElement element in module.Ports.Concat<IrElement>(module.Registers).Concat(module.Memories))
        {
            if (element.ExactName is not { } name)
            {
                continue;
            }

            if (!byText.TryAdd(name.Text, name))
            {
                ExactName first = byText[name.Text];
                throw name.Refusal($"{first.Subject} is named '{first.Text}'; give one of them another name");
            }

            if (name.Text == moduleName)
            {
                throw name.Refusal("its module has that name, which Verilator confuses; give one of them another");
            }

            given[element] = name;
            names.Reserve(name.Text);
        }
    }

    /// <summary>Null for an element without one, and for a child's port.</summary>
    public string? Of(IrElement element) => given.GetValueOrDefault(element)?.Text;

    /// <summary>Refuses a name that has pushed a port, a clock or a reset out of its own.</summary>
    public void CheckAgainst(IEnumerable<RtlPort> ports)
    {
        foreach (RtlPort port in ports.Where(port => byText.GetValueOrDefault(port.Name)?.Text != port.Name))
        {
            string usual = port.Name.TrimEnd('_');
            if (byText.TryGetValue(usual, out ExactName? name))
            {
                throw name.Refusal($"the module has another port '{usual}'; give one of them another name");
            }
        }
    }
}

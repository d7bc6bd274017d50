using HdlSeizure.Compiler.Ir;
using HdlSeizure.Compiler.Rtl;
using HdlSeizure.Compiler.Verilog;
using HdlSeizure.Hdl;

namespace HdlSeizure.Compiler;

/// <summary>
/// Lowers the finished IR to trees, prints them, and gathers what the flow must know about the files.
/// </summary>
internal static class VerilogBackEnd
{
    /// <param name="usesParameters">Instances that differ only in widths and constants share a module.</param>
    public static VerilogDesign Run(Module top, bool isForXst, bool usesParameters)
    {
        BlackBox[] boxes = [.. top.SelfAndDescendants().Select(module => module.BlackBox).OfType<BlackBox>()];
        List<VerilogFile> usersFiles = BlackBoxSources.Read(boxes);
        string[] takenNames =
        [
            .. boxes.Select(box => box.Module),
            .. usersFiles.SelectMany(BlackBoxSources.ModulesIn),
            .. usersFiles.Select(file => Path.GetFileNameWithoutExtension(file.Name).ToLowerInvariant()),
        ];
        RtlDesign rtl = LowerDesign.Run(top, new LoweringOptions(takenNames, isForXst, usesParameters));
        List<PrintedFile> printed = [.. rtl.Modules.Select(ModulePrinter.Print)];
        if (rtl.HasClockGates)
        {
            printed.Add(ClockGatePrinter.Print());
        }

        // A proof's Verilog has one clock, and the hidden inputs as its ports.
        Clocking? clocking = Circuit.Of(top.Instance.Component).Clocking;
        bool hasDomainPorts =
            clocking is not null && top.Ports.All(port => !ReferenceEquals(port.Source, clocking.Clocks[0].Ticks));
        VerilogInstance hierarchy = InstanceOf("", rtl.Top);
        return new VerilogDesign
        {
            Top = rtl.Top.Definition.Name,
            Files = [.. printed.Select(one => one.File), .. usersFiles],
            SourceMaps = printed.ToDictionary(one => one.File.Name, one => one.Map),
            ModuleParameters = rtl.Modules.ToDictionary(module => module.Name, ParametersOf),
            Ports = [.. PortsOf(rtl.Top), .. ControlsOf(rtl.Top, clocking)],
            Clocking = clocking,
            DomainPorts = hasDomainPorts ? DomainPortsOf(rtl.Top) : [],
            Pins = rtl.Top.Pins,
            MemoryImages = [.. ImagesOf(rtl).Distinct()],
            GateClockPort = clocking is null
                ? top.InputClocks.Skip(1).Select(rtl.Top.Scope.NameOf).FirstOrDefault()
                : null,
            ClockGates = top.SelfAndDescendants().Sum(module => module.GatedClocks.Count()),
            HasFreeClock = HasUngatedState(top),
            Hierarchy = hierarchy,
            HasClock = top.UsesClock && !hasDomainPorts,
            HasReset = top.UsesReset,
            Boxes = [.. VerilogBox.AllIn(top, hierarchy)],
        }.WithJoinedPads(rtl.Top);
    }

    private static IReadOnlyList<string> ParametersOf(RtlModule module) =>
        [.. module.Parameters.Select(parameter => parameter.Name)];

    private static IEnumerable<VerilogPort> PortsOf(LoweredModule top) =>
        from port in top.Source.Ports
        where port.Source is not null && top.Source.DomainPorts?.Contains(port) != true
        select new VerilogPort(top.Scope[port].Name, port.IsInput, port.Range.Width, port.Range.IsSigned, port.Source!);

    private static IEnumerable<VerilogPort> ControlsOf(LoweredModule top, Clocking? clocking) =>
        from control in clocking?.Controls ?? []
        let port = top.Source.Ports.Find(one => ReferenceEquals(one.Source, control.Input))
        select new VerilogPort(port is null ? control.Name : top.Scope[port].Name, true, 1, false, control.Input)
        {
            IsControl = true,
        };

    private static Dictionary<string, string> DomainPortsOf(LoweredModule top) =>
        top
            .Source.InputClocks.Select(clock => (clock.Name, top.Scope.NameOf(clock)))
            .Concat(top.Source.DomainPorts!.Select(port => (port.Name, top.Scope[port].Name)))
            .ToDictionary();

    private static IEnumerable<VerilogFile> ImagesOf(RtlDesign rtl) =>
        from module in rtl.Modules
        from contents in module.Sections.SelectMany(section => section).OfType<RtlContents>()
        where contents.Image is not null
        select new VerilogFile(contents.Image!.FileName, contents.Image.Words);

    private static bool HasUngatedState(Module module)
    {
        if (module.BlackBox?.ClockPort is not null || (module.HasClockedLogic && module.StepClock.Gate is null))
        {
            return true;
        }

        return module.Children.Any(child =>
            child.Clocks.Values.All(clock => clock.Gate is null) && HasUngatedState(child.Module)
        );
    }

    private static VerilogInstance InstanceOf(string name, LoweredModule lowered)
    {
        Module module = lowered.Source;
        long memoryBits = module.Memories.Sum(memory => (long)memory.Depth * memory.Range.Width);
        VerilogInstance[] children = [.. lowered.Children.Select(entry => InstanceOf(entry.Name, entry.Child))];
        string file = $"{lowered.Definition.Name}.v";
        return new VerilogInstance(name, file, module.Instance.Member.Text, module.TypeName, memoryBits, children)
        {
            Elements = ElementsOf(module, lowered.Scope),
        };
    }

    private static List<VerilogElement> ElementsOf(Module module, ModuleScope scope)
    {
        List<Statement> statements = Statement.Flatten(module.Step);
        ILookup<IrSignal, SourceLine> stores = statements
            .OfType<SetRegister>()
            .ToLookup(IrSignal (set) => set.Register, set => set.Place);
        ILookup<IrMemory, SourceLine> writes = statements
            .OfType<WriteRam>()
            .ToLookup(write => write.Ram, write => write.Place);
        List<VerilogElement> elements = [];
        foreach (
            IrSignal signal in module
                .Ports.Concat<IrSignal>(module.Registers)
                .Except(module.DomainPorts ?? [])
                .Where(one => one.Source is not null)
        )
        {
            elements.Add(new(scope[signal].Name, signal.Source!, [.. stores[signal].Distinct()]));
        }

        foreach (IrMemory memory in module.Memories.Where(one => one.Source is not null))
        {
            elements.Add(new(scope.NameOf(memory), memory.Source!, [.. writes[memory].Distinct()]));
        }

        return elements;
    }
}

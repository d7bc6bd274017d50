using HdlSeizure.Compiler;

namespace HdlSeizure.Flow;

/// <summary>
/// Puts a user's Verilog in the place of a design's own: some of its modules, all of them, or another top with the same
/// ports.
/// </summary>
internal static class UserVerilog
{
    private static readonly ModulePort Clock = new("clk", "input", 1);
    private static readonly ModulePort Reset = new("rst", "input", 1);

    /// <param name="paths">Files and folders.</param>
    /// <param name="note">Told which Verilog will run.</param>
    /// <exception cref="LoadException">The files cannot be read, or do not fit the design.</exception>
    public static VerilogDesign Substitute(
        VerilogDesign design,
        IReadOnlyList<string> paths,
        EngineKind engine,
        Action<string> note,
        CancellationToken cancel = default
    )
    {
        UserFile[] given = UserFile.Read(paths, design.Files.Select(file => file.Name));
        Dictionary<string, UserFile> owners = Owners(given, paths);
        if (ReplacesOneVariant(design, owners))
        {
            return Substitute(design.WithoutParameters!.Value, paths, engine, note, cancel);
        }

        UserFile[] generated = [.. design.Files.Select(file => new UserFile(file))];
        string top = TopOf(design, owners, generated);
        HashSet<string> packages = [.. given.SelectMany(file => file.Packages)];
        bool IsReplaced(UserFile file) => file.Modules.Any(owners.ContainsKey) || file.Packages.Any(packages.Contains);
        UserFile[] kept = Needed(top, given, [.. generated.Where(file => !IsReplaced(file))]);

        // A black box's macros and packages come before all that may use them.
        UserFile[] files = [.. kept.Where(file => file.Modules.Count == 0).Concat(given).Union(kept)];
        ModulePort[] PortsOf(string module, UserFile[] among)
        {
            VerilogFile[] sources = SourceFiles.Of(design with { Files = [.. among.Select(file => file.Source)] });
            return new ModulePorts(module, [], sources, ModulePorts.ToolOf(engine)) { NeedsEveryModule = true }
                .Ask(cancel)
                .Ports;
        }

        // The tools would pad or cut a port between two modules with a warning at most.
        foreach ((string module, UserFile owner) in owners)
        {
            if (!kept.Any(file => file.Instantiated.Contains(module)))
            {
                continue;
            }

            if (!generated.Any(file => file.Source.Origin is null && file.Modules.Contains(module)))
            {
                // It belongs to a black box, which is held against its module with the box's own parameters.
                continue;
            }

            RequireSame(PortsOf(module, generated), PortsOf(module, files), module, owner);
        }

        ModulePort[] ports = PortsOf(top, files);
        bool Has(ModulePort port) =>
            design.Clocking is null && !design.HasSignalNamed(port.Name) && ports.Any(other => other.Name == port.Name);
        if (owners.TryGetValue(top, out UserFile? topFile))
        {
            if (design.Pads is [var pad, ..])
            {
                throw new LoadException(
                    $"{top} has the tristate pin {pad.Name}, whose Out and Enable cannot be seen in your Verilog; "
                        + "give only the modules below the top, in which a pin is three ports."
                );
            }

            List<ModulePort> expected = [.. design.DomainPorts.Values.Select(name => new ModulePort(name, "input", 1))];
            if (design.HasClock || Has(Clock))
            {
                expected.Add(Clock);
            }

            if (Has(Reset))
            {
                expected.Add(Reset);
            }

            foreach (VerilogPort port in design.Ports.Where(port => !port.IsControl))
            {
                expected.Add(new(port.Name, port.IsInput ? "input" : "output", port.Width));
            }

            RequireSame([.. expected], ports, top, topFile);
        }

        bool omitsReset = design.HasReset && !Has(Reset);
        note(
            "Your Verilog gives "
                + $"{string.Join(", ", owners.Keys)}{(kept.Length > 0 ? "; the other modules are generated" : "")}."
                + (omitsReset ? $" {top} has no rst, so random input has no resets." : "")
        );
        return design with
        {
            Top = top,
            Files = [.. files.Select(file => file.Source)],
            Hierarchy = top == design.Top ? design.Hierarchy : null,
            HasClock = Has(Clock),
            HasReset = Has(Reset),
            OmitsReset = omitsReset,
        };
    }

    /// <summary>A module without parameters stands for one variant of a class, such as <c>counter_rows</c>.</summary>
    private static bool ReplacesOneVariant(VerilogDesign design, Dictionary<string, UserFile> owners)
    {
        if (design.WithoutParameters is null)
        {
            return false;
        }

        var users = new UserDeclarations(owners.Values.Distinct().Select(file => file.Source));
        bool IsVariant(string module) =>
            design.ModuleParameters.TryGetValue(module, out IReadOnlyList<string>? parameters)
                ? !parameters.All(parameter => users.Declares(module, "parameter", parameter))
                : design.WithoutParameters.Value.SourceMaps.ContainsKey($"{module}.v");
        return owners.Keys.Any(IsVariant);
    }

    private static Dictionary<string, UserFile> Owners(UserFile[] given, IReadOnlyList<string> paths)
    {
        var owners = new Dictionary<string, UserFile>();
        foreach (
            (string module, UserFile file) in given.SelectMany(file => file.Modules.Select(module => (module, file)))
        )
        {
            if (!owners.TryAdd(module, file))
            {
                throw new LoadException(
                    $"{owners[module].ShownPath} and {file.ShownPath} both declare the module {module}; "
                        + "give one of them."
                );
            }
        }

        return owners.Count > 0
            ? owners
            : throw new LoadException(
                $"There is no Verilog module with ports in {string.Join(", ", paths)}; give .v files, or their folder."
            );
    }

    private static string TopOf(VerilogDesign design, Dictionary<string, UserFile> owners, UserFile[] generated)
    {
        string[] roots =
        [
            .. owners.Keys.Where(module =>
                !generated.Any(file => file.Modules.Contains(module))
                && !owners.Values.Any(file => file.Instantiated.Contains(module))
            ),
        ];
        if (owners.ContainsKey(design.Top) || roots.Length == 0)
        {
            return design.Top;
        }

        if (roots.Length > 1)
        {
            string choices = string.Join(", ", roots.Select(module => $"{module} ({owners[module].ShownPath})"));
            throw new LoadException(
                $"Any of {choices} could be the top; name it {design.Top}, or leave out the others."
            );
        }

        return roots[0];
    }

    /// <summary>The generated files that hold the top, or a module that the rest instantiates.</summary>
    private static UserFile[] Needed(string top, UserFile[] given, UserFile[] spare)
    {
        var needed = new List<UserFile>();
        bool IsWanted(string module) =>
            module == top || given.Concat(needed).Any(file => file.Instantiated.Contains(module));
        bool IsNeeded(UserFile file) =>
            file.Modules.Count == 0 || file.Source.Role != FileRole.Source || file.Modules.Any(IsWanted);
        while (spare.Except(needed).FirstOrDefault(IsNeeded) is { } next)
        {
            needed.Add(next);
        }

        return [.. spare.Intersect(needed)];
    }

    private static void RequireSame(ModulePort[] expected, ModulePort[] actual, string module, UserFile file)
    {
        string[] problems =
        [
            .. expected
                .Except(actual)
                .Select(port =>
                    actual.FirstOrDefault(other => other.Name == port.Name) is { } found
                        ? $"{port.Name} is {found} and must be {port}"
                        : $"{port.Name} is missing ({port})"
                ),
            .. actual
                .ExceptBy(expected.Select(port => port.Name), port => port.Name)
                .Select(port => $"{port.Name} is extra"),
        ];
        if (problems.Length > 0)
        {
            throw new LoadException(
                $"{file.ShownPath}: the ports of {module} are not the component's: "
                    + $"{string.Join("; ", problems)}. `hdlseizure emit` writes the ports to match."
            );
        }
    }
}

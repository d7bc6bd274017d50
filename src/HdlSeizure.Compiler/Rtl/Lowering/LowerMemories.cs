using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using HdlSeizure.Compiler.Ir;

namespace HdlSeizure.Compiler.Rtl;

/// <summary>Declares one module's RAMs and tables, and chooses the form of their contents at power-up.</summary>
internal sealed class LowerMemories(ModuleScope scope, ConstantTable constants, bool isForXst)
{
    /// <summary>A longer table is a memory with initial contents, which can go into block RAM.</summary>
    private const int MostCaseWords = 256;

    /// <summary>A statement for each of more words would take Verilator's C++ compiler minutes and gigabytes.</summary>
    private const int MostListedWords = 1024;

    /// <summary>Yosys unrolls a loop, in quadratic time.</summary>
    private const int MostLoopedWords = 8192;

    /// <summary>Verilator unrolls loops of up to 64 steps, and Icarus builds the whole row again in each.</summary>
    private const int RowWords = 128;

    /// <summary>Yosys takes quadratic time over one long block.</summary>
    private const int BlockWords = 64;

    private readonly Dictionary<Rom, string> roms = [];
    private string? loopVariable;
    private string? romAddress;

    public List<RtlItem> Declare(IrMemory memory, IReadOnlyCollection<WriteRam> writes)
    {
        int width = memory.Range.Width;

        // Yosys warns when it turns a memory into registers, as it would one that is written only at fixed addresses.
        bool staysMemory = writes.Count > 0 && writes.All(write => write.Address.IsConstant);
        var declared = new RtlMemory(scope.NameOf(memory), width, memory.Depth, staysMemory)
        {
            Comments = [memory.Summary],
            Attributes = memory.Attributes,
        };
        return Filled(
            declared,
            [.. memory.FirstWords.Select(word => new RtlLiteral(word, width))],
            new(memory.OtherWords, width)
        );
    }

    public RtlExpression Read(Rom rom, RtlExpression address)
    {
        int width = rom.Range.Width;
        bool isMemory = rom.Words.Count > MostCaseWords;
        if (!roms.TryGetValue(rom, out string? name))
        {
            roms[rom] = name = scope.Names.ClaimNumbered(NameScope.SnakeCase(rom.Name));
            if (isMemory)
            {
                RtlLiteral[] words = [.. rom.Words.Select(word => new RtlLiteral(word.Value, width))];
                scope.Tables.AddRange(Filled(new(name, width, words.Length, StaysMemory: false), words, words[0]));
            }
            else
            {
                scope.Tables.Add(CaseFunction(rom, name));
            }
        }

        return isMemory ? new RtlElement(name, address, width) : new RtlCall(name, [address], width);
    }

    /// <summary>XST reads only this form: a word to a line, all of them, and no comment or address.</summary>
    private static MemoryImage ImageOf(RtlMemory memory, IEnumerable<RtlLiteral> words)
    {
        int digits = (memory.Bits.Value + 3) / 4;
        var text = new StringBuilder();
        foreach (RtlLiteral word in words)
        {
            // A BigInteger is written with a leading zero if its highest bit is set.
            string hex = word.Bits.ToString("x", CultureInfo.InvariantCulture).PadLeft(digits, '0');
            text.Append(hex[^digits..]).Append('\n');
        }

        // Modules may have memories of one name and different contents.
        byte[] hash = SHA256.HashData(Encoding.ASCII.GetBytes(text.ToString()));
        return new($"{memory.Name}_{Convert.ToHexStringLower(hash, 0, 6)}.hex", text.ToString());
    }

    private static RtlInitial Block(RtlMemory memory, IEnumerable<(int Index, RtlLiteral Word)> words) =>
        new([.. words.Select(entry => new RtlSet(WordOf(memory, new RtlInteger(entry.Index)), entry.Word))]);

    private static RtlElement WordOf(RtlMemory memory, RtlExpression address) =>
        new(memory.Name, address, memory.Bits.Value);

    private List<RtlItem> Filled(RtlMemory memory, RtlLiteral[] firstWords, RtlLiteral otherWords)
    {
        int depth = memory.Depth.Value;
        IEnumerable<RtlLiteral> words = firstWords.Concat(Enumerable.Repeat(otherWords, depth - firstWords.Length));
        if (isForXst && depth > MostListedWords)
        {
            return [memory, new RtlContents(memory.Name, [], ImageOf(memory, words))];
        }

        // XST ignores an initial block that fills only part of a memory.
        if (isForXst && firstWords.Length > 0)
        {
            return [memory, new RtlContents(memory.Name, [Block(memory, words.Index())], null)];
        }

        List<RtlItem> items = [memory];
        bool hasRows = firstWords.Length > MostListedWords;
        if (loopVariable is null && (hasRows || firstWords.Length < depth))
        {
            loopVariable = scope.Names.ClaimNumbered("i");
            items.Add(new RtlLoopVariable(loopVariable));
        }

        List<RtlItem> fill = [];
        if (firstWords.Length < depth)
        {
            fill.Add(Loop(memory, firstWords.Length, depth, otherWords));
        }

        foreach ((int Index, RtlLiteral Word)[] part in firstWords.Index().Chunk(hasRows ? RowWords : BlockWords))
        {
            fill.AddRange(hasRows ? Row(memory, part) : [Block(memory, part)]);
        }

        bool isLarge = hasRows || depth > MostLoopedWords;
        items.Add(new RtlContents(memory.Name, fill, isLarge ? ImageOf(memory, words) : null));
        return items;
    }

    /// <summary>One constant holds the words, the first at its top, and a loop deals them out.</summary>
    private RtlItem[] Row(RtlMemory memory, (int Index, RtlLiteral Word)[] words)
    {
        int width = memory.Bits.Value;
        int first = words[0].Index;
        int last = words[^1].Index;
        string name = scope.Names.ClaimNumbered(NameScope.UpperCase($"{memory.Name}_from_{first}"));
        var row = new RtlConcatenation([.. words.Select(entry => entry.Word)]);
        var wordsBelow = new RtlBinary(new RtlInteger(last), RtlOperator.Subtract, new RtlName(loopVariable!, 32));
        var word = new RtlMovingSlice(
            name,
            new RtlBinary(new RtlInteger(width), RtlOperator.Multiply, wordsBelow),
            width
        );
        return [new RtlConstant(name, new RtlType(row.Width), row), Loop(memory, first, last + 1, word)];
    }

    private RtlInitial Loop(RtlMemory memory, int first, int end, RtlExpression word) =>
        new([
            new RtlLoop(loopVariable!, first, end, [new RtlSet(WordOf(memory, new RtlName(loopVariable!, 32)), word)]),
        ]);

    private RtlFunction CaseFunction(Rom rom, string name)
    {
        int width = rom.Range.Width;
        int addressWidth = InferWidths.AddressWidth(rom.Words.Count);
        romAddress ??= scope.Names.ClaimNumbered("rom_address");
        RtlStatement[] Give(Node word) => [new RtlSet(new RtlName(name, width), constants.Of(word, width, default))];

        IGrouping<Node, int>[] groups =
        [
            .. Enumerable.Range(0, rom.Words.Count).GroupBy(address => rom.Words[address]),
        ];
        IGrouping<Node, int> commonest = groups.Reverse().MaxBy(group => group.Count())!;
        List<RtlArm> arms = [];
        foreach (IGrouping<Node, int> group in groups.Where(group => group != commonest))
        {
            arms.Add(new([.. group.Select(address => new RtlLiteral(address, addressWidth))], Give(group.Key)));
        }

        var choice = new RtlCase(new RtlName(romAddress, addressWidth), arms, Give(commonest.Key));
        return new RtlFunction(name, width, [new(romAddress, addressWidth)], [], [choice]);
    }
}

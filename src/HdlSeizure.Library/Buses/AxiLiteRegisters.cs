using HdlSeizure.Hdl;

namespace HdlSeizure.Library;

/// <summary>
/// Control and status registers on AXI4-Lite, a word each, in the order in which they are added. No output follows an
/// input within the cycle.
/// </summary>
public sealed class AxiLiteRegisters : Component
{
    private const int WordBytes = 4;
    private const long Okay = 0;
    private const long SlaveError = 2;

    public AxiLiteSlave Bus { get; }

    // The keys name the ports and the registers.
    private readonly Dictionary<string, Output<long>> control = [];
    private readonly Dictionary<string, Input<long>> status = [];
    private readonly Dictionary<string, Register<long>> stored = [];
    private readonly List<(MappedRegister Word, Signal<long> Source)> readable = [];
    private readonly List<(MappedRegister Word, Register<long> Target)> writable = [];
    private readonly List<MappedRegister> words = [];

    private readonly int addressBits;
    private readonly Register<bool> takesWrite = Register.Bit();
    private readonly Register<bool> hasResponse = Register.Bit();
    private readonly Register<bool> writeFailed = Register.Bit();
    private readonly Register<bool> hasData = Register.Bit();
    private readonly Register<bool> readFailed = Register.Bit();
    private readonly Register<long> readData = Register.Unsigned(32);
    private bool isConnected;

    /// <param name="addressBits">The bits of an address in bytes: 2 to 32.</param>
    public AxiLiteRegisters(int addressBits)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(addressBits, 2);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(addressBits, 32);
        this.addressBits = addressBits;
        Bus = new(addressBits);
        Bus.AwReady.Drive(takesWrite);
        Bus.WReady.Drive(takesWrite);
        Bus.BValid.Drive(hasResponse);
        Bus.BResp.Drive(() => writeFailed ? SlaveError : Okay);
        Bus.ArReady.Drive(() => !hasData);
        Bus.RValid.Drive(hasData);
        Bus.RData.Drive(readData);
        Bus.RResp.Drive(() => readFailed ? SlaveError : Okay);
    }

    /// <summary>Adds a register that software writes and reads back, and gives its value.</summary>
    public Output<long> ReadWrite(string name, int bits, string description, long initial = 0) =>
        AddWritable(Add(name, bits, RegisterAccess.ReadWrite, initial, description));

    /// <summary>Adds a word whose bits are high for one cycle where software writes a one. It reads as zero.</summary>
    public Output<long> Pulse(string name, int bits, string description) =>
        AddWritable(Add(name, bits, RegisterAccess.Pulse, initial: 0, description));

    /// <summary>Adds a word that software reads, and gives the input that the parent must drive.</summary>
    public Input<long> ReadOnly(string name, int bits, string description)
    {
        MappedRegister word = Add(name, bits, RegisterAccess.ReadOnly, initial: 0, description);
        status[name] = Input.Unsigned(bits);
        readable.Add((word, status[name]));
        return status[name];
    }

    /// <summary>A C header with each register's offset, mask and value after a reset.</summary>
    /// <param name="prefix">Begins each macro's name.</param>
    public string CHeader(string prefix) => RegisterMapText.CHeader(prefix, words);

    /// <summary>A table with a row for each register.</summary>
    public string MarkdownTable() => RegisterMapText.MarkdownTable(words);

    protected override void Connect() => isConnected = true;

    protected override void Step()
    {
        StepWrite();
        StepRead();
    }

    private void StepWrite()
    {
        bool isOffered = Bus.AwValid && Bus.WValid;
        bool writes = isOffered && takesWrite;
        takesWrite.Next = isOffered && !takesWrite && !hasResponse;
        hasResponse.Next = writes || (hasResponse && !Bus.BReady);

        long strobed = 0;
        for (int lane = 0; lane < WordBytes; lane++)
        {
            strobed |= Bits.Bit(Bus.WStrb, lane) ? 0xFFL << (8 * lane) : 0;
        }

        bool isMapped = false;
        foreach ((MappedRegister word, Register<long> target) in writable)
        {
            bool isAddressed = Bus.AwAddr / WordBytes == word.Offset / WordBytes;
            isMapped |= isAddressed;
            bool isPulse = word.Access == RegisterAccess.Pulse;
            if (writes && isAddressed)
            {
                target.Next = ((Bus.WData & strobed) | (isPulse ? 0 : target & ~strobed)) & word.Mask;
            }
            else if (isPulse)
            {
                target.Next = 0;
            }
        }

        if (writes)
        {
            writeFailed.Next = !isMapped;
        }
    }

    private void StepRead()
    {
        if (hasData)
        {
            hasData.Next = !Bus.RReady;
        }
        else if (Bus.ArValid)
        {
            hasData.Next = true;
            readFailed.Next = Bus.ArAddr / WordBytes >= words.Count;
            readData.Next = 0;
            foreach ((MappedRegister word, Signal<long> source) in readable)
            {
                if (Bus.ArAddr / WordBytes == word.Offset / WordBytes)
                {
                    readData.Next = source;
                }
            }
        }
    }

    private Output<long> AddWritable(MappedRegister word)
    {
        Register<long> register = stored[word.Name] = Register.Unsigned(word.Bits, word.Initial);
        Output<long> output = control[word.Name] = Output.Unsigned(word.Bits);
        output.Drive(register);
        writable.Add((word, register));
        if (word.Access == RegisterAccess.ReadWrite)
        {
            readable.Add((word, register));
        }

        return output;
    }

    private MappedRegister Add(string name, int bits, RegisterAccess access, long initial, string description)
    {
        ArgumentNullException.ThrowIfNull(description);
        ArgumentOutOfRangeException.ThrowIfLessThan(bits, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(bits, 32);
        if (isConnected)
        {
            throw new InvalidOperationException(
                $"{name} is added after the circuit was built; add it in the parent's constructor or Connect()."
            );
        }

        var word = new MappedRegister(name, words.Count * WordBytes, bits, access, initial, description);
        string macro = word.Macro;
        if (words.Find(other => other.Macro == macro) is { } namesake)
        {
            throw new ArgumentException($"{name} and {namesake.Name} are both {macro} in C; rename one.", nameof(name));
        }

        if (word.Offset >= 1L << addressBits)
        {
            throw new InvalidOperationException(
                $"{addressBits} address bits leave no room for {name}; give the map more."
            );
        }

        ArgumentOutOfRangeException.ThrowIfNegative(initial);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(initial, word.Mask);
        words.Add(word);
        return word;
    }
}

using HdlSeizure.Hdl;

namespace HdlSeizure.Library.Tests;

/// <summary>
/// An EEPROM of 256 bytes on the outside of two pins. It knows only the levels on the lines, stretches the clock after
/// each byte, and notes the shortest time between each two kinds of event.
/// </summary>
internal sealed class I2cEeprom(InOut scl, InOut sda, int stretchCycles)
{
    public const int Address = 0x50;

    private readonly Dictionary<string, long> lastSeen = [];
    private (bool Clock, bool Data) before = (true, true);
    private Role role;
    private int clocks;
    private int received;
    private int sending;
    private byte pointer;
    private long cycle;
    private long stretchEnd;

    private enum Role
    {
        Idle,
        TakesAddress,
        TakesPointer,
        TakesData,
        SendsData,
    }

    public byte[] Memory { get; } = new byte[256];

    /// <summary>S for each start and P for each stop.</summary>
    public string Conditions { get; private set; } = "";

    /// <summary>In cycles, by the two events: rise, fall, data, start or stop.</summary>
    public Dictionary<(string From, string To), long> Shortest { get; } = [];

    /// <summary>Call it once in each cycle.</summary>
    public void Follow()
    {
        if (++cycle == stretchEnd)
        {
            scl.Release();
        }

        (bool Clock, bool Data) now = (scl.In, sda.In);
        if (now.Clock && before.Clock && now.Data != before.Data)
        {
            Note(now.Data ? "stop" : "start");
            Conditions += now.Data ? 'P' : 'S';
            role = now.Data ? Role.Idle : Role.TakesAddress;
            clocks = 0;
        }
        else if (now.Data != before.Data)
        {
            Note("data");
        }

        if (now.Clock && !before.Clock)
        {
            Note("rise");
            received = (received << 1) | (now.Data ? 1 : 0);
            clocks++;
        }
        else if (!now.Clock && before.Clock)
        {
            Note("fall");
            AfterFall();
        }

        before = now;
    }

    private void AfterFall()
    {
        if (clocks == 9)
        {
            clocks = 0;
            role = role == Role.SendsData && (received & 1) == 1 ? Role.Idle : role;
            sending = role == Role.SendsData ? Memory[pointer++] : 0;
            if (stretchCycles > 0)
            {
                scl.HoldLow();
                stretchEnd = cycle + stretchCycles;
            }
        }

        bool holdsLow =
            clocks == 8 ? Take((byte)received) : role == Role.SendsData && ((sending << clocks) & 0x80) == 0;
        if (holdsLow)
        {
            sda.HoldLow();
        }
        else
        {
            sda.Release();
        }
    }

    /// <returns>Whether it acknowledges the byte.</returns>
    private bool Take(byte value)
    {
        switch (role)
        {
            case Role.TakesAddress when value >> 1 == Address:
                role = (value & 1) == 1 ? Role.SendsData : Role.TakesPointer;
                return true;
            case Role.TakesAddress:
                role = Role.Idle;
                return false;
            case Role.TakesPointer:
                pointer = value;
                role = Role.TakesData;
                return true;
            case Role.TakesData:
                Memory[pointer++] = value;
                return true;
            default:
                return false;
        }
    }

    private void Note(string happened)
    {
        foreach ((string earlier, long when) in lastSeen)
        {
            Shortest[(earlier, happened)] = Math.Min(
                Shortest.GetValueOrDefault((earlier, happened), cycle),
                cycle - when
            );
        }

        lastSeen[happened] = cycle;
    }
}

using System.Diagnostics.CodeAnalysis;
using HdlSeizure.Hdl;

namespace HdlSeizure.Flow.Targets.Results;

/// <summary>A clock that is timed apart: a domain's, or a black box's on an exported pin.</summary>
/// <param name="FmaxMhz">Null if no path ends on it.</param>
/// <param name="WantedMhz">Null if the file of pins states no rate.</param>
[Experimental(Experiments.Id)]
public sealed record OtherClock(string Pin, double? FmaxMhz, double? WantedMhz)
{
    public bool IsMissed => FmaxMhz < WantedMhz;

    internal static OtherClock On(Pinout pinout, string pin, double? fmaxMhz) =>
        new(pin, fmaxMhz, pinout.Rates.TryGetValue(pin, out double wanted) ? wanted : null);
}

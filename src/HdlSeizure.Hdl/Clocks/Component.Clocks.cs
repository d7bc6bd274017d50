namespace HdlSeizure.Hdl;

public abstract partial class Component
{
    /// <summary>Null for a component that takes its parent's.</summary>
    internal ClockDomain? OwnDomain { get; private set; }

    /// <summary>Gives this component its clock and reset, and so each child that is given none of its own.</summary>
    public void ClockedBy(ClockDomain domain)
    {
        ArgumentNullException.ThrowIfNull(domain);
        if (Instance is { Run.IsBuilt: true })
        {
            throw new CircuitException(
                $"{Instance.Path} gets a clock after its circuit was built; "
                    + "call ClockedBy in the constructor or in Connect()."
            );
        }

        if (OwnDomain is not null && OwnDomain != domain)
        {
            throw new CircuitException(
                $"{GetType().Name} is given two domains, of {OwnDomain} and of {domain}, but a component has one; "
                    + "keep one ClockedBy, and put what needs the other into a child."
            );
        }

        OwnDomain = domain;
    }
}

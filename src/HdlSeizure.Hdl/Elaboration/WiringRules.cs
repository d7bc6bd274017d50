namespace HdlSeizure.Hdl;

/// <summary>The faults of wiring that show without running anything.</summary>
internal static class WiringRules
{
    public static void Check(Instance instance)
    {
        foreach (Signal port in instance.DrivenWholes)
        {
            CheckDriven(instance, port);
        }

        if (instance.Parent is not null)
        {
            return;
        }

        foreach (Signal port in instance.Declared.OfType<Signal>())
        {
            if (port is IPort { IsInput: true, Driver: { } driver })
            {
                throw new CircuitException(
                    $"{port.Path} is driven at {driver.Place}, but it is an input of the top component; "
                        + "give it values with Set, or make it an output.",
                    driver.Place
                );
            }
        }

        if (instance.Component.ResetReasons is [var reason, ..])
        {
            throw new CircuitException(
                $"{instance.Path} gets a reset at {reason.Place}, "
                    + "but it is the top component; ResetWhen is for a parent to call on its child.",
                reason.Place
            );
        }
    }

    private static void CheckDriven(Instance scope, Signal signal)
    {
        var port = (IPort)signal;
        if (port.Driver is not { } driver)
        {
            throw new CircuitException(
                $"{signal.Path} is undriven; call Drive on it in the constructor of {scope.Component.GetType().Name}."
            )
            {
                Component = scope.Component,
            };
        }

        if (port.SecondDriver is { } second)
        {
            throw new CircuitException(
                $"{signal.Path} is driven twice, at {driver.Place} and at {second.Place}; "
                    + "keep one Drive, and choose inside it with ?:.",
                second.Place
            );
        }

        if (driver.Source is Signal source && !source.IsVisibleTo(scope))
        {
            throw new CircuitException(
                $"{signal.Path} is driven at {driver.Place}, where {source.DescribeReach(scope)}",
                driver.Place
            );
        }
    }
}

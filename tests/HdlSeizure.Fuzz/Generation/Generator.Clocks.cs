namespace HdlSeizure.Fuzz;

// Clock domains. A child reads its parent's values whatever their clocks, so crossings are allowed in these designs.
internal sealed partial class Generator
{
    /// <summary>Two designs of three use domains. The seed decides, so that a parent and its children agree.</summary>
    private bool HasDomains => recipe.Allowed != Families.None && recipe.Seed / 3 % 3 != 0;

    private void AddDomain()
    {
        if (!HasDomains || (className != TopName && OneIn(6)))
        {
            return;
        }

        // A proof refuses a crossing, so its designs have the two edges of one clock.
        string clock = recipe.IsForProof ? "clk" : Pick(["clk", "aclk", "bclk"]);
        string reset = Pick([
            "",
            ", \"rst\"",
            ", \"rst\", ResetStyle.AsyncHigh",
            ", \"arst\", ResetStyle.AsyncHigh",
            ", \"rst_n\", ResetStyle.SyncLow",
            ", \"rst_n\", ResetStyle.AsyncLow",
        ]);
        string edge = OneIn(4) ? ", edge: ClockEdge.Falling" : "";
        wiring.Add(Piece.Statement($"ClockedBy(new ClockDomain(\"{clock}\"{reset}{edge}));"));
    }

    private string ResetHabit() => HasDomains && OneIn(6) ? ".IgnoringReset()" : "";
}

namespace Characterize.Engine.Detection;

/// <summary>
/// Bounds a search by the work that it has done, and never by the clock, so that every run gives the same answer. One
/// unit is the work of comparing one patch with one blob. The other prices are measured against it, roughly.
/// </summary>
internal sealed class WorkBudget(long units)
{
    /// <summary>Choosing a seed's first steps.</summary>
    public const int PerSeed = 60;

    /// <summary>Walking and leaping from one blob of a lattice.</summary>
    public const int PerLatticeBlob = 200;

    /// <summary>Fitting a placement's grid and matching its colours, for each patch of the chart.</summary>
    public const int PerCompletedPatch = 400;

    /// <summary>
    /// For each patch of the chart. A judgement: enough to grow thirty lattices of the chart's size, or to place it
    /// on three.
    /// </summary>
    private const int LookPerPatch = 6000;

    /// <summary>The same in looking for a second chart. A judgement, for speed.</summary>
    private const int BriefLookPerPatch = 3000;

    public bool IsSpent => units <= 0;

    public static WorkBudget ForOneLook(int patches) => new((long)LookPerPatch * patches);

    public static WorkBudget ForBriefLook(int patches) => new((long)BriefLookPerPatch * patches);

    public void Spend(long work) => units -= work;
}

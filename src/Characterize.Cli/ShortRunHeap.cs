namespace Characterize.Cli;

/// <summary>
/// Lets a profile of two captures run to its end without a collection, which would stop every core. A longer run
/// collects as usual once it has used up the allowance.
/// </summary>
/// <remarks>
/// Huge pages would save most of this memory's page faults, but in a virtual machine that hands free memory back to its
/// host they made the run half as long again.
/// </remarks>
internal static class ShortRunHeap
{
    // In bytes: a little more than such a profile allocates, in small objects and in large ones.
    private const int SmallObjects = 32 << 20;
    private const int LargeObjects = 8 << 20;

    /// <summary>In bytes, as a container may limit the heap. A judgement: ten times the allowance.</summary>
    private const long AmpleHeap = 400 << 20;

    public static void Prepare()
    {
        // The runtime crashes, and does not refuse, where it cannot commit the allowance.
        if (MemoryGuard.IsMemoryLimited || GC.GetGCMemoryInfo().TotalAvailableMemoryBytes < AmpleHeap)
            return;

        GC.TryStartNoGCRegion(SmallObjects + LargeObjects, LargeObjects);
    }
}

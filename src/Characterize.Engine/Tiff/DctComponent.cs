namespace Characterize.Engine.Tiff;

/// <summary>A component of a lossy JPEG, and how much of it the scans so far have delivered.</summary>
/// <param name="name">The number by which a scan asks for it.</param>
/// <param name="across">Its horizontal sampling factor.</param>
/// <param name="down">Its vertical sampling factor.</param>
/// <param name="quantizationTable">That table's number.</param>
internal sealed class DctComponent(int name, int across, int down, int quantizationTable)
{
    public const int Coefficients = 64;

    /// <summary>For each coefficient, the lowest bit that has come; null if none has.</summary>
    private readonly int?[] lowestBits = new int?[Coefficients];

    public int Name => name;

    public int Across => across;

    public int Down => down;

    public int QuantizationTable => quantizationTable;

    /// <summary>For each block of a progressive frame, a bit for each coefficient that is no longer zero.</summary>
    public ulong[]? Nonzero { get; set; }

    public bool IsComplete => Array.TrueForAll(lowestBits, bit => bit == 0);

    /// <summary>Whether a scan of this band may come next (ITU T.81, G.1.1.1).</summary>
    public bool Awaits(DctBand band)
    {
        int? expected = band.IsRefinement ? band.PreviousBit : null;
        return Array.TrueForAll(lowestBits[band.Range], bit => bit == expected);
    }

    public void Receive(DctBand band) => lowestBits.AsSpan(band.Range).Fill(band.LowestBit);
}

/// <summary>The coefficients and bits that a scan holds: Ss, Se, Ah and Al in ITU T.81, B.2.3.</summary>
internal readonly record struct DctBand(int First, int Last, int PreviousBit, int LowestBit)
{
    public static DctBand Sequential => new(0, DctComponent.Coefficients - 1, 0, 0);

    public Range Range => First..(Last + 1);

    public bool IsRefinement => PreviousBit != 0;

    public bool HasDc => First == 0;

    public bool HasAc => Last > 0;

    /// <summary>Whether a progressive scan of this many components may have it (G.1.1.1).</summary>
    public bool IsProgressiveFor(int components) =>
        First <= Last
        && Last < DctComponent.Coefficients
        && (HasDc ? !HasAc : components == 1)
        && (!IsRefinement || LowestBit == PreviousBit - 1);
}

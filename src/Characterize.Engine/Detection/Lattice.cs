namespace Characterize.Engine.Detection;

/// <summary>
/// Blobs that lie on a regular grid. Its origin and orientation are arbitrary, and it may have holes or reach beyond
/// the chart.
/// </summary>
/// <param name="Cells">The places that hold a blob.</param>
/// <param name="Blobs">The blob at each of them.</param>
internal sealed record Lattice(GridCell[] Cells, Blob[] Blobs)
{
    /// <summary>
    /// The fewest blobs that are taken for a grid. A judgement: any four fit a homography, so three more must agree.
    /// </summary>
    public const int LeastBlobs = 7;

    public int Count => Cells.Length;
}

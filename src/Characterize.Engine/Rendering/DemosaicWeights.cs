using System.Numerics;
using Characterize.Engine.Captures;
using Characterize.Engine.Files;

namespace Characterize.Engine.Rendering;

/// <summary>
/// What each of a site's 3×3 neighbours gives to its red, green and blue. A site keeps its own colour. A missing one
/// is the mean of the neighbours that have it, those at the sides counting twice as much as those at the corners.
/// That is bilinear interpolation on a Bayer pattern, and serves any other too.
/// </summary>
internal static class DemosaicWeights
{
    /// <summary>Three neighbours side by side, with red, green and blue for each.</summary>
    public const int PerNeighbourRow = 3 * 3;

    /// <summary>The rows above, at and below the site.</summary>
    public const int PerSite = 3 * PerNeighbourRow;

    /// <summary>Neighbours are numbered row by row, which puts the site itself here.</summary>
    private const int Center = 4;

    private static readonly int[] Kernel = [1, 2, 1, 2, 4, 2, 1, 2, 1];

    /// <summary>
    /// For each row of the pattern, the weights of as many whole vectors of sites as the pattern has columns; after
    /// those they repeat. <paramref name="path"/> is the file to name in an error.
    /// </summary>
    public static Vector<float>[][] For(ColorPattern pattern, string path)
    {
        var weights = new Vector<float>[pattern.Rows][];
        for (int y = 0; y < pattern.Rows; y++)
        {
            List<Vector<float>> ofRow = [];
            for (int phase = 0; phase < pattern.Columns; phase++)
                ofRow.AddRange(ForVector(pattern, y, left: phase * Vector<float>.Count, path));
            weights[y] = [.. ofRow];
        }
        return weights;
    }

    /// <summary>Each lane is one site, from <paramref name="left"/> on.</summary>
    private static Vector<float>[] ForVector(ColorPattern pattern, int y, int left, string path)
    {
        var weights = new Vector<float>[PerSite];
        for (int lane = 0; lane < Vector<float>.Count; lane++)
        {
            float[] ofSite = ForSite(pattern, y, left + lane, path);
            for (int i = 0; i < PerSite; i++)
                weights[i] = weights[i].WithElement(lane, ofSite[i]);
        }
        return weights;
    }

    /// <summary>By neighbour, and within each by channel.</summary>
    private static float[] ForSite(ColorPattern pattern, int y, int x, string path)
    {
        // One whole repeat is added, so that no coordinate is negative.
        int ColorOf(int neighbour) =>
            pattern[y + pattern.Rows + neighbour / 3 - 1, x + pattern.Columns + neighbour % 3 - 1];

        var weights = new float[PerSite];
        for (int channel = 0; channel < 3; channel++)
        {
            int[] sources = [.. Enumerable.Range(0, Kernel.Length).Where(neighbour => ColorOf(neighbour) == channel)];
            if (sources.Contains(Center))
                sources = [Center];

            if (sources.Length == 0)
            {
                throw new InputException(
                    path,
                    $"its colour filter pattern {pattern} has gaps too wide to develop; it can still be profiled"
                );
            }

            int total = sources.Sum(neighbour => Kernel[neighbour]);
            foreach (int neighbour in sources)
                weights[3 * neighbour + channel] = (float)Kernel[neighbour] / total;
        }
        return weights;
    }
}

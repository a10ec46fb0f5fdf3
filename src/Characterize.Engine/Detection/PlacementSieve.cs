namespace Characterize.Engine.Detection;

/// <summary>
/// Scores a placement as <see cref="ColorMatch"/> does, but roughly and many times faster: the logarithms are taken
/// once for the whole lattice, and the residuals follow from sums.
/// </summary>
internal sealed class PlacementSieve(Triple[] chartColors, Triple[] blobColors)
{
    private readonly Triple[] expected = ColorMatch.FeaturesOf(chartColors);
    private readonly Triple[] seen = ColorMatch.FeaturesOf(blobColors);

    public double Unexplained(PlacedPatch[] patches)
    {
        Triple expectedMean = default;
        Triple seenMean = default;
        foreach (var (patch, cell) in patches)
        {
            expectedMean += expected[patch];
            seenMean += seen[cell];
        }
        expectedMean /= patches.Length;
        seenMean /= patches.Length;

        Matrix3 gram = default;
        Matrix3 cross = default;
        Triple squares = default;
        foreach (var (patch, cell) in patches)
        {
            Triple x = expected[patch] - expectedMean;
            Triple y = seen[cell] - seenMean;
            gram = gram.Plus(Matrix3.Outer(x, x));
            cross = cross.Plus(Matrix3.Outer(y, x));
            squares += y * y;
        }

        Matrix3 expectedToSeen = ColorMatch.Regress(gram, cross);
        if (ColorMatch.WeightsOf(expectedToSeen, squares) is not Triple weights)
            return ColorMatch.None.Unexplained;

        var explained = new Triple(
            expectedToSeen.Row0.Dot(cross.Row0),
            expectedToSeen.Row1.Dot(cross.Row1),
            expectedToSeen.Row2.Dot(cross.Row2)
        );
        return (squares - explained).Dot(weights);
    }
}

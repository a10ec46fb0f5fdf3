using Characterize.Engine.Captures;
using Characterize.Engine.Charts;

namespace Characterize.Engine.Detection;

/// <summary>
/// Tells an IT8 without its batch file. ISO 12641-1 fixes the order of the colours in columns 1 to 19 and in the strip
/// of greys, and their rough values here are judgements.
/// </summary>
internal static class It8Likeness
{
    /// <summary>Twelve hues down the rows; across, three lightnesses of four chromas each.</summary>
    private const int HueColumns = 12;

    private const int ChromaSteps = 4;

    /// <summary>Of the largest chart that fits the frame. A judgement: smaller ones take too long to seek.</summary>
    private const double LeastSizeShare = 0.36;

    /// <summary>Three IT8s gave 0.79 to 0.87 in the right pose, and up to 0.53 in a wrong one.</summary>
    private const double LeastCorrelation = 0.7;

    /// <summary>A judgement: an IT8's patches run together, but a few of them always make a lattice.</summary>
    private const int LeastBlobsInHint = 10;

    /// <summary>A judgement: over half of what an IT8's lattices show through a tone curve.</summary>
    private const double LeastVarietyOfHint = 0.15;

    /// <summary>Along the picture's longer side. A judgement: about twice as many as of the smallest IT8.</summary>
    private const int MostBlobsAcross = 200;

    /// <summary>Columns 13 to 19, as the densities of the dyes that absorb red, green and blue.</summary>
    private static readonly Triple[] Scales =
    [
        new(1, 0, 0),
        new(0, 1, 0),
        new(0, 0, 1),
        new(1, 1, 1),
        new(0, 1, 1),
        new(1, 0, 1),
        new(1, 1, 0),
    ];

    /// <summary>The search is slow, so it is made only where some look hints at a large, colourful grid.</summary>
    public static bool IsIn(Preview whole, IEnumerable<Look> looks, CancellationToken cancel)
    {
        double leastSide = (double)Math.Max(whole.Width, whole.Height) * whole.Factor / MostBlobsAcross;
        if (!looks.Any(look => look.Lattices.Any(lattice => IsHint(lattice, leastSide / look.Preview.Factor))))
            return false;

        Chart likeness = Build();
        FeatureMap map = FeatureMap.Of(whole);
        var aligner = new PanelAligner(map, likeness, [.. Enumerable.Range(0, likeness.Count)]);
        return new PatternSearch(likeness)
            .In(map, cancel, LeastSizeShare)
            .Any(pose => aligner.Correlation(pose) > LeastCorrelation);
    }

    private static bool IsHint(ColoredLattice found, double leastSide) =>
        found.Lattice.Count >= LeastBlobsInHint
        && found.Variety > LeastVarietyOfHint
        && found.Lattice.Blobs.Average(blob => blob.Area) > leastSide * leastSide;

    private static Chart Build()
    {
        PatchBox[] boxes = Array.FindAll(It8.Layout.Boxes!, box =>
            IsGrey(box) || box.Center.X < HueColumns + Scales.Length
        );
        return new Chart(
            ChartLayout.OfBoxes(It8.Layout.Name, boxes)!,
            [.. boxes.Select(box => box.Name)],
            [],
            "a likeness"
        )
        {
            Appearance = Array.ConvertAll(boxes, box => DensitiesOf(box).Map(density => Math.Pow(10, -density))),
        };
    }

    private static bool IsGrey(PatchBox box) => box.Name.StartsWith("GS", StringComparison.Ordinal);

    private static Triple DensitiesOf(PatchBox box)
    {
        const double DensityPerGreyStep = 0.07;
        const double DensityPerScaleStep = 0.11;
        const double DarkestDensity = 1.3;
        const double DensityPerLightness = 0.47;
        const double DensityPerChroma = 0.08;
        const double HueOfRowA = -0.04;
        const double Hues = 12;

        int column = (int)Math.Round(box.Center.X);
        double row = box.Center.Y;
        if (IsGrey(box))
            return Triple.One * (DensityPerGreyStep * (column + 1));
        if (column >= HueColumns)
            return Scales[column - HueColumns] * (DensityPerScaleStep * (row + 1));

        // A hue is in turns from red, through green and blue.
        double grey = DarkestDensity - DensityPerLightness * (column / ChromaSteps);
        double chroma = DensityPerChroma * (1 + column % ChromaSteps);
        double hue = HueOfRowA + row / Hues;
        return Triple.Of(channel => grey - chroma * Math.Cos(Math.Tau * (hue - channel / 3.0)));
    }
}

using Characterize.Engine.Results;
using ScottPlot;
using static Characterize.Engine.Reports.Blocks;

namespace Characterize.Engine.Reports;

/// <summary>
/// The figures and the table that show how a chart's patches came out under one light. Sizes and counts are
/// judgements of what is legible at half a page's width.
/// </summary>
/// <param name="patches">In the chart's order, row by row.</param>
/// <param name="light">Its white is the one that the patches' L*a*b* are against.</param>
/// <param name="chart">Needed only by the figures that are laid out as the chart is.</param>
/// <param name="stage">What gave the results, as the captions name it.</param>
internal sealed class ChartFigures(PatchResult[] patches, LightSummary light, ReferenceSummary? chart, string stage)
{
    /// <summary>With more patches than this, tiles are too small for their ΔE00 and bars for an outline.</summary>
    private const int MostLabelledPatches = 48;

    /// <summary>Of a crowded chart, so many of the worst patches are numbered.</summary>
    private const int NumberedOfMany = 10;

    /// <summary>Black labels read better on a tile above this L*, and white ones below it.</summary>
    public const double LightTileLightness = 52;

    // Height over width: flat enough for all the figures to share one page.
    private const double PlotAspect = 0.52;
    private const double HuePlaneAspect = 1.15;
    private const double LightnessPlaneAspect = 0.62;
    private const double LeastTileAspect = 0.3;
    private const double LargestTileAspect = 0.64;
    private const double LargestLightMapAspect = 0.5;

    private const float BarOutlineWidth = 0.6f;

    // The error axis ends at the largest ΔE00 times the first plus the second, so that it is never empty.
    private const double ErrorAxisHeadroom = 1.1;
    private const double ErrorAxisMargin = 0.05;

    /// <summary>The histogram's bins are a whole multiple of this wide, in ΔE00.</summary>
    private const double BinWidthStep = 0.05;
    private const int MostBins = 30;

    /// <summary>A share of the mean light below which a patch's label in the light map reads 0.</summary>
    private const double LeastShownExcess = 0.005;

    // The light map's greys, in 8-bit levels: exaggerated, and all pale enough for dark labels.
    private const double GreyAtMeanLight = 205;
    private const double GreyPerExcess = 350;
    private const double DarkestGrey = 130;
    private const double LightestGrey = 250;

    // The light map's labels are short, so they fit smaller tiles than ΔE00 does.
    private const int MostLabelledColumns = 14;
    private const int MostLabelledRows = 12;
    private const float CrowdedTextSize = 11;

    /// <summary>The patches that took part in the fit.</summary>
    private PatchResult[] Used => field ??= [.. patches.Where(patch => patch.Weight > 0)];

    private bool HasLeastSquares => Used[0].LeastSquares is not null;

    private bool IsCrowded => patches.Length > MostLabelledPatches;

    private double TileAspect => Math.Clamp((double)chart!.Rows / chart.Columns, LeastTileAspect, LargestTileAspect);

    /// <summary>Each patch's light, as a share above the mean.</summary>
    private double[] Excesses
    {
        get
        {
            double mean = patches.Average(patch => patch.Shade ?? 1);
            return [.. patches.Select(patch => (patch.Shade ?? 1) / mean - 1)];
        }
    }

    /// <summary>The overlay, with a key to those of its marks that the results call for.</summary>
    public Picture Capture(string name, byte[] overlay)
    {
        string caption = $"{name}, with the sampled blocks.";
        if (patches.Any(patch => patch.Clipped))
            caption += " Red and struck through is clipped.";
        if (patches.Any(patch => patch.Weight == 0 && !patch.Clipped))
            caption += " Orange and crossed is blemished or left out.";
        return new Picture(caption, overlay);
    }

    public Figure Swatches() =>
        new(
            $"Each patch in sRGB: the reference in its left half, the {stage} in its right"
                + (IsCrowded ? "." : ", and their ΔE00.")
                + (Used.Length < patches.Length ? " × is left out." : ""),
            plot => plot.Tiles(patches.Length, chart!.Columns, (index, tile) => DrawSwatch(plot, patches[index], tile)),
            TileAspect
        );

    public Figure Errors()
    {
        string ending = HasLeastSquares ? ", circles for the least-squares start." : ".";
        return new Figure($"ΔE00 by patch, white {light.Name}: bars for the {stage}{ending}", DrawErrors, PlotAspect);
    }

    public Figure Histogram() =>
        new(
            $"ΔE00 of the {stage} on the {Used.Length} training reflectances, white {light.Name}.",
            DrawHistogram,
            PlotAspect
        );

    public Figure HueArrows() =>
        new(
            ArrowsCaption("a*b*"),
            plot =>
            {
                DrawArrows(plot, color => new Coordinates(color.A, color.B));
                plot.Titles("a*", "b*");
                plot.Axes.SquareUnits();
            },
            HuePlaneAspect
        );

    public Figure LightnessArrows() =>
        new(
            ArrowsCaption("C*L*"),
            plot =>
            {
                DrawArrows(plot, color => new Coordinates(color.Chroma, color.L));
                plot.Titles("C*", "L*");
            },
            LightnessPlaneAspect
        );

    public Figure GreyRamp() =>
        new(
            "Linearity: each grey's white-balanced reading, after corrections, against its reference. "
                + "The line marks where the two would be equal.",
            DrawGreyRamp,
            PlotAspect
        );

    /// <summary>Nothing where the fit found no unevenness to show.</summary>
    public Block[] LightMap()
    {
        if (Excesses.All(excess => Math.Abs(excess) < LeastShownExcess))
            return [];

        string caption = "The light across the chart as fitted from its patches, in percent above or below the mean.";
        return [new Figure(caption, DrawLightMap, Math.Min(TileAspect, LargestLightMapAspect))];
    }

    /// <summary>A row for each patch. A <paramref name="brief"/> table lacks the reference's L*a*b*.</summary>
    public Grid Table(bool brief = false)
    {
        bool hasHeldOut = patches.Any(patch => patch.CrossValidated is not null);

        List<string> headings = ["Patch"];
        if (!brief)
            headings.AddRange("L*", "a*", "b*");
        headings.AddRange("ΔL*", "ΔC*", "ΔH*", "ΔE00");
        if (hasHeldOut)
            headings.Add("Held out");
        if (!brief)
            headings.Add("SMI");

        string[][] rows = [.. patches.Select(patch => TableRow(patch, brief, hasHeldOut))];
        Swatch[] swatches = [.. patches.Select(patch => Swatch.Of(patch.Reference, light.Xy))];
        return new Grid([.. headings], rows) { Swatches = swatches };
    }

    private static string[] TableRow(PatchResult patch, bool brief, bool hasHeldOut)
    {
        List<string> cells = [LabelOf(patch)];
        if (!brief)
            cells.AddRange(Cells(patch.Reference.Vector, 1));
        cells.AddRange(Cells(ColorDifference.LightnessChromaHue(patch.Reference, patch.Result), 2));
        cells.Add(Fixed(patch.DeltaE2000, 2));
        if (hasHeldOut)
            cells.Add(Fixed(patch.CrossValidated, 2));
        if (!brief)
            cells.Add(Fixed(patch.Smi, 1));
        return [.. cells];
    }

    private static string LabelOf(PatchResult patch)
    {
        string label = $"{patch.Id} {patch.Name}";
        if (patch.Clipped)
            return $"{label} (clipped)";

        return patch.Weight == 0 ? $"{label} (left out)" : label;
    }

    private Color ColorOf(Lab color) => Swatch.Of(color, light.Xy).ToColor();

    private void DrawSwatch(Plot plot, PatchResult patch, CoordinateRect tile)
    {
        CoordinateRect rightHalf = tile with { Left = tile.HorizontalCenter };
        plot.Box(tile, ColorOf(patch.Reference));
        plot.Box(rightHalf, ColorOf(patch.Result));
        if (IsCrowded && patch.Weight != 0)
            return;

        string label = patch.Weight > 0 ? Fixed(patch.DeltaE2000, 1) : "×";
        Color ink = patch.Reference.L > LightTileLightness ? Colors.Black : Colors.White;
        plot.Caption(label, tile.HorizontalCenter, tile.VerticalCenter, color: ink);
    }

    private void DrawErrors(Plot plot)
    {
        Bar[] bars = [.. Used.Select(ErrorBar)];
        plot.Add.Bars(bars);
        if (HasLeastSquares)
        {
            IEnumerable<double> ids = Used.Select(patch => (double)patch.Id);
            IEnumerable<double> startErrors = Used.Select(patch => patch.LeastSquares ?? 0);
            plot.Dots(ids, startErrors, series: 0).Color = Plots.Ink;
        }

        double largest = Used.Max(patch => Math.Max(patch.DeltaE2000, patch.LeastSquares ?? 0));
        plot.Titles("Patch", "ΔE00");
        plot.Axes.SetLimits(0, patches.Length + 1, 0, ErrorAxisMargin + ErrorAxisHeadroom * largest);
    }

    private Bar ErrorBar(PatchResult patch) =>
        new()
        {
            Position = patch.Id,
            Value = patch.DeltaE2000,
            FillColor = ColorOf(patch.Reference),
            LineWidth = Used.Length > MostLabelledPatches ? 0 : BarOutlineWidth,
        };

    private void DrawHistogram(Plot plot)
    {
        double largest = Used.Max(patch => patch.DeltaE2000);
        double stepsPerBin = Math.Ceiling(largest / (MostBins * BinWidthStep));
        double binWidth = Math.Max(BinWidthStep, stepsPerBin * BinWidthStep);

        List<Bar> bars = [];
        foreach ((double bin, int count) in Used.CountBy(patch => Math.Floor(patch.DeltaE2000 / binWidth)))
        {
            bars.Add(
                new Bar
                {
                    Position = (bin + 0.5) * binWidth,
                    Value = count,
                    Size = binWidth,
                    FillColor = Plots.Faint,
                }
            );
        }

        plot.Add.Bars(bars.ToArray());
        plot.Titles("ΔE00", "Reflectances");
        plot.Axes.Margins(bottom: 0);
    }

    private void DrawGreyRamp(Plot plot)
    {
        PatchResult[] greys = [.. Used.Where(patch => patch.Grey && patch.Balanced is not null)];
        Xyz unitWhite = Xyz.From(Triple.One);
        double[] references = [.. greys.Select(patch => patch.Reference.ToXyz(unitWhite).Y)];

        plot.Guide(0, 0, 1, 1);
        for (int channel = 0; channel < 3; channel++)
            plot.Dots(references, greys.Select(patch => patch.Balanced!.Value[channel]), channel, RgbLetter(channel));
        plot.Titles("Reference Y", "Reading");
        plot.Key();
    }

    private void DrawLightMap(Plot plot)
    {
        double[] excesses = Excesses;
        plot.Tiles(patches.Length, chart!.Columns, (index, tile) => DrawShade(plot, excesses[index], tile));
    }

    /// <summary><paramref name="excess"/> is the share by which the patch's light is above the mean.</summary>
    private void DrawShade(Plot plot, double excess, CoordinateRect tile)
    {
        byte grey = (byte)Math.Clamp(GreyAtMeanLight + GreyPerExcess * excess, DarkestGrey, LightestGrey);
        plot.Box(tile, new Color(grey, grey, grey));
        if (chart!.Columns > MostLabelledColumns || chart.Rows > MostLabelledRows)
            return;

        string percent = Invariant($"{100 * excess:+0;-0;0}");
        float size = IsCrowded ? CrowdedTextSize : Plots.TextSize;
        plot.Caption(percent, tile.HorizontalCenter, tile.VerticalCenter, size: size);
    }

    private string ArrowsCaption(string plane) =>
        $"{plane} errors, white {light.Name}: from each reference (dot) to the {stage}'s result (tip). "
        + (IsCrowded ? $"The {NumberedOfMany} with the largest ΔE00 are numbered." : "Patches are numbered.");

    private void DrawArrows(Plot plot, Func<Lab, Coordinates> place)
    {
        PatchResult[] numbered = IsCrowded
            ? [.. Used.OrderByDescending(patch => patch.DeltaE2000).Take(NumberedOfMany)]
            : Used;
        PatchResult[] others = [.. ErrorArrows.Thin(Used).Except(numbered)];
        PatchResult[] shown = [.. others, .. numbered];
        foreach (PatchResult patch in shown)
            ErrorArrows.Draw(plot, place(patch.Reference), place(patch.Result), ColorOf(patch.Reference));

        plot.Numbers(
            numbered.Select(patch => new NumberedPoint(patch.Id, place(patch.Reference))),
            [
                .. others.Select(patch => place(patch.Reference)),
                .. shown.SelectMany(patch => ErrorArrows.Shaft(place(patch.Reference), place(patch.Result))),
            ]
        );
    }
}

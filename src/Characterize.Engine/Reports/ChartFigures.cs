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

    /// <summary>Black labels read better on a tile above this L*, and white ones below it.</summary>
    private const double LightTileLightness = 52;

    // Height over width: flat enough for four rows of figures on one page.
    private const double PlotAspect = 0.52;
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

    public Figure Swatches() =>
        new(
            $"Reference on the left, {stage} on the right, and ΔE00; × is left out. In sRGB.",
            plot => plot.Tiles(patches.Length, chart!.Columns, (index, tile) => DrawSwatch(plot, patches[index], tile)),
            TileAspect
        );

    public Figure Errors()
    {
        string ending = HasLeastSquares ? ", circles for the least-squares start." : ".";
        return new Figure($"ΔE00 by patch, white {light.Name}: bars for the {stage}{ending}", DrawErrors, PlotAspect);
    }

    public Figure Histogram() =>
        new($"ΔE00 of the {stage} on the {Used.Length} training reflectances, white {light.Name}.", DrawHistogram);

    public Figure HueArrows() => Arrows("a*", "b*", color => new Coordinates(color.A, color.B));

    public Figure LightnessArrows() => Arrows("C*", "L*", color => new Coordinates(color.Chroma, color.L));

    public Figure GreyRamp() =>
        new(
            "Linearity: each grey's white-balanced reading, after corrections, against its reference. "
                + "The line is perfect.",
            DrawGreyRamp,
            PlotAspect
        );

    public Figure LightMap() =>
        new(
            "The light across the chart as fitted from its patches, in percent above or below the mean.",
            DrawLightMap,
            Math.Min(TileAspect, LargestLightMapAspect)
        );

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
        double[] shades = [.. patches.Select(patch => patch.Shade ?? 1)];
        double mean = shades.Average();
        plot.Tiles(patches.Length, chart!.Columns, (index, tile) => DrawShade(plot, shades[index] / mean - 1, tile));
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

    private Figure Arrows(string xTitle, string yTitle, Func<Lab, Coordinates> place) =>
        new(
            $"{xTitle}{yTitle} errors, white {light.Name}: from each reference (dot) to the {stage}'s result (tip).",
            plot =>
            {
                foreach (PatchResult patch in ErrorArrows.Thin(Used))
                    ErrorArrows.Draw(plot, place(patch.Reference), place(patch.Result), ColorOf(patch.Reference));
                plot.Titles(xTitle, yTitle);
            },
            ErrorArrows.Aspect
        );
}

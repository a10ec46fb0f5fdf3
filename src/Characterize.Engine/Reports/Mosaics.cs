using Characterize.Engine.Results;

namespace Characterize.Engine.Reports;

/// <summary>The two small drawings of a <see cref="ScoreCard"/>. Their proportions are judgements.</summary>
internal static class Mosaics
{
    /// <summary>The scale starts at the first of these that is below the index, and has five steps to 100.</summary>
    private static readonly double[] ScaleStarts = [50, 0];

    private const int ScaleSteps = 5;

    // Shares of the scale's width.
    private const double TickWidth = 0.004;
    private const double PointerWidth = 0.014;

    // Shares of the scale's height.
    private const double BarTop = 0.25;
    private const double BarHeight = 0.5;
    private const double WhiskerHeight = 0.14;

    /// <summary>A training set has no layout, so a ColorChecker's worth of it is shown.</summary>
    private const int SampledColumns = 6;
    private const int SampledPatches = 24;

    // Shares of a patch's cell.
    private const double Border = 0.06;
    private const double StrikeHeight = 0.16;

    private static readonly Swatch Filled = new(0x9F, 0xB4, 0xC8);

    /// <summary>One scale serves all of a report's lights, so it starts below <paramref name="lowest"/>.</summary>
    public static Scale SmiScale(SmiResult smi, double lowest)
    {
        double start = ScaleStarts.FirstOrDefault(candidate => candidate <= lowest, ScaleStarts[^1]);
        double span = SmiResult.Perfect - start;
        double PlaceOf(double value) => Math.Clamp((value - start) / span, 0, 1);

        double[] steps = [.. Enumerable.Range(0, ScaleSteps + 1).Select(step => (double)step / ScaleSteps)];
        double low = PlaceOf(smi.Value - smi.Uncertainty);
        double high = PlaceOf(smi.Value + smi.Uncertainty);
        MosaicTile[] tiles =
        [
            new(0, BarTop, 1, BarHeight, Palette.Neutral.Ground),
            new(0, BarTop, PlaceOf(smi.Value), BarHeight, Filled),
            .. steps.Select(place => Upright(place, TickWidth, top: BarTop + BarHeight)),
            new(low, (1 - WhiskerHeight) / 2, high - low, WhiskerHeight, Palette.Text),
            Upright(PlaceOf(smi.Value), PointerWidth, top: 0),
        ];

        string[] labels = [.. steps.Select(place => Blocks.Fixed(start + place * span, 0))];
        var drawing = new Mosaic($"{Blocks.Fixed(smi.Value, 1)} on a scale from {labels[0]} to {labels[^1]}", tiles);
        return new Scale("100 is the human eye", drawing, labels);
    }

    public static Mosaic Patches(Calibration calibration, ReferenceSummary? chart)
    {
        PatchResult[] shown = chart is { Rows: > 0 } ? calibration.Patches : SampleOf(calibration.Patches);
        int columns = chart is { Rows: > 0 } ? chart.Columns : SampledColumns;
        double width = 1.0 / columns;
        double height = 1 / Math.Ceiling((double)shown.Length / columns);

        List<MosaicTile> tiles = [new(0, 0, 1, 1, Palette.Text)];
        foreach ((int index, PatchResult patch) in shown.Index())
        {
            (int row, int column) = Math.DivRem(index, columns);
            var whole = new MosaicTile(
                (column + Border) * width,
                (row + Border) * height,
                (1 - 2 * Border) * width,
                (1 - 2 * Border) * height,
                Swatch.Of(patch.Reference, calibration.Light.Xy)
            );
            tiles.Add(whole);
            tiles.Add(
                patch.Weight > 0 ? RightHalf(whole, Swatch.Of(patch.Result, calibration.Light.Xy)) : Strike(whole)
            );
        }
        return new Mosaic($"The patches under {calibration.Label()}", tiles);
    }

    /// <summary>A line down to the scale's foot, kept within its ends.</summary>
    private static MosaicTile Upright(double place, double width, double top) =>
        new(Math.Clamp(place - width / 2, 0, 1 - width), top, width, 1 - top, Palette.Text);

    private static MosaicTile RightHalf(MosaicTile tile, Swatch color) =>
        new(tile.Left + tile.Width / 2, tile.Top, tile.Width / 2, tile.Height, color);

    private static MosaicTile Strike(MosaicTile tile) =>
        tile with
        {
            Top = tile.Top + tile.Height * (1 - StrikeHeight) / 2,
            Height = tile.Height * StrikeHeight,
            Color = Palette.Text,
        };

    private static PatchResult[] SampleOf(PatchResult[] patches)
    {
        int count = Math.Min(SampledPatches, patches.Length);
        return [.. Enumerable.Range(0, count).Select(index => patches[index * patches.Length / count])];
    }
}

using Characterize.Engine.Profiles;
using ScottPlot;
using static Characterize.Engine.Reports.Blocks;

namespace Characterize.Engine.Reports;

/// <summary>The page that shows what a DNG reader makes of a profile between its lights.</summary>
internal static class InterpolationPage
{
    // A judgement: from below illuminant A to well above D65, so that the curves show flat beyond both.
    private const int LowestKelvin = 2400;
    private const int HighestKelvin = 8400;
    private const int KelvinStep = 200;

    /// <summary>A figure's height over its width.</summary>
    private const double Aspect = 0.66;

    /// <summary>A preset has a fixed-point form too, which this page does not show.</summary>
    private const int UnusedFractionBits = 8;

    private const string Introduction =
        "A DNG reader blends the two calibrations in inverse temperature, and holds each beyond its own light. "
        + "Whites here lie on the Planckian locus.";

    private const string IntroductionForThree =
        "A reader of DNG 1.6 blends the three calibrations by how near each light's white is, in temperature and tint. "
        + "Whites here lie on the Planckian locus.";

    private const string PresetsNote =
        "The red and blue multipliers, and the rotation from white-balanced raw to linear sRGB, row by row.";

    private static readonly string[] RowNames = ["red", "green", "blue"];

    public static Section Of(DngProfile profile)
    {
        List<ModelAtWhite> sweep = [];
        for (int kelvin = LowestKelvin; kelvin <= HighestKelvin; kelvin += KelvinStep)
            sweep.Add(new ModelAtWhite(kelvin, new DngColorModel(profile, Conversions.WhiteAt(kelvin, null))));

        bool isPair = profile.Calibrations.Count == 2;
        return new Section(
            isPair ? "Between the two lights" : "Between the three lights",
            [
                new Paragraph(isPair ? Introduction : IntroductionForThree),
                new SideBySide([MatrixRowFigure(sweep, 0)], [MatrixRowFigure(sweep, 1)]),
                new SideBySide([MatrixRowFigure(sweep, 2)], [MultipliersFigure(sweep)]),
                new Heading("White-balance presets"),
                PresetsTable(profile),
                new Paragraph(PresetsNote, Quiet: true),
            ]
        );
    }

    private static Figure MatrixRowFigure(List<ModelAtWhite> sweep, int row) =>
        new(
            $"ColorMatrix, the {RowNames[row]} row.",
            plot => DrawSweep(plot, sweep, "Term", model => model.ColorMatrix.Row(row), XyzLetter),
            Aspect
        );

    private static Figure MultipliersFigure(List<ModelAtWhite> sweep) =>
        new(
            "Raw multipliers.",
            plot => DrawSweep(plot, sweep, "Multiplier", model => model.Neutral.Multipliers, RgbLetter),
            Aspect
        );

    /// <summary>A curve for each of three terms, against the colour temperature.</summary>
    private static void DrawSweep(
        Plot plot,
        List<ModelAtWhite> sweep,
        string yTitle,
        Func<DngColorModel, Triple> termsOf,
        Func<int, string> nameOf
    )
    {
        double[] kelvins = [.. sweep.Select(step => step.Kelvin)];
        Triple[] terms = [.. sweep.Select(step => termsOf(step.Model))];
        for (int series = 0; series < 3; series++)
            plot.Curve(kelvins, terms.Select(triple => triple[series]), series, nameOf(series));

        plot.Titles("Colour temperature (K)", yTitle);
        plot.Key();
    }

    private static Grid PresetsTable(DngProfile profile)
    {
        Preset[] presets = Conversions.Presets(profile, Conversions.UsualPresets, RgbSpace.Srgb, UnusedFractionBits);
        string[] rotationHeadings = ["R from R", "G", "B", "G from R", "G", "B", "B from R", "G", "B"];
        return new Grid(["Temperature", "Red", "Blue", .. rotationHeadings], [.. presets.Select(PresetRow)]);
    }

    private static string[] PresetRow(Preset preset) =>
        [
            $"{Fixed(preset.Cct, 0)} K",
            Fixed(preset.Multipliers.Red, 3),
            Fixed(preset.Multipliers.Blue, 3),
            .. Cells(preset.Rotation.ToRowMajor(), 3),
        ];

    private sealed record ModelAtWhite(double Kelvin, DngColorModel Model);
}

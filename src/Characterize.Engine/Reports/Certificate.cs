using Characterize.Engine.Results;
using Characterize.Engine.Tables;
using static Characterize.Engine.Reports.Blocks;

namespace Characterize.Engine.Reports;

/// <summary>
/// Page one of a profile's report, for a lab's customer. Whatever could grow is bounded, so that it stays one page;
/// the details that follow it leave nothing out. The bounds are judgements, tried on letter paper.
/// </summary>
internal static class Certificate
{
    /// <summary>In characters.</summary>
    public const int LongestLightName = 30;

    private const int MostRoomyCards = 3;
    private const int MostCards = 6;

    /// <summary>Cards and rows of findings share the page.</summary>
    private const int MostCardsAndFindings = 8;

    /// <summary>Only six lights with long names need it. It leaves the body text at 5.5 points.</summary>
    private const float SmallestScale = 0.64f;

    /// <summary>In kelvin: D55, the light of the standard's index.</summary>
    private const double StandardCct = 5503;

    private const string SmiNote =
        "The sensitivity metamerism index (SMI), after ISO 17321-1, is on the chart's coloured patches, with the "
        + "matrix that is best for them; ± is a standard uncertainty. "
        + "The 8-sample figure is the nearest here to the standard's average index. "
        + "DxOMark's figures are about 14 points below ours from measured sensitivities, "
        + "for the two cameras that we could compare.";

    public static Section Of(CameraProfile profile)
    {
        Block[] figures = Figures(profile);
        int findingRows = MostCardsAndFindings - figures.OfType<ScoreCard>().Count();
        return new Section(
            "Camera characterization report",
            [
                ProfileVerdict.Of(profile),
                ProfileIdentity.Brief(profile),
                .. figures,
                .. PlainFindings.Of(profile.Findings, findingRows),
                new Signature(),
            ],
            StandAlone: true
        )
        {
            SmallestScale = SmallestScale,
        };
    }

    /// <summary>The middle of the page, which the workbench shows too.</summary>
    public static Block[] Figures(CameraProfile profile) =>
        [
            .. Cards(profile),
            .. ProfileReport.AssumedLamps(profile),
            .. ProfileReport.ColorMatrices(profile),
            .. QualityFactors(profile),
        ];

    /// <summary>The verdict and the cards' figures, for the terminal to lead with.</summary>
    public static Block[] Opening(CameraProfile profile)
    {
        static string[] RowOf(Calibration light)
        {
            ExpectedError error = ExpectedError.Of(light);
            return [light.Label(), error.Basis, ProfileReport.WithUncertainty(light.Smi), $"{error.DeltaE2000}"];
        }

        string[][] rows = [.. LightsOf(profile).Select(RowOf)];
        string[] headings = ["Light", "Profile", "SMI", "ΔE00 mean / max on other colours"];
        Block[] table = rows.Length == 0 ? [] : [new Grid(headings, rows, TextColumns: 2)];
        return [ProfileVerdict.Of(profile), new Heading(profile.Camera.UniqueCameraModel), .. table];
    }

    private static Calibration[] LightsOf(CameraProfile profile) =>
        [.. profile.ShotLights(), .. profile.PredictedLights()];

    private static Block[] Cards(CameraProfile profile)
    {
        Calibration[] all = LightsOf(profile);
        if (all.Length == 0)
            return [];

        // The DCP's own lights are never the ones left off.
        Calibration[] shown = [.. all.Intersect(profile.AllLights().Take(MostCards))];
        double lowest = shown.Min(light => light.Smi.Value);
        bool compact = shown.Length > MostRoomyCards;

        string more = all.Length > shown.Length ? $" The details have all {all.Length} lights." : "";
        string patches = profile.Reference is { Rows: > 0 } ? "Each patch" : "Each sample of the training set";
        bool hasStruck = shown.Any(light => light.Patches.Any(patch => patch.Weight == 0));
        string struck = hasStruck ? " One that is struck through was left out." : "";
        string note =
            "ΔE00 is the error on colours that the fit had not seen; about 1 is just visible, and colours more vivid "
            + "than these fare worse. "
            + $"{patches} shows the true colour at the left and the matrix's at the right.{struck}{more}";
        return [.. shown.Select(light => CardOf(light, profile, lowest, compact)), new Paragraph(note, Quiet: true)];
    }

    private static ScoreCard CardOf(Calibration light, CameraProfile profile, double lowestSmi, bool compact)
    {
        ExpectedError error = ExpectedError.Of(light);
        string[] smi = ProfileReport.WithUncertainty(light.Smi).Split(' ', 2);
        return new ScoreCard(
            Light: new Readout(
                light.IsPredicted() ? "Predicted under" : "Under",
                Shortened(light.Light.Name, LongestLightName),
                After: "",
                WhitePoint.IsNearLocus(light.Light.Duv) ? $"{Fixed(light.Light.Cct, 0)} K" : "far from white"
            ),
            Smi: new Readout(
                "Colour accuracy, SMI",
                smi[0],
                smi[1],
                $"delivered matrix: {Fixed(light.Smi.Delivered, 1)}"
            ),
            Mosaics.SmiScale(light.Smi, lowestSmi),
            Error: new Readout(
                "Colour error, mean ΔE00",
                Fixed(error.DeltaE2000.Mean, 2),
                $"max {Fixed(error.DeltaE2000.Max, 2)}",
                error.Basis
            ),
            Mosaics.Patches(light, profile.Reference),
            compact
        );
    }

    private static Block[] QualityFactors(CameraProfile profile)
    {
        var note = new Paragraph(SmiNote, Quiet: true);
        if (profile.Sensor is { } sensor)
        {
            var heading = new Heading(SensorPages.Marked("Quality factors (1 is the eye)", sensor));
            return sensor.Smi is null ? [heading, FactorsOf(sensor)] : [heading, FactorsOf(sensor), note];
        }

        if (profile.Estimated is not { } estimate)
            return [new Paragraph("No quality factors or 8-sample SMI were estimated from these captures."), note];

        Calibration nearest = profile.ShotLights().MinBy(light => Mireds.Between(light.Light.Cct, StandardCct))!;
        Grid factors = InARow([
            .. EstimatePages.Factors(estimate),
            (
                $"Chart SMI under {Shortened(nearest.Light.Name, LongestLightName)}, as shot",
                ProfileReport.WithUncertainty(nearest.Smi)
            ),
        ]);
        return
        [
            new Heading("Quality factors (1 is the eye), estimated"),
            factors,
            .. EstimatePages.Caveats(estimate),
            note,
        ];
    }

    private static Grid FactorsOf(SensorAnalysis sensor)
    {
        static string? Stated(double? value, double? uncertainty, int decimals)
        {
            if (value is not { } known)
                return null;

            return uncertainty is { } spread
                ? EstimatePages.PlusMinus(known, spread, decimals)
                : Fixed(known, decimals);
        }

        EstimateMark? mark = sensor.Estimated;
        return InARow([
            ("Vora", Stated(sensor.Vora, mark?.VoraUncertainty, 3)),
            ("Neugebauer", Stated(sensor.Neugebauer, mark?.NeugebauerUncertainty, 3)),
            ("CQF", Stated(sensor.Cqf, mark?.CqfUncertainty, 3)),
            ("8-sample SMI under D55", Stated(sensor.Smi?.Cie8, mark?.SmiUncertainty, 1)),
            ("Chart SMI under D55", Stated(sensor.Smi?.ColorChecker18, uncertainty: null, 1)),
        ]);
    }

    private static Grid InARow((string Label, string? Value)[] facts)
    {
        IReadOnlyList<string[]> known = Grid.Facts(facts).Rows;
        return new Grid(
            [.. known.Select(fact => fact[0])],
            [
                [.. known.Select(fact => fact[1])],
            ],
            known.Count
        );
    }
}

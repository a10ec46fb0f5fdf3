using Characterize.Engine.Diagnosis;
using Characterize.Engine.Profiles;
using Characterize.Engine.Results;
using static Characterize.Engine.Reports.Blocks;

namespace Characterize.Engine.Reports;

/// <summary>The SMI report, made from the stored profile alone: the order of its pages, and the first one.</summary>
internal static class ProfileReport
{
    private const string NotStated = "not stated";

    /// <param name="profile">The result.</param>
    /// <param name="overlays">For each calibration, the picture of its capture, if there is one.</param>
    public static Document Of(CameraProfile profile, IReadOnlyList<byte[]?> overlays)
    {
        List<Section> sections = [FirstPage(profile)];
        foreach ((int index, Calibration calibration) in profile.Calibrations.Index())
            sections.AddRange(LightPages.Of(calibration, profile.Reference, overlays.ElementAtOrDefault(index)));
        if (profile.Calibrations.Count == 2)
            sections.Add(InterpolationPage.Of(AsStoredInDcp(profile)));
        if (profile.Sensor is not null)
            sections.AddRange(SensorPages.Sections(profile.Sensor, ObserverOf(profile)));
        sections.AddRange(EstimatePages.Sections(profile.Estimated));
        sections.Add(ProfileMethodPage.Of(profile));

        return new Document($"Camera characterization: {profile.Camera.UniqueCameraModel}", sections);
    }

    /// <summary>The figures and matrices of page one, which the terminal shows too.</summary>
    public static Block[] Results(CameraProfile profile)
    {
        if (profile.Calibrations.Count == 0)
            return [];

        IReadOnlyList<DngCalibration> stored = AsStoredInDcp(profile).Calibrations;
        return
        [
            new Heading("Results"),
            ResultsTable(profile.Calibrations),
            ResultsNote(profile.Calibrations),
            new SideBySide([.. stored.Select((calibration, index) => DngMatrices(calibration, index + 1))]),
            .. Tolerances(profile.Tolerances),
        ];
    }

    /// <summary>The report shows these matrices, so that the page and the file cannot disagree.</summary>
    private static DngProfile AsStoredInDcp(CameraProfile profile) => DngProfile.From(profile, "the profile");

    private static Observer ObserverOf(CameraProfile profile)
    {
        string name = profile.Reference?.Observer ?? "";
        return name.Contains("1964", StringComparison.Ordinal) ? Observer.Cie1964 : Observer.Cie1931;
    }

    private static Section FirstPage(CameraProfile profile) =>
        new(
            "Camera characterization report",
            [
                Identity(profile),
                .. Verdicts(profile),
                .. Results(profile),
                .. EstimatePages.Headline(profile.Estimated),
                .. Findings(profile.Findings),
                new Signature(),
            ],
            StandAlone: true
        );

    private static SideBySide Identity(CameraProfile profile)
    {
        // A profile from sensitivities has no captures, so nothing about them is missing.
        string? missing = profile.Sensor is null ? NotStated : null;
        string? exposure = ByLight(profile.Calibrations, calibration => calibration.Capture?.DescribeExposure());
        string? captured = ByLight(profile.Calibrations, calibration => calibration.Capture?.Date);

        Grid equipment = Grid.Facts(
            ("Camera", profile.Camera.UniqueCameraModel),
            ("Serial number", profile.Camera.SerialNumber),
            ("Lens", profile.Camera.Lens ?? missing),
            ("Exposure", exposure ?? missing)
        );
        Grid occasion = Grid.Facts(
            ("Report date", Today),
            ("Captured", captured ?? missing),
            ("Lab", profile.Provenance?.Lab),
            ("Operator", profile.Provenance?.Operator)
        );
        return new SideBySide([equipment], [occasion]);
    }

    /// <summary>A fact once if all the lights share it, and otherwise for each of them.</summary>
    private static string? ByLight(IReadOnlyList<Calibration> calibrations, Func<Calibration, string?> factOf)
    {
        string?[] distinct = [.. calibrations.Select(factOf).Distinct()];
        if (distinct.Length <= 1)
            return distinct.FirstOrDefault();

        IEnumerable<string> facts = calibrations.Select(calibration =>
            $"{calibration.Light.Name}: {factOf(calibration) ?? NotStated}"
        );
        return string.Join("; ", facts);
    }

    private static IEnumerable<Banner> Verdicts(CameraProfile profile)
    {
        if (profile.Sensor is not null)
            return
            [
                Verdict(SensorPages.Marked("Computed from spectral sensitivities", profile.Sensor), profile.Findings),
            ];

        IEnumerable<string> lights = profile.Calibrations.Select(calibration => calibration.Light.Name);
        return lights.Select(light => Verdict($"Capture under {light}", profile.Findings.About(light)));
    }

    private static Grid ResultsTable(IReadOnlyList<Calibration> calibrations) =>
        Compare(
            calibrations,
            fit => $"{fit.Light.Name} ({Fixed(fit.Light.Cct, 0)} K)",
            ("SMI ± standard uncertainty", fit => WithUncertainty(fit.Smi)),
            ("SMI of the delivered matrix", fit => Fixed(fit.Smi.Delivered, 1)),
            ("ΔE00 mean / max: matrix, fitted", fit => $"{fit.DeltaE2000}"),
            ("ΔE00 mean / max: matrix, cross-validated", fit => $"{fit.CrossValidated}"),
            ("ΔE00 mean / max: with the map, fitted", fit => fit.WithMap?.DeltaE2000.ToString()),
            ("ΔE00 mean / max: with the map, cross-validated", fit => fit.WithMap?.CrossValidated.ToString()),
            ("ΔE00 mean / max: matrix without corrections, fitted", fit => fit.Uncorrected?.DeltaE2000.ToString()),
            ("Patches used", fit => $"{fit.Patches.Count(patch => patch.Weight > 0)} of {fit.Patches.Length}"),
            ("Raw neutral", fit => Listed(fit.Neutral, 4))
        );

    private static string WithUncertainty(SmiResult smi) => EstimatePages.PlusMinus(smi.Value, smi.Uncertainty, 1);

    private static Paragraph ResultsNote(IReadOnlyList<Calibration> calibrations)
    {
        string definition = calibrations[0].Smi.Definition;
        if (calibrations is [_, Calibration second])
            definition += $"; under {second.Light.Name} likewise, on {second.Smi.Patches} patches";

        string text =
            $"SMI is {definition}. ΔE00 is CIEDE2000 against each light's own white, with exposure fitted; "
            + "cross-validated is leave-one-out.";
        return new Paragraph(text, Quiet: true);
    }

    /// <summary><paramref name="number"/> is the one in the DNG tags' names.</summary>
    private static Block[] DngMatrices(DngCalibration stored, int number) =>
        [
            .. Matrix($"ColorMatrix{number} (XYZ to camera), for {stored.Illuminant.Name}", stored.ColorMatrix),
            .. Matrix($"ForwardMatrix{number} (balanced camera to XYZ D50)", stored.ForwardMatrix!.Value),
        ];
}

using Characterize.Engine.Profiles;
using Characterize.Engine.Results;
using static Characterize.Engine.Reports.Blocks;

namespace Characterize.Engine.Reports;

/// <summary>The SMI report, made from the stored profile alone: its pages, and the details.</summary>
internal static class ProfileReport
{
    /// <summary>As many as fit across a page or a terminal.</summary>
    private const int LightsPerTable = 3;

    private const string PredictionNote =
        "Predicted figures are those of a chart that the camera model computes, and are not measurements.";

    /// <param name="profile">The result.</param>
    /// <param name="overlays">For each of the profile's lights, the picture of its capture, if there is one.</param>
    public static Document Of(CameraProfile profile, IReadOnlyList<byte[]?> overlays)
    {
        List<Section> sections = [Certificate.Of(profile), .. Details(profile)];
        foreach ((int index, Calibration calibration) in profile.AllLights().Index())
            sections.AddRange(LightPages.Of(calibration, profile, overlays.ElementAtOrDefault(index)));
        if (profile.Calibrations.Count > 0 && AsStoredInDcp(profile).Calibrations.Count > 1)
            sections.Add(InterpolationPage.Of(AsStoredInDcp(profile)));
        if (profile.Sensor is not null)
            sections.AddRange(SensorPages.Sections(profile.Sensor, ObserverOf(profile)));
        sections.AddRange(EstimatePages.Sections(profile.Estimated));
        sections.Add(ProfileMethodPage.Of(profile));

        return new Document($"Camera characterization: {profile.Camera.UniqueCameraModel}", sections);
    }

    /// <summary>Every stage's figures and the matrices, which the terminal shows too.</summary>
    public static Block[] Results(CameraProfile profile)
    {
        if (profile.Calibrations.Count == 0)
            return [];

        bool differsInReader =
            profile.OtherLights is not null || profile.Calibrations.Any(fit => fit.InReader?.FallsShort() == true);
        return
        [
            new Heading("Results, stage by stage"),
            .. profile.ShotLights().Chunk(LightsPerTable).Select(lights => ResultsTable(lights, differsInReader)),
            ResultsNote(profile.ShotLights()),
            .. Predictions(profile.PredictedLights()),
            .. DngMatrices(profile),
            .. Tolerances(profile.Tolerances),
        ];
    }

    /// <summary>For the terminal, where the DCP leaves lights out. The report has them on each light's page.</summary>
    public static Block[] IspMatrices(CameraProfile profile)
    {
        if (profile.OtherLights is null)
            return [];

        IEnumerable<Block[]> matrices = profile
            .ShotLights()
            .Select(fit => Matrix($"Under {fit.Light.Name}", fit.SrgbRotation));
        return
        [
            new Heading("White-balanced raw to linear sRGB"),
            .. matrices.Chunk(2).Select(pair => new SideBySide(pair)),
        ];
    }

    /// <summary>Goes with the verdicts, which cannot vouch for a spectrum that no one measured.</summary>
    public static Block[] AssumedLamps(CameraProfile profile)
    {
        string[] names =
        [
            .. profile.ShotLights().Where(fit => fit.LampMeasured == false).Select(fit => fit.Light.Name),
        ];
        if (names.Length == 0)
            return [];

        string subject = names.Length == 1 ? "The lamp was" : "The lamps were";
        string listed = names.Length == 1 ? names[0] : $"{string.Join(", ", names[..^1])} and {names[^1]}";
        return [new Paragraph($"{subject} assumed to be {listed}, not measured.")];
    }

    public static string WithUncertainty(SmiResult smi) => EstimatePages.PlusMinus(smi.Value, smi.Uncertainty, 1);

    /// <summary>The DCP's, in one row.</summary>
    public static Block[] ColorMatrices(CameraProfile profile)
    {
        if (profile.Calibrations.Count == 0)
            return [];

        Block[] MatrixOf(DngCalibration stored, int index)
        {
            string light = Shortened(LightOf(stored, index + 1, profile), 2 * Certificate.LongestLightName);
            return Matrix($"ColorMatrix{index + 1}, for {light}", stored.ColorMatrix);
        }

        IEnumerable<Block[]> matrices = AsStoredInDcp(profile).Calibrations.Select(MatrixOf);
        return [new Heading("Colour matrices (XYZ to camera)"), new SideBySide([.. matrices])];
    }

    /// <summary>The report shows these matrices, so that the page and the file cannot disagree.</summary>
    private static DngProfile AsStoredInDcp(CameraProfile profile) => DngProfile.From(profile, "the profile");

    private static Observer ObserverOf(CameraProfile profile)
    {
        string name = profile.Reference?.Observer ?? "";
        return name.Contains("1964", StringComparison.Ordinal) ? Observer.Cie1964 : Observer.Cie1931;
    }

    /// <summary>What page one leaves out; none if that is nothing.</summary>
    private static Section[] Details(CameraProfile profile)
    {
        Block[] blocks = [.. ProfileIdentity.WholeIfCut(profile), .. Results(profile), .. Findings(profile.Findings)];
        return blocks.Length == 0 ? [] : [new Section("Details", blocks, StandAlone: true)];
    }

    private static Grid ResultsTable(IReadOnlyList<Calibration> calibrations, bool differsInReader) =>
        Compare(
            calibrations,
            fit => fit.Light.WithTemperature(),
            ("SMI ± standard uncertainty", fit => WithUncertainty(fit.Smi)),
            ("SMI of the delivered matrix", fit => Fixed(fit.Smi.Delivered, 1)),
            ("ΔE00 mean / max: matrix, fitted", fit => $"{fit.DeltaE2000}"),
            ("ΔE00 mean / max: matrix, cross-validated", fit => $"{fit.CrossValidated}"),
            ("ΔE00 mean / max: with the map, fitted", fit => fit.WithMap?.DeltaE2000.ToString()),
            ("ΔE00 mean / max: with the map, cross-validated", fit => fit.WithMap?.CrossValidated.ToString()),
            ("ΔE00 mean / max: matrix without corrections, fitted", fit => fit.Uncorrected?.DeltaE2000.ToString()),
            ("ΔE00 mean / max: the DCP in a reader", fit => differsInReader ? fit.InReader?.Whole().ToString() : null),
            ("Patches used", fit => $"{fit.Patches.Count(patch => patch.Weight > 0)} of {fit.Patches.Length}"),
            ("Raw neutral", fit => Listed(fit.Neutral, 4)),
            ("Lamp, by the maker's matrices", fit => fit.EstimatedLight?.Rounded())
        );

    private static Block[] Predictions(Calibration[] predicted)
    {
        if (predicted.Length == 0)
            return [];

        Grid table = Compare(
            predicted,
            fit => fit.Label(),
            ("SMI ± standard uncertainty", fit => WithUncertainty(fit.Smi)),
            ("ΔE00 mean / max: matrix", fit => $"{fit.DeltaE2000}"),
            ("ΔE00 mean / max: with the map", fit => fit.WithMap?.DeltaE2000.ToString()),
            ("Raw neutral", fit => Listed(fit.Neutral, 3)),
            ("Its standard uncertainty", fit => fit.Uncertainty is { } known ? Listed(known.Neutral, 3) : null)
        );
        return [new Heading("Predicted, not shot"), table, new Paragraph(PredictionNote, Quiet: true)];
    }

    private static Paragraph ResultsNote(Calibration[] calibrations)
    {
        IEnumerable<string> others = calibrations
            .Skip(1)
            .Select(fit => $"under {fit.Light.Name} likewise, on {fit.Smi.Patches} patches");
        string definition = string.Join("; ", [calibrations[0].Smi.Definition, .. others]);

        string text =
            $"SMI is {definition}. ΔE00 is CIEDE2000 against each light's own white, with exposure fitted; "
            + "cross-validated is leave-one-out.";
        return new Paragraph(text, Quiet: true);
    }

    /// <summary>A column for each of the first two lights, and a row for a third.</summary>
    private static SideBySide[] DngMatrices(CameraProfile profile)
    {
        IReadOnlyList<DngCalibration> stored = AsStoredInDcp(profile).Calibrations;
        Block[][][] sets = [.. stored.Select((calibration, index) => MatricesOf(calibration, index + 1, profile))];

        IEnumerable<Block[]> columns = sets.Take(CameraProfile.UsualCalibrations)
            .Select(set => set.SelectMany(matrix => matrix).ToArray());
        IEnumerable<SideBySide> third = sets.Skip(CameraProfile.UsualCalibrations).Select(set => new SideBySide(set));
        return [new SideBySide([.. columns]), .. third];
    }

    /// <summary><paramref name="number"/> is the one in the DNG tags' names.</summary>
    private static Block[][] MatricesOf(DngCalibration stored, int number, CameraProfile profile)
    {
        string light = LightOf(stored, number, profile);
        return
        [
            Matrix($"ColorMatrix{number} (XYZ to camera), for {light}", stored.ColorMatrix),
            Matrix($"ForwardMatrix{number} (balanced camera to XYZ D50)", stored.ForwardMatrix!.Value),
        ];
    }

    private static string LightOf(DngCalibration stored, int number, CameraProfile profile)
    {
        if (profile.ColorMatricesFrom is { } borrowed)
            return $"{stored.Illuminant.Name}, from {borrowed.File}";

        Calibration made = profile.Calibrations[number - 1];
        return made.IsPredicted() || profile.OtherLights is not null ? made.Label() : stored.Illuminant.Name;
    }
}

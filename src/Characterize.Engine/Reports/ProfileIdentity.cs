using Characterize.Engine.Results;
using static Characterize.Engine.Reports.Blocks;

namespace Characterize.Engine.Reports;

/// <summary>What a profile was made of, when, and by whom.</summary>
internal static class ProfileIdentity
{
    private const string NotStated = "not stated";

    /// <summary>In characters: two lines of half a page.</summary>
    private const int LongestFact = 84;

    /// <summary>With long facts cut short.</summary>
    public static SideBySide Brief(CameraProfile profile)
    {
        static Block[] Cut(Grid facts) =>
            [facts with { Rows = [.. facts.Rows.Select(row => new[] { row[0], Shortened(row[1], LongestFact) })] }];

        return new SideBySide([.. Columns(profile).Select(Cut)]);
    }

    /// <summary>Nothing if <see cref="Brief"/> has cut nothing.</summary>
    public static Block[] WholeIfCut(CameraProfile profile)
    {
        Grid[] columns = Columns(profile);
        bool isCut = columns.SelectMany(facts => facts.Rows).Any(row => row[1].Length > LongestFact);
        return isCut ? [new SideBySide([columns[0]], [columns[1]])] : [];
    }

    private static Grid[] Columns(CameraProfile profile)
    {
        // A profile from sensitivities has no captures, so nothing about them is missing.
        string? missing = profile.Sensor is null ? NotStated : null;
        string? exposure = ByLight(profile.ShotLights(), calibration => calibration.Capture?.DescribeExposure());
        string? captured = ByLight(profile.ShotLights(), calibration => calibration.Capture?.Date);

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
        return [equipment, occasion];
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
}

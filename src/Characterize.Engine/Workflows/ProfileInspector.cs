using Characterize.Engine.Files;
using Characterize.Engine.Profiles;
using Characterize.Engine.Results;
using static Characterize.Engine.Reports.Blocks;

namespace Characterize.Engine.Workflows;

/// <summary>Inspects camera profiles: ICC, DCP and our own profile.json.</summary>
internal static class ProfileInspector
{
    public static Inspection InspectIcc(InputFile file)
    {
        var profile = IccProfile.Read(file);
        Dictionary<string, string?> facts = [];
        if (profile.HasMatrix)
        {
            facts["rgbToXyz"] = Describe(profile.RgbToPcs);
            facts["curves"] = profile.Curve is null ? "linear" : "not linear";
        }
        if (profile.Table is not { } table)
            return Inspection.From(file, "ICC matrix profile", facts);

        facts["table"] = table.Kind;
        facts["whiteXyz"] = Listed(table.ToPcs(Triple.One), decimals: 4);
        return Inspection.From(file, "ICC LUT profile", facts);
    }

    public static Inspection InspectDcp(InputFile file)
    {
        DngProfile profile = ProfileReader.Read(file);
        var facts = new Dictionary<string, string?> { ["camera"] = profile.Camera };
        AddFacts(facts, profile);
        return Inspection.From(file, "DCP", facts, [.. profile.Oddities()]);
    }

    public static Inspection InspectJson(InputFile file)
    {
        CameraProfile profile = ProfileFile.Read(file);
        var facts = new Dictionary<string, string?> { ["camera"] = profile.Camera.UniqueCameraModel };
        if (profile.Calibrations.Count > 0)
            AddFacts(facts, DngProfile.From(profile, file.Path));

        return Inspection.From(file, "Characterize profile", facts);
    }

    /// <summary>Adds a profile's name and its calibrations, numbered from 1 as DNG's tags are.</summary>
    public static void AddFacts(Dictionary<string, string?> facts, DngProfile profile)
    {
        facts["profile"] = profile.Name;
        foreach (var (index, calibration) in profile.Calibrations.Index())
        {
            int number = index + 1;
            facts[$"illuminant{number}"] = $"{calibration.Illuminant.Name} (code {calibration.Illuminant.Code})";
            facts[$"colorMatrix{number}"] = Describe(calibration.ColorMatrix);
            if (calibration.ForwardMatrix is { } forwardMatrix)
                facts[$"forwardMatrix{number}"] = Describe(forwardMatrix);
            if (calibration.Map is { } map)
                facts[$"map{number}"] = $"{map.Hues}×{map.Saturations}×{map.Values}";
        }
    }

    private static string Describe(Matrix3 matrix) =>
        string.Join("; ", Enumerable.Range(0, 3).Select(row => Listed(matrix.Row(row), decimals: 4)));
}

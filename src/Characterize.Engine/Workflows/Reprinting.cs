using Characterize.Engine.Files;
using Characterize.Engine.Reports;
using Characterize.Engine.Results;

namespace Characterize.Engine.Workflows;

/// <summary>Makes the reports again from a stored profile.json, with the overlays that lie beside it.</summary>
internal static class Reprinting
{
    /// <summary>The stored result, with whatever <paramref name="labels"/> states in place of its own.</summary>
    public static ProfileResult Load(string path, ProfileLabels labels)
    {
        CameraProfile stored = ProfileFile.Read(path);
        Provenance made = stored.Provenance ?? Provenance.Here;
        ToleranceCheck[] checks = labels.Tolerances.Check(stored.Calibrations);
        CameraProfile profile = stored with
        {
            Camera = stored.Camera with { SerialNumber = labels.SerialNumber ?? stored.Camera.SerialNumber },
            Provenance = made with
            {
                Lab = labels.Provenance.Lab ?? made.Lab,
                Operator = labels.Provenance.Operator ?? made.Operator,
            },
            Tolerances = checks.Length > 0 ? checks : stored.Tolerances,
        };

        string home = HomeOf(path);
        IEnumerable<string> overlays = ProfileOutputs
            .LightFolders(profile)
            .Select(light => Path.Combine(home, light, ProfileOutputs.OverlayName));
        return new ProfileResult(profile, [.. overlays.Select(ReadOverlay)]);
    }

    public static string HomeOf(string profilePath) => Path.GetDirectoryName(profilePath) ?? "";

    public static IReadOnlyList<string> Write(ProfileResult result, OutputSettings output, CancellationToken cancel)
    {
        using var outputs = new OutputSet(cancel);
        ReportFiles.Add(outputs, output.Folder, () => ProfileReport.Of(result.Profile, result.Overlays), output.Report);
        return outputs.Commit();
    }

    private static byte[]? ReadOverlay(string path)
    {
        if (!File.Exists(path))
            return null;

        byte[] png = File.ReadAllBytes(path);
        return Drawings.IsPicture(png) ? png : null;
    }
}

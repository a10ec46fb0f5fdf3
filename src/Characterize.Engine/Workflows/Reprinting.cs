using Characterize.Engine.Files;
using Characterize.Engine.Housekeeping;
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
        ToleranceCheck[] checks = labels.Tolerances.Check(stored.AllLights());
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
        var folder = new ResultFolder(output.Folder);
        string pathThere = output.PathOf(ProfileOutputs.JsonName);
        ListedResult? profileThere = File.Exists(pathThere) ? folder.Find(ListedResult.Profile) : null;
        if (profileThere is not null && !HasSameMatrices(result.Profile, pathThere))
        {
            throw new InputException(
                pathThere,
                "this is another profile, and the report would be taken for its own; give -o another folder"
            );
        }

        using var outputs = new OutputSet(cancel);
        ReportFiles.Add(
            outputs,
            output.Folder,
            () => ProfileReport.Of(result.Profile, result.Overlays),
            output.Report,
            logo: output.Logo
        );
        return profileThere is not null
            ? folder.Amend(outputs, profileThere)
            : folder.Commit(outputs, ProfileOutputs.Listed(ListedResult.Report, result.Profile));
    }

    /// <summary>A copy in which only the labels were edited is still the same profile.</summary>
    private static bool HasSameMatrices(CameraProfile profile, string otherPath)
    {
        static IEnumerable<Matrix3> Matrices(CameraProfile one) => one.AllLights().Select(each => each.ColorMatrix);

        using InputFile other = InputFile.OpenOutput(otherPath);
        return Matrices(ProfileFile.Read(other)).SequenceEqual(Matrices(profile));
    }

    private static byte[]? ReadOverlay(string path)
    {
        if (!File.Exists(path))
            return null;

        byte[] png = File.ReadAllBytes(path);
        return Drawings.IsPicture(png) ? png : null;
    }
}

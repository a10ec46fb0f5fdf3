using Characterize.Engine.Files;
using Characterize.Engine.Housekeeping;
using Characterize.Engine.Profiles;
using Characterize.Engine.Reports;
using Characterize.Engine.Results;
using Characterize.Engine.Sampling;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Workflows;

/// <summary>Writes every file of a profile, all from the one <see cref="CameraProfile"/>.</summary>
internal static class ProfileOutputs
{
    public const string JsonName = "profile.json";
    public const string OverlayName = "overlay.png";

    private const string PatchHeadings =
        "light id name R G B clipped weight referenceL referenceA referenceB resultL resultA resultB "
        + "deltaE2000 crossValidated smi";

    public static IReadOnlyList<string> Write(
        ProfileResult result,
        OutputSettings settings,
        CancellationToken cancel = default
    )
    {
        CameraProfile profile = result.Profile;
        Task<Stream> making = Task.Run(() => ProfileFile.ToStream(profile), cancel);

        using var outputs = new OutputSet(cancel);
        if (result.IsUsable)
            AddProfiles(outputs, result, settings);
        ReportFiles.Add(
            outputs,
            settings.Folder,
            () => ProfileReport.Of(profile, result.Overlays),
            settings.Report,
            logo: settings.Logo
        );

        // Last, so that where it exists the rest does too: a batch resumes by it.
        using Stream json = making.GetAwaiter().GetResult();
        outputs.Add(settings.PathOf(JsonName), file => Copy(json, file));
        return new ResultFolder(settings.Folder).Commit(outputs, Listed(ListedResult.Profile, profile));
    }

    public static ListedResult Listed(string kind, CameraProfile profile) =>
        new(kind, profile.Camera.UniqueCameraModel, profile.Camera.SerialNumber);

    /// <summary>The name of the folder of each of <see cref="CameraProfile.AllLights"/>.</summary>
    public static string[] LightFolders(CameraProfile profile)
    {
        var shot = profile
            .ShotLights()
            .Select(light => Paths.SafeName(light.Light.Name))
            .ToHashSet(StringComparer.OrdinalIgnoreCase);

        string FolderOf(Calibration calibration)
        {
            string name = Paths.SafeName(calibration.Light.Name);
            return calibration.IsPredicted() && shot.Contains(name) ? $"{name}-predicted" : name;
        }

        return Paths.Distinct(profile.AllLights().Select(FolderOf));
    }

    /// <summary>A pipe's own copying would write each of its small pieces by itself.</summary>
    private static void Copy(Stream source, Stream file)
    {
        var chunk = new byte[1 << 16];
        for (int count = source.Read(chunk); count > 0; count = source.Read(chunk))
            file.Write(chunk, 0, count);
    }

    private static void AddProfiles(OutputSet outputs, ProfileResult result, OutputSettings settings)
    {
        CameraProfile profile = result.Profile;
        DngProfile dcp = AddDcp(outputs, profile, settings.PathOf("profile.dcp"));
        outputs.Add(settings.PathOf("patches.csv"), PatchTable(profile.ShotLights()));
        if (profile.Estimated is { } estimate)
        {
            string curves = CameraEstimating.RawtoacesJson(estimate, profile.Camera.UniqueCameraModel);
            outputs.Add(settings.PathOf(CameraEstimate.FileName), curves);
        }

        // Under borrowed ColorMatrices no stored set is one light's, so only their blend can be held against a fit.
        IReadOnlyList<DngCalibration> asFitted = profile.ColorMatricesFrom is null ? dcp.Calibrations : [];
        if (profile.ColorMatricesFrom is not null)
            BorrowedReadBack.Check(profile, dcp);

        string[] folders = LightFolders(profile);
        foreach (var (index, calibration) in profile.AllLights().Index())
        {
            OutputSettings lightFolder = settings with { Folder = settings.PathOf(folders[index]) };
            IccProfile icc = AddIcc(outputs, profile, calibration, lightFolder);
            DngCalibration stored = asFitted.ElementAtOrDefault(index)
                ?? DngProfile.From(profile.Only(calibration), settings.Folder).Calibrations[0];
            DngProfile oneLight = dcp with
            {
                Calibrations = [stored],
                AnalogBalance = profile.Camera.AnalogBalance ?? Triple.One,
            };
            ReadBack.Check(calibration, oneLight, icc, settings.Folder);
            ReadBack.CheckBlend(calibration, index, dcp, settings.Folder);

            if (!calibration.IsPredicted())
                outputs.Add(lightFolder.PathOf("patches.ti3"), Ti3(calibration));
            if (result.Overlays.ElementAtOrDefault(index) is { } overlay)
                outputs.Add(lightFolder.PathOf(OverlayName), overlay);
        }
    }

    /// <summary>Returns the DCP as it reads back.</summary>
    private static DngProfile AddDcp(OutputSet outputs, CameraProfile profile, string path)
    {
        byte[] dcp = DngTags.ToDcp(DngProfile.From(profile, path));
        using InputFile written = InputFile.OpenOutput(outputs.Add(path, dcp));
        return ProfileReader.Read(written);
    }

    /// <summary>Returns the ICC profile as it reads back.</summary>
    private static IccProfile AddIcc(
        OutputSet outputs,
        CameraProfile profile,
        Calibration calibration,
        OutputSettings folder
    )
    {
        string camera = profile.Camera.UniqueCameraModel;
        var icc = new IccProfile($"{profile.Names?.Icc ?? camera}, {calibration.Label()}", calibration.ForwardMatrix)
        {
            Camera = camera,
            Copyright = profile.Copyright,
        };
        if (folder.Luts)
            LutOutputs.Add(outputs, icc, calibration, folder);

        byte[] bytes = icc.ToBytes(folder.IccVersion, calibration.Light.Xy.ToXyz());
        using InputFile written = InputFile.OpenOutput(outputs.Add(folder.PathOf("profile.icc"), bytes));
        return IccProfile.Read(written);
    }

    /// <summary>The readings for Argyll, which expects references under D50.</summary>
    private static string Ti3(Calibration calibration)
    {
        Xyz white = calibration.Light.Xy.ToXyz();
        Matrix3 lightToD50 = ChromaticAdaptation.Bradford.Between(white, Xyz.D50);
        Xyz ReferenceOf(PatchResult patch) => Xyz.From(lightToD50 * patch.Reference.ToXyz(white));

        return Ti3File.Format([.. calibration.Patches.Select(patch => new Ti3Patch(patch.Rgb, ReferenceOf(patch)))]);
    }

    private static string PatchTable(IEnumerable<Calibration> calibrations)
    {
        IEnumerable<Cell[]> rows = calibrations.SelectMany(calibration => calibration.Patches, PatchRow);
        return CsvText.Of(PatchHeadings.Split(' '), rows);
    }

    private static Cell[] PatchRow(Calibration calibration, PatchResult patch) =>
        [
            calibration.Light.Name,
            patch.Id,
            patch.Name,
            .. CsvText.Cells(patch.Rgb),
            patch.Clipped ? "true" : "false",
            patch.Weight,
            .. CsvText.Cells(patch.Reference.Vector),
            .. CsvText.Cells(patch.Result.Vector),
            patch.DeltaE2000,
            patch.CrossValidated ?? double.NaN,
            patch.Smi,
        ];
}

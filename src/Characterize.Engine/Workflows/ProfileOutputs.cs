using Characterize.Engine.Charts;
using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Rendering;
using Characterize.Engine.Reports;
using Characterize.Engine.Results;
using Characterize.Engine.Sampling;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Workflows;

/// <summary>Where a result's files go. A null <paramref name="Report"/> means none.</summary>
internal sealed record OutputSettings(string Folder, Paper? Report = Paper.A4, int IccVersion = 2);

/// <summary>Writes every file of a profile, all from the one <see cref="CameraProfile"/>, and reads the profiles back to check them.</summary>
internal static class ProfileOutputs
{
    private const string OverlayName = "overlay.png";

    public static IReadOnlyList<string> Write(
        ProfileResult result,
        OutputSettings settings,
        CancellationToken cancel = default
    )
    {
        CameraProfile profile = result.Profile;
        using var outputs = new OutputSet(result.Inputs, cancel);
        string In(params string[] parts) => Path.Combine([settings.Folder, .. parts]);
        if (profile.Calibrations.Count > 0)
        {
            DngProfile written = ProfileReader.Read(
                outputs.Add(In("profile.dcp"), DngTags.ToDcp(DngProfile.From(profile, In("profile.dcp"))))
            );
            outputs.Add(In("patches.csv"), PatchTable(profile.Calibrations));
            foreach (var (i, (calibration, folder)) in profile.Calibrations.Zip(LightFolders(profile)).Index())
            {
                Xyz white = calibration.Light.Xy.ToXyz();
                byte[] icc = new IccProfile(
                    $"{profile.Camera.UniqueCameraModel}, {calibration.Light.Name}",
                    calibration.ForwardMatrix
                ).ToBytes(settings.IccVersion, white);
                using (InputFile file = InputFile.Open(outputs.Add(In(folder, "profile.icc"), icc)))
                    CheckReadBack(
                        calibration,
                        written with
                        {
                            Calibrations = [written.Calibrations[i]],
                            AnalogBalance = profile.Camera.AnalogBalance ?? Triple.One,
                        },
                        IccProfile.Read(file),
                        settings.Folder
                    );
                Matrix3 toD50 = ChromaticAdaptation.Bradford.Between(white, Xyz.D50);
                outputs.Add(
                    In(folder, "patches.ti3"),
                    ReadingsFile.Ti3([
                        .. calibration.Patches.Select(patch =>
                            (patch.Rgb.Vector, Xyz.From(toD50 * patch.Reference.ToXyz(white)))
                        ),
                    ])
                );
                if (result.Overlays.ElementAtOrDefault(i) is { } overlay)
                    outputs.Add(In(folder, OverlayName), overlay);
                else
                    outputs.Outdate(In(folder, OverlayName));
            }
        }
        ReportFiles.Add(outputs, settings.Folder, () => ProfileReport.Of(profile, result.Overlays), settings.Report);
        // Last, so that where it exists the rest does too: a batch resumes by it.
        outputs.Add(In("profile.json"), ProfileFile.ToText(profile));
        return outputs.Commit();
    }

    /// <summary>Makes the reports again from profile.json, with the overlays that lie beside it.</summary>
    public static IReadOnlyList<string> WriteReport(
        CameraProfile profile,
        string profilePath,
        string? folder,
        Paper paper,
        CancellationToken cancel = default
    )
    {
        string home = Path.GetDirectoryName(profilePath) ?? "";
        byte[]? Overlay(string light) =>
            Path.Combine(home, light, OverlayName) is var path
            && File.Exists(path)
            && File.ReadAllBytes(path) is var png
            && Drawings.IsPicture(png)
                ? png
                : null;
        using var outputs = new OutputSet([profilePath], cancel);
        ReportFiles.Add(
            outputs,
            folder ?? home,
            () => ProfileReport.Of(profile, [.. LightFolders(profile).Select(Overlay)]),
            paper
        );
        return outputs.Commit();
    }

    private static string[] LightFolders(CameraProfile profile) =>
        Paths.Distinct(profile.Calibrations.Select(calibration => Paths.SafeName(calibration.Light.Name)));

    private static string PatchTable(IEnumerable<Calibration> calibrations) =>
        CsvText.Of(
            "light id name R G B clipped weight referenceL referenceA referenceB resultL resultA resultB deltaE2000 crossValidated".Split(
                ' '
            ),
            calibrations.SelectMany(calibration =>
                calibration.Patches.Select(patch =>
                    (Cell[])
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
                        ]
                )
            )
        );

    /// <summary>The written ColorMatrix, ForwardMatrix and ICC colorants must each give the colours that the report states.</summary>
    private static void CheckReadBack(Calibration calibration, DngProfile dcp, IccProfile icc, string folder)
    {
        const double LargestDeltaE = 0.3;
        Xyz white = Xyz.From(calibration.CameraToXyz * calibration.Neutral);
        var model = new DngColorModel(dcp, white.ToChromaticity());
        Matrix3 unbalance = Matrix3.Diagonal(calibration.Neutral),
            toD50 = ChromaticAdaptation.Bradford.Between(white, Xyz.D50);
        Matrix3[] routes = [model.CameraToPcs * unbalance, model.CameraToPcsByColorMatrix * unbalance, icc.RgbToPcs];
        double worst = routes.Max(route =>
            calibration
                .Patches.Where(patch => patch.Weight > 0)
                .Max(patch =>
                    ColorDifference.DeltaE2000(
                        Xyz.From(toD50 * patch.Result.ToXyz(white)).ToLab(Xyz.D50),
                        Xyz.From(route * patch.Balanced!.Value / route.RowSums.Second).ToLab(Xyz.D50)
                    )
                )
        );
        if (
            !(worst < LargestDeltaE)
            || (calibration.HueSatMap is { } map && model.Map?.Entries.SequenceEqual(map.Entries) != true)
        )
            throw new InputException(
                folder,
                Invariant(
                    $"read back, the profile for {calibration.Light.Name} is up to {worst:0.00} ΔE00 from the fit, so nothing was written"
                )
            );
    }
}

using Characterize.Engine.Files;
using Characterize.Engine.Profiles;
using Characterize.Engine.Results;

namespace Characterize.Engine.Workflows;

/// <summary>Holds written profiles against the fit, before they get their names.</summary>
internal static class ReadBack
{
    /// <summary>
    /// In ΔE00. A judgement: above the rounding of the files' numbers, and well below what can be seen.
    /// </summary>
    public const double LargestDeltaE = 0.3;

    /// <summary>
    /// The ColorMatrix, ForwardMatrix and ICC colorants must each give the colours that the report states.
    /// </summary>
    public static void Check(Calibration calibration, DngProfile dcp, IccProfile icc, string folder)
    {
        Xyz white = Xyz.From(calibration.CameraToXyz * calibration.Neutral);
        var model = new DngColorModel(dcp, white.ToChromaticity());
        Matrix3 balancedToCamera = Matrix3.Diagonal(calibration.Neutral);
        Matrix3[] routes =
        [
            model.CameraToPcs * balancedToCamera,
            model.CameraToPcsByColorMatrix * balancedToCamera,
            icc.RgbToPcs,
        ];

        double worst = routes.Max(balancedToPcs => LargestError(calibration, white, balancedToPcs));
        bool mapIsWhole = calibration.HueSatMap is not { } map || model.Map?.Entries.SequenceEqual(map.Entries) == true;
        if (worst < LargestDeltaE && mapIsWhole)
            return;

        throw new InputException(
            folder,
            Invariant($"read back, the profile for {calibration.Light.Name} is up to {worst:0.00} ΔE00 from the fit, ")
                + "so nothing was written"
        );
    }

    /// <summary>A table only approximates the map, so it is held to the limit on average.</summary>
    public static void CheckTable(Calibration calibration, CameraTransform fitted, IccLut table, string folder)
    {
        double ErrorOf(PatchResult patch)
        {
            // The table ends at 1, and the map does not depend on exposure.
            Triple balanced = patch.Balanced!.Value.Map(value => Math.Max(value, 0));
            balanced /= Math.Max(balanced.Max, 1);

            Lab delivered = Xyz.From(table.ToPcs(balanced)).ToLab(Xyz.D50);
            return ColorDifference.DeltaE2000(fitted.ToPcs(balanced).ToLab(Xyz.D50), delivered);
        }

        double mean = calibration.Patches.Where(patch => patch.Weight > 0).Average(ErrorOf);
        if (mean < LargestDeltaE)
            return;

        throw new InputException(
            folder,
            Invariant($"read back, the look-up table for {calibration.Light.Name} is {mean:0.00} ΔE00 from the fit, ")
                + $"so nothing was written; leave out {LutOutputs.Option}"
        );
    }

    /// <summary>The whole DCP, blended at the light's neutral, must give what the report states of it.</summary>
    public static void CheckBlend(Calibration calibration, int index, DngProfile dcp, string folder)
    {
        if (calibration.InReader is not { } stated)
            return;

        ReaderResult? found = ReaderBlend.Of(dcp, calibration, index);
        if (found is not null && Math.Abs(found.Whole().Mean - stated.Whole().Mean) < LargestDeltaE)
            return;

        throw new InputException(
            folder,
            $"read back, the DCP blends otherwise under {calibration.Light.Name} than stated, so nothing was written"
        );
    }

    private static double LargestError(Calibration calibration, Xyz white, Matrix3 balancedToPcs)
    {
        Matrix3 lightToD50 = ChromaticAdaptation.Bradford.Between(white, Xyz.D50);
        double whiteLevel = Xyz.From(balancedToPcs.RowSums).Y;

        double ErrorOf(PatchResult patch)
        {
            Xyz reported = Xyz.From(lightToD50 * patch.Result.ToXyz(white));
            Xyz delivered = Xyz.From(balancedToPcs * patch.Balanced!.Value / whiteLevel);
            return ColorDifference.DeltaE2000(reported.ToLab(Xyz.D50), delivered.ToLab(Xyz.D50));
        }

        return calibration.Patches.Where(patch => patch.Weight > 0).Max(ErrorOf);
    }
}

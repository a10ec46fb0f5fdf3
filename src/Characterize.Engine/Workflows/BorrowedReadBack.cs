using Characterize.Engine.Files;
using Characterize.Engine.Profiles;
using Characterize.Engine.Results;

namespace Characterize.Engine.Workflows;

/// <summary>Holds a DCP with borrowed ColorMatrices against the fits, as a reader blends it at each neutral.</summary>
internal static class BorrowedReadBack
{
    public static void Check(CameraProfile profile, DngProfile dcp)
    {
        BorrowedMatrices borrowed = profile.ColorMatricesFrom!;
        DngCalibration OnBody(DngCalibration stored, int index) =>
            stored with
            {
                CameraCalibration = (borrowed.Sets.ElementAtOrDefault(index) ?? borrowed.Sets[0]).CameraCalibration
                    ?? Matrix3.Identity,
            };

        DngProfile asRead = dcp with { Calibrations = [.. dcp.Calibrations.Select(OnBody)] };
        foreach (Calibration light in profile.Calibrations)
        {
            double worst = LargestError(light, asRead, DngProfile.From(profile.Only(light), dcp.Source));
            if (worst < ReadBack.LargestDeltaE)
                continue;

            throw new InputException(
                borrowed.File,
                Invariant($"with its ColorMatrices, the DCP is up to {worst:0.00} ΔE00 from the fit ")
                    + $"under {light.Label()}, so nothing was written"
            );
        }
    }

    private static double LargestError(Calibration light, DngProfile delivered, DngProfile fitted)
    {
        Lab[] ColorsBy(DngProfile profile)
        {
            var transform = CameraTransform.Of(profile, DngColorModel.AtNeutral(profile, light.Neutral));
            IEnumerable<Triple> patches = light
                .Patches.Where(patch => patch.Weight > 0)
                .Select(patch => patch.Balanced!.Value);
            return [.. patches.Select(balanced => transform.ToPcs(balanced * transform.Neutral).ToLab(Xyz.D50))];
        }

        return ColorsBy(delivered).Zip(ColorsBy(fitted), (one, other) => ColorDifference.DeltaE2000(one, other)).Max();
    }
}
